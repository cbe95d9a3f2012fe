"""What makes tariffs and bills acceptable."""

from ledger.projections.admission import Checks

CHECKS: Checks = {}
