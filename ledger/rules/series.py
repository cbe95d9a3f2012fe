"""Means of a series over months or days. A series is never carried past its end."""

from datetime import date, timedelta
from decimal import Decimal

from ledger import limits
from ledger.events.periods import add_months
from ledger.rules.functions import ZERO
from ledger.rules.gaps import Gap, UndefinedError, Unknown
from ledger.rules.inputs import Inputs, Observation
from ledger.rules.model import SeriesUse

_DAY = timedelta(days=1)

Mean = tuple[Decimal | Unknown, list[Observation]]


def monthly_mean(inputs: Inputs, series: str, use: SeriesUse, first: date, last: date) -> Mean:
    count = (last.year - first.year) * 12 + last.month - first.month + 1
    if not 0 < count <= limits.RULEBOOK_PERIODS:
        raise UndefinedError(f"takes the mean of {series} over {count} months, not 1 to {limits.RULEBOOK_PERIODS}")
    found, gaps = [], []
    for month in (add_months(first.replace(day=1), offset) for offset in range(count)):
        if observation := inputs.month(series, month):
            found.append(observation)
        else:
            gaps.append(_gap(series, use, month, f"{month:%Y-%m}"))
    return Unknown(frozenset(gaps)) if gaps else sum((each.value for each in found), ZERO) / count, found


def daily_mean(inputs: Inputs, series: str, use: SeriesUse, first: date, last: date) -> Mean:
    if last < first:
        raise UndefinedError(f"takes the mean of {series} over no days")
    runs = inputs.rates(series, first, last)
    after_each = [first, *(run.last + _DAY for run in runs)]
    before_each = [*(run.first - _DAY for run in runs), last]
    uncovered = [(start, end) for start, end in zip(after_each, before_each, strict=True) if start <= end]
    if uncovered:
        return Unknown(frozenset(_gap(series, use, start, f"{start} to {end}") for start, end in uncovered)), runs
    return sum((run.value * run.days for run in runs), ZERO) / sum(run.days for run in runs), runs


def _gap(series: str, use: SeriesUse, since: date, when: str) -> Gap:
    supplier = f"{use.publisher} (series)"
    return Gap(
        since, f"{series} for {when} is missing: it comes from {use.publisher}, as a series.", when, series, supplier
    )
