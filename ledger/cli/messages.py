"""Messages to standard error. Light, because every run of the command imports it."""

import click


def message(text: str) -> None:
    # Messages quote users' files, which must not be able to steer the terminal.
    click.echo("".join(c if c.isprintable() or c in "\n\N{NO-BREAK SPACE}" else ascii(c)[1:-1] for c in text), err=True)
