from pathlib import Path

import pytest

from tests.support import run, run_json, write


@pytest.mark.parametrize("day", ["2016-10-31", "31/10/2016", "'31 October 2016'", "31-Oct-16"])
def test_a_day_is_spelt_in_an_option_as_in_a_file(nie, day):
    result = run_json(f"diff nie --term R --period 2012/13 --from {day} --to 5 --as-of {day}")
    assert (result["from"]["as_of"], result["to"]["as_of"]) == ("2016-10-31", "2016-10-31")
    assert run_json(f"log --as-recorded {day}") == []


def test_a_day_that_could_be_read_another_way_is_never_read_silently(ledger):
    assert "read day first, as 2016-02-01" in run("log --as-of 01/02/2016").stderr
    assert "month before the day" in run("log --as-of 10/31/2016", 2).stderr
    assert "the year may be first or last" in run("log --as-of 16-10-12", 2).stderr
    assert "not in the calendar" in run("diff nie --from 2016-02-30", 2).stderr


def test_a_misspelt_term_gets_its_hint_from_whichever_end_knows_it(nie):
    assert "Did you mean R?" in run(f"diff nie --from {nie.position()} --to 0 --term r", 1).stderr


@pytest.mark.parametrize("command", ["log --db ''", "--db '' log"])
def test_an_empty_db_is_not_taken_for_the_default_ledger(ledger, command):
    assert "is empty" in run(command, 2).stderr


def test_a_workbook_is_not_written_under_the_name_of_another_kind_of_file(nie):
    assert "must end in .xlsx" in run("export nie -o figures.csv", 2).stderr
    assert not Path("figures.csv").exists()


def test_a_time_before_the_ledger_began_points_to_as_of(nie):
    assert "use --as-of" in run("revenue nie --as-recorded 2016-03-31").stderr
    assert not run("revenue nie --as-recorded 2400-01-01").stderr


def test_a_point_that_is_none_says_what_it_is(nie):
    first = next(nie.reader.events(1, 1)).event.ref
    assert "give --from 0 --to 1" in run(f"diff nie --from {first}", 1).stderr
    assert "Did you mean nie?" in run("diff nei --from statement.pdf", 1).stderr
    assert "not a statement that this ledger published" in run(f"diff nie --from {write('a.pdf', 'x')}", 1).stderr
    assert "was read day first" in run("diff nie --from 01/02/2014").stderr


@pytest.mark.parametrize("command", ["checkpoint", "proof inclusion 1", "bundle export"])
def test_an_output_replaces_only_a_file_of_its_own_kind(nie, command):
    kept = write("statement.pdf", "%PDF-1.7")
    assert "is left alone" in run(f"{command} -o {kept}", 1).stderr
    assert kept.read_text() == "%PDF-1.7"
    run(f"{command} -o result")
    run(f"{command} -o result")
