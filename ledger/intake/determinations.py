"""Finds a rulebook or a set of tariffs, shipped or the user's own, and puts it together from its files."""

from pathlib import Path
from typing import Any

from ledger.errors import FieldPath, NotFoundError, Problem, RefusedError, nearest
from ledger.files import read_file
from ledger.intake.documents import Document, parse_document
from ledger.resources import DETERMINATIONS

REMOVED = "removed"

_MOST_FILES = 50
# Entries of these sections are replaced whole: half of one term and half of another would mean nothing.
_DEPTH_OF_AN_ENTRY = 2


def shipped() -> dict[str, Path]:
    return {path.stem: path for path in sorted(DETERMINATIONS.glob("*.yaml"))}


def read_determination(name: str, folder: Path | None) -> Document:
    """The whole determination: what it `amends`, then what it `includes`, then its own text.

    A file is looked for in `folder`; with no folder, only shipped determinations can be named.
    """
    return _assembled(name, folder, [])


def _assembled(name: str, folder: Path | None, opened: list[Path]) -> Document:
    path = shipped().get(name) or (folder / name if folder else None)
    if path is None or not path.is_file():
        raise NotFoundError(f"{name} is neither a shipped determination nor a file." + nearest(name, shipped()))
    if path.resolve() in opened or len(opened) == _MOST_FILES:
        raise NotFoundError(f"{name} is named twice, or more than the limit of {_MOST_FILES} files are.")
    opened.append(path.resolve())
    own = parse_document(read_file(path), str(path))
    if not isinstance(own.data, dict):
        raise RefusedError([Problem("expected a mapping", file=str(path), line=1)])
    if "amends" in own.data and "id" not in own.data:
        own.problems.append(own.located(Problem("is required: an amendment has an id of its own", ("id",))))
    whole = Document(own.name, {}, {(): own.places[()]})
    for key in ("amends", "includes"):
        named = own.data.pop(key, [])
        for other in named if isinstance(named, list) else [named]:
            try:
                _overlay(whole, _assembled(str(other), path.parent, opened), removing=False)
            except NotFoundError as error:
                raise RefusedError([own.located(Problem(str(error), (key,)))]) from None
    _overlay(whole, own, removing=bool(whole.data))
    return whole


def _overlay(whole: Document, part: Document, removing: bool) -> None:
    whole.places |= {path: place for path, place in part.places.items() if path}
    whole.problems += part.problems
    whole.warnings += part.warnings

    def merge(base: dict[str, Any], changes: dict[str, Any], path: FieldPath) -> None:
        for key, value in changes.items():
            if value == REMOVED and key in base:
                del base[key]
            elif value == REMOVED and removing:
                whole.problems.append(
                    part.located(Problem("is not there to remove." + nearest(key, base), (*path, key)))
                )
            elif isinstance(value, dict) and isinstance(base.get(key), dict) and len(path) + 1 < _DEPTH_OF_AN_ENTRY:
                base[key] = dict(base[key])
                merge(base[key], value, (*path, key))
            else:
                base[key] = value

    merge(whole.data, part.data, ())
