"""Reading and writing users' files, with plain errors and no half-written output."""

import os
import secrets
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from ledger import limits
from ledger.errors import LedgerError

_SQLITE_HEADER = b"SQLite format 3\x00"


def read_file(path: Path, limit: int = limits.FILE_BYTES) -> bytes:
    try:
        with path.open("rb") as file:
            content = file.read(limit + 1)
    except OSError as error:
        raise LedgerError(f"Cannot read {path}: {error.strerror}.") from error
    if len(content) > limit:
        raise LedgerError(f"{path} is larger than the limit of {limit // limits.MEGABYTE} MB.")
    return content


def _is_database(path: Path) -> bool:
    try:
        with path.open("rb") as file:
            return file.read(len(_SQLITE_HEADER)) == _SQLITE_HEADER
    except OSError:
        return False


@contextmanager
def replacing(path: Path, mode: int = 0o666) -> Iterator[BinaryIO]:
    """A file that takes the place of `path`, whole and flushed to disk, only if the block succeeds."""
    if path.exists() and not path.is_file():
        raise LedgerError(f"Cannot write {path}: it is not an ordinary file.")
    if _is_database(path):
        raise LedgerError(f"Cannot write {path}: it is a database, and may be a ledger.")
    partial = path.with_name(f".{path.name}.{secrets.token_hex(4)}.partial")
    try:
        with open(partial, "xb", opener=lambda name, flags: os.open(name, flags, mode)) as file:
            try:
                yield file
                file.flush()
                os.fsync(file.fileno())
                partial.replace(path)
            finally:
                partial.unlink(missing_ok=True)
    except OSError as error:
        raise LedgerError(f"Cannot write {path}: {error.strerror}.") from error


def write_file(path: Path, content: bytes, mode: int = 0o666) -> None:
    with replacing(path, mode) as file:
        file.write(content)
