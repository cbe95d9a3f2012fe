"""A return from a sheet of actuals."""

import re
from contextlib import suppress
from datetime import date
from decimal import Decimal
from typing import Any

from ledger.errors import FieldPath, Problem
from ledger.events.base import licence_subject
from ledger.events.fields import read_name, validated
from ledger.events.regulatory import Return
from ledger.intake.actuals_layouts import Entry, layout_of
from ledger.intake.amounts import NumberReader
from ledger.intake.batch import Batch
from ledger.intake.captions import Captions
from ledger.intake.cells import Cell
from ledger.intake.dates import DateReader, looks_like_date, month_in
from ledger.intake.period_spellings import known_spelling
from ledger.intake.source_files import Answers, Upload, provenance, read_table, unused_ref
from ledger.intake.units import MILLIONS, in_unit, money_unit_in, unit_in
from ledger.numbers import plain
from ledger.projections.books import Books
from ledger.projections.checks import term_fault
from ledger.projections.facts import Facts
from ledger.rules.model import Term, figure_name, split_name

_EXPECTED = "values under the headings period, term and value, or terms down and periods across"
_AROUND_A_PERIOD = re.compile(r"^(fy|ry) ?|\(? ?(£ ?['’]?\w*|\bactuals?)\)?$", re.IGNORECASE)
_UNIT_AFTER_A_TERM = re.compile(r" \((£[^()]*|%)\)$")
_SPLIT_YEAR = re.compile(r"[0-9]{4}[/-][0-9]{2}")
_SHORT_PERIOD = re.compile(r"[0-9]{2}[/-][0-9]{2}")


def actuals_batch(books: Books, file: Upload, answers: Answers, fields: dict[str, Any]) -> Batch:
    """`fields` holds the return's licence, dated, basis and reason, and its ref or None."""
    books.require_licence(fields["licence"])
    facts = books.facts(licence_subject(fields["licence"]))
    names = _Names(facts)
    layout = read_table(file, answers, lambda sheet: layout_of(sheet, names.is_term, names.is_period), _EXPECTED)
    numbers = NumberReader((entry.value for entry in layout.entries), answers.decimal, layout.sheet.delimiter)
    gathered = _Gathered(facts, names, numbers, layout.captions(names.is_term), fields)
    for entry in layout.entries:
        gathered.add(entry)
    batch = Batch(
        problems=list(dict.fromkeys([*layout.problems, *gathered.problems])),
        warnings=[*layout.sheet.warnings, *layout.warnings, *numbers.warnings, *gathered.warnings],
        cells=gathered.cells,
    )
    if gathered.values:
        ref = fields["ref"] or unused_ref(books, batch, f"{fields['licence']}-return-{fields['dated']}")
        event = validated(Return, fields | provenance(batch, file, answers) | {"ref": ref, "values": gathered.values})
        batch.add(_imported_before(facts, event) or event)
    return batch


def _imported_before(facts: Facts, event: Return) -> Return | None:
    """The same figures from the same file: on the same date, or on any date if nothing has replaced them."""
    for recorded in facts.events:
        other = recorded.event
        if isinstance(other, Return) and (other.values, other.basis) == (event.values, event.basis):
            same_file = event.evidence[0].digest in (attachment.digest for attachment in other.evidence)
            counting = (facts.supplied(Return.type, name, (p,)) for p, names in event.values.items() for name in names)
            if same_file and (other.dated == event.dated or all(each and each.source is recorded for each in counting)):
                return other
    return None


class _Names:
    """The licence's own spelling of periods and terms. What it lacks is left as written, for admission to refuse."""

    def __init__(self, facts: Facts) -> None:
        rulebooks = [version.rulebook for version in facts.timeline.versions]
        self.periods = {name for rulebook in rulebooks for name in rulebook.periods}
        self.terms: dict[str, Term] = {name: term for rulebook in rulebooks for name, term in rulebook.terms.items()}
        self._members = {member for book in rulebooks for each in book.sets.values() for member in each.members}
        self._open = {name for rulebook in rulebooks for name, each in rulebook.sets.items() if each.open}
        self._terms_by_case, self._members_by_case = _by_case(set(self.terms)), _by_case(self._members)
        self._periods_written: dict[str, str] = {}

    def period(self, text: str) -> str:
        if text not in self._periods_written:
            bare = text if text in self.periods else _AROUND_A_PERIOD.sub("", text[:200]).strip()
            spellings = [century + bare for century in ("20", "19")] if _SHORT_PERIOD.fullmatch(bare) else [bare]
            found = (known_spelling(spelling, self.periods) for spelling in spellings if spelling[:1].isalnum())
            self._periods_written[text] = next((name for name in found if name in self.periods), text)
        return self._periods_written[text]

    def term(self, text: str) -> str:
        name, index = split_name(_UNIT_AFTER_A_TERM.sub("", text[:1000]))
        name = name if name in self.terms else self._terms_by_case.get(name.casefold(), name)
        if name not in self.terms:
            return text
        if self._open.isdisjoint(over for _, over in self.terms[name].bindings):
            index = tuple(self._member(member) for member in index)
        return figure_name(name, index)

    def _member(self, text: str) -> str:
        return text if text in self._members else self._members_by_case.get(text.casefold()) or self.period(text)

    def is_period(self, text: str) -> bool:
        return self.period(text) in self.periods

    def is_term(self, text: str) -> bool:
        return split_name(self.term(text))[0] in self.terms


def _by_case(names: set[str]) -> dict[str, str]:
    """Leaves out names that differ only in case."""
    alike: dict[str, list[str]] = {}
    for name in names:
        alike.setdefault(name.casefold(), []).append(name)
    return {key: found[0] for key, found in alike.items() if len(found) == 1}


class _Gathered:
    def __init__(
        self, facts: Facts, names: _Names, numbers: NumberReader, captions: Captions, fields: dict[str, Any]
    ) -> None:
        self._captions = captions
        self._timeline, self._names, self._numbers, self._fields = facts.timeline, names, numbers, fields
        self.values: dict[str, dict[str, Decimal]] = {}
        self.cells: dict[FieldPath, Cell] = {}
        self.problems: list[Problem] = []
        self.warnings: dict[Problem, None] = {}
        self._first: dict[tuple[str, str], Cell] = {}

    def add(self, entry: Entry) -> None:
        period, term = self._names.period(entry.period.text), self._names.term(entry.term.text)
        faults = [
            (entry.period, _name_fault(entry.period, "period") or self._date_fault(entry.period, period)),
            (entry.term, _name_fault(entry.term, "term")),
            *((cell, self._detail_fault(name, cell)) for name, cell in entry.details.items() if name != "unit"),
        ]
        try:
            value = self._value(entry, period, term)
        except ValueError as error:
            faults.append((entry.value, str(error)))
        if problems := [cell.problem(fault) for cell, fault in faults if fault]:
            self.problems += problems
            return
        first = self._first.setdefault((period, term), entry.value)
        earlier = self.values.setdefault(period, {}).setdefault(term, value)
        if earlier != value:
            twice = f"gives {term} for {period} as {plain(value)}, but cell {first.address} gives {plain(earlier)}."
            self.problems.append(entry.value.problem(f"{twice} Remove one, or give --cell {entry.value.address}="))
        self.cells.setdefault((0, "values", period), entry.period)
        self.cells.setdefault((0, "values", period, term), entry.term if self._is_wrong(period, term) else first)

    def _is_wrong(self, period: str, term: str) -> bool:
        version = self._timeline.governing.get(period)
        return bool(version and term_fault(version, self._timeline.by_name[period], term, Return.type))

    def _value(self, entry: Entry, period: str, name: str) -> Decimal:
        amount, version = self._numbers.amount(entry.value), self._timeline.governing.get(period)
        base = split_name(name)[0]
        term = (version.rulebook.terms.get(base) if version else None) or self._names.terms.get(base)
        if term is None:
            return amount.value
        beside_term = _UNIT_AFTER_A_TERM.search(entry.term.text)
        stated = beside_term[1] if beside_term else entry.details["unit"].text if "unit" in entry.details else ""
        is_stated = amount.sign == MILLIONS or unit_in(stated) or money_unit_in(entry.heading.text)
        column, money = entry.value.column, None if is_stated else money_unit_in(term.unit)
        self.problems += self._captions.refusals(column, money, self._fields["basis"])
        self.warnings |= dict.fromkeys(self._captions.warnings(column, money))
        return in_unit(amount, term.unit, stated, entry.heading.text)

    def _detail_fault(self, name: str, cell: Cell) -> str | None:
        if cell.text.casefold() in ("", self._fields[name].casefold()):
            return None
        option = " Import each basis from its own file, with --basis." if name == "basis" else ""
        return f"gives the {name} as {cell.text[:80]}, but the import is for {self._fields[name]}." + option

    def _date_fault(self, cell: Cell, period: str) -> str | None:
        if period in self._names.periods or _SPLIT_YEAR.fullmatch(period) or not looks_like_date(cell.text):
            return None
        likely = self._period_behind(cell)
        cause = f"is the date {cell.text}, not a period: a spreadsheet turns a period such as {likely} into a date."
        return f"{cause} Format the cell as text and type it again, or give --cell {cell.address}={likely}"

    def _period_behind(self, cell: Cell) -> str:
        day: date | None = None
        with suppress(ValueError):
            day = month_in(cell.text) or DateReader([]).day(cell)
        return f"{day.year}/{day.month:02}" if day and (day.year + 1) % 100 == day.month else "2011/12"


def _name_fault(cell: Cell, what: str) -> str | None:
    if cell.fault or not cell.text:
        return cell.fault or f"is empty, but its row has a value. Give the {what} on every row."
    try:
        read_name(cell.text)
    except ValueError as error:
        return str(error)
    return None
