import pytest

from ledger.cli.output import print_table
from tests.support import run

HEADERS = ["Ref", "Dated", "Amount", "Why"]
ROWS = [
    ("statement-of-a-distributor-2009-10-1", "2010-07-24", "1,234.567", "A bad debt was left out of the first return"),
    ("second", "2011-07-24", "(0.250)", "Two lines.\nOf remarks"),
]


@pytest.mark.parametrize("width", [40, 60, 80, 100, 200])
def test_a_table_fits_the_terminal_and_keeps_every_word_whole(width, monkeypatch, capsys):
    monkeypatch.setenv("COLUMNS", str(width))
    print_table(HEADERS, ROWS, right=["Amount"])
    printed = capsys.readouterr().out
    assert max(map(len, printed.splitlines())) <= width
    assert {word for row in ROWS for cell in row for word in cell.split()} <= set(printed.split())


def test_a_key_stays_on_one_line_so_that_it_can_be_copied(nie, monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")
    assert str(nie.reader.founding.verifier_key()) in run("verify").stdout


def test_a_yearly_table_gives_up_labels_before_figures(nie, monkeypatch):
    monkeypatch.setenv("COLUMNS", "36")
    printed = run("revenue nie").stdout
    assert "2017/18-H1" in printed
    assert "…" not in printed


def test_a_long_table_looks_like_a_short_one(capsys):
    def printed(count):
        print_table(HEADERS, ROWS[:1] * count, right=["Amount"])
        return [line.rstrip() for line in capsys.readouterr().out.splitlines()]

    short = printed(1)
    assert printed(1000) == short + short[-1:] * 999
