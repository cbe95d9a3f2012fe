"""Every check that an event must pass, gathered from the layers that own them."""

from ledger.charges import admission as charges
from ledger.projections import checks, powers, proposals
from ledger.projections.admission import merged

CHECKS = merged(checks.CHECKS, proposals.CHECKS, powers.CHECKS, charges.CHECKS)
