"""A distributor's history, replayed in memory. Prices are flat and interest is nil unless a test says otherwise."""

from decimal import Decimal
from functools import cache

import pytest

from ledger.events.recorded import Recorded
from ledger.events.regulatory import Direction, Modification, Return, Series
from ledger.intake.determinations import read_determination
from ledger.projections.facts import Facts
from ledger.rules.replay import Replay

DPCR4_YEARS = ["2005/06", "2006/07", "2007/08", "2008/09", "2009/10"]
SOUTH_WEST_BASE_REVENUE = 188.5 + 1.7

STEADY_DEMAND = {"D[LV1]": 1000, "D[LV2]": 1000, "D[LV3]": 1000, "D[HV]": 1000, "C": 1000}
NO_INTERRUPTIONS = {measure + source: 0 for measure in ("CI", "CML") for source in "ABCDE"}


def near(expected):
    return pytest.approx(expected, abs=1e-9, rel=1e-12)


def every_year(**values):
    return dict.fromkeys(DPCR4_YEARS, values)


@cache
def _rulebook(name):
    return read_determination(name, None).data


def _as_text(values):
    return {period: {term: str(value) for term, value in terms.items()} for period, terms in values.items()}


class History:
    """`inflation` is in percent a year. `rates` gives the base rate from 1 April of each calendar year named."""

    def __init__(self, licensee, rulebook, effective, inflation=0, rates=None, values=None, rpi_from=2000):
        self._licensee = licensee
        self._events = []
        index = {year: 100 * (1 + Decimal(inflation) / 100) ** (year - 2000) for year in range(rpi_from, 2017)}
        months = {f"{year}-{month:02}": f"{index[year]:.16f}" for year in index for month in range(7, 13)}
        changes = {f"{year}-04-01": str(rate) for year, rate in {2000: 0, **(rates or {})}.items()}
        self.add(Series, series="rpi", values=months)
        self.add(Series, series="barclays-base-rate", values=changes, through="2017-03-31")
        self.modify(rulebook, effective, values)

    def add(self, kind, **fields):
        seq = len(self._events) + 1
        event = kind(ref=f"event-{seq}", dated="2020-01-01", **fields)
        self._events.append(Recorded(event, seq, event.subject))
        self._replay = None
        return self

    def modify(self, rulebook, effective, values=None):
        fields = {"rulebook": _rulebook(rulebook), "effective": effective, "values": _as_text(values or {})}
        return self.add(Modification, licence=self._licensee, **fields)

    def report(self, values):
        return self.add(Return, licence=self._licensee, values=_as_text(values))

    def direct(self, values):
        return self.add(Direction, licence=self._licensee, values=_as_text(values))

    def figure(self, name, period):
        if self._replay is None:
            facts = Facts(self._events)
            self._replay = Replay(facts.timeline, facts)
        return self._replay.figure(name, self._replay.timeline.by_name[period])

    def value(self, name, period):
        figure = self.figure(name, period)
        assert figure.value is not None, figure.reason
        return float(figure.value)

    def yearly(self, name):
        return [self.value(name, period) for period in DPCR4_YEARS]


def dpcr4(licensee="wpd-south-west", **setting):
    """With no growth, so that base revenue is PU + PE while prices are flat."""
    return History(licensee, "ofgem-dpcr4", "2005-04-01", **setting).report(every_year(**STEADY_DEMAND))


def dpcr5(licensee="wpd-south-west", **setting):
    return History(licensee, "ofgem-dpcr5", "2010-04-01", **setting)
