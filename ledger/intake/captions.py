"""What a sheet says of its figures outside their own rows: a unit in a title or note, or a basis over a column."""

import re
from collections.abc import Iterable, Iterator

from ledger.errors import Problem
from ledger.intake.cells import Cell, folded
from ledger.intake.units import money_unit_in

_BASES = {
    **dict.fromkeys(("actual", "actuals", "outturn"), "actual"),
    **dict.fromkeys(("forecast", "forecasts", "budget", "estimate", "projected", "projection"), "forecast"),
}
# A title or note that mentions £ or £m may well not be about every figure. These are said for no other purpose.
_SCALED = ("£000", "£bn")
_THOUSANDS = re.compile(r"\bin thousands\b", re.IGNORECASE)


class Captions:
    """A caption in a column of values speaks for that column, and any other for the whole sheet."""

    def __init__(self, cells: Iterable[Cell], value_columns: set[int]) -> None:
        self._units: dict[int | None, dict[str, Cell]] = {}
        self._bases: dict[int | None, dict[str, Cell]] = {}
        for cell in cells:
            column = cell.column if cell.column in value_columns else None
            if unit := "£000" if _THOUSANDS.search(cell.text) else money_unit_in(cell.text):
                self._units.setdefault(column, {}).setdefault(unit, cell)
            if column is not None and (basis := _BASES.get(folded(cell.text))):
                self._bases.setdefault(column, {}).setdefault(basis, cell)

    def refusals(self, column: int, money: str | None, basis: str) -> Iterator[Problem]:
        """`money` is the unit in which the value is about to be taken, where its own row and heading state none."""
        for unit, cell in self._units_over(column).items():
            if money and unit != money and unit in _SCALED:
                yield cell.problem(
                    f"says that figures are in {unit}, but they are read in {money}. Convert them.{_way_out(cell)}"
                )
        for other, cell in self._bases.get(column, {}).items():
            if other != basis:
                advice = "Import each basis from its own file, with --basis."
                yield cell.problem(
                    f"gives its column's basis as {other}, but the import is for {basis}. {advice}{_way_out(cell)}"
                )

    def warnings(self, column: int, money: str | None) -> Iterator[Problem]:
        units = self._units_over(column)
        if money and money not in units:
            yield from (
                cell.problem(f"mentions {unit}, but figures were read in {money}.") for unit, cell in units.items()
            )

    def _units_over(self, column: int) -> dict[str, Cell]:
        return self._units.get(column) or self._units.get(None, {})


def _way_out(cell: Cell) -> str:
    return f" If that cell does not apply, give --cell {cell.address}="
