"""Warnings about events that may be recorded, but look like a slip."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal
from difflib import get_close_matches

from ledger.errors import Problem
from ledger.events.base import Event
from ledger.events.recorded import Recorded
from ledger.events.regulatory import Return, Series
from ledger.intake.batch import Batch
from ledger.intake.catalogue import known_series, shipped_series
from ledger.intake.units import MILLIONS, PERCENT, unit_in
from ledger.numbers import ARITHMETIC, EXACT, plain
from ledger.projections.books import Books
from ledger.projections.facts import Facts
from ledger.rules.model import split_name

# A slip of unit is a factor of 1,000 or more, or of 100 for a percentage. These leave room for real change too.
_SUSPECT_FACTOR = 300
_SUSPECT_FACTOR_OF_PERCENT = 30
_SUSPECT_MILLIONS = 50_000
# Of an index in a month: far more than prices move, and less than another index or a slipped digit gives.
_SUSPECT_MOVE = Decimal("0.1")


@dataclass(frozen=True)
class _Yardstick:
    """A size outside `least` and `most`, both excluded, is in `doubt`."""

    least: Decimal
    most: Decimal
    doubt: str


def cautions(books: Books, batch: Batch, new: Iterable[Recorded[Event]]) -> list[Problem]:
    """The batch's own warnings, then those about its `new` events, which `books` already holds."""
    refs, found = {recorded.event.ref for recorded in new}, []
    yardsticks: dict[tuple[str, str, str], list[_Yardstick]] = {}
    for place, event in enumerate(batch.events):
        if isinstance(event, Return) and event.ref in refs:
            for period, values in event.values.items():
                for figure, value in values.items():
                    if (key := (event.licence, period, figure)) not in yardsticks:
                        yardsticks[key] = _yardsticks(books.facts(event.subject), period, figure)
                    for usual in yardsticks[key] if value else ():
                        if not usual.least < value.copy_abs() < usual.most:
                            found.append(Problem(f"{plain(value)} {usual.doubt}", (place, "values", period, figure)))
                            break
        elif isinstance(event, Series) and event.ref in refs:
            found += [problem.under(place) for problem in (*_misspelt_series(books, event), *_jumps(books, event))]
    return [*batch.warnings, *map(batch.located, found)]


def _misspelt_series(books: Books, event: Series) -> Iterator[Problem]:
    if event.series not in shipped_series() and event.series not in (known := known_series(books)):
        name = event.series.casefold()
        close = get_close_matches(name, known, n=1, cutoff=0.6) or [other for other in known if other in name]
        if close:
            message = f"no rulebook uses a series {event.series}, so it changes no figure. Did you mean {close[0]}?"
            yield Problem(message, ("series",))


def _jumps(books: Books, event: Series) -> Iterator[Problem]:
    """Only for a published index: a series of the user's own may move as it likes."""
    known = shipped_series().get(event.series)
    if not (known and known.cdid and event.kind == "monthly"):
        return
    for month, value in event.values.items():
        earlier = (date.fromisoformat(f"{month}-01") - timedelta(days=1)).replace(day=1)
        before = books.facts(event.subject).month(event.series, earlier)
        if before and EXACT.subtract(value, before.value).copy_abs() > EXACT.multiply(before.value, _SUSPECT_MOVE):
            doubt = f"is far from the {plain(before.value)} of {earlier:%Y-%m}. Check that it is {known.cdid}."
            yield Problem(f"{plain(value)} {doubt}", ("values", month))


def _yardsticks(facts: Facts, name: str, figure: str) -> list[_Yardstick]:
    """From the nearest period that reports the figure, the earlier ones first; then from its unit alone."""
    timeline = facts.timeline
    period = timeline.by_name.get(name)
    rule = timeline.governing[name].rules(period).get(split_name(figure)[0]) if period else None
    if period is None or rule is None:
        return []
    unit, place = rule.term.unit, timeline.periods.index(period)
    advice = f"Check its unit: {figure} is in {unit}."
    factor = _SUSPECT_FACTOR_OF_PERCENT if unit == PERCENT else _SUSPECT_FACTOR
    beside = []
    for neighbour in [*reversed(timeline.periods[:place]), *timeline.periods[place + 1 :]]:
        other = facts.supplied(Return.type, figure, (neighbour.name,))
        if other and (size := other.value.copy_abs()):
            doubt = f"is far from the {plain(other.value)} reported for {neighbour}. {advice}"
            beside.append(_Yardstick(ARITHMETIC.divide(size, factor), EXACT.multiply(size, factor), doubt))
            break
    very_large = _Yardstick(Decimal(0), Decimal(_SUSPECT_MILLIONS), f"is very large. {advice}")
    return [*beside, very_large] if unit_in(unit) == MILLIONS else beside
