"""A ledger in one SQLite file."""

import sqlite3
from pathlib import Path

from sqlalchemy import Engine, NullPool, create_engine, event
from sqlalchemy.dialects import sqlite

from ledger.store.database import Database, StorageError

_SECONDS_TO_WAIT_FOR_THE_LOCK = 60

_CAUSES = {
    "SQLITE_NOTADB": "is not a ledger",
    "SQLITE_CORRUPT": "is damaged; restore it from a backup",
    "SQLITE_FULL": "cannot grow: the disk is full. Nothing was recorded",
    "SQLITE_READONLY": "is read-only. Nothing was recorded",
    "SQLITE_BUSY": "is locked by another writer. Nothing was recorded; try again",
    "SQLITE_CANTOPEN": "cannot be opened",
}


class SqliteDatabase(Database):
    dialect = sqlite.dialect()
    driver_error = sqlite3.Error
    begin_reading = ("BEGIN",)
    begin_writing = ("BEGIN IMMEDIATE",)

    def __init__(self, path: Path, *, create: bool = False) -> None:
        self.name = str(path)
        if not create and not path.exists():
            raise StorageError(f"There is no ledger at {path}. Check --db, or create one with `regledger init`.")
        self._uri = f"{path.absolute().as_uri()}?mode={'rwc' if create else 'rw'}"
        try:
            super().__init__(self._connect())
        except sqlite3.Error as error:
            raise StorageError(self.explained(error)) from error
        if create and not self.rows("SELECT 1 FROM sqlite_master"):
            self.rows("PRAGMA journal_mode = WAL")

    def _connect(self) -> sqlite3.Connection:
        connection = sqlite3.connect(
            self._uri, uri=True, isolation_level=None, timeout=_SECONDS_TO_WAIT_FOR_THE_LOCK, check_same_thread=False
        )
        # FULL syncs the log at every commit; fullfsync makes that reach the disk on macOS too.
        connection.executescript("PRAGMA synchronous = FULL; PRAGMA fullfsync = ON")
        return connection

    def explained(self, error: Exception) -> str:
        code = "_".join(getattr(error, "sqlite_errorname", "").split("_")[:2])
        return f"{self.name} {_CAUSES.get(code, f'could not be used: {error}')}."

    def engine(self) -> Engine:
        engine = create_engine("sqlite://", creator=self._connect, poolclass=NullPool)
        event.listen(engine, "begin", lambda connection: connection.exec_driver_sql("BEGIN IMMEDIATE"))
        return engine

    def revision(self) -> str | None:
        if len(self.rows("SELECT 1 FROM sqlite_master WHERE name IN ('alembic_version', 'founding')")) < 2:
            return None
        return next((str(row[0]) for row in self.rows("SELECT version_num FROM alembic_version")), None)
