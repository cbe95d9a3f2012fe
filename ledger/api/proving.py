"""Checking that the history is what was recorded."""

from dataclasses import dataclass

from ledger.api.handle import Ledger
from ledger.store.verification import verify_store


@dataclass(frozen=True)
class Verified:
    origin: str
    founding_key: str
    events: int
    seals: int
    documents: int
    root: str


def verify(ledger: Ledger) -> Verified:
    """Checks every event, seal and document. Raises BrokenChainError, which names the first event at fault."""
    chain = verify_store(ledger.reader)
    founding, tree = chain.founding, chain.tree
    key = str(founding.verifier_key())
    return Verified(founding.origin, key, tree.size, chain.seals, len(chain.documents), tree.root().hex())
