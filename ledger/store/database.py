"""One connection, its transactions, and the driver's errors turned into the ledger's own."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import Any

from sqlalchemy import ClauseElement, Dialect, Engine

from ledger.errors import LedgerError


class StorageError(LedgerError):
    """The database could not do what was asked."""


class Database(ABC):
    """Statements are built from the SQLModel tables, compiled once, and run on the driver's own cursor.

    A session costs several times what hashing and sealing an event does. Parameters are positional.
    """

    name: str
    dialect: Dialect
    driver_error: type[Exception]
    begin_reading: tuple[str, ...]
    begin_writing: tuple[str, ...]

    def __init__(self, connection: Any) -> None:
        self._connection = connection
        self._compiled: dict[ClauseElement, str] = {}
        self._in_transaction = False

    @abstractmethod
    def explained(self, error: Exception) -> str:
        """A plain message for one of the driver's errors."""

    @abstractmethod
    def engine(self) -> Engine:
        """An engine on the same database whose transactions cover DDL, for the migrations."""

    @abstractmethod
    def revision(self) -> str | None:
        """The last migration applied; None where the database holds no ledger."""

    def close(self) -> None:
        self._connection.close()

    def rows(self, statement: ClauseElement | str, *parameters: object) -> list[Any]:
        try:
            cursor = self._connection.execute(self._sql(statement), parameters)
            return cursor.fetchall() if cursor.description else []
        except self.driver_error as error:
            raise StorageError(self.explained(error)) from error

    def stream(self, statement: ClauseElement, *parameters: object) -> Iterator[Any]:
        """The rows one at a time, however many there are. Use it inside a transaction."""
        try:
            yield from self._connection.execute(self._sql(statement), parameters)
        except self.driver_error as error:
            raise StorageError(self.explained(error)) from error

    def insert(self, statement: ClauseElement, rows: Iterable[Sequence[object]]) -> None:
        try:
            self._connection.cursor().executemany(self._sql(statement), rows)
        except self.driver_error as error:
            raise StorageError(self.explained(error)) from error

    @contextmanager
    def transaction(self, *, write: bool) -> Iterator[None]:
        """A writer holds the ledger's one lock; a reader sees one snapshot, which may be a writer's own."""
        if self._in_transaction and not write:
            yield
            return
        try:
            for statement in self.begin_writing if write else self.begin_reading:
                self.rows(statement)
            self._in_transaction = True
            yield
            self.rows("COMMIT")
        except BaseException:
            with suppress(StorageError):
                self.rows("ROLLBACK")
            raise
        finally:
            self._in_transaction = False

    def _sql(self, statement: ClauseElement | str) -> str:
        if isinstance(statement, str):
            return statement
        if statement not in self._compiled:
            self._compiled[statement] = str(statement.compile(dialect=self.dialect))
        return self._compiled[statement]
