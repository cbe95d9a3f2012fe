"""The findings and obligations that a statement lists as open."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import date

from ledger.projections.findings import Finding, findings
from ledger.projections.wording import remarks
from ledger.publishing.data import Data, decimal_data
from ledger.publishing.statement.scope import Scope


def compliance_data(scope: Scope, today: date) -> Data:
    """Those of the statement's period and of earlier ones. The rest are only counted."""
    later = {period.name for period in scope.reading.periods if period > scope.period}
    every = findings(scope.reading, today)
    listed = [each for each in every if each.is_open and each.period not in later]
    return {
        "on": today.isoformat(),
        "findings": [_finding(each) for each in listed if each.kind == "finding"],
        "obligations": list(_obligations(scope, [each for each in listed if each.kind == "obligation"])),
        "unchecked": sum(each.state == "unchecked" and each.period not in later for each in every),
        "open_later": sum(each.is_open and each.period in later for each in every),
    }


def _about(finding: Finding) -> Data:
    named = {"check": finding.check, "title": finding.title, "paragraph": finding.paragraph}
    return named | {"state": finding.state, "note": " ".join(remarks(finding))}


def _finding(finding: Finding) -> Data:
    return _about(finding) | {
        "period": finding.period,
        "due": finding.due.isoformat() if finding.due else None,
        "figures": [
            {"title": each.title, "value": decimal_data(each.value), "unit": each.unit} for each in finding.figures
        ],
    }


def _obligations(scope: Scope, obligations: Sequence[Finding]) -> Iterator[Data]:
    """One entry for an obligation that recurs, with the earliest of its due dates."""
    alike: defaultdict[tuple[object, ...], list[Finding]] = defaultdict(list)
    for each in obligations:
        alike[tuple(_about(each).values())].append(each)
    for group in alike.values():
        due = min((each.due for each in group if each.due), default=None)
        yield _about(group[0]) | {
            "periods": scope.runs({each.period for each in group}),
            "count": len(group),
            "due": due.isoformat() if due else None,
        }
