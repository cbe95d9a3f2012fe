"""The four tables, and the triggers that keep them append-only.

A later migration must never rewrite an event's bytes, nor use batch_alter_table, which drops triggers silently.
"""

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None

_UNIQUE_KEYS = {"founding": ["id"], "events": ["seq", "ref"], "seals": ["size"], "documents": ["digest"]}


def upgrade() -> None:
    position = sa.BigInteger().with_variant(sa.Integer(), "sqlite")
    key = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")
    op.create_table(
        "founding",
        sa.Column("id", sa.Integer, primary_key=True, autoincrement=False),
        sa.Column("body", sa.LargeBinary, nullable=False),
        sa.CheckConstraint("id = 1", name="one_founding"),
    )
    op.create_table(
        "events",
        sa.Column("seq", position, primary_key=True, autoincrement=False),
        sa.Column("ref", key, nullable=False),
        sa.Column("type", sa.Text, nullable=False),
        sa.Column("subject", key, nullable=False),
        sa.Column("recorded_at", sa.Text, nullable=False),
        sa.Column("body", sa.LargeBinary, nullable=False),
        sa.Column("subtrees", sa.LargeBinary, nullable=False),
    )
    op.create_index("events_by_ref", "events", ["ref"], unique=True)
    op.create_index("events_by_subject", "events", ["subject", "seq"])
    op.create_table(
        "seals",
        sa.Column("size", position, primary_key=True, autoincrement=False),
        sa.Column("note", sa.Text, nullable=False),
    )
    op.create_table(
        "documents",
        sa.Column("digest", key, primary_key=True),
        sa.Column("content", sa.LargeBinary, nullable=False),
    )
    if op.get_context().dialect.name == "postgresql":
        _guard_postgresql()
    else:
        for table, keys in _UNIQUE_KEYS.items():
            _guard_sqlite(table, keys)


def _guard_postgresql() -> None:
    op.execute(
        "CREATE OR REPLACE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS "
        "$$ BEGIN RAISE EXCEPTION USING MESSAGE = TG_TABLE_NAME || ' is append-only'; END $$"
    )
    for table in _UNIQUE_KEYS:
        op.execute(
            f"CREATE TRIGGER {table}_no_change BEFORE UPDATE OR DELETE OR TRUNCATE ON {table} "
            "FOR EACH STATEMENT EXECUTE FUNCTION refuse_change()"
        )
        # An ordinary trigger is silent under session_replication_role = replica.
        op.execute(f"ALTER TABLE {table} ENABLE ALWAYS TRIGGER {table}_no_change")


def _guard_sqlite(table: str, keys: list[str]) -> None:
    refuse = f"BEGIN SELECT RAISE(ABORT, '{table} is append-only'); END"
    op.execute(f"CREATE TRIGGER {table}_no_update BEFORE UPDATE ON {table} {refuse}")
    op.execute(f"CREATE TRIGGER {table}_no_delete BEFORE DELETE ON {table} {refuse}")
    # INSERT OR REPLACE removes the old row without firing the delete trigger.
    columns = [*keys, "rowid"] if table == "documents" else keys
    taken = " OR ".join(f"EXISTS (SELECT 1 FROM {table} WHERE {key} = NEW.{key})" for key in columns)
    op.execute(f"CREATE TRIGGER {table}_no_replace BEFORE INSERT ON {table} WHEN {taken} {refuse}")
