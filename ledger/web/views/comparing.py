"""Two points of view side by side, and the waterfall of events between them."""

from dataclasses import replace
from decimal import Decimal

from flask import Blueprint, render_template
from flask.typing import ResponseReturnValue

from ledger.api import changes, reading
from ledger.api.handle import Ledger
from ledger.errors import LedgerError, NotFoundError
from ledger.events.fields import read_day
from ledger.events.publication import Statement
from ledger.events.recorded import View, read_position
from ledger.projections.movements import Movement, movements
from ledger.web.charts import waterfall
from ledger.web.responses import csv_download, wants_csv
from ledger.web.visit import text_argument, visit

pages = Blueprint("comparing", __name__)


@pages.get("/licences/<licence>/compare")
def compare(licence: str) -> ResponseReturnValue:
    current = visit()
    ledger, here = current.ledger, current.read(licence)
    points = [each for each in reversed(here.facts.events) if each.subject.startswith("licence/")]
    page = {"reading": here, "points": points, "errors": {}, "ends": None}
    errors, views = {}, {}
    for name in ("from", "to"):
        try:
            views[name] = _point(ledger, licence, text_argument(name), current.view)
            ledger.position(views[name])
        except LedgerError as error:
            errors[name] = str(error)
    if errors or not text_argument("from"):
        return render_template("compare.html", **page | {"errors": errors}), 400 if errors else 200
    start, end = (reading.read(ledger, licence, views[name]) for name in ("from", "to"))
    moved = movements(start.figures(), end.figures())
    if wants_csv() and not text_argument("term"):
        rows = ([m.figure.period.name, m.figure.name, m.figure.unit, m.before, m.after, m.change] for m in moved)
        return csv_download(f"{licence}-changes", ["period", "term", "unit", "before", "after", "change"], rows)
    period, term = _chosen(moved)
    found = changes.diff(ledger, licence, views["from"], views["to"], period=period, term=term).changes if term else []
    if wants_csv():
        steps = (
            [
                change.figure.period.name,
                change.figure.name,
                each.event.seq,
                each.event.event.ref,
                each.amount,
                each.value,
            ]
            for change in found
            for each in change.contributions
        )
        return csv_download(f"{licence}-waterfall", ["period", "term", "seq", "ref", "change", "value"], steps)
    shown = {"ends": (start, end), "moved": moved, "waterfalls": [waterfall(change) for change in found]}
    return render_template("compare.html", **page | shown)


def _point(ledger: Ledger, licence: str, text: str, default: View) -> View:
    """As `changes.point`, which is not used because it would open a file that the text names."""
    if not text:
        return default
    try:
        if len(text) == len("2014-07-31") and "-" in text:
            return replace(default, as_of=read_day(text))
        return replace(default, as_recorded=read_position(text))
    except ValueError:
        found = ledger.books().find(text)
    if found and isinstance(found.event, Statement) and found.event.licence == licence:
        return View(found.event.as_of, found.event.position)
    raise NotFoundError("Give a date such as 2016-10-31, a ledger position, or a statement's reference.")


def _chosen(moved: list[Movement]) -> tuple[str | None, str | None]:
    """The figure asked for, or else the allowed revenue that moved most."""
    if text_argument("term"):
        return text_argument("period") or None, text_argument("term")
    headlines = [each for each in moved if each.figure.name == each.figure.version.rulebook.layout.headline]
    if not headlines:
        return None, None
    figure = max(headlines, key=lambda each: abs(each.change or Decimal(0))).figure
    return figure.period.name, figure.name
