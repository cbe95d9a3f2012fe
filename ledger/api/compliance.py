"""A licence's findings and obligations, and the notices that open and meet them."""

from collections.abc import Sequence
from datetime import date, datetime

from ledger.api.recording import Effect
from ledger.events.base import Event
from ledger.events.recorded import Recorded
from ledger.projections import findings as projection
from ledger.projections.findings import Finding
from ledger.projections.reading import Reading
from ledger.rules.check_model import NoticeKind


def today_of(reading: Reading) -> date:
    """The day on which deadlines are judged: the reading's `as_of`, or else the local date."""
    return reading.as_of or datetime.now().astimezone().date()


def check(reading: Reading, period: str | None = None, today: date | None = None) -> list[Finding]:
    """Every finding and obligation, met ones too, and every check that lacks an input."""
    wanted = reading.period(period).name if period else None
    found = projection.findings(reading, today or today_of(reading))
    return [finding for finding in found if wanted in (None, finding.period)]


def notice_kinds(reading: Reading, period: str | None = None) -> dict[str, NoticeKind]:
    """The kinds of notice of the version that governs a period, or of every version, the latest prevailing."""
    governing = reading.replay.timeline.governing
    periods = [reading.period(period)] if period else reading.periods
    return {name: kind for each in periods for name, kind in governing[each.name].rulebook.notices.items()}


def changed_by(effect: Effect, events: Sequence[Recorded[Event]]) -> list[Finding]:
    """The findings and obligations that `events` open or meet, and the limits on them that could not be checked."""
    before, refs = {each.id: each.state for each in check(effect.before)}, {each.event.ref for each in events}
    return [
        finding
        for finding in check(effect.after)
        if before.get(finding.id) != finding.state and (finding.state != "unchecked" or finding.about in refs)
    ]
