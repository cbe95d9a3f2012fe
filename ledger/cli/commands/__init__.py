"""One module for each family of commands. `ledger.cli.main` loads only the one that is run."""
