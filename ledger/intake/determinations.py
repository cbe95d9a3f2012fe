"""Finds a rulebook or a set of tariffs: one that is shipped, or a file of the user's own."""

from pathlib import Path

from ledger.errors import NotFoundError, Problem, RefusedError, nearest
from ledger.files import read_file
from ledger.intake.documents import Document, parse_document
from ledger.resources import DETERMINATIONS


def shipped() -> dict[str, Path]:
    return {path.stem: path for path in sorted(DETERMINATIONS.glob("*.yaml"))}


def read_determination(name: str, folder: Path | None) -> Document:
    """A file is looked for in `folder`; with no folder, only shipped determinations can be named."""
    path = shipped().get(name) or (folder / name if folder else None)
    if path is None or not path.is_file():
        raise NotFoundError(f"{name} is neither a shipped determination nor a file." + nearest(name, shipped()))
    document = parse_document(read_file(path), str(path))
    if not isinstance(document.data, dict):
        raise RefusedError([Problem("expected a mapping", file=str(path), line=1)])
    return document
