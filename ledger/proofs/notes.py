"""C2SP signed notes with Ed25519, and the C2SP checkpoints that they carry."""

import re
from base64 import b64decode, b64encode
from dataclasses import dataclass
from hashlib import sha256

from cryptography.exceptions import InvalidSignature
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey, Ed25519PublicKey

from ledger.errors import LedgerError

_ED25519 = b"\x01"
_BASE64 = r"(?:[A-Za-z0-9+/]{4})*(?:[A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=)?"
_VERIFIER_KEY = re.compile(r"([^\s+]+)\+([0-9a-f]{8})\+([A-Za-z0-9+/]{44})")
_SIGNATURE_LINE = re.compile(rf"— ([^\s+]+) ({_BASE64})")
_FORBIDDEN = re.compile(r"[\x00-\x09\x0b-\x1f\ud800-\udfff]")
_CHECKPOINT = re.compile(r"([^\n]+)\n(0|[1-9][0-9]{0,18})\n([A-Za-z0-9+/]{43}=)\n(?:[^\n]+\n)*")


class MalformedNoteError(LedgerError):
    """The text is not a signed note, a checkpoint or a verifier key."""


@dataclass(frozen=True, slots=True)
class VerifierKey:
    name: str
    public_key: bytes

    @property
    def id(self) -> bytes:
        return sha256(self.name.encode() + b"\n" + _ED25519 + self.public_key).digest()[:4]

    def __str__(self) -> str:
        return f"{self.name}+{self.id.hex()}+{b64encode(_ED25519 + self.public_key).decode()}"

    @classmethod
    def parse(cls, text: str) -> "VerifierKey":
        if match := _VERIFIER_KEY.fullmatch(text.strip()):
            key = cls(match[1], b64decode(match[3])[1:])
            if str(key) == text.strip():
                return key
        raise MalformedNoteError("That is not an Ed25519 verifier key, which has the form NAME+ID+KEY.")


@dataclass(frozen=True, slots=True)
class Note:
    text: str
    signatures: tuple[tuple[str, bytes], ...]

    def __str__(self) -> str:
        lines = "".join(f"— {name} {b64encode(signature).decode()}\n" for name, signature in self.signatures)
        return f"{self.text}\n{lines}"

    @classmethod
    def parse(cls, note: str) -> "Note":
        text, blank_line, lines = note.rpartition("\n\n")
        matches = [match for line in lines.split("\n")[:-1] if (match := _SIGNATURE_LINE.fullmatch(line))]
        if not (blank_line and lines.endswith("\n") and len(matches) == lines.count("\n")) or _FORBIDDEN.search(note):
            raise MalformedNoteError("That is not a signed note: text, a blank line, then signature lines.")
        return cls(text + "\n", tuple((match[1], b64decode(match[2])) for match in matches))

    @classmethod
    def signed(cls, text: str, name: str, private_key: Ed25519PrivateKey) -> "Note":
        key = VerifierKey(name, private_key.public_key().public_bytes_raw())
        return cls(text, ((name, key.id + private_key.sign(text.encode())),))

    def is_signed_by(self, key: VerifierKey) -> bool:
        for name, signature in self.signatures:
            if name == key.name and signature[:4] == key.id:
                try:
                    Ed25519PublicKey.from_public_bytes(key.public_key).verify(signature[4:], self.text.encode())
                except InvalidSignature:
                    return False
                return True
        return False


@dataclass(frozen=True, slots=True)
class Checkpoint:
    """A ledger's name, how many events it held, and their Merkle root."""

    origin: str
    size: int
    root: bytes

    def __str__(self) -> str:
        return f"{self.origin}\n{self.size}\n{b64encode(self.root).decode()}\n"

    @classmethod
    def parse(cls, text: str) -> "Checkpoint":
        match = _CHECKPOINT.fullmatch(text)
        if not match:
            raise MalformedNoteError("That is not a checkpoint: an origin, a size and a root hash, a line each.")
        return cls(match[1], int(match[2]), b64decode(match[3]))


@dataclass(frozen=True, slots=True)
class SignedCheckpoint:
    checkpoint: Checkpoint
    note: Note

    def __str__(self) -> str:
        return str(self.note)

    @classmethod
    def parse(cls, text: str) -> "SignedCheckpoint":
        note = Note.parse(text)
        return cls(Checkpoint.parse(note.text), note)
