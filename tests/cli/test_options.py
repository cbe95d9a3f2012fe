from pathlib import Path

import pytest

from tests.support import run, run_json


@pytest.mark.parametrize("day", ["2016-10-31", "31/10/2016", "'31 October 2016'", "31-Oct-16"])
def test_a_day_is_spelt_in_an_option_as_in_a_file(nie, day):
    result = run_json(f"diff nie --term R --period 2012/13 --from {day} --to 5 --as-of {day}")
    assert (result["from"]["as_of"], result["to"]["as_of"]) == ("2016-10-31", "2016-10-31")
    assert run_json(f"log --as-recorded {day}") == []


def test_a_day_that_could_be_read_another_way_is_never_read_silently(ledger):
    assert "read day first, as 2016-02-01" in run("log --as-of 01/02/2016").stderr
    assert "month before the day" in run("log --as-of 10/31/2016", 2).stderr
    assert "the year may be first or last" in run("log --as-of 16-10-12", 2).stderr
    assert "not in the calendar" in run("diff nie --from 2016-02-30", 1).stderr


def test_a_misspelt_term_gets_its_hint_from_whichever_end_knows_it(nie):
    assert "Did you mean R?" in run(f"diff nie --from {nie.position()} --to 0 --term r", 1).stderr


@pytest.mark.parametrize("command", ["log --db ''", "--db '' log"])
def test_an_empty_db_is_not_taken_for_the_default_ledger(ledger, command):
    assert "is empty" in run(command, 2).stderr


def test_a_workbook_is_not_written_under_the_name_of_another_kind_of_file(nie):
    assert "must end in .xlsx" in run("export nie -o figures.csv", 2).stderr
    assert not Path("figures.csv").exists()
