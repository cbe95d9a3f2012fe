"""What a form is made of."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

from ledger.api.importing import Upload
from ledger.errors import FieldPath

Control = Literal["text", "long", "date", "amount", "select", "checks", "file", "files"]

EVIDENCE = "evidence"


@dataclass(frozen=True)
class Field:
    """`path` is where its value goes in the event; with none, the form itself makes use of it.

    An amount with a `named_in` has a second control, in which the user names what it is for.
    """

    name: str
    label: str
    control: Control = "text"
    path: FieldPath = ()
    hint: str = ""
    unit: str = ""
    options: Mapping[str, str] = field(default_factory=dict)
    required: bool = False
    default: str = ""
    named_in: "Field | None" = None


def plain_field(name: str, label: str, control: Control = "text", **more: Any) -> Field:
    """One that gives the event's field of the same name."""
    return Field(name, label, control, (name,), **more)


@dataclass(frozen=True)
class Section:
    """The fields of one that `shapes` the form decide which other fields there are."""

    title: str
    fields: Sequence[Field]
    note: str = ""
    shapes: bool = False


@dataclass
class Filled:
    """What was typed and uploaded, by field."""

    typed: Mapping[str, list[str]]
    uploads: Mapping[str, list[Upload]] = field(default_factory=dict)

    def text(self, name: str) -> str:
        return next(iter(self.typed.get(name, ())), "").replace("\r\n", "\n").strip()

    def chosen(self, name: str) -> list[str]:
        return self.typed.get(name, [])

    def upload(self, name: str) -> Upload | None:
        return next(iter(self.uploads.get(name, ())), None)


def document_section(*more: Field, reason: Field | None = None) -> Section:
    return Section(
        "The document",
        [
            plain_field("dated", "Date of the document", "date", required=True),
            plain_field("title", "Title"),
            *more,
            reason or plain_field("reason", "Reason", "long", hint="Needed where it restates a figure."),
            plain_field("ref", "Reference", hint="Unique in the ledger. Left empty, one is made up."),
            Field(EVIDENCE, "Source documents", "files", hint="Kept in the ledger for good, under their digests."),
        ],
    )
