"""Half-hourly readings as columns, sorted onto shelves of a few sites each so that memory stays bounded."""

import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import Self

import polars as pl

from ledger.charges.sites import Site
from ledger.errors import LedgerError

QUANTITIES = ("ai", "ae", "ri", "re")

# Energy is a whole number of millionths of a kWh or kVArh, and null where there is no reading.
PLACES = 6
MOST_ENERGY = 10**6

# `meter` counts the sites' MPANs in order, and `file` the inputs.
READINGS = pl.Schema(
    {"meter": pl.Int32, "slot": pl.Int16}
    | dict.fromkeys(QUANTITIES, pl.Int64)
    | {"estimated": pl.Boolean, "file": pl.UInt32, "line": pl.UInt32}
)

METERS_PER_SHELF = 500
ROWS_SORTED_AT_ONCE = 2_000_000
# A run that fits within the first never touches the disk. One that does not leaves room for its many bills.
ROWS_IN_MEMORY = 16_000_000
ROWS_BETWEEN_WRITES = 4_000_000


class Shelves:
    """Every reading of a site lands on one shelf, whatever the order of the rows. The overflow goes to disk."""

    def __init__(self, sites: Sequence[Site], slots: int) -> None:
        self.sites: list[range] = []
        self._first_meters = [0]
        shelf_of: list[int] = []
        first = 0
        for after, site in enumerate(sites, 1):
            shelf_of += [len(self.sites)] * len(site.meters)
            if len(shelf_of) - self._first_meters[-1] >= METERS_PER_SHELF or after == len(sites):
                self.sites.append(range(first, after))
                self._first_meters.append(len(shelf_of))
                first = after
        self._shelf_of = pl.Series("shelf", shelf_of, pl.UInt32)
        self._most_rows = ROWS_IN_MEMORY if len(shelf_of) * slots <= ROWS_IN_MEMORY else ROWS_BETWEEN_WRITES
        self._rows = 0
        self._unsorted: list[pl.DataFrame] = []
        self._held: list[list[pl.DataFrame]] = [[] for _ in self.sites]
        self._written: list[list[Path]] = [[] for _ in self.sites]
        self._folder: tempfile.TemporaryDirectory[str] | None = None

    def add(self, readings: pl.DataFrame) -> None:
        if readings.is_empty():
            return
        self._rows += readings.height
        meters = readings["meter"]
        if meters.is_sorted():
            for shelf in range(self._shelf_of[meters[0]], self._shelf_of[meters[-1]] + 1):
                start, stop = (meters.search_sorted(meter, "left") for meter in self._first_meters[shelf : shelf + 2])
                self._held[shelf].append(readings[start:stop])
        else:
            self._unsorted.append(readings)
        if sum(map(len, self._unsorted)) >= ROWS_SORTED_AT_ONCE:
            self.sort()
        if self._rows > self._most_rows:
            self._write()

    def sort(self) -> None:
        """Call it after the last `add`."""
        if self._unsorted:
            readings, self._unsorted = pl.concat(self._unsorted, rechunk=True), []
            marked = readings.with_columns(self._shelf_of.gather(readings["meter"]))
            for (shelf,), some in marked.partition_by("shelf", as_dict=True, include_key=False).items():
                self._held[shelf].append(some)

    def take(self, shelf: int) -> pl.DataFrame:
        """A shelf's readings, which it then forgets."""
        held, self._held[shelf] = self._held[shelf], []
        return pl.concat([READINGS.to_frame(), *map(pl.read_ipc_stream, self._written[shelf]), *held], rechunk=False)

    def _write(self) -> None:
        self.sort()
        try:
            self._folder = self._folder or tempfile.TemporaryDirectory(prefix="regledger-")
            for shelf, (held, written) in enumerate(zip(self._held, self._written, strict=True)):
                if held:
                    written.append(Path(self._folder.name, f"{shelf}-{len(written)}"))
                    pl.concat(held, rechunk=False).write_ipc_stream(written[-1])
                    held.clear()
        except (OSError, pl.exceptions.PolarsError) as error:
            raise LedgerError(f"Cannot write working files: {error}. Set TMPDIR to a folder with room.") from error
        self._rows, self._most_rows = 0, ROWS_BETWEEN_WRITES

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self._folder:
            self._folder.cleanup()
