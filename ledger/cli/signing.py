"""The option that every command which signs a PDF shares."""

import click

timestamp_option = click.option(
    "--timestamp-url",
    metavar="URL",
    envvar="REGLEDGER_TIMESTAMP_URL",
    help="An RFC 3161 authority to timestamp the signature. Default: REGLEDGER_TIMESTAMP_URL, else none.",
)
