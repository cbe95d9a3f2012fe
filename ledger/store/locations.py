"""Tells a file from a database's URL. A location that is not understood is never quoted: it may hold a password."""

import os
import re
from pathlib import Path

from ledger.errors import LedgerError

_POSTGRES_SCHEME = re.compile(r"\s*postgres(ql)?(\+psycopg2?)?://", re.IGNORECASE)
_MEANT_FOR_A_SERVER = re.compile(r"\w\w:/|//.*[:@]|..:.*@|^\W*postgres(ql)?:|(password|pwd)\s*=", re.I | re.DOTALL)


def may_hold_password(text: str) -> bool:
    """Whether the text is a URL or a connection string, however badly typed."""
    return bool(_MEANT_FOR_A_SERVER.search(text))


def located(location: str | Path) -> Path | str:
    """A SQLite file's path, or a URL that starts `postgresql://`."""
    text = str(location)
    if scheme := _POSTGRES_SCHEME.match(text):
        return "postgresql://" + text[scheme.end() :].rstrip()
    text = text.removeprefix("sqlite:///")
    if not text or "\0" in text or (may_hold_password(text) and not os.path.lexists(text)):
        raise LedgerError(
            "The ledger's location is neither a file's path nor a URL such as postgresql://user@host/name."
        )
    return Path(os.path.expanduser(text))  # noqa: PTH111 (Path.expanduser fails on a name such as ~old.db)
