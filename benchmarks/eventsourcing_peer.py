"""The eventsourcing library on SQLite. Like the ledger it uses a write-ahead log and syncs every commit."""

from datetime import date
from decimal import Decimal
from pathlib import Path
from typing import Any
from uuid import UUID

from eventsourcing.application import Application
from eventsourcing.domain import Aggregate
from eventsourcing.persistence import Transcoding

from benchmarks.measuring import timed
from benchmarks.returns import a_return

_SYNCHRONOUS_FULL = 2


class Licence(Aggregate):  # type: ignore[misc, unused-ignore]
    class Returned(Aggregate.Event):  # type: ignore[misc, unused-ignore]
        ref: str
        dated: date
        licence: str
        reason: str
        values: dict[str, dict[str, Decimal]]


class _Date(Transcoding):  # type: ignore[misc, unused-ignore]
    type = date
    name = "date"

    def encode(self, obj: date) -> str:
        return obj.isoformat()

    def decode(self, data: str) -> date:
        return date.fromisoformat(data)


def _application() -> Any:
    application: Any = Application(env={"PERSISTENCE_MODULE": "eventsourcing.sqlite", "SQLITE_DBNAME": "peer.db"})
    application.mapper.transcoder.register(_Date())
    with application.recorder.datastore.transaction(commit=False) as cursor:
        cursor.execute("PRAGMA synchronous")
        if cursor.fetchone()[0] != _SYNCHRONOUS_FULL:
            raise AssertionError("The peer is not as durable as the ledger.")
    return application


def append(count: int, together: bool) -> float:
    for file in Path().glob("peer.db*"):
        file.unlink()
    application, licence, returns = _application(), Licence(), [a_return(number) for number in range(count)]
    application.save(licence)
    Path("peer.id").write_text(str(licence.id))

    def work() -> None:
        for data in returns:
            values = {period: {k: Decimal(v) for k, v in terms.items()} for period, terms in data["values"].items()}
            fields = {"ref": data["ref"], "licence": data["licence"], "reason": data["reason"]}
            licence.trigger_event(Licence.Returned, dated=date.fromisoformat(data["dated"]), values=values, **fields)
            if not together:
                application.save(licence)
        application.save(licence)

    return timed(work)


def read_back(count: int) -> float:
    application, licence = _application(), UUID(Path("peer.id").read_text())

    def work() -> None:
        if sum(1 for _ in application.events.get(licence)) != count + 1:
            raise AssertionError("The peer did not read every event.")

    return timed(work)
