"""The sheet on which a return is filled in."""

import io
from collections.abc import Sequence

from ledger.events.periods import Period
from ledger.projections.needs import Blank
from ledger.publishing.csv_files import csv_lines

_WIDTHS = {"period": 13, "term": 16, "title": 70, "unit": 12, "value": 14, "note": 22}


def _rows(period: Period, blanks: Sequence[Blank]) -> list[Sequence[str | None]]:
    return [list(_WIDTHS), *((period.name, each.name, each.title, each.unit, None, each.note) for each in blanks)]


def template_csv(period: Period, blanks: Sequence[Blank]) -> bytes:
    # Without the byte-order mark, Excel shows £ as Â£.
    return "".join(csv_lines(_rows(period, blanks))).encode("utf-8-sig")


def template_workbook(period: Period, blanks: Sequence[Blank]) -> bytes:
    from openpyxl import Workbook
    from openpyxl.styles import Alignment, Font, PatternFill

    book = Workbook()
    sheet = book.worksheets[0]
    sheet.title, sheet.freeze_panes = "Return", "A2"
    for number, texts in enumerate(_rows(period, blanks), 1):
        for column, text in enumerate(texts, 1):
            cell = sheet.cell(number, column, text)
            cell.font, cell.alignment = (
                Font(name="Calibri", size=11, bold=number == 1),
                Alignment(wrap_text=True, vertical="top"),
            )
            if text is None:
                cell.fill = PatternFill("solid", fgColor="FFF2CC")
            else:
                # Text, so that 2011/12 does not become a date, nor a title a formula.
                cell.data_type, cell.number_format = "s", "@"
    for letter, width in zip("ABCDEF", _WIDTHS.values(), strict=True):
        sheet.column_dimensions[letter].width = width
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()
