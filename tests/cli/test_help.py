import os
import subprocess
import sys
from importlib.metadata import version

import pytest

from ledger.cli.main import regledger
from scripts.reference_pages import leaves
from tests.support import run

_RUN = "from ledger.cli.main import main; import sys; sys.argv[0] = 'regledger'\n"


def in_a_new_process(code, *arguments, **environment):
    done = subprocess.run(
        [sys.executable, "-c", _RUN + code, *arguments], env=os.environ | environment, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr
    return done


def libraries_loaded_by(*arguments):
    code = "try: main()\nfinally: print(*{name.partition('.')[0] for name in sys.modules}, file=sys.stderr)"
    return set(in_a_new_process(code, *arguments).stderr.split())


@pytest.mark.parametrize("name", [name for name, _ in leaves("", regledger)])
def test_every_command_has_an_example(name):
    assert f"regledger {name}" in run(f"{name} --help").stdout.partition("Example")[2]


def test_version():
    assert version("regledger") in run("--version").stdout


def test_completion_offers_commands_and_options():
    def offered(words):
        asked = {"_REGLEDGER_COMPLETE": "bash_complete", "COMP_WORDS": words, "COMP_CWORD": str(words.count(" "))}
        return in_a_new_process("main()", **asked).stdout.split()

    assert offered("regledger rev") == ["plain,revenue"]
    assert offered("regledger revenue --pr") == ["plain,--prices"]


def test_help_loads_no_heavy_library():
    assert not libraries_loaded_by("--help") & {"sqlalchemy", "pydantic", "rich", "cryptography"}


def test_a_reading_command_loads_only_what_it_needs(nie):
    loaded = libraries_loaded_by("revenue", "nie")
    assert "sqlmodel" in loaded
    assert not loaded & {"alembic", "weasyprint", "pyhanko", "polars", "openpyxl", "flask", "psycopg"}


def test_a_misspelt_command_gets_the_nearest():
    assert "Did you mean 'revenue'?" in run("revnue nie", 2).stderr


def test_a_group_does_not_cut_short_what_its_commands_do():
    assert "or superseded." in " ".join(run("statement --help").stdout.split())
