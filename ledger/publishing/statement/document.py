"""A statement's data as an unsigned PDF, with that data attached."""

import json
from collections.abc import Iterator
from datetime import date
from decimal import Decimal

from markupsafe import Markup

from ledger.numbers import shown
from ledger.publishing.charts import Bar, bar_chart
from ledger.publishing.data import Data
from ledger.publishing.rendering import FONT_FAMILY, EmbeddedFile, render_pdf

FIGURES, CHECKPOINT = "figures.json", "checkpoint.json"

_NARROWEST_MM, _WIDEST_MM = 17, 32


def render_statement(content: Data, checkpoint: Data) -> bytes:
    attachments = [
        EmbeddedFile(CHECKPOINT, "The ledger's signed checkpoint", _json(checkpoint)),
        EmbeddedFile(FIGURES, "Every figure in this statement, unrounded", _json(content)),
    ]
    context = content | {
        "draft": content["statement"]["signer"] is None,
        "charts": list(_charts(content)),
        "column_mm": _column_mm(content),
    }
    return render_pdf(
        "statement/statement.html", context, date.fromisoformat(content["statement"]["dated"]), attachments
    )


def _json(data: Data) -> bytes:
    return json.dumps(data, indent=1, ensure_ascii=False).encode() + b"\n"


def _column_mm(content: Data) -> int:
    """Wide enough for the longest amount, whether the licence counts in millions or in pounds."""
    tables = filter(None, (content["revenue"], content["rab"]))
    cells = (cell for table in tables for line in table["lines"] for cell in line["cells"] if cell and cell["value"])
    longest = max(len(shown(Decimal(cell["value"]).copy_abs())) for cell in cells)
    return min(max(_NARROWEST_MM, longest * 3 // 2 + 6), _WIDEST_MM)


def _charts(content: Data) -> Iterator[tuple[Data, Markup]]:
    charted = [
        (figure, key) for figure, key in ((content["headline"], "revenue"), (content["closing_rab"], "rab")) if figure
    ]
    for figure, key in charted:
        bars = [
            Bar(
                each["period"],
                each[key]["value"] and Decimal(each[key]["value"]),
                each[key].get("basis") == "forecast",
                each["period"] == content["statement"]["period"],
            )
            for each in content["history"]
            if each[key]
        ]
        yield figure, bar_chart(figure["title"], bars, width=700 // len(charted), height=200, font=FONT_FAMILY)
