"""Every annex table of the Ofgem rulebooks against the tables in both printed licences."""

import re
from decimal import Decimal
from pathlib import Path

import pytest

from ledger.intake.determinations import read_determination
from ledger.rules.program import program_of

LICENCES = Path(__file__).parents[2] / "shared" / "licences"
COPIES = {"wpd-south-west": "dpcr4-wpd-south-west.txt", "yedl": "dpcr4-yorkshire.txt"}
YEARS = ["2005/06", "2006/07", "2007/08", "2008/09", "2009/10"]
DPCR4 = program_of(read_determination("ofgem-dpcr4", None).data)
NAMES = DPCR4.rulebook.licensees
IN_PRINTED_ORDER = [
    *("cn-west", "cn-east", "uu", "nedl", "yedl", "wpd-south-west", "wpd-south-wales"),
    *("lpn", "spn", "epn", "spd", "spm", "shepd", "sepd"),
]


def listed(term, licensee, period="2005/06", index=(), program=DPCR4):
    return program.rules(period, licensee)[term].listed_value(index, period, licensee)


def rows_after(file, heading):
    """The tab-separated rows that end in a number, from a heading to the end of the text."""
    text = (LICENCES / file).read_text(encoding="utf-8")
    lines = text[text.index(heading) :].splitlines()
    cells = (line.strip().split("\t") for line in lines if re.search(r"\t-?£?[0-9][0-9,.]*\s*$", line))
    return ((label, [Decimal(re.sub("[£,]", "", cell)) for cell in rest]) for label, *rest in cells)


@pytest.mark.parametrize("file", COPIES.values())
@pytest.mark.parametrize(
    ("heading", "terms"),
    [
        ("Values for PU and PE", ["PU", "PE"]),
        ("Values for PF", ["PF"]),
        ("Values in relation to MPA", ["COSTS_1998_table", "SOC"]),
        ("Value for ALP", ["ALP_table"]),
        ("Annex B: Exceptionality", ["SW_threshold"]),
        ("Annex C: Exceptionality", ["CI_threshold", "CML_threshold"]),
        ("Values for Q by", ["Q_2002", "Q_2003"]),
        ("Values for MRV", ["MRV", "FSCA", "FPCA", "FCTA"]),
    ],
)
def test_tables_with_a_row_for_each_licensee(file, heading, terms):
    rows = rows_after(file, heading)
    for licensee in IN_PRINTED_ORDER:
        name, values = next(rows)
        assert name.replace(" ", "") == NAMES[licensee].replace(" ", "")
        assert values == [listed(term, licensee) for term in terms]


@pytest.mark.parametrize("file", COPIES.values())
def test_unit_weights(file):
    rows = rows_after(file, "Annex B: Values for P")
    for licensee in IN_PRINTED_ORDER:
        for category in ("LV1", "LV2", "LV3", "HV"):
            assert next(rows) == (category, [listed("P0", licensee, index=(category,))])


@pytest.mark.parametrize("file", COPIES.values())
@pytest.mark.parametrize(("heading", "term"), [("Annex C: Values for MR", "MR"), ("Values for PF", "RV")])
def test_yearly_tables(file, heading, term):
    rows = (row for row in rows_after(file, heading) if row[0].startswith("1 April"))
    for licensee in IN_PRINTED_ORDER:
        for year in YEARS:
            assert next(rows) == (f"1 April {year[:4]}", [listed(term, licensee, year)])


@pytest.mark.parametrize("licensee", COPIES)
def test_interruption_targets(licensee):
    rows = rows_after(COPIES[licensee], "Targets and incentive rates")
    for term in ("TA", "IRA", "TB", "IRB"):
        label, values = next(rows)
        assert label.startswith(term)
        assert values == [listed(term, licensee, year) for year in YEARS]


def test_losses_thresholds():
    program = program_of(read_determination("ofgem-dpcr5", None).data)
    # Reading C4: this table has South Wales before the South West.
    order = [*IN_PRINTED_ORDER[:5], "wpd-south-wales", "wpd-south-west", *IN_PRINTED_ORDER[7:]]
    expected = [[listed(term, licensee, "2012/13", program=program) for term in ("UT", "LT")] for licensee in order]
    assert [values for _, values in rows_after("dpcr5-crc7-notice.txt", "APPENDIX 1")] == expected
