"""Between the pounds of bills and the units of a licence's terms."""

from decimal import Decimal

from ledger.errors import LedgerError
from ledger.numbers import EXACT

_POWERS_OF_TEN = {"£": 0, "£k": 3, "£m": 6, "£bn": 9}


def _power(unit: str, term: str) -> int:
    if unit not in _POWERS_OF_TEN:
        raise LedgerError(f"{term} is in {unit}, but charges compare only with {', '.join(_POWERS_OF_TEN)}.")
    return _POWERS_OF_TEN[unit]


def to_pounds(value: Decimal, unit: str, term: str) -> Decimal:
    return value.scaleb(_power(unit, term), EXACT)


def from_pounds(pounds: Decimal, unit: str, term: str) -> Decimal:
    return pounds.scaleb(-_power(unit, term), EXACT)
