"""Which tariffs apply on which days."""

from dataclasses import dataclass
from datetime import date, timedelta
from typing import cast

from ledger.charges.tariffs import TariffSet, checked_tariffs
from ledger.errors import NotFoundError
from ledger.events.base import licence_subject
from ledger.events.charging import Charges
from ledger.events.recorded import Recorded, in_effect
from ledger.projections.books import Books


@dataclass(frozen=True)
class InForce:
    """One set of tariffs, from `first` to `last`, both included."""

    first: date
    last: date
    tariffs: TariffSet
    source: Recorded[Charges]

    @property
    def days(self) -> int:
        return (self.last - self.first).days + 1


def standing_charges(books: Books, licence: str, as_of: date | None = None) -> list[Recorded[Charges]]:
    """In order of effective date. Of two with the same date the later document counts, then the later event."""
    books.require_licence(licence)
    standing = in_effect(books.history(licence_subject(licence)), as_of)
    events = [cast(Recorded[Charges], each) for each in standing if isinstance(each.event, Charges)]
    events.sort(key=lambda each: (each.event.effective, each.event.dated, each.seq))
    return list({each.event.effective: each for each in events}.values())


def tariffs_in_force(books: Books, licence: str, first: date, last: date, as_of: date | None = None) -> list[InForce]:
    """Consecutive spans that cover every day from `first` to `last`. Raises NotFoundError if a day has no tariffs."""
    events = standing_charges(books, licence, as_of)
    if not events or events[0].event.effective > first:
        hint = f"The first take effect on {events[0].event.effective}." if events else "Record a charges event."
        raise NotFoundError(f"{licence} has no tariffs in force on {first}. {hint}")
    ends = [*(each.event.effective - timedelta(days=1) for each in events[1:]), date.max]
    return [
        InForce(max(first, each.event.effective), min(last, end), checked_tariffs(each.event.tariffs), each)
        for each, end in zip(events, ends, strict=True)
        if each.event.effective <= last and first <= end
    ]
