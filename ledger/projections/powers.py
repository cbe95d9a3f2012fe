"""Checks directions, proposals and notices against the powers that they use."""

from ledger.projections.admission import Checks

CHECKS: Checks = {}
