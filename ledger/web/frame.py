"""What every template can use: the frame around each page, and ways to show numbers, times and formulas."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal
from typing import Any

from flask import g, request
from markupsafe import Markup

from ledger.api import entries
from ledger.api.accounts import Account
from ledger.errors import LedgerError
from ledger.events.recorded import View
from ledger.numbers import brief, plain, shown
from ledger.projections.wording import figures_text, remarks
from ledger.publishing.charges.wording import band_times, item_title
from ledger.web.guards import csrf_token
from ledger.web.mathml import typeset
from ledger.web.responses import here, own_path
from ledger.web.visit import VIEW_PARAMETERS, text_argument, visit
from ledger.web.wording import for_a_form

_PAGING = ("before", "after", "page")


@dataclass(frozen=True)
class Frame:
    """`view` is None where the address asks for one that cannot be had. `pending` is None on a read-only server."""

    user: Account
    owner: str
    has_session: bool
    size: int
    view: View | None
    recorded_at: str
    pending: int | None

    @property
    def is_moved(self) -> bool:
        return any(map(text_argument, VIEW_PARAMETERS))

    @property
    def is_past(self) -> bool:
        view, today = self.view, datetime.now().astimezone().date()
        return view is not None and (view.as_recorded != self.size or (view.as_of or date.max) < today)

    @property
    def other_parameters(self) -> list[tuple[str, str]]:
        """Those that moving the point of view keeps."""
        return [pair for pair in request.args.items(multi=True) if pair[0] not in (*VIEW_PARAMETERS, *_PAGING)]


def _frame() -> Frame | None:
    """None until someone is signed in, so that a stranger learns nothing of the ledger."""
    if "visit" not in g or (current := visit()).user is None:
        return None
    ledger = current.ledger
    try:
        view, recorded_at = current.view, ledger.reader.recorded_at(ledger.position(current.view))
    except LedgerError:
        view, recorded_at = None, ""
    pending = None if current.source.read_only else entries.pending_count(ledger)
    owner = current.source.founding.signer.name
    return Frame(current.account, owner, current.has_session, current.size, view, recorded_at, pending)


def _amount(value: Decimal, places: int | None = 3, signed: bool = False) -> Markup:
    """Negatives are red and in brackets, and are read out as minus. With None, every decimal place is shown."""
    text = shown(value, max(0, -int(value.as_tuple().exponent)) if places is None else places)
    if value < 0:
        return Markup('<span class="negative"><span class="unseen">minus </span>({})</span>').format(text.strip("()"))
    return Markup('<span class="positive">{}{}</span>').format("+" * (signed and value > 0), text)


def _moment(timestamp: str) -> str:
    return f"{timestamp[:10]} {timestamp[11:19]} UTC"


FILTERS: dict[str, Callable[..., Any]] = {
    "amount": _amount,
    "band_times": band_times,
    "brief": brief,
    "figures_text": figures_text,
    "for_a_form": for_a_form,
    "item_title": item_title,
    "moment": _moment,
    "plain": plain,
    "remarks": remarks,
    "typeset": typeset,
}
GLOBALS: dict[str, Any] = {"csrf_token": csrf_token, "current_frame": _frame, "here": here, "own_path": own_path}
