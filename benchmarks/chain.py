"""The work that both replays do: a chain of terms, each using the one before it and its own last year."""

from collections.abc import Callable
from fractions import Fraction
from statistics import median

from benchmarks.measuring import timed

YEARS = range(2012, 2025)
_REPEATS = 15


def median_seconds(replay: Callable[[], float], terms: int) -> float:
    """`replay` calculates every figure afresh and returns the last, which is checked against plain arithmetic."""
    last_year = [Fraction(0)] * (terms + 1)
    for year in YEARS:
        this_year = [Fraction(year - 2000)]
        for term in range(1, terms + 1):
            this_year.append(this_year[-1] * Fraction(3, 4) + last_year[term] / 4 + 1)
        last_year = this_year
    if abs(replay() / last_year[-1] - 1) > 1e-3:
        raise AssertionError("The replay gave a wrong figure.")
    return median(timed(replay) for _ in range(_REPEATS))
