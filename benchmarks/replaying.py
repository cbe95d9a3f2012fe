"""The chain as a rulebook. As for the peer, the rules are loaded once and each replay starts from the inputs."""

from typing import Any

from benchmarks.chain import YEARS, median_seconds
from ledger.events.recorded import Recorded
from ledger.events.registry import event_from
from ledger.projections.facts import Facts
from ledger.rules.replay import Replay


def chain_rulebook(terms: int) -> dict[str, Any]:
    described = {"title": "A term", "unit": "£m", "paragraph": "1"}
    defined: dict[str, Any] = {"X0": {**described, "input": "return"}}
    for term in range(1, terms + 1):
        first_year = {"periods": [str(YEARS[0])], "formula": f"X{term - 1} * 0.75 + 1"}
        formula = f"X{term - 1} * 0.75 + X{term}[t-1] * 0.25 + 1"
        defined[f"X{term}"] = {**described, "cases": [first_year], "formula": formula}
    return {
        "id": "chain",
        "title": "A chain",
        "language": "1",
        "year_starts": "01-01",
        "periods": {str(year): {"start": f"{year}-01-01", "end": f"{year}-12-31"} for year in YEARS},
        "terms": defined,
        "layout": {"headline": f"X{terms}", "revenue": [{"term": f"X{terms}"}]},
    }


def replay(terms: int) -> float:
    common = {"ref": "a", "dated": "2012-01-01", "licence": "co"}
    listed = [
        {**common, "type": "modification", "rulebook": chain_rulebook(terms), "effective": "2012-01-01"},
        {**common, "type": "return", "values": {str(year): {"X0": year - 2000} for year in YEARS}},
    ]
    events = [Recorded(event_from(data), seq, "licence/co") for seq, data in enumerate(listed, 1)]

    def once() -> float:
        facts = Facts(events)
        replayed = Replay(facts.timeline, facts)
        for period in facts.timeline.periods:
            replayed.figures(period)
        last = replayed.figure(f"X{terms}", period)
        return float(last.value) if last and last.value else 0

    return median_seconds(once, terms)
