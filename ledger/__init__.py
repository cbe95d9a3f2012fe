"""An event-sourced ledger for regulated electricity networks. The operations are in `ledger.api`."""
