"""A three-year licence whose terms each test supplies."""

from decimal import Decimal

import yaml

from ledger.events.recorded import Recorded
from ledger.events.registry import event_from
from ledger.projections.facts import Facts
from ledger.projections.reading import Reading
from ledger.rules.replay import Replay


def rulebook(terms, years=(2020, 2021, 2022), **more):
    """`terms` maps each name to a formula, or to the rest of its definition. The first is the headline."""
    defined = {name: {"formula": term} if isinstance(term, str) else term for name, term in terms.items()}
    headline = next(iter(terms))
    return {
        "id": "small",
        "title": "A small licence",
        "language": "1",
        "year_starts": "01-01",
        "periods": {str(year): {"start": f"{year}-01-01", "end": f"{year}-12-31"} for year in years},
        "series": {
            "index": {"title": "An index", "kind": "monthly", "publisher": "the statisticians"},
            "rate": {"title": "A rate", "kind": "rate", "publisher": "the bank"},
        },
        "terms": {name: {"title": name, "unit": "£m", "paragraph": "1", **term} for name, term in defined.items()},
        "layout": {"headline": headline, "revenue": [{"term": headline}]},
        **more,
    }


def founding_events(terms, **more):
    return [
        event_from({"type": "licence", "ref": "co", "dated": "1900-01-01", "licence": "co", "name": "Company"}),
        modification("first", rulebook(terms, **more), "1900-01-01"),
    ]


def modification(ref, book, effective, **more):
    fields = {"ref": ref, "dated": "1900-01-01", "licence": "co", "rulebook": book, "effective": effective}
    return event_from({"type": "modification", **fields, **more})


def events(text):
    """Events from YAML in which `licence`, `ref` and `dated` may be left out."""
    found = []
    for place, data in enumerate(yaml.load(text, yaml.BaseLoader) or (), 1):
        licence = {} if data["type"] in ("series", "withdrawal") else {"licence": "co"}
        found.append(event_from({"ref": f"e{place}", "dated": "2023-01-01", **licence, **data}))
    return found


def reading(terms, text="", **more):
    """A replay with no ledger behind it."""
    listed = [*founding_events(terms, **more), *events(text)]
    facts = Facts(Recorded(event, seq, event.subject) for seq, event in enumerate(listed, 1))
    return Reading("co", len(listed), None, facts, Replay(facts.timeline, facts))


def values(seen, term):
    """A term's value in each period, as text; None where it is not calculable."""
    return [None if each.value is None else f"{Decimal(each.value).normalize():f}" for each in seen.figures(term=term)]


REPORTED = {"input": "return"}
DIRECTED = {"input": "direction"}
