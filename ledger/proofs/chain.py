"""Checks a history, given as a stream, against its hash chain, its Merkle tree and its seals."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any

import orjson

from ledger.errors import LedgerError
from ledger.events.base import Event
from ledger.events.signers import Enrolment, Retirement, Signer
from ledger.proofs.merkle import HASH_BYTES, Frontier
from ledger.proofs.notes import Checkpoint, MalformedNoteError, Note
from ledger.proofs.records import FORMAT, Founding, parse_event_body

Row = tuple[int, str, str, str, str, bytes, bytes]
"""An event as stored: seq, ref, type, subject, recorded_at, body, and the subtree hashes that it completes."""

Seal = tuple[int, str]
"""A number of events, and the signed checkpoint over them."""

_SIGNER_TYPES = (Enrolment.type, Retirement.type)


class BrokenChainError(LedgerError):
    """`seq` is the first event that cannot be trusted."""

    def __init__(self, seq: int, message: str) -> None:
        super().__init__(message)
        self.seq = seq


def signers_after(active: dict[str, Signer], event: Event) -> dict[str, Signer]:
    """The signers, by key, once `event` is sealed."""
    if isinstance(event, Enrolment):
        return {**active, event.signer.key: event.signer}
    if isinstance(event, Retirement):
        return {key: signer for key, signer in active.items() if key != event.key}
    return active


@dataclass
class Chain:
    """What a sound history amounts to. `documents` maps each attached digest to the first event that names it."""

    founding: Founding
    signers: dict[str, Signer]
    tree: Frontier = field(default_factory=Frontier)
    seals: int = 0
    documents: dict[str, int] = field(default_factory=dict)


def check_chain(founding: Founding, rows: Iterable[Row], seals: Iterable[Seal]) -> Chain:
    """Raises BrokenChainError at the first fault. Both streams are in ascending order."""
    chain = Chain(founding, {founding.signer.key: founding.signer})
    remaining_rows = iter(rows)
    previous, latest = founding.hash, founding.created_at
    for size, note in seals:
        first = chain.tree.size + 1
        if not isinstance(size, int) or (size and not chain.seals):
            raise BrokenChainError(first, f"The seal before event {first} was removed or altered.")
        # A signer enrolled in this append cannot seal it: only one who was trusted before can.
        sealers = chain.signers
        if size >= first:
            previous, latest = _check_events(chain, remaining_rows, size, previous, latest)
        _check_seal(chain, first, size, note, sealers)
    if next(remaining_rows, None) is not None:
        seq = chain.tree.size + 1
        raise BrokenChainError(seq, f"Event {seq} is under no seal: it was inserted, or its seal was removed.")
    if not chain.seals:
        raise BrokenChainError(1, "The ledger has no seal: every one was removed.")
    return chain


def _check_events(chain: Chain, rows: Iterator[Row], size: int, previous: str, latest: str) -> tuple[str, str]:
    add, loads, expected = chain.tree.add, orjson.loads, chain.tree.size
    first = expected + 1
    for seq, ref, kind, subject, recorded_at, body, subtrees in rows:
        expected += 1
        try:
            record = loads(body)
            event = record["event"]
            completed = add(body)
            sound = (
                seq == expected == record["seq"]
                and completed == subtrees
                and record["previous"] == previous
                and record["format"] == FORMAT
                and recorded_at == record["recorded_at"]
                and ref == event["ref"]
                and kind == event["type"]
                and subject == record["subject"]
            )
            if "evidence" in event:
                for attachment in event["evidence"]:
                    chain.documents.setdefault(attachment["digest"], expected)
        except (ValueError, LookupError, TypeError):
            raise BrokenChainError(expected, f"Event {expected} was altered: its bytes are not an event.") from None
        if not sound:
            raise _diagnosis(expected, seq, record, previous, completed, subtrees, rows)
        # One append has one time, later than the last: that is how a missing seal shows.
        if recorded_at <= latest if seq == first else recorded_at != latest:
            raise BrokenChainError(seq, f"Event {seq}'s time was altered, or the seal before it was removed.")
        if kind in _SIGNER_TYPES:
            chain.signers = signers_after(chain.signers, parse_event_body(seq, body).event)
        previous, latest = completed[:HASH_BYTES].hex(), recorded_at
        if seq == size:
            return previous, latest
    raise BrokenChainError(expected + 1, f"Event {expected + 1} was removed: a seal covers {size} events.")


def _diagnosis(
    expected: int,
    seq: int,
    record: dict[str, Any],
    previous: str,
    completed: bytes,
    stored: object,
    later_rows: Iterator[Row],
) -> BrokenChainError:
    name = f"Event {expected}"
    own_seq = record.get("seq")
    if own_seq != expected:
        found_at = next((row[0] for row in later_rows if _claimed_seq(row[5]) == expected), None)
        if found_at is not None:
            message = f"{name} was reordered, or another was inserted before it: it now stands at {found_at}."
        else:
            message = f"{name} was removed: event {own_seq} comes in its place."
        return BrokenChainError(expected, message)
    if not isinstance(stored, bytes) or completed[:HASH_BYTES] != stored[:HASH_BYTES]:
        return BrokenChainError(expected, f"{name} was altered or inserted: its bytes do not give its stored hash.")
    if record.get("previous") != previous:
        if expected == 1:
            return BrokenChainError(1, "Event 1 does not follow the founding record: one of the two was altered.")
        message = f"Event {expected - 1} was altered or inserted: event {expected} names another predecessor."
        return BrokenChainError(expected - 1, message)
    if record.get("format") != FORMAT:
        return BrokenChainError(expected, f"{name} is not in format {FORMAT}: altered, or from a newer release.")
    if completed != stored:
        return BrokenChainError(expected, f"{name}'s stored subtree hashes do not follow from the events.")
    return BrokenChainError(expected, f"{name}'s index columns, in row {seq}, were altered: its bytes say otherwise.")


def _claimed_seq(body: bytes) -> object:
    try:
        return orjson.loads(body)["seq"]
    except (ValueError, LookupError, TypeError):
        return None


def _check_seal(chain: Chain, first: int, size: int, text: str, sealers: dict[str, Signer]) -> None:
    events = "the empty ledger" if size < first else f"event {size}" if size == first else f"events {first} to {size}"
    try:
        note = Note.parse(str(text))
    except MalformedNoteError:
        raise BrokenChainError(first, f"The seal over {events} was altered: it is not a signed note.") from None
    if not any(note.is_signed_by(chain.founding.verifier_key(signer)) for signer in sealers.values()):
        raise BrokenChainError(first, f"The seal over {events} is not signed by a key enrolled at the time.")
    if size != chain.tree.size or note.text != str(Checkpoint(chain.founding.origin, size, chain.tree.root())):
        raise BrokenChainError(first, f"The seal over {events} signs another history: it was rewritten from there.")
    chain.seals += 1
