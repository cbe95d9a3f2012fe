from decimal import Decimal, localcontext

import pytest

from ledger.projections.derivation import derivation
from tests.small_licence import DIRECTED, REPORTED, reading, values

SETS = {
    "ASSETS": {"title": "Assets", "members": ["A", "B"]},
    "SITES": {"title": "Sites", "open": "true"},
    "ADDED": {"title": "Vintages", "periods": "periods('2020', t)"},
}


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("0.1 + 0.2", "0.3"),
        ("2 + 3 * 4 - 10 / 4", "11.5"),
        ("-2 ** 2", "-4"),
        ("1.1 ** 3", "1.331"),
        ("sqrt(1.44) + abs(-3)", "4.2"),
        ("min(3, 1, 2) + max(3, 1, 2) + mean(1, 2)", "5.5"),
        ("1 if 2 > 1 and not 2 == 3 else 0", "1"),
        ("1 if 2 <= 1 or 3 != 3 else 0", "0"),
        ("days(start(t), end(t))", "366"),
        ("days('2020-01-31', add_months('2020-01-31', 1))", "30"),
        ("days(earlier(start(t), '2019-12-30'), later(add_days(start(t), 2), '2019-01-01'))", "5"),
        ("sum(1 for p in periods(t, '2022') if p != '2021')", "2"),
        ("1 if all(p >= t for p in year(t, 1)) and any(x == 'B' for x in ASSETS) else 0", "1"),
        ("sum(1 for i in SITES)", "0"),
    ],
)
def test_a_formula_gives(formula, expected):
    assert values(reading({"X": formula}, sets=SETS), "X")[0] == expected


def test_arithmetic_keeps_34_digits_whatever_the_callers_context():
    with localcontext(prec=3):
        value = reading({"X": "2 / 3"}).figure("X", "2020").value
    assert value == Decimal("0." + "6" * 33 + "7")


def test_a_term_uses_earlier_and_later_periods():
    terms = {
        "X": {"cases": [{"periods": ["2020"], "value": "1"}], "formula": "X[t-1] * 2"},
        "NEXT": "X[t+1] + X['2020']",
    }
    seen = reading(terms)
    assert values(seen, "X") == ["1", "2", "4"]
    assert values(seen, "NEXT") == ["3", "5", None]
    assert seen.figure("NEXT", "2022").reason == "No licence version governs the period after 2022."


def test_the_last_year_of_a_long_recursion_can_be_asked_for_alone():
    terms = {"X": {"cases": [{"periods": ["1901"], "value": "1"}], "formula": "Y[t-1] + 1"}, "Y": "X"}
    assert reading(terms, years=range(1901, 2401)).figure("X", "2400").value == 500


def test_indexes_tables_and_vintages():
    terms = {
        "X": "sum(HELD[v] for v in ADDED)",
        "RATE": {
            "index": ["x in ASSETS"],
            "by": ["x", "period"],
            "table": {"A": "1", "B": {"2020": "10", "2021": "20"}},
        },
        "HELD": {"index": ["v in ADDED"], "formula": "sum(RATE[x, v] for x in ASSETS)"},
    }
    seen = reading(terms, sets=SETS)
    assert values(seen, "X") == ["11", "32", None]
    assert (
        "RATE[B] for 2022 is missing: it comes from the regulator, in a modification."
        in seen.figure("X", "2022").reason
    )


def test_an_open_set_has_the_names_that_events_give():
    terms = {"X": "sum(V[i] * F[i] for i in SITES)", **{name: {"index": ["i in SITES"], **REPORTED} for name in "VF"}}
    text = "- {type: return, values: {2020: {'V[mill]': 2, 'F[mill]': 3}, 2021: {'V[farm]': 2}}}"
    seen = reading(terms, text, sets=SETS)
    assert values(seen, "X") == ["6", None, "0"]
    assert "F[farm] for 2021 is missing" in seen.figure("X", "2021").reason


def test_a_reason_names_every_missing_input_its_period_and_its_supplier():
    seen = reading({"X": "A[t-1] * 0 + B", "A": REPORTED, "B": DIRECTED})
    assert seen.figure("X", "2021").reason == (
        "A for 2020 is missing: it comes from the licensee, in a return. "
        "B for 2021 is missing: it comes from the regulator, in a direction."
    )


def test_only_a_term_that_says_so_is_zero_when_absent_and_it_is_marked():
    figure = reading({"X": {**REPORTED, "absent": "zero"}}).figure("X", "2020")
    assert (figure.value, figure.origin) == (0, "assumed zero")


def test_an_optional_input_is_listed_only_once_it_is_given():
    terms = {"X": "S if recorded(S) else 7", "S": {**DIRECTED, "absent": "omitted"}}
    seen = reading(terms, "- {type: direction, values: {2021: {S: 9}}}")
    assert values(seen, "X") == ["7", "9", "7"]
    assert values(seen, "S") == ["9"]


@pytest.mark.parametrize(
    ("formula", "cause"),
    [
        ("1 / 0", "divides by zero"),
        ("0 / 0", "divides by zero"),
        ("0 ** -1", "divides by zero"),
        ("sqrt(-1)", "takes the square root of a negative number"),
        ("10 ** 500", "has no value within the range of the arithmetic"),
        ("2 ** (1000 + 1)", "has an exponent beyond the limit of 1,000"),
        ("days(start(t), add_days(start(t), 0.5))", "needs a whole number of days, months or years, not 0.5"),
    ],
)
def test_undefined_arithmetic_makes_a_figure_and_its_dependants_not_calculable(formula, cause):
    assert reading({"Y": "X + 1", "X": formula}).figure("Y", "2020").reason == f"X for 2020 {cause}."


def test_a_condition_guards_the_branch_that_is_not_taken():
    assert values(reading({"X": "1 / Z if Z != 0 and 1 / Z > 0 else 5", "Z": "0"}), "X")[0] == "5"


def test_an_unknown_condition_is_not_taken_for_false():
    assert values(reading({"X": "1 if A > 0 else 2", "A": REPORTED}), "X")[0] is None


def test_a_rate_is_averaged_by_day_and_never_carried_past_its_end():
    text = "- {type: series, series: rate, through: 2021-12-30, values: {2019-06-01: 1, 2020-12-22: 4.66}}"
    seen = reading({"X": "daily_mean('rate', start(t), end(t))"}, text)
    assert seen.figure("X", "2020").value == Decimal("1.1")  # (356 × 1 + 10 × 4.66) / 366
    assert seen.figure("X", "2021").reason.startswith(
        "rate for 2021-12-31 to 2021-12-31 is missing: it comes from the bank"
    )


def test_which_rate_counts_is_decided_day_by_day():
    text = """
        - {type: series, series: rate, dated: 2020-02-01, through: 2020-01-04, values: {2020-01-01: 1}}
        - {type: series, series: rate, dated: 2020-03-01, through: 2020-01-03, values: {2020-01-03: 2}}
        - {type: series, series: rate, dated: 2020-04-01, through: 2020-01-05, values: {2020-01-01: 10},
           basis: forecast}
    """
    figure = reading({"X": "daily_mean('rate', start(t), add_days(start(t), 4))"}, text).figure("X", "2020")
    assert (figure.value, figure.basis) == (3, "forecast")  # (1 + 1 + 2 + 1 + 10) / 5


def test_a_monthly_mean_needs_every_month():
    text = "- {type: series, series: index, values: {2020-01: 100, 2020-02: 103, 2021-01: 104}}"
    seen = reading({"X": "monthly_mean('index', start(t), add_months(start(t), 1))"}, text)
    assert values(seen, "X") == ["101.5", None, None]
    assert seen.figure("X", "2021").reason.startswith("index for 2021-02 is missing")


@pytest.mark.parametrize(
    ("formula", "written"),
    [
        ("A - (B - 1)", "5 - (-2 - 1)"),
        ("A / (A * 2)", "5 / (5 * 2)"),
        ("sum(A for x in ASSETS) * 2", "(5 + 5) * 2"),
        ("A if t == '2020' else B", "5"),
        ("A if A > B else M", "5 if 5 > -2 else ?"),
        ("B ** 2 - -A", "(-2) ** 2 - (-5)"),
    ],
)
def test_an_explanation_puts_values_in_the_formula(formula, written):
    seen = reading({"X": formula, "A": {"value": "5"}, "B": {"value": "-2"}, "M": REPORTED}, sets=SETS)
    step = derivation(seen.replay, seen.figure("X", "2020"))[0]
    assert (step.formula, step.with_values) == (formula, written)
