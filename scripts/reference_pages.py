"""Writes the pages of the manual that follow from the code and the rulebooks. A test keeps them current."""

from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

import click

from ledger.cli.main import SECTIONS, regledger
from ledger.intake.determinations import read_determination, shipped
from ledger.rules.program import paragraph_order

DOCS = Path(__file__).resolve().parents[1] / "docs"

_MADE_HERE = "<!-- Written by scripts/reference_pages.py. -->"
_SHARED_OPTIONS = ("--db", "--identity", "--format", "--as-of", "--as-recorded", "--assume")

_COMMANDS = """# Commands

Results go to standard output, and messages and progress to standard error. The exit status is 0 when done, 1 for a
refusal or a failed verification, and 2 for wrong usage. `regledger COMMAND --help` gives more, with an example.

| Shared option | Meaning |
|---|---|
| `--db PATH_OR_URL` | A ledger file, a PostgreSQL URL or a bundle. Default: `REGLEDGER_DB`, else `./ledger.db` |
| `--identity FOLDER` | Who signs. Default: `REGLEDGER_IDENTITY`, else your [own](security.md#keys) |
| `--format` | `table`, `json` or `csv`. Only tables round; elsewhere a decimal has every digit |
| `--as-of`, `--as-recorded` | The [point of view](events.md#three-kinds-of-time) |
| `--assume REF_OR_FILE` | [As if](events.md#what-if) a proposal or draft events were recorded |

Events are recorded under the name in `REGLEDGER_ACTOR`, or else your user name. In CSV, text that a spreadsheet would
take for a formula is given a leading apostrophe.

For completion, add one of these to your shell's start-up file:

```sh
eval "$(_REGLEDGER_COMPLETE=bash_source regledger)"
eval "$(_REGLEDGER_COMPLETE=zsh_source regledger)"
_REGLEDGER_COMPLETE=fish_source regledger | source
```"""

_READINGS = """# Readings of the licence texts

The texts are scans and marked-up copies. Where one is garbled or silent, a rulebook takes a stated reading, and its
terms cite it. `explain` and each statement show the readings that a figure relies on. Everything else follows the text
to the letter. [Conditions](conditions.md) says what implements each condition."""


def leaves(name: str, command: click.Command) -> Iterator[tuple[str, click.Command]]:
    """Every command that can be run, under its full name."""
    if isinstance(command, click.Group):
        context = click.Context(command)
        for inner in command.list_commands(context):
            if found := command.get_command(context, inner):
                yield from leaves(f"{name} {inner}".strip(), found)
    else:
        yield name, command


def _command_row(name: str, command: click.Command) -> str:
    context = click.Context(command)
    arguments = [piece for each in command.params for piece in each.get_usage_pieces(context)]
    options = [(max(each.opts, key=len), each.required) for each in command.params if isinstance(each, click.Option)]
    required = [flag for flag, needed in options if needed]
    optional = ", ".join(f"`{flag}`" for flag, needed in options if not needed and flag not in _SHARED_OPTIONS)
    summary = " ".join((command.help or "").strip().split("\n\n")[0].split())
    usage = " ".join([name, *arguments, *required]).replace("|", "\\|")
    return f"| `{usage}` | {summary} | {optional} |"


def commands_page() -> Iterator[str]:
    yield _COMMANDS
    everything = list(leaves("", regledger))
    for title, section in SECTIONS.items():
        yield f"\n## {title}\n\n| Command | What it does | Its own options |\n|---|---|---|"
        yield from (_command_row(name, command) for name, command in everything if name.split()[0] in section)


def readings_page() -> Iterator[str]:
    used_by: defaultdict[tuple[str, str], list[str]] = defaultdict(list)
    for name in shipped():
        for reading, text in read_determination(name, None).data.get("readings", {}).items():
            used_by[reading, " ".join(text.split()).replace("|", "\\|")].append(f"`{name}`")
    yield _READINGS
    yield "\n| Reading | In | How the text is read |\n|---|---|---|"
    for reading, text in sorted(used_by, key=lambda key: paragraph_order(key[0])):
        yield f"| {reading} | {', '.join(used_by[reading, text])} | {text} |"


def pages() -> dict[Path, str]:
    written = {"commands.md": commands_page(), "readings.md": readings_page()}
    return {DOCS / name: "\n".join([_MADE_HERE, *lines, ""]) for name, lines in written.items()}


if __name__ == "__main__":
    for path, content in pages().items():
        path.write_text(content, encoding="utf-8")
