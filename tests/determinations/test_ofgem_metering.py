"""DPCR4 condition F1."""

import pytest

from tests.determinations.ofgem import dpcr4, near

# Annex A: MRV, FSCA, FPCA, FCTA.
METER_OPERATION = {
    "cn-west": (8.39, 251_266, 9_813, 921),
    "cn-east": (8.74, 275_625, 14_095, 967),
    "uu": (6.20, 191_806, 7_491, 703),
    "nedl": (7.52, 273_618, 3_418, 1_111),
    "yedl": (7.42, 253_623, 9_905, 930),
    "wpd-south-west": (6.06, 211_362, 6_883, 674),
    "wpd-south-wales": (4.19, 143_197, 5_593, 525),
    "lpn": (7.95, 221_137, 10_165, 3_891),
    "spn": (8.73, 270_969, 11_972, 4_404),
    "epn": (10.78, 377_151, 13_390, 1_009),
    "spd": (4.66, 146_912, 3_459, 129),
    "spm": (3.66, 108_320, 3_906, 1_574),
    "shepd": (2.69, 88_294, 3_448, 324),
    "sepd": (9.09, 310_974, 12_145, 1_140),
}


def prepayment_cap(value, life, whole_years):
    return value / life * (1 + (1 + whole_years) * (0.069 - 0.0345 * whole_years / life)) + 0.242


@pytest.mark.parametrize(
    ("term", "cap"),
    [
        ("SRCM", 1.12),
        ("TPPM", prepayment_cap(59, 9.72, 9)),
        ("KPPM", prepayment_cap(60.31, 9.34, 9)),
        ("SPPM", prepayment_cap(62.77, 7, 7)),
        ("MAPPC[three-phase]", 80 / 16 + 80 * 0.0345 + 0.242),
    ],
)
def test_meter_caps_are_indexed_from_2002(term, cap):
    history = dpcr4(inflation=10).report({"2006/07": {"MEAP[three-phase]": 80, "ELA[three-phase]": 16}})
    assert history.value(term, "2006/07") == near(cap * 1.1**4)


@pytest.mark.parametrize(
    ("term", "reduction", "cap"),
    [
        ("TPPM", 0.72, prepayment_cap(59, 9, 9)),
        ("TPPM", 0.73, prepayment_cap(59, 8.99, 8)),
        ("KPPM", 2, prepayment_cap(60.31, 7.34, 7)),
        ("SPPM", 0.01, prepayment_cap(62.77, 6.99, 6)),
    ],
)
def test_a_shorter_life_raises_the_cap_from_then_on(term, reduction, cap):
    caps = dpcr4().direct({"2007/08": {f"LR{term}": reduction}}).yearly(term)
    assert caps[2:] == near([cap] * 3)
    assert caps[1] < cap


@pytest.mark.parametrize("licensee", METER_OPERATION)
def test_meter_operation_revenue_follows_the_work_done(licensee):
    baseline, single, poly, transformer = METER_OPERATION[licensee]
    work = {"SPCA": single - 10_000, "PPCA": poly + 1000, "CCA": transformer - 100}
    history = dpcr4(licensee, inflation=10).report({"2005/06": work})
    pounds = -10_000 * 21.37 + 1000 * 34.91 - 100 * 106.67
    assert history.value("MOP", "2005/06") == near((baseline + pounds / 1e6) * 1.1**3)
