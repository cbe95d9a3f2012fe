"""Creating and opening a ledger."""

import getpass
import os
import shutil
from contextlib import ExitStack
from datetime import datetime
from functools import lru_cache
from pathlib import Path
from types import TracebackType
from typing import NoReturn, Self

from ledger.errors import LedgerError, NotFoundError
from ledger.events.fields import read_name
from ledger.events.recorded import NOW, View
from ledger.files import read_file
from ledger.projections.books import Books
from ledger.proofs.identity import Identity, create_identity, find_identity, load_identity
from ledger.proofs.merkle import Frontier
from ledger.proofs.progress import Progress
from ledger.proofs.records import Founding, timestamp
from ledger.store import schema, writer
from ledger.store.bundled import bundle_as_database, bundle_behind
from ledger.store.database import StorageError, UnknownOutcomeError
from ledger.store.reader import Reader


class ReadOnlyError(LedgerError):
    """Something was to be recorded in a bundle."""

    def __init__(self, bundle: str) -> None:
        super().__init__(f"{bundle} is a bundle, which is read-only. To record, first run `regledger bundle restore`.")


class _NoWriter(writer.Writer):
    def locked(self) -> NoReturn:
        raise ReadOnlyError(self._reader.database.name)


class Ledger:
    """An open ledger: the first argument of every operation. Use one for each thread."""

    read_only = False

    def __init__(self, reader: Reader, identity: Path | None = None) -> None:
        self.reader = reader
        self.writer = writer.Writer(reader)
        # Kept between appends, with the seal that it is true for, so that a run of them reads nothing twice.
        self.last_books: tuple[str, Books] | None = None
        self._identity_folder = identity
        self._identity: Identity | None = None

    def identity(self) -> Identity:
        """The identity that was named, or else the one in the user's keyring that this ledger has enrolled."""
        if self._identity is None:
            folder, reader = self._identity_folder, self.reader
            self._identity = load_identity(folder) if folder else find_identity(reader.signers(reader.size()).values())
        return self._identity

    def use_identity(self, folder: Path | None) -> None:
        """Signs with another identity from now on. With None, it is looked for in the keyring again."""
        self._identity_folder, self._identity = folder, None

    def output_path(self, path: str | Path) -> Path:
        """`path`, unless writing it would destroy this ledger."""
        own = self.reader.database.name
        if os.path.realpath(path) in (os.path.realpath(own) + suffix for suffix in ("", "-wal", "-shm")):
            raise LedgerError(f"{path} is the ledger itself. Choose another name for the output.")
        return Path(path)

    def position(self, view: View = NOW) -> int:
        """How many events the ledger held at the point of view."""
        if view.assume:
            raise LedgerError("--assume shows figures as they might be. It cannot be used to record, prove or publish.")
        size, wanted = self.reader.size(), view.as_recorded
        if isinstance(wanted, datetime):
            return self.reader.position_at(wanted)
        if wanted is not None and not 0 <= wanted <= size:
            raise NotFoundError(f"There is no position {wanted}: the ledger holds {size} events.")
        return size if wanted is None else wanted

    def books(self, view: View = NOW) -> Books:
        return Books(self.reader, self.position(view))

    def close(self) -> None:
        self.reader.database.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, kind: type[BaseException] | None, error: BaseException | None, _: TracebackType | None) -> None:
        self.close()


class _OpenBundle(Ledger):
    read_only = True

    def __init__(self, path: Path, progress: Progress | None) -> None:
        with ExitStack() as unpacked:
            super().__init__(Reader(unpacked.enter_context(bundle_as_database(path, progress))))
            self._unpacked = unpacked.pop_all()
        self.writer = _NoWriter(self.reader)

    def identity(self) -> NoReturn:
        raise ReadOnlyError(self.reader.database.name)

    def close(self) -> None:
        self._unpacked.close()


def current_user() -> str:
    """Who is recording: REGLEDGER_ACTOR, or else the operating system's user."""
    try:
        return _actor(os.environ.get("REGLEDGER_ACTOR"))
    except (KeyError, OSError, ValueError):
        raise LedgerError("Cannot tell who is recording. Set REGLEDGER_ACTOR to a name of one line.") from None


@lru_cache(maxsize=8)
def _actor(named: str | None) -> str:
    """Remembered, since asking the system costs as much as signing a seal."""
    return read_name(named or getpass.getuser())


def new_identity(name: str | None = None, pkcs12: Path | None = None) -> Identity:
    """Adds an identity to the user's keyring. It signs statements with `pkcs12`, or else a self-signed certificate."""
    from ledger.proofs.certificates import open_pkcs12, self_signed_pkcs12

    name = name or current_user()
    content = read_file(pkcs12) if pkcs12 else self_signed_pkcs12(name)
    return create_identity(name, content, open_pkcs12(content).digest)


def init(
    db: str | Path, *, identity: Path | None = None, name: str | None = None, pkcs12: Path | None = None
) -> Ledger:
    """Creates a ledger, founded by `identity` or else by a new one made from `name` and `pkcs12`."""
    if identity and (name or pkcs12):
        raise LedgerError("An existing identity already has its name and certificate. Give one or the other.")
    founder = load_identity(identity) if identity else new_identity(name, pkcs12)
    founding = Founding.new(timestamp(writer.now()), founder.signer)
    try:
        schema.create_database(db, founding, writer.seal(founding.origin, Frontier(), founder))
    except BaseException as error:
        # Where the commit's outcome is unknown, the ledger may exist and need its key.
        if identity is None and not isinstance(error, UnknownOutcomeError):
            shutil.rmtree(founder.folder)
        raise
    return open_ledger(db, identity=founder.folder)


def open_ledger(db: str | Path, *, identity: Path | None = None, progress: Progress | None = None) -> Ledger:
    """Opens an existing ledger, and never creates one. A bundle is verified first, and opens read-only."""
    try:
        database = schema.open_database(db)
    except StorageError as refusal:
        if (bundle := bundle_behind(db, refusal)) is None:
            raise
        return _OpenBundle(bundle, progress)
    try:
        return Ledger(Reader(database), identity)
    except BaseException:
        database.close()
        raise
