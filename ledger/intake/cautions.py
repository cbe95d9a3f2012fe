"""Warnings about events that may be recorded, but look like a slip."""

from collections.abc import Iterable, Iterator
from decimal import Decimal
from difflib import get_close_matches

from ledger.errors import Problem
from ledger.events.base import Event
from ledger.events.periods import Period
from ledger.events.recorded import Recorded
from ledger.events.regulatory import Return, Series
from ledger.intake.batch import Batch
from ledger.intake.catalogue import known_series, shipped_series
from ledger.intake.units import MILLIONS, PERCENT, unit_in
from ledger.numbers import EXACT, plain
from ledger.projections.books import Books
from ledger.projections.facts import Facts
from ledger.rules.model import split_name

# A slip of unit is a factor of 1,000 or more, or of 100 for a percentage. These leave room for real change too.
_SUSPECT_FACTOR = 300
_SUSPECT_FACTOR_OF_PERCENT = 30
_SUSPECT_MILLIONS = 50_000


def cautions(books: Books, batch: Batch, new: Iterable[Recorded[Event]]) -> list[Problem]:
    """The batch's own warnings, then those about its `new` events, which `books` already holds."""
    refs, found = {recorded.event.ref for recorded in new}, []
    for place, event in enumerate(batch.events):
        if isinstance(event, Series) and event.ref in refs:
            found += [problem.under(place) for problem in _misspelt_series(books, event)]
        elif isinstance(event, Return) and event.ref in refs:
            found += [problem.under(place) for problem in _wrong_units(books.facts(event.subject), event)]
    return [*batch.warnings, *map(batch.located, found)]


def _misspelt_series(books: Books, event: Series) -> Iterator[Problem]:
    if event.series not in shipped_series() and event.series not in (known := known_series(books)):
        name = event.series.casefold()
        close = get_close_matches(name, known, n=1, cutoff=0.6) or [other for other in known if other in name]
        if close:
            message = f"no rulebook uses a series {event.series}, so it changes no figure. Did you mean {close[0]}?"
            yield Problem(message, ("series",))


def _wrong_units(facts: Facts, event: Return) -> Iterator[Problem]:
    timeline = facts.timeline
    for name, values in event.values.items():
        if period := timeline.by_name.get(name):
            rules, place = timeline.governing[name].rules(period), timeline.periods.index(period)
            neighbours = [*reversed(timeline.periods[:place]), *timeline.periods[place + 1 :]]
            for figure, value in values.items():
                rule = rules.get(split_name(figure)[0])
                if rule and value and (doubt := _doubt(facts, figure, value, rule.term.unit, neighbours)):
                    message = f"{plain(value)} {doubt}. Check its unit: {figure} is in {rule.term.unit}."
                    yield Problem(message, ("values", name, figure))


def _doubt(facts: Facts, figure: str, value: Decimal, unit: str, neighbours: Iterable[Period]) -> str | None:
    factor = _SUSPECT_FACTOR_OF_PERCENT if unit == PERCENT else _SUSPECT_FACTOR
    for period in neighbours:
        other = facts.supplied(Return.type, figure, (period.name,))
        if other and other.value:
            smaller, larger = sorted((value.copy_abs(), other.value.copy_abs()))
            if larger >= EXACT.multiply(smaller, factor):
                return f"is far from the {plain(other.value)} reported for {period}"
            break
    return "is very large" if value.copy_abs() >= _SUSPECT_MILLIONS and unit_in(unit) == MILLIONS else None
