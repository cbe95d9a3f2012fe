"""The bills that have been issued."""

from collections.abc import Iterator

from ledger.api.assuming import books_at
from ledger.api.handle import Ledger
from ledger.charges.issued import Issued, is_for, issues_of
from ledger.events.charging import bills_subject
from ledger.events.recorded import NOW, View
from ledger.projections.books import Books


def billed_months(ledger: Ledger, licence: str, view: View = NOW) -> list[str]:
    """The months for which bills had been issued, in order."""
    books = books_at(ledger, view)
    return [
        month for month in _months_ever_billed(ledger, books, licence) if issues_of(books, licence, month, view.as_of)
    ]


def issued_bills(
    ledger: Ledger,
    licence: str,
    view: View = NOW,
    *,
    month: str | None = None,
    site: str | None = None,
    supplier: str | None = None,
) -> Iterator[Issued]:
    """Month by month, in order of issue. Their `due` adds up to what stands billed."""
    books = books_at(ledger, view)
    months = [each for each in _months_ever_billed(ledger, books, licence) if month in (None, each)]
    return (
        Issued(bill, recorded)
        for each in months
        # New books for each month, so that memory holds one month's bills at a time.
        for recorded in issues_of(Books(ledger.reader, books.position - len(books.drafts)), licence, each, view.as_of)
        for bill in recorded.event.bills
        if is_for(bill, site, supplier)
    )


def _months_ever_billed(ledger: Ledger, books: Books, licence: str) -> list[str]:
    books.require_licence(licence)
    prefix = bills_subject(licence, "")
    return sorted(subject.removeprefix(prefix) for subject in ledger.reader.subjects() if subject.startswith(prefix))
