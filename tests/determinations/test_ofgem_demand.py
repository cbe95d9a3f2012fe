"""DPCR4 conditions B1 to B3, C1, C3 and E1."""

import pytest

from ledger.events.regulatory import Series
from tests.determinations.ofgem import DPCR4_YEARS, STEADY_DEMAND, dpcr4, every_year, near

# Licensee: PU + PE, the merger adjustment, and the number of years for which it runs.
BASE = {
    "cn-west": (255.7 + 2.8, 3.124, 4),
    "cn-east": (257.7 + 3.5, 3.276, 4),
    "uu": (235.4 + 4.1, 0, 0),
    "nedl": (158.2 + 7.2, 0, 0),
    "yedl": (213.9 + 3.8, 0, 0),
    "wpd-south-west": (188.5 + 1.7, 0, 0),
    "wpd-south-wales": (148.5 + 6.8, 0, 0),
    "lpn": (236.9 + 4.1, 1.920, 3),
    "spn": (167.9 + 7.2, 1.703, 3),
    "epn": (304.7 + 6.0, 2.777, 3),
    "spd": (313.7 + 0.6, 0, 0),
    "spm": (179.3 + 7.6, 0, 0),
    "shepd": (179.2 + 1.8, 0, 0),
    "sepd": (353.9 + 6.8, 0, 0),
}

# Licensee: PF, RV for 2005/06, 1998 costs + SOC, and ALP.
ALLOWANCES = {
    "cn-west": (1.1, 22.2, 0, 4.96),
    "cn-east": (1.1, 21.8, 0, 5.69),
    "uu": (1.1, 18.3, 0, 5.68),
    "nedl": (0.7, 11.9, 0, 5.20),
    "yedl": (1.0, 20.5, 0, 5.90),
    "wpd-south-west": (0.7, 14.4, 0, 6.96),
    "wpd-south-wales": (0.5, 10.9, 0, 4.94),
    "lpn": (1.0, 18.1, 0, 6.54),
    "spn": (1.0, 14.2, 0, 6.54),
    "epn": (1.6, 24.5, 0, 6.32),
    "spd": (0.9, 28.4, 2.76 + 0.345, 6.45),
    "spm": (0.7, 14.3, 0, 7.52),
    "shepd": (0.3, 9.5, 1.24 + 0.155, 8.73),
    "sepd": (1.3, 30.2, 0, 6.74),
}

# 1 p/kWh on 20,000 GWh allows £200m.
EARLIER_LICENCE = {"Md": 1, "DQ": 20_000_000, "RD": 200, "Q": 0, "za": 0, "zb": 0}


@pytest.mark.parametrize("licensee", BASE)
def test_base_revenue_is_indexed_from_2005_and_the_merger_adjustment_from_2001(licensee):
    allowance, merger, years = BASE[licensee]
    rise = 1.12 if licensee == "spn" else 1.10
    expected = [allowance * rise**n - (merger * 1.1 ** (n + 4) if n < years else 0) for n in range(5)]
    assert dpcr4(licensee, inflation=10).yearly("BR") == near(expected)


@pytest.mark.parametrize("licensee", BASE)
def test_the_index_for_2000_is_needed_only_in_a_year_with_a_merger_adjustment(licensee):
    allowance, _, years = BASE[licensee]
    rise = 1.12 if licensee == "spn" else 1.10
    history = dpcr4(licensee, inflation=10, rpi_from=2001)
    for n, year in enumerate(DPCR4_YEARS):
        if n < years:
            assert "rpi for 2000-07 is missing" in history.figure("BR", year).reason
        else:
            assert history.value("BR", year) == near(allowance * rise**n)


def test_rpi_compares_july_to_december_of_the_two_years_before():
    history = dpcr4().add(Series, series="rpi", values={"2005-06": "900", "2005-07": "106", "2005-12": "112"})
    assert history.yearly("RPI")[:3] == near([0, (106 + 112 + 4 * 100) / 6 - 100, (100 / 103 - 1) * 100])


def test_growth_weights_units_and_customers_equally_and_leaves_the_ehv_allowance_alone():
    history = dpcr4().report({"2006/07": STEADY_DEMAND | {"D[LV1]": 1100, "D[HV]": 900, "C": 1020}})
    units = (1.88 * 1100 + 0.41 * 1000 + 1.2734 * 1000 + 0.235 * 900) / ((1.88 + 0.41 + 1.2734 + 0.235) * 1000)
    growth = (units + 1.02) / 2
    assert history.value("BR", "2006/07") == near(188.5 * growth + 1.7)
    assert history.value("GR", "2007/08") == near(growth * (1 / units + 1 / 1.02) / 2)


@pytest.mark.parametrize("licensee", ALLOWANCES)
def test_pass_through_is_cost_less_the_indexed_allowance(licensee):
    fee, rates, settlement, _ = ALLOWANCES[licensee]
    history = dpcr4(licensee, inflation=10).report({"2005/06": {"LP": 2, "RP": 30, "HB": 4}})
    history.direct({"2005/06": {"MPC": 0.5, "UNC": 3}})
    shetland = 0
    if licensee == "shepd":
        history.report({"2005/06": {"TPC": 6, "LPSF": 9, "EP": 0.25, "SH": 8}})
        shetland = 6 + 9 + 0.25 - 8 + (5.2 - 7) * 1.1**3
    expected = 2 + 30 - (fee + rates) * 1.1**3 - 4 + 0.5 + settlement * 1.1 + shetland + 3
    assert history.value("PT", "2005/06") == near(expected)
    assert history.yearly("SRS")[1:] == [0, 0, 0, 0]


def test_shetland_costs_are_needed_every_year_and_from_one_licensee_only():
    history = dpcr4("shepd", inflation=10).report({"2009/10": {"TPC": 6, "LPSF": 9, "EP": 1, "SH": 8}})
    assert history.value("SA", "2009/10") == near(6 + 9 + 1 - 8 + (5.2 - 7) * 1.1**7)
    assert "EP for 2008/09 is missing" in history.figure("SA", "2008/09").reason
    assert dpcr4("spd").figure("TPC", "2009/10") is None


def test_directed_1998_costs_replace_the_table():
    assert dpcr4("spd").direct({"2005/06": {"COSTS_1998": 2}}).value("SRS", "2005/06") == near(2 + 0.345)


@pytest.mark.parametrize("licensee", ALLOWANCES)
def test_losses_are_priced_against_the_licensees_benchmark(licensee):
    allowed = ALLOWANCES[licensee][3] / 100
    history = dpcr4(licensee, inflation=10).report({"2006/07": {"SEV": 10_600_000, "AUD": 10_000_000, "PVL": -5000}})
    pounds = 48 * (allowed * 10_000_000 - 600_000) + 32.24 * (1 + allowed) * -5000
    assert history.value("IL", "2006/07") == near(pounds * 1.1**2 / 1e6)


@pytest.mark.parametrize(("factor", "adjustment"), [(0.996, -100), (0.997, 0), (0.998, 0)])
def test_only_an_entry_point_below_0_997_reduces_losses(factor, adjustment):
    points = {"DGV[hill]": 100_000, "LAG[hill]": factor, "DGV[quay]": 1000, "LAG[quay]": 0.897}
    history = dpcr4().report({"2005/06": {"SEV": 5000, "AUD": 4000, **points}})
    assert history.value("L", "2005/06") == near(1000 + adjustment - 0.1 * 1000)


def test_an_entry_point_without_its_factor_is_not_ignored():
    history = dpcr4().report({"2005/06": {"DGV[hill]": 100}})
    assert "LAG[hill] for 2005/06 is missing" in history.figure("DGA", "2005/06").reason


def test_a_directed_loss_percentage_stands_from_its_year_on():
    assert dpcr4().direct({"2007/08": {"ALP": 6.5}}).yearly("ALP") == [6.96, 6.96, 6.5, 6.5, 6.5]


@pytest.mark.parametrize(("spent", "counted"), [(0.99, 0.99), (1, 1), (1.01, 1)])
def test_innovation_funding_stops_at_half_a_percent_of_revenue(spent, counted):
    history = dpcr4().report({"2005/06": {"RD": 190, "RG": 10, "IFIE": spent}})
    assert history.value("IFI", "2005/06") == near(0.9 * counted)


@pytest.mark.parametrize(("spent", "carried"), [(0.49, 0.5), (0.5, 0.5), (0.51, 0.49), (0.99, 0.01), (1.01, 0)])
def test_at_most_half_of_the_innovation_allowance_is_carried_forward(spent, carried):
    history = dpcr4().report(
        {"2005/06": {"RD": 200, "RG": 0, "IFIE": spent}, "2006/07": {"RD": 400, "RG": 0, "IFIE": 9}}
    )
    assert history.value("IFI", "2006/07") == near(0.85 * (2 + carried))


def test_the_share_of_innovation_passed_through_falls_each_year():
    assert dpcr4().report(every_year(RD=200, RG=0, IFIE=1)).yearly("IFI") == near([0.9, 0.85, 0.8, 0.75, 0.7])


@pytest.mark.parametrize(("recovered", "penalty"), [(204.001, 3), (204, 1.5), (196, 1.5), (195.999, 0)])
def test_interest_on_the_correction_changes_beyond_two_percent(recovered, penalty):
    history = dpcr4(rates={2004: 9, 2005: 4}).report({"2004/05": EARLIER_LICENCE | {"RD": recovered}})
    assert history.value("KD", "2005/06") == near((recovered - 200) * (1 + (4 + penalty) / 100))


def first_year(**changes):
    """The South West in 2005/06, having over-recovered £2m the year before."""
    costs = {"LP": 1.7, "RP": 14.4, "SEV": 1_059_600, "AUD": 1_000_000, "IFIE": 0.5, "gc": 4000, "RD": 180, "RG": 10}
    return dpcr4().report({"2004/05": EARLIER_LICENCE | {"RD": 202}, "2005/06": costs | changes})


# Base, licence fee, 10,000 MWh of losses saved, Annex E, innovation, correction.
FIRST_YEAR_DEMAND = 190.2 + 1 + 0.48 + (0.113704 + 0.142162) + 0.9 * 0.5 - 2 * 1.015


def test_combined_revenue_is_the_sum_of_its_parts():
    assert first_year().value("CAR", "2005/06") == near(FIRST_YEAR_DEMAND + 4000 * 2500 / 1e6)


def test_one_penalty_rate_follows_from_demand_and_generation_together():
    history = first_year(RD=190, RG=20)
    assert history.value("KD", "2006/07") == near((190 - FIRST_YEAR_DEMAND) * 1.03)
    assert history.value("KG", "2006/07") == near((20 - 10) * 1.03)


def test_a_substituted_revenue_changes_the_next_correction_and_nothing_else():
    # 188 + 10 would be within 2% of allowed revenue, but the rate of interest still follows the 160 + 10 recovered.
    history = first_year(RD=160).direct({"2005/06": {"RD_substitute": 188}})
    assert history.value("KD", "2006/07") == near(188 - FIRST_YEAR_DEMAND)
    assert history.value("CBR", "2005/06") == 170


def test_2004_05_holds_only_what_the_first_year_needs():
    history = dpcr4()
    assert history.figure("BR", "2004/05") is None
    assert [history.figure("Md", year) for year in DPCR4_YEARS] == [None] * 5
