"""Runs the guides as a reader would.

A block that follows a line ending in `NAME`: is saved under that name. In a console block, `$` starts a command, and
each line below it must appear in what it prints, with … standing for anything.
"""

import re
from inspect import isfunction
from pathlib import Path

import pytest

from ledger import api
from scripts.reference_pages import pages
from tests.support import run

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"(?:`(?P<file>[\w.-]+\.\w+)`:\n\n)?```(?P<kind>\w*)\n(?P<text>.*?)```", re.DOTALL)


def squeezed(text):
    return " ".join(text.split())


def follow(step, monkeypatch):
    line, *expected = step.replace("\\\n", "").splitlines()
    if setting := re.fullmatch(r"export (\w+)=(\S+)", line):
        monkeypatch.setenv(*setting.groups())
        return
    command, saved_as, fails = re.fullmatch(r"regledger (.*?)(?: > (\S+))?( +# exits 1)?", line).groups()
    result = run(command, status=1 if fails else 0)
    if saved_as:
        Path(saved_as).write_text(result.stdout)
    for shown in expected:
        pattern = ".*".join(re.escape(squeezed(part)) for part in shown.split("…"))
        assert re.search(pattern, squeezed(result.output)), f"{line}\ndid not print: {shown}\n{result.output}"


@pytest.mark.parametrize("guide", ["officer.md", "audit.md", "rulebooks.md"])
def test_a_guides_commands_do_what_it_says(guide, monkeypatch):
    steps = 0
    for block in BLOCK.finditer((ROOT / "docs" / guide).read_text()):
        if block["file"]:
            Path(block["file"]).write_text(block["text"])
        for step in re.split(r"^\$ ", block["text"], flags=re.MULTILINE)[1:] if block["kind"] == "console" else ():
            follow(step, monkeypatch)
            steps += 1
    assert steps > 5


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_leads_somewhere(page):
    for target, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", BLOCK.sub("", page.read_text())):
        linked = page.parent / target if target else page
        assert linked.exists(), target
        assert not anchor or anchor in anchors(linked), f"{target}#{anchor}"


def test_the_readme_lists_every_page():
    readme = PAGES[0].read_text()
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in readme] == []


def test_the_reference_pages_are_current():
    stale = [path.name for path, content in pages().items() if path.read_text() != content]
    assert not stale, "run scripts/reference_pages.py"


def test_the_python_page_has_a_working_example_and_names_every_function(capsys):
    page = (ROOT / "docs" / "python.md").read_text()
    exec(BLOCK.search(page)["text"], {})
    assert "QCE[T5Y] for 2014/15 is missing" in capsys.readouterr().out
    assert [name for name in api.__all__ if isfunction(getattr(api, name)) and f"`{name}`" not in page] == []
