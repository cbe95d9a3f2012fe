"""Walks the stored events in either direction, a few at a time."""

from collections.abc import Iterator, Sequence

from sqlalchemy import String, bindparam, select
from sqlmodel import col

from ledger.store.database import Database
from ledger.store.tables import EventRow

_ROWS_PER_QUERY = 100


def scan(
    database: Database, first: int, last: int, *, backwards: bool, types: Sequence[str], subjects: Sequence[str]
) -> Iterator[tuple[int, bytes]]:
    """The position and unchecked bytes of each event. With no types, or no subjects, any will do."""
    seq = col(EventRow.seq)
    statement = select(seq, col(EventRow.body)).where(seq.between(bindparam("first"), bindparam("last")))
    for name, wanted in (("type", types), ("subject", subjects)):
        if wanted:
            places = [bindparam(f"{name}{place}", type_=String) for place in range(len(wanted))]
            statement = statement.where(col(getattr(EventRow, name)).in_(places))
    statement = statement.order_by(seq.desc() if backwards else seq).suffix_with(f"LIMIT {_ROWS_PER_QUERY}")
    while rows := database.rows(statement, first, last, *types, *subjects):
        yield from rows
        first, last = (first, rows[-1][0] - 1) if backwards else (rows[-1][0] + 1, last)
