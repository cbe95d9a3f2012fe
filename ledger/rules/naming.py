"""Faults in the names that a rulebook defines and uses."""

import keyword
import re
from collections.abc import Iterable, Iterator

from ledger.errors import FieldPath, Problem, nearest
from ledger.rules.functions import FUNCTIONS, RECORDED
from ledger.rules.model import RANGE, Rulebook
from ledger.rules.parser import NOW

_NAME = re.compile(r"[A-Za-z][A-Za-z0-9_]*")
_TABLE_KEYS = ("period", "licensee")


def unknown_names(names: Iterable[str], valid: Iterable[str], what: str, path: FieldPath) -> Iterator[Problem]:
    known = list(valid)
    for name in names:
        if name not in known:
            yield Problem(f"{name} is not {what} of this rulebook." + nearest(name, known), path)


def period_list_problems(rulebook: Rulebook, listed: Iterable[str], path: FieldPath) -> Iterator[Problem]:
    for entry in listed:
        ends = [end.strip() for end in entry.split(RANGE, 1)]
        unknown = list(unknown_names(ends, rulebook.periods, "a period", path))
        yield from unknown
        if not unknown and rulebook.periods[ends[0]].start > rulebook.periods[ends[-1]].start:
            yield Problem(f"{entry} runs backwards", path)


def name_problems(name: str, taken: Iterable[str], path: FieldPath) -> Iterator[Problem]:
    if not _NAME.fullmatch(name) or keyword.iskeyword(name):
        yield Problem(f"{name} cannot be used in a formula: expected a letter, then letters, digits or _", path)
    elif name in (NOW, RECORDED, *FUNCTIONS, *_TABLE_KEYS) or name in taken:
        yield Problem(f"the name {name} is already in use", path)
