"""What a replay asks of the world outside the rulebook."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import Protocol

from ledger.events.base import Event
from ledger.events.recorded import Recorded


@dataclass(frozen=True, slots=True)
class Supplied:
    """A value, and the event that gave it."""

    value: Decimal
    source: Recorded[Event]
    forecast: bool = False


@dataclass(frozen=True, slots=True)
class Observation:
    """A series' value over a month, or over a run of days at one rate."""

    series: str
    first: date
    last: date
    value: Decimal
    source: Recorded[Event] = field(compare=False)
    forecast: bool

    @property
    def days(self) -> int:
        return (self.last - self.first).days + 1


class Inputs(Protocol):
    @property
    def events(self) -> Sequence[Recorded[Event]]:
        """The events in effect, in ledger order."""

    @property
    def notices(self) -> Sequence[Recorded[Event]]:
        """Only the notices among them."""

    def supplied(self, supplier: str, name: str, periods: Sequence[str]) -> Supplied | None:
        """The value that counts among those that returns or directions give for `periods`, in time order."""

    def names(self, supplier: str, period: str) -> Iterable[str]:
        """Every figure that such events give for a period."""

    def month(self, series: str, first_day: date) -> Observation | None: ...

    def rates(self, series: str, first: date, last: date) -> list[Observation]:
        """The runs, in order, that cover as much of those days as any event does."""
