"""Bytes to text."""

import codecs

from ledger.errors import Problem, RefusedError


def decoded(content: bytes, name: str) -> str:
    utf16 = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        return content.decode("utf-16" if utf16 else "utf-8-sig")
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        raise RefusedError([Problem("is not UTF-8 or UTF-16 text", file=name, line=line)]) from None
