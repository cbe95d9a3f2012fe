"""What a PDF holds: its attachments, what its pages draw, and the numbers in their text."""

import hashlib
import logging
import re
from collections.abc import Iterator
from functools import cached_property
from io import BytesIO
from typing import Any

from pypdf import PdfReader
from pypdf.generic import StreamObject

from ledger.errors import LedgerError

logging.getLogger("pypdf").addHandler(logging.NullHandler())

_AMOUNT = re.compile(r"[(−-]?[0-9][0-9,]*\.[0-9]+\)?")
_WHOLE_NUMBER = re.compile(r"[0-9]+")
_PAGE_NUMBER = re.compile(r"Page [0-9]+ of [0-9]+")


class PdfContents:
    """Reads everything at once, so that a file that cannot be read fails here. Only the text is left till asked."""

    def __init__(self, pdf: bytes) -> None:
        try:
            self._reader = PdfReader(BytesIO(pdf))
            self.attachments = {name: list(found) for name, found in self._reader.attachments.items()}
            self.is_annotated = any(_is_visible(note) for page in self._reader.pages for note in page.annotations or ())
            self.drawing = hashlib.sha256(b"\0".join(_drawn(self._reader))).hexdigest()
        except Exception as error:  # A parser can fail in any way on damaged bytes.
            raise LedgerError("The file's pages or attachments cannot be read.") from error

    def amounts(self) -> list[str]:
        """Every number with a decimal point, signed as it is printed, in the order in which the pages draw them."""
        return _AMOUNT.findall(self._text)

    def whole_numbers(self) -> set[str]:
        """In no order, since headings and footers recur as the pages happen to break. Page numbers are left out."""
        return set(_WHOLE_NUMBER.findall(_PAGE_NUMBER.sub(" ", _AMOUNT.sub(" ", self._text))))

    @cached_property
    def _text(self) -> str:
        try:
            return "\n".join(page.extract_text() for page in self._reader.pages)
        except Exception as error:
            raise LedgerError("The text of the file's pages cannot be read.") from error


def _is_visible(annotation: Any) -> bool:
    left, bottom, right, top = annotation.get_object()["/Rect"]
    return bool(left != right or bottom != top)


def _drawn(reader: PdfReader) -> Iterator[bytes]:
    """Each page and all that it refers to, fonts included, however the file numbers and compresses its objects."""
    pending: list[Any] = [{k: v for k, v in page.items() if k not in ("/Parent", "/Annots")} for page in reader.pages]
    seen: dict[int, int] = {}
    alive = list(pending)
    while pending:
        item = pending.pop()
        item = item.get_object() if hasattr(item, "get_object") else item
        if not isinstance(item, dict | list):
            yield repr(item).encode()
        elif id(item) in seen:
            yield b"again %d" % seen[id(item)]
        else:
            seen[id(item)] = len(alive)
            alive.append(item)
            keys = sorted(set(item) - {"/Length", "/Filter"}) if isinstance(item, dict) else range(len(item))
            yield repr(keys).encode()
            pending += [item[key] for key in keys]
            if isinstance(item, StreamObject):
                yield hashlib.sha256(item.get_data()).digest()
