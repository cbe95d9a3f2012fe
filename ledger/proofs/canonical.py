"""RFC 8785 canonical JSON."""

import hashlib
import re
from typing import Any

import orjson
import rfc8785

from ledger.errors import LedgerError

_SORTED_AND_STRICT = orjson.OPT_SORT_KEYS | orjson.OPT_STRICT_INTEGER
_BEYOND_THE_BASIC_PLANE = re.compile(rb"[\xf0-\xf4]")


def canonical(value: Any) -> bytes:
    """The canonical bytes of any JSON value."""
    return rfc8785.dumps(value)


def canonical_record(record: dict[str, Any]) -> bytes:
    """The same bytes, much faster, for data whose only numbers are small integers, as in every stored record."""
    try:
        encoded = orjson.dumps(record, option=_SORTED_AND_STRICT)
    except orjson.JSONEncodeError as error:
        raise LedgerError(f"The record has no canonical form: {error}.") from None
    # orjson orders keys by code point and RFC 8785 by UTF-16 unit. They differ only beyond U+FFFF.
    if not encoded.isascii() and _BEYOND_THE_BASIC_PLANE.search(encoded):
        return canonical(record)
    return encoded


def digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()
