"""Bytes to text, however they were saved."""

import codecs
import re
import unicodedata

from ledger.errors import LedgerError, Problem, RefusedError

WINDOWS = "cp1252"

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_NOT_TEXT = {
    b"%PDF-": "a PDF",
    b"PK\x03\x04": "a workbook or a zip archive",
    b"\xd0\xcf\x11\xe0": "an .xls workbook, or one with a password",
    b"SQLite format 3\x00": "a database",
    b"\x1f\x8b": "a gzip archive",
    b"{\\rtf": "a word processor's document",
}
_WEB_PAGE = re.compile(r"\s*<(!doctype|!--|\?xml|html|head|body|table|meta|div|script|title)", re.IGNORECASE)
_UTF8_SEQUENCE = re.compile(rb"\xc2[\xa0-\xbf]|\xc3[\x80-\xbf]|\xe2[\x80-\x88][\x80-\xbf]")
# Anything but the signs of British office documents depends on which code page is meant.
_UNUSUAL = re.compile(r"[^\x00-\x7f£€–—‘’“”…•°±×½©®\xa0]")
# Western words have an accent here and there; other scripts read as Windows-1252 give nothing else.
_OTHER_SCRIPT = re.compile(rb"[\x80-\x9f\xa1-\xff]{4}")
_SAMPLE = 4096


def refusal(message: str, name: str, line: int | None = None) -> RefusedError:
    return RefusedError([Problem(message, file=name, line=line)])


def encoding_of(content: bytes, name: str, *, whole: bool = True) -> str:
    """The codec that reads the file. Unless `whole`, `content` is only its head and may end inside a character."""
    for signature, kind in _NOT_TEXT.items():
        if content.startswith(signature):
            raise refusal(f"is {kind}, not a text file", name)
    if marked := next((codec for mark, codec in _MARKS if content.startswith(mark)), None):
        return marked
    sample = content[:_SAMPLE]
    for codec, high_bytes in (("utf-16-le", sample[1::2]), ("utf-16-be", sample[::2])):
        if high_bytes.count(0) * 2 > len(high_bytes):
            return codec
    try:
        codecs.getincrementaldecoder("utf-8")().decode(content, whole)
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        if _UTF8_SEQUENCE.search(content):
            raise refusal("mixes UTF-8 with another encoding. Save it as UTF-8.", name, line) from None
        if not _reads_as_windows(content):
            message = "is not UTF-8, UTF-16 or Windows-1252 text. Save it as UTF-8 (or import it with --encoding)."
            raise refusal(message, name, line) from None
        return WINDOWS
    return "utf-8"


def _reads_as_windows(content: bytes) -> bool:
    try:
        unusual = _UNUSUAL.search(content.decode(WINDOWS))
    except UnicodeDecodeError:
        return False
    if unusual is None:
        return True
    if any(_UNUSUAL.search(run.decode(WINDOWS)) for run in _OTHER_SCRIPT.findall(content)):
        return False
    from charset_normalizer import from_bytes

    around = content[max(0, unusual.start() - _SAMPLE) : unusual.start() + _SAMPLE]
    return bool(from_bytes(around, cp_isolation=[WINDOWS], threshold=0.5))


def decoded(content: bytes, name: str, encoding: str | None = None, warnings: list[Problem] | None = None) -> str:
    """The text, with lines ending in LF. Where letters rest on an assumed code page, `warnings` is told."""
    codec = encoding or encoding_of(content, name)
    try:
        text = content.decode(codec)
    except UnicodeError as error:
        line = content[: getattr(error, "start", 0)].count(b"\n") + 1
        raise refusal(f"is damaged, or is not {codec.removesuffix('-sig').upper()} text", name, line) from None
    except (LookupError, ValueError):
        raise LedgerError(f"{codec} is not the name of an encoding, such as utf-8 or cp1252.") from None
    text = text.lstrip("\ufeff").rstrip("\x1a\x00").replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    if "\x00" in text:
        raise refusal("is not a text file: it holds control characters", name, _line_at(text, text.index("\x00")))
    if _WEB_PAGE.match(text):
        raise refusal("is a web page (HTML or XML), not data. Download the file itself, not its page.", name, 1)
    if warnings is not None and encoding is None and codec == WINDOWS and (unusual := _UNUSUAL.search(text)):
        excerpt = " ".join(text[max(0, unusual.start() - 12) : unusual.end() + 12].split())
        message = f"was read as Windows-1252, which gives {excerpt!r}. If that is wrong, save it as UTF-8."
        warnings.append(Problem(message, file=name, line=_line_at(text, unusual.start())))
    return unicodedata.normalize("NFC", text)


def _line_at(text: str, position: int) -> int:
    return text.count("\n", 0, position) + 1
