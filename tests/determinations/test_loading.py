"""`rulebook check` and `show` read a rulebook as recording does."""

from tests.support import run, run_json, write

LONGER = """
    id: longer
    amends: ofgem-dpcr5-losses-removed
    periods:
      2017/18: {{start: 1 April 2017, end: {end}}}
"""


def test_a_rulebooks_periods_may_have_british_dates():
    write("longer.yaml", LONGER.format(end="31/03/2018"))
    assert run_json("rulebook show longer.yaml")["periods"]["2017/18"] == {"start": "2017-04-01", "end": "2018-03-31"}
    write("longer.yaml", LONGER.format(end="03/31/2018"))
    problem, _ = run("rulebook check longer.yaml", status=1).stderr.splitlines()
    assert "longer.yaml:4: periods > 2017/18 > end: 03/31/2018 has the month before the day" in problem


def test_tariffs_are_not_taken_for_a_faulty_rulebook():
    assert "is a set of tariffs, not a rulebook" in run("rulebook check wpd-south-west-2011-10", status=1).stderr
