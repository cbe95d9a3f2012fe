"""Accounts, sessions and entries in preparation. They are no part of the history, so their rows may change."""

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"


def upgrade() -> None:
    _table("accounts", ["folded_name"], name=sa.Text(), role=sa.Text(), state=sa.Text(), password_hash=sa.Text())
    _table("tokens", ["digest"], kind=sa.Text(), account=sa.Text(), expires_at=sa.Text())
    _table("attempts", ["digest"], failures=sa.Integer(), last_at=sa.Text())
    _table("settings", ["name"], value=sa.Text())
    _table("entries", ["id"], state=sa.Text(), changed_at=sa.Text(), body=sa.LargeBinary())
    _table("entry_files", ["entry", "digest"], content=sa.LargeBinary())


def _table(table: str, keys: list[str], /, **columns: sa.Text | sa.Integer | sa.LargeBinary) -> None:
    key = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")
    op.create_table(
        table,
        *(sa.Column(name, key, primary_key=True) for name in keys),
        *(sa.Column(name, kind, nullable=False) for name, kind in columns.items()),
    )
