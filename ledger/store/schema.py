"""Opens, creates and upgrades a ledger's database. Alembic is loaded only when there is something to migrate."""

from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from sqlalchemy import Connection, insert, inspect
from sqlalchemy.exc import DBAPIError

from ledger.proofs.records import Founding
from ledger.resources import MIGRATIONS
from ledger.store.database import Database, StorageError
from ledger.store.sqlite import SqliteDatabase
from ledger.store.tables import FoundingRow, SealRow

REVISIONS = ("0001",)


def connect(location: str | Path, *, create: bool = False) -> Database:
    return SqliteDatabase(Path(str(location).removeprefix("sqlite:///")), create=create)


def open_database(location: str | Path) -> Database:
    """The database of an existing ledger, upgraded if an earlier release made it."""
    database = connect(location)
    try:
        revision = database.revision()
        if revision is None:
            raise StorageError(f"{database.name} is not a ledger.")
        if revision not in REVISIONS:
            raise StorageError(f"{database.name} is from a newer release (schema {revision}). Upgrade regledger.")
        if revision != REVISIONS[-1]:
            with _transaction(database) as connection:
                _migrate(connection)
    except BaseException:
        database.close()
        raise
    return database


def create_database(location: str | Path, founding: Founding, first_seal: str) -> None:
    """Makes the tables and founds the ledger in one transaction."""
    with closing(connect(location, create=True)) as database, _transaction(database) as connection:
        if inspect(connection).get_table_names():
            holds = "a ledger" if inspect(connection).has_table("founding") else "other tables"
            raise StorageError(f"{database.name} already holds {holds}. It was left as it is.")
        _migrate(connection)
        connection.execute(insert(FoundingRow).values(id=1, body=founding.body))
        connection.execute(insert(SealRow).values(size=0, note=first_seal))


@contextmanager
def _transaction(database: Database) -> Iterator[Connection]:
    try:
        with database.engine().begin() as connection:
            yield connection
    except DBAPIError as error:
        raise StorageError(database.explained(error.orig if isinstance(error.orig, Exception) else error)) from error


def _migrate(connection: Connection) -> None:
    from alembic import command
    from alembic.config import Config

    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(MIGRATIONS).replace("%", "%%"))
    command.upgrade(config, "head")
