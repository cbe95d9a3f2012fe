"""Checks everything that a database holds."""

from ledger.errors import NotFoundError
from ledger.proofs.chain import BrokenChainError, Chain, check_chain
from ledger.proofs.records import DamagedError
from ledger.store.reader import Reader


def verify_store(reader: Reader) -> Chain:
    """Raises BrokenChainError at the first fault."""
    with reader.database.transaction(write=False):
        chain = check_chain(reader.founding, reader.all_rows(), reader.all_seals())
        for digest, seq in chain.documents.items():
            try:
                reader.document(digest)
            except (NotFoundError, DamagedError) as error:
                raise BrokenChainError(seq, f"Event {seq}'s document was removed or altered. {error}") from None
        if stray := next((digest for digest in reader.all_digests() if digest not in chain.documents), None):
            raise BrokenChainError(chain.tree.size + 1, f"The document {stray} was inserted: no event names it.")
    return chain
