import pytest

from ledger.errors import RefusedError
from ledger.rules.validation import checked_program
from tests.small_licence import REPORTED, rulebook


def faults(terms, **more):
    with pytest.raises(RefusedError) as refused:
        checked_program(rulebook(terms, **more))
    return [str(problem) for problem in refused.value.problems]


@pytest.mark.parametrize(
    ("formula", "message"),
    [
        ("COST + 1", "COST is not a term of this rulebook. Did you mean COSTS?"),
        ("COSTS.real", "outside the formula language"),
        ("[1, 2]", "outside the formula language"),
        ("lambda: 1", "outside the formula language"),
        ("7 % 2", "outside the formula language"),
        ("1e5", "outside the formula language"),
        ("open('file')", "open is not a function of the language."),
        ("1 +", "is not a formula"),
        ("COSTS # note", "'#' is not part of the formula language"),
        ("COSTS > 1", "expected a number where `COSTS > 1` gives a condition"),
        ("1 if COSTS else 2", "expected a condition"),
        ("COSTS['2031']", "2031 is not a period of this rulebook."),
        ("COSTS[t, t]", "COSTS takes no index, only an optional period"),
        ("COSTS[t * 2]", "a period moves by a whole number"),
        ("monthly('rate', start(t))", "monthly takes a monthly series of this rulebook."),
        ("sum(1 for p in year(t, 0) if COSTS > 0)", "cannot use figures"),
    ],
)
def test_a_formula_outside_the_language_is_refused(formula, message):
    [fault] = faults({"X": formula, "COSTS": REPORTED})
    assert fault.startswith("terms > X > formula: ")
    assert message in fault


@pytest.mark.parametrize(
    "terms",
    [
        {"X": "X + 1"},
        {"X": "Y", "Y": "Z * 2", "Z": "X"},
        {"X": "Y[t+1]", "Y": "X[t-1]"},
        {"X": "1 if A > 0 else X", "A": {"value": "1"}},
        {"X": "sum(X[p] for p in periods('2020', t))"},
    ],
)
def test_a_cycle_is_refused_wherever_it_hides(terms):
    assert "depends on itself" in faults(terms)[0]


def test_a_cycle_for_one_licensee_is_refused():
    terms = {"X": {"cases": [{"licensees": ["south"], "formula": "X"}], "formula": "1"}}
    assert "depends on itself" in faults(terms, licensees={"north": "North", "south": "South"})[0]


def test_recursion_through_earlier_periods_is_no_cycle():
    terms = {"X": "1 if t == '2020' else sum(X[p] for p in periods('2020', t-1))"}
    assert checked_program(rulebook(terms)).term_names == ["X"]


def test_every_fault_is_listed_at_once():
    terms = {
        "X": {"formula": "Q", "readings": ["R9"], "periods": ["2019"]},
        "T": {"by": ["period"], "table": {"2020": "NaN", "2030": "1"}},
    }
    assert [fault.split(":")[0] for fault in faults(terms)] == [
        "terms > T > table > 2020",
        "terms > T > table > 2030",
        "terms > X > periods",
        "terms > X > readings",
        "terms > X > formula",
    ]


def test_periods_cannot_overlap():
    periods = {"a": {"start": "2020-01-01", "end": "2020-12-31"}, "b": {"start": "2020-12-31", "end": "2021-12-31"}}
    assert faults({"X": "1"}, periods=periods) == ["periods > b: overlaps a"]


def test_a_misspelt_field_is_named():
    assert "Did you mean formula?" in faults({"X": {"formual": "1"}})[0]
