"""The kinds of value that events, rulebooks and tariffs are made of, and their error messages."""

import re
from collections.abc import Iterator
from datetime import date, datetime
from decimal import Decimal
from typing import Annotated, Any, TypeVar, get_args

from pydantic import AfterValidator, BaseModel, ConfigDict, PlainSerializer, PlainValidator, ValidationError
from pydantic_core import ErrorDetails

from ledger import limits
from ledger.errors import FieldPath, Problem, RefusedError, nearest
from ledger.numbers import plain

_PLAIN_NUMBER = re.compile(r"[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]{1,3})?")
_ISO_DATE = re.compile(r"[0-9]{4}-[0-9]{2}-[0-9]{2}")
_IDENTIFIER = re.compile(r"[A-Za-z0-9][A-Za-z0-9._-]*")
_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_YEARS = range(1700, 2500)


class Value(BaseModel):
    """An immutable value that refuses fields it does not know."""

    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True, validate_by_name=True)

    def to_data(self) -> dict[str, Any]:
        """As JSON data, in which decimals and dates are strings and defaults are left out."""
        return self.model_dump(mode="json", by_alias=True, exclude_defaults=True)


def _described(value: object) -> str:
    if isinstance(value, dict | list):
        return "a mapping" if isinstance(value, dict) else "a list"
    return "nothing" if value in ("", None) else repr(value)[:80]


def read_number(value: object) -> Decimal:
    if isinstance(value, float):
        raise ValueError(f"expected an exact number, found the float {value}; give a string or a Decimal")
    text = str(value)
    if not _PLAIN_NUMBER.fullmatch(text):
        raise ValueError(f"expected a number such as 12.5, found {_described(value)}")
    number = Decimal(text)
    might_be_long = len(text) > limits.NUMBER_DIGITS or "e" in text or "E" in text
    if might_be_long and len(plain(number).lstrip("-0").replace(".", "")) > limits.NUMBER_DIGITS:
        raise ValueError(f"{_described(value)} has more than the limit of {limits.NUMBER_DIGITS} digits")
    return number


def read_day(value: object) -> date:
    if isinstance(value, str) and _ISO_DATE.fullmatch(value):
        try:
            value = date.fromisoformat(value)
        except ValueError:
            raise ValueError(f"{value} is not a day of the calendar") from None
    if not isinstance(value, date) or isinstance(value, datetime):
        raise ValueError(f"expected a date such as 2014-07-31, found {_described(value)}")
    if value.year not in _YEARS:
        raise ValueError(f"expected a date in the years {_YEARS[0]} to {_YEARS[-1]}, found {value}")
    return value


def _text(value: str) -> str:
    if len(value) > limits.TEXT_CHARACTERS:
        raise ValueError(f"is longer than the limit of {limits.TEXT_CHARACTERS:,} characters")
    if control := _CONTROL.search(value):
        raise ValueError(f"contains the control character U+{ord(control[0]):04X}")
    return value.strip()


def read_name(value: str) -> str:
    value = _text(value)
    if not value or len(value) > limits.NAME_CHARACTERS or "\n" in value:
        raise ValueError(f"expected one line of 1 to {limits.NAME_CHARACTERS} characters, found {_described(value)}")
    return value


def _identifier(value: str) -> str:
    value = read_name(value)
    if not _IDENTIFIER.fullmatch(value):
        raise ValueError(f"expected letters, digits, dots, dashes and underscores only, found {_described(value)}")
    return value


def _digest(value: str) -> str:
    if not re.fullmatch("[0-9a-f]{64}", value):
        raise ValueError(f"expected a SHA-256 digest in lower-case hexadecimal, found {_described(value)}")
    return value


Number = Annotated[Decimal, PlainValidator(read_number), PlainSerializer(plain, when_used="json")]
Day = Annotated[date, PlainValidator(read_day), PlainSerializer(date.isoformat, when_used="json")]
Text = Annotated[str, AfterValidator(_text)]
Name = Annotated[str, AfterValidator(read_name)]
Identifier = Annotated[str, AfterValidator(_identifier)]
Digest = Annotated[str, AfterValidator(_digest)]

V = TypeVar("V", bound=Value)

_EXPECTED = {
    "string_type": "text",
    "string_unicode": "valid Unicode text",
    "dict_type": "a mapping",
    "model_type": "a mapping",
    "list_type": "a list",
    "tuple_type": "a list",
    "bool_parsing": "true or false",
    "bool_type": "true or false",
    "int_parsing": "a whole number",
    "int_type": "a whole number",
}


def validated(model: type[V], data: object) -> V:
    """The value that `data` describes, or a refusal that lists everything wrong with it."""
    try:
        return model.model_validate(data)
    except ValidationError as error:
        raise RefusedError(_problem(model, details) for details in error.errors()) from None


def _problem(model: type[Value], details: ErrorDetails) -> Problem:
    path = tuple(part for part in details["loc"] if part != "[key]")
    kind, context, found = details["type"], details.get("ctx", {}), _described(details["input"])
    if kind == "missing":
        return Problem("is required", path)
    if kind == "extra_forbidden":
        return Problem("is not a field here." + nearest(str(path[-1]), _fields_at(model, path[:-1])), path)
    if kind == "value_error":
        return Problem(str(context["error"]), path)
    if kind == "too_short":
        return Problem("must not be empty", path)
    expected = context["expected"] if kind == "literal_error" else _EXPECTED.get(kind)
    return Problem(f"expected {expected}, found {found}" if expected else details["msg"], path)


def _fields_at(model: type[BaseModel], path: FieldPath) -> list[str]:
    """The field names of the model that `path` leads to, passing over list positions and mapping keys."""
    fields = {field.alias or name: field for name, field in model.model_fields.items()}
    for position, part in enumerate(path):
        if part in fields and (inner := next(_models_in(fields[str(part)].annotation), None)):
            return _fields_at(inner, path[position + 1 :])
    return list(fields)


def _models_in(annotation: object) -> Iterator[type[BaseModel]]:
    arguments = get_args(annotation)
    if not arguments and isinstance(annotation, type) and issubclass(annotation, BaseModel):
        yield annotation
    for argument in arguments:
        yield from _models_in(argument)
