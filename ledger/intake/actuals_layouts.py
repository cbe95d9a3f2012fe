"""Finds the period, term and value of each entry in a sheet of actuals, long or wide."""

import re
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import TypeVar

from ledger.errors import Problem
from ledger.intake.amounts import looks_like_number
from ledger.intake.captions import Captions
from ledger.intake.cells import Cell, Header, Row, Sheet, folded, header_of, headings_in
from ledger.intake.dates import looks_like_date

T = TypeVar("T")
Recogniser = Callable[[str], bool]

_HEADINGS = {
    "period": ("periods", "year", "regulatory year", "financial year", "reporting year", "reporting period"),
    "term": ("terms", "licence term", "term name", "symbol"),
    "value": ("values", "amount", "actual", "figure", "value £m", "amount £m"),
    "unit": ("units",),
    "basis": (),
    "licence": ("license",),
}
_NOTES = ("title", "description", "note", "notes", "comment", "comments", "unit", "units")
_DESCRIPTIVE = (*_NOTES, "paragraph", "total", "")
_SPLIT_NUMBER = re.compile(r"[-−(£]*[0-9]+,[0-9]+(\.[0-9]+)?[)%]?")
_THOUSANDS = re.compile(r"\(?£ ?['’]?000\)?")
_TOTAL = re.compile(r"(sub-? ?|grand )?total\b", re.IGNORECASE)
_YEAR = re.compile(r"[0-9]{4}|[0-9]{2} ?[/–-] ?[0-9]{2}")


@dataclass(frozen=True)
class Entry:
    """`heading` is the cell over the value's column; `details` holds its row's unit, basis and licence."""

    period: Cell
    term: Cell
    value: Cell
    heading: Cell
    details: dict[str, Cell]


@dataclass
class Layout:
    sheet: Sheet
    entries: list[Entry] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    warnings: list[Problem] = field(default_factory=list)

    def captions(self, is_term: Recogniser) -> Captions:
        """From the rows that give no value and name no term, less the values' own headings."""
        taken, headings = {entry.value.row.number for entry in self.entries}, {entry.heading for entry in self.entries}
        rows = [row.cells.values() for row in self.sheet.rows if row.number not in taken]
        others = (cell for cells in rows if not any(is_term(each.text) for each in cells) for cell in cells)
        return Captions((c for c in others if c not in headings), {entry.value.column for entry in self.entries})


def layout_of(sheet: Sheet, is_term: Recogniser, is_period: Recogniser) -> Layout | None:
    """None where the sheet has no header that makes sense, or no value under it."""
    finder = _Finder(sheet, is_term, is_period)
    finder.find()
    return finder.layout if finder.layout.entries or finder.layout.problems else None


def _is_figure(cell: Cell) -> bool:
    return bool(cell.fault) or (looks_like_number(cell) and not _THOUSANDS.fullmatch(cell.text))


class _Finder:
    def __init__(self, sheet: Sheet, is_term: Recogniser, is_period: Recogniser) -> None:
        self.layout = Layout(sheet)
        self._sheet, self._is_term, self._is_period = sheet, is_term, is_period

    def find(self) -> None:
        above: Row | None = None
        for row in self._sheet.rows:
            headings = headings_in(row, _HEADINGS)
            terms = [cell for cell in row.cells.values() if self._is_term(cell.text)]
            periods = any(map(self._names_period, row.cells.values()))
            if {"period", "term", "value"} <= headings.keys():
                return self._long(header_of(row, headings))
            if "term" in headings and periods:
                return self._wide(header_of(row, _only_details(headings) | {"term": headings["term"]}))
            if "period" in headings and terms and not periods:
                return self._turned(header_of(row, _only_details(headings) | {"period": headings["period"]}))
            if above and terms and not periods and any(map(_is_figure, row.cells.values())):
                details = _only_details(headings_in(above, _HEADINGS))
                return self._wide(header_of(above, details | {"term": terms[:1]}))
            above = row if periods else above
        return None

    def _names_period(self, cell: Cell) -> bool:
        return self._is_period(cell.text) or looks_like_date(cell.text)

    def _long(self, header: Header) -> None:
        column = header.columns["value"]
        for row in self._rows(header, [column]):
            period, term, value = (row[header.columns[name]] for name in ("period", "term", "value"))
            if value.text and (_is_figure(value) or self._is_term(term.text) or self._is_period(period.text)):
                self._add(header, period, term, value)

    def _wide(self, header: Header) -> None:
        columns = self._value_columns(header, lambda cell: self._names_period(cell) or _has_year(cell))
        for row in self._rows(header, columns):
            term, values = row[header.columns["term"]], [row[column] for column in columns if column in row.cells]
            if self._is_term(term.text) or any(map(_is_figure, values)):
                for value in values:
                    self._add(header, header.row[value.column], term, value)

    def _turned(self, header: Header) -> None:
        """Years down and terms across."""
        columns = self._value_columns(header, lambda cell: folded(cell.text) not in _DESCRIPTIVE)
        for row in self._rows(header, columns):
            period, values = row[header.columns["period"]], [row[column] for column in columns if column in row.cells]
            if self._is_period(period.text) or any(map(_is_figure, values)):
                for value in values:
                    self._add(header, period, header.row[value.column], value)

    def _value_columns(self, header: Header, holds_values: Callable[[Cell], bool]) -> list[int]:
        others = [cell for cell in header.row.cells.values() if cell.column not in header.columns.values()]
        columns = [cell.column for cell in others if holds_values(cell)]
        unread = {
            column: cell
            for row in reversed(self._sheet.below(header.row))
            for column, cell in row.cells.items()
            if column < max(header.row.cells) and column not in columns and looks_like_number(cell)
        }
        for column, cell in unread.items():
            heading = header.row[column]
            if not heading.text and column > min(columns, default=column):
                self.layout.problems.append(cell.problem(f"{cell.text} is under no heading"))
            elif heading in others and folded(heading.text) not in _DESCRIPTIVE:
                self.layout.warnings.append(heading.problem(f"{heading.text} is no period: its column was not read."))
        return columns

    def _rows(self, header: Header, columns: list[int]) -> Iterator[Row]:
        """The rows that are neither a total nor the header again, and whose cells line up with it."""
        rows = self._sheet.below(header.row)
        usual = Counter(row.width for row in rows if len(row.cells) > 1).most_common(1)
        width = max(header.row.width, usual[0][0] if usual and usual[0][1] > 1 else 0)
        for row in rows:
            first = next(iter(row.cells.values()), row[0])
            named = any(self._is_term(cell.text) for cell in row.cells.values())
            if _same_text(row, header.row) or (_TOTAL.match(first.text) and not named):
                continue
            beyond = [cell for column, cell in row.cells.items() if column > max(header.row.cells)]
            if any(map(looks_like_number, beyond)) and (named or any(_is_figure(row[n]) for n in columns)):
                self.layout.problems += filter(None, [header.overflow(row)])
            elif self._sheet.delimiter == "," and (split := _split_number(header, row, columns, row.width > width)):
                whole = f"{split.text},{row[split.column + 1].text}"
                self.layout.problems.append(split.problem(f"may be the start of {whole}. If so, put it in quotes."))
            else:
                yield row

    def _add(self, header: Header, period: Cell, term: Cell, value: Cell) -> None:
        details = {name: value.row[column] for name, column in _only_details(header.columns).items()}
        self.layout.entries.append(Entry(period, term, value, header.row[value.column], details))


def _only_details(headings: dict[str, T]) -> dict[str, T]:
    return {name: found for name, found in headings.items() if name in ("unit", "basis", "licence")}


def _has_year(cell: Cell) -> bool:
    return bool(cell.fault or _YEAR.search(cell.text)) and not _TOTAL.match(cell.text)


def _same_text(row: Row, other: Row) -> bool:
    return len(row.cells) == len(other.cells) and all(
        folded(row[column].text) == folded(cell.text) for column, cell in other.cells.items()
    )


def _split_number(header: Header, row: Row, columns: list[int], too_wide: bool) -> Cell | None:
    """The first half of what may be `1,234` without quotes: its row is too long, or the rest of it is a note."""
    for column in columns:
        spills = too_wide or folded(header.row[column + 1].text) in _NOTES
        if spills and _SPLIT_NUMBER.fullmatch(f"{row[column].text},{row[column + 1].text}"):
            return row[column]
    return None
