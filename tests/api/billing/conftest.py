import shutil

import pytest

from ledger.api.handle import init, open_ledger
from ledger.api.recording import read_events, record
from ledger.resources import EXAMPLES


@pytest.fixture(scope="session")
def charged_file(tmp_path_factory, keyring):
    path = tmp_path_factory.mktemp("charged") / "ledger.db"
    with init(path, name="Example Networks") as opened:
        record(opened, read_events(EXAMPLES / "billing" / "events.yaml"))
    return path


@pytest.fixture
def charged(charged_file, tmp_path):
    """A copy, at ./ledger.db, of a ledger with the South West's tariffs from October 2011."""
    with open_ledger(shutil.copy(charged_file, tmp_path / "ledger.db")) as opened:
        yield opened


@pytest.fixture
def tiny_limits(monkeypatch):
    """Sends a small run down the paths of a huge one: many blocks, learnt spellings, many shelves, and the disk."""
    for name, value in {
        "intake.readings.sources.HEAD_BYTES": 1_000,
        "intake.readings.sources.BLOCK_BYTES": 60_000,
        "intake.readings.lookups.ROWS_TO_LEARN_FROM": 300,
        "intake.readings.lookups.FEW_ROWS": 5,
        "intake.readings.lookups._TABLE_SPARSENESS": 1,
        "intake.readings.energies.FEW_ROWS": 0,
        "charges.shelves.METERS_PER_SHELF": 2,
        "charges.shelves.ROWS_SORTED_AT_ONCE": 1_500,
        "charges.shelves.ROWS_IN_MEMORY": 1_000,
        "charges.shelves.ROWS_BETWEEN_WRITES": 2_500,
    }.items():
        monkeypatch.setattr(f"ledger.{name}", value)
