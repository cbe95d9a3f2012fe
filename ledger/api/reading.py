"""Reading a licence's figures, and the events behind them."""

from collections.abc import Iterator
from itertools import chain

from ledger.api.assuming import books_at
from ledger.api.handle import Ledger
from ledger.errors import NotFoundError, nearest
from ledger.events.base import Event
from ledger.events.recorded import NOW, Recorded, View, withdrawal_of
from ledger.projections import tables
from ledger.projections.derivation import Step, derivation
from ledger.projections.reading import Reading
from ledger.proofs.merkle import leaf_hash
from ledger.rules.figure import Figure

_RECENT_REFS_OFFERED = 2000


def licences(ledger: Ledger) -> list[str]:
    return ledger.books().licences()


def read(ledger: Ledger, licence: str, view: View = NOW) -> Reading:
    """The licence from a point of view. The operations that take the result calculate only what they need."""
    books = books_at(ledger, view)
    books.require_licence(licence)
    return Reading.of(books, licence, view.as_of)


def figures(reading: Reading, period: str | None = None, term: str | None = None) -> list[Figure]:
    """Every input and calculated figure. One that is not calculable has no `value`, and a `reason`."""
    return reading.figures(period, term)


def revenue(reading: Reading, prices: str | None = None) -> tables.Table:
    return tables.revenue_table(reading.replay, prices)


def rab(reading: Reading, prices: str | None = None) -> list[tables.Table]:
    """Raises NoRabError where the licence defines no asset base."""
    return tables.rab_tables(reading.replay, prices)


def explain(reading: Reading, term: str, period: str, depth: int | None = None) -> list[Step]:
    return derivation(reading.replay, reading.figure(term, period), depth)


def log(ledger: Ledger, view: View = NOW, licence: str | None = None) -> Iterator[Recorded[Event]]:
    """The events in ledger order, withdrawn ones included. A licence's take in the series that it uses."""
    books = books_at(ledger, view)
    if licence:
        books.require_licence(licence)
    events = books.licence_history(licence) if licence else chain(ledger.reader.events(1, books.position), books.drafts)
    return (recorded for recorded in events if view.as_of is None or recorded.event.dated <= view.as_of)


def event(ledger: Ledger, ref_or_seq: str | int, view: View = NOW) -> Recorded[Event]:
    """An event by its ref or, where no event has that ref, by its position."""
    books, wanted = books_at(ledger, view), str(ref_or_seq)
    found = books.find(wanted) if isinstance(ref_or_seq, str) and wanted.isprintable() else None
    if found is None and wanted.isdecimal() and len(wanted) < 20 and 0 < int(wanted) <= books.position:
        found = next(ledger.reader.events(int(wanted), int(wanted)), None)
    if found is None:
        recent = ledger.reader.events(max(1, books.position - _RECENT_REFS_OFFERED), books.position)
        hint = "" if wanted.isdecimal() else nearest(wanted, (recorded.event.ref for recorded in recent))
        raise NotFoundError(f"There is no event {wanted} among the first {books.position}." + hint)
    if view.as_of and found.event.dated > view.as_of:
        raise NotFoundError(f"Event {wanted} is dated {found.event.dated}, after {view.as_of}.")
    return found


def withdrawal(ledger: Ledger, recorded: Recorded[Event], view: View = NOW) -> Recorded[Event] | None:
    """The event that withdraws this one, if any does from that point of view."""
    if not recorded.event.withdrawable:
        return None
    return withdrawal_of(recorded, books_at(ledger, view).history(recorded.subject), view.as_of)


def event_hash(ledger: Ledger, recorded: Recorded[Event]) -> str | None:
    """None for an event that is only assumed."""
    return leaf_hash(ledger.reader.body(recorded.seq)).hex() if recorded.recorded_at else None
