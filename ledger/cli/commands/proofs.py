"""`verify`."""

from dataclasses import asdict

import click

from ledger.api import proving
from ledger.api.handle import Ledger
from ledger.cli.options import format_option, with_ledger
from ledger.cli.output import report


@click.command()
@format_option()
@with_ledger
def verify(ledger: Ledger, output_format: str) -> None:
    """Check every event, seal and document, and name the first that is at fault.

    \b
    Example:
      regledger verify
    """
    data = {"verified": True} | asdict(proving.verify(ledger))
    report(output_format, data, ["Item", "Value"], data.items())
