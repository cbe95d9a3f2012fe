"""Moving a ledger to another database."""

from dataclasses import dataclass
from pathlib import Path

from ledger.api.handle import Ledger
from ledger.store.restoring import restore_ledger
from ledger.store.verification import verify_store


@dataclass(frozen=True)
class Copied:
    origin: str
    events: int
    seals: int
    documents: int
    root: str


def copy(ledger: Ledger, destination: str | Path) -> Copied:
    """Copies one snapshot to a new file or an empty PostgreSQL database. Unless both verify, nothing is created."""
    reader = ledger.reader
    with reader.database.transaction(write=False):
        # First, so that a fault of the source is named as such, and damaged values never reach the other driver.
        digests = verify_store(reader).documents
        documents = ((digest, reader.document(digest)) for digest in digests)
        chain = restore_ledger(destination, reader.founding, reader.all_rows(), reader.all_seals(), documents)
    return Copied(chain.founding.origin, chain.tree.size, chain.seals, len(chain.documents), chain.tree.root().hex())
