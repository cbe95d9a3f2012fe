"""Times `bill` against a bare Polars scan of the same file: python benchmarks/billing.py SITES.

The readings are invented, with one decimal place as in the industry's flows. One site in twenty has two meters, one
in ten generates, and one reading in thirty has no reactive energy.
"""

import argparse
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from zoneinfo import ZoneInfo

from ledger.charges.half_hours import BillingMonth
from ledger.charges.mpans import check_digit

LICENCE, MONTH = "wpd-south-west", "2011-10"
EVENTS = f"""
- {{type: licence, ref: licence, dated: 2001-10-01, licence: {LICENCE}, name: South West}}
- {{type: charges, ref: charges, dated: 2011-08-22, licence: {LICENCE}, tariffs: {LICENCE}-2011-10,
   effective: 2011-10-01}}
"""
FLOOR = """
import sys, polars as pl
pl.scan_csv(sys.argv[1]).group_by("mpan").agg(pl.col("ai", "ae", "ri", "re").sum()).collect(engine="streaming")
"""
REGLEDGER = [sys.executable, "-c", "from ledger.cli.main import main; main()"]

_CLASSES = ["570"] * 6 + ["540", "510", "510", "524"]
_ROWS_AT_ONCE = 1_500_000
# Stepping by a large prime visits every row once, in an order that has no runs.
_STRIDE = 1_000_000_007


@dataclass(frozen=True)
class Measure:
    seconds: float
    cpu_seconds: float
    peak_megabytes: int

    def __str__(self) -> str:
        return f"{self.seconds:.2f} s, {self.cpu_seconds:.2f} s of CPU, peak {self.peak_megabytes:,} MB"


def meters(sites: int) -> Iterator[tuple[str, str, str]]:
    """Site, MPAN and LLFC."""
    for site in range(sites):
        for meter in range(2 if site % 20 == 0 else 1):
            twelve = f"2299{site * 2 + meter:08}"
            yield f"site-{site}", f"{twelve}{check_digit(twelve)}", _CLASSES[site % len(_CLASSES)]


def write_files(folder: Path, sites: int, shuffled: bool) -> None:
    import polars as pl

    listed = list(meters(sites))
    rows = (f"{site},{mpan},{llfc},200,ACME\n" for site, mpan, llfc in listed)
    (folder / "sites.csv").write_text("site,mpan,llfc,mic_kva,supplier\n" + "".join(rows))
    (folder / "events.yaml").write_text(EVENTS)
    month = BillingMonth(MONTH, ZoneInfo("Europe/London"))
    row, count = pl.col("row"), len(listed) * month.slots
    mpan = pl.lit(pl.Series([mpan for _, mpan, _ in listed])).gather(row // month.slots)
    generates = pl.lit(pl.Series([llfc == "524" for _, _, llfc in listed])).gather(row // month.slots)
    start = pl.lit(pl.Series(map(month.label, range(month.slots)))).gather(row % month.slots)

    def energy(seed: int, most: int) -> pl.Expr:
        tenths = row.hash(seed) % (most * 10)
        return pl.format("{}.{}", tenths // 10, tenths % 10)

    metered, none = pl.when(row.hash(0) % 30 > 0), pl.lit("0.0")
    ai, ae = pl.when(generates).then(none).otherwise(energy(1, 100)), pl.when(generates).then(energy(1, 400))
    columns = {"ai": ai, "ae": ae.otherwise(none), "ri": metered.then(energy(2, 50)), "re": metered.then(energy(3, 5))}
    with (folder / "readings.csv").open("wb") as file:
        for first in range(0, count, _ROWS_AT_ONCE):
            places = pl.int_range(first, min(first + _ROWS_AT_ONCE, count))
            some = pl.select(row=places * _STRIDE % count if shuffled else places)
            some.select(mpan=mpan, start=start, **columns).write_csv(file, include_header=first == 0)


def measured(command: Sequence[str], folder: Path) -> Measure:
    """As a whole process, which must succeed."""
    environment = os.environ | {"XDG_CONFIG_HOME": str(folder), "REGLEDGER_DB": str(folder / "ledger.db")}
    began = time.perf_counter()
    with (folder / "output").open("wb") as output, (folder / "messages").open("wb") as messages:
        process = subprocess.Popen(command, cwd=folder, env=environment, stdout=output, stderr=messages)
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        sys.exit((folder / "messages").read_text())
    peak_bytes = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    return Measure(time.perf_counter() - began, usage.ru_utime + usage.ru_stime, peak_bytes >> 20)


def compare(sites: int, shuffled: bool = False, runs: int = 3) -> tuple[Measure, Measure]:
    """The quickest runs of `bill` and of its floor."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        # In another process, since a child's peak memory starts from its parent's.
        measured(
            [sys.executable, str(Path(__file__).resolve()), str(sites), "--write", name] + ["--shuffled"] * shuffled,
            folder,
        )
        measured([*REGLEDGER, "init", "--name", "Benchmark"], folder)
        measured([*REGLEDGER, "record", "events.yaml"], folder)
        bill = [*REGLEDGER, "bill", LICENCE, "--sites", "sites.csv", "--month", MONTH, "--format", "json"]
        pairs = [
            (measured([*bill, "readings.csv"], folder), measured([sys.executable, "-c", FLOOR, "readings.csv"], folder))
            for _ in range(runs)
        ]
    ours, floor = (min(measures, key=lambda each: each.seconds) for measures in zip(*pairs, strict=True))
    return ours, floor


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sites", type=int)
    parser.add_argument("--shuffled", action="store_true", help="put the rows in no order")
    parser.add_argument("--runs", type=int, default=3)
    parser.add_argument("--write", type=Path, metavar="FOLDER", help="only write the files")
    given = parser.parse_args()
    if given.write:
        write_files(given.write, given.sites, given.shuffled)
        return
    ours, floor = compare(given.sites, given.shuffled, given.runs)
    print(f"bill:  {ours}\nfloor: {floor}")
    print(f"ratio: {ours.seconds / floor.seconds:.2f} ({ours.cpu_seconds / floor.cpu_seconds:.2f} by CPU)")


if __name__ == "__main__":
    main()
