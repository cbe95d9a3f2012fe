"""DPCR5 condition CRC 7, before and after the losses incentive is removed."""

import pytest

from tests.determinations.ofgem import dpcr4, dpcr5, near

THRESHOLDS = {
    "cn-west": 5.2,
    "cn-east": 5.1,
    "uu": 4.5,
    "nedl": 3.1,
    "yedl": 4.0,
    "wpd-south-west": 3.4,
    "wpd-south-wales": 2.3,
    "lpn": 4.4,
    "spn": 4.0,
    "epn": 6.3,
    "spd": 4.5,
    "spm": 4.2,
    "shepd": 2.9,
    "sepd": 6.0,
}


def saving(*megawatt_hours, **setting):
    """A history whose losses are that far below the benchmark of 600,000 MWh, year by year from 2010/11."""
    years = zip(["2010/11", "2011/12", "2012/13"], megawatt_hours, strict=False)
    volumes = {year: {"UD": 10_000_000, "SEV": 10_600_000 - saved} for year, saved in years}
    return dpcr5(**setting).report(volumes).direct({"2010/11": {"ALP": 6}})


def test_losses_are_paid_two_years_later_in_their_own_prices_with_interest():
    history = saving(10_000, -20_000, inflation=10, rates={2010: 9, 2011: 2, 2012: 3, 2013: 4})
    incentives = [history.value("IL", year) for year in ("2010/11", "2011/12", "2012/13", "2013/14")]
    assert incentives == near([0, 0, 0.6 * 1.02 * 1.03, -1.2 * 1.1 * 1.03 * 1.04])


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize("licensee", THRESHOLDS)
def test_each_licensee_is_held_to_its_indexed_threshold(licensee, sign):
    history = saving(0, sign * 200_000, licensee=licensee, inflation=10)
    assert history.value("IL", "2013/14") == near(sign * THRESHOLDS[licensee] * 1.1)
    assert history.value("COL", "2013/14") == near(sign * (12 - THRESHOLDS[licensee]) * 1.1)


# The threshold of £3.4m is 56,667 MWh at £60.
@pytest.mark.parametrize(("saved", "carried"), [(56_600, 0), (56_700, 0.002), (-56_600, 0), (-56_700, -0.002)])
def test_only_what_lies_beyond_a_threshold_is_carried(saved, carried):
    assert saving(saved).value("COL", "2012/13") == near(carried)


def test_what_is_carried_returns_with_interest_and_the_residual_is_outside_the_threshold():
    history = (
        saving(100_000, 0, rates={2013: 5}).direct({"2013/14": {"PPL": 7}}).report({"2013/14": {"CAR_other": 300}})
    )
    assert history.value("CAR", "2013/14") == near(300 + (6 - 3.4) * 1.05 + 7)


@pytest.mark.parametrize(("factor", "adjustment"), [(0.987, -500), (0.998, 0)])
def test_generation_below_0_997_reduces_losses(factor, adjustment):
    history = saving(0).report({"2010/11": {"DGV[hill]": 50_000, "LAG[hill]": factor}})
    assert history.value("L", "2010/11") == near(600_000 + adjustment)


def test_the_loss_percentage_of_dpcr4_does_not_carry_over():
    history = dpcr4().direct({"2008/09": {"ALP": 6.5}}).modify("ofgem-dpcr5", "2010-04-01")
    assert "ALP for 2010/11 is missing" in history.figure("ALP", "2010/11").reason


@pytest.mark.parametrize(("effective", "incentive"), [("2013-03-31", 0), ("2013-04-01", 0.6)])
def test_the_modification_leaves_only_the_residual(effective, incentive):
    history = saving(10_000, 10_000).modify("ofgem-dpcr5-losses-removed", effective)
    history.direct({"2013/14": {"PPL": -2}, "2016/17": {"PPL": -1}}).report({"2016/17": {"CAR_other": 350}})
    assert [history.value("IL", year) for year in ("2012/13", "2013/14", "2014/15")] == near([incentive, -2, 0])
    assert history.value("CAR", "2016/17") == 349
    assert history.figure("UIL", "2013/14") is None
    assert history.value("L", "2011/12") == 590_000
