"""A small licence that allows £1m a year, with the example tariffs."""

import shutil

from ledger.resources import EXAMPLES
from tests.support import record_yaml, write

WPD = "wpd-south-west-2011-10"

RULEBOOK = """
    id: example
    title: An illustrative price control
    language: 1
    year_starts: 04-01
    periods:
      2020/21: {start: 2020-04-01, end: 2021-03-31}
      2021/22: {start: 2021-04-01, end: 2022-03-31}
      2022/23: {start: 2022-04-01, end: 2023-03-31}
    terms:
      ALLOWED:
        {title: Allowed revenue, unit: £m, paragraph: "1", value: 1, cases: [{periods: [2022/23], input: direction}]}
      GOT: {title: Revenue recovered, unit: £m, paragraph: "2", input: return}
      EXPORT: {title: Generation revenue, unit: £, paragraph: "3", input: return, absent: zero}
    layout: {headline: ALLOWED, recovered: GOT, revenue: [{term: ALLOWED}]}
    findings:
      over:
        title: Over-recovery of more than 4%
        paragraph: "4"
        when: GOT > 1.04 * ALLOWED
        restricts: {charges: demand, first: "add_days(end(t), 1)", last: "add_months(end(t), 12)"}
      export:
        title: Generation paid too much
        paragraph: "5"
        when: EXPORT > 100
        restricts: {charges: generation, first: "add_days(end(t), 1)", last: "add_months(end(t), 12)", percent: "20"}
"""


def licensed(ledger):
    shutil.copy(EXAMPLES / "tariffs.yaml", "tariffs.yaml")
    write("rules.yaml", RULEBOOK)
    record_yaml(
        ledger,
        """
        - {type: licence, ref: ex, dated: 2020-01-01, licence: ex, name: Example Networks}
        - {type: modification, ref: rules, dated: 2020-01-01, licence: ex, rulebook: rules.yaml, effective: 2020-04-01}
        - {type: charges, ref: first, dated: 2020-02-01, licence: ex, tariffs: tariffs.yaml, effective: 2020-04-01}
        """,
    )
    return ledger


def changed(name, *replacements):
    """Writes the example tariffs as `name`.yaml, with each old text replaced by its new one."""
    text = (EXAMPLES / "tariffs.yaml").read_text().replace("example-2020", name)
    for old, new in replacements:
        assert old in text
        text = text.replace(old, new)
    return write(f"{name}.yaml", text)


def set_charges(ledger, name, effective, *replacements, dated="2020-03-01"):
    changed(name, *replacements)
    event = f"type: charges, ref: {name}, dated: {dated}, licence: ex, tariffs: {name}.yaml, effective: {effective}"
    record_yaml(ledger, f"- {{{event}}}")


def with_wpd(ledger):
    record_yaml(
        ledger,
        f"""
        - {{type: licence, ref: wpd, dated: 2001-10-01, licence: wpd, name: WPD South West}}
        - {{type: charges, ref: october, dated: 2011-08-22, licence: wpd, tariffs: {WPD}, effective: 2011-10-01}}
        """,
    )
