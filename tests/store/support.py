"""Small events, and ways to look at a database from outside the ledger."""

import sqlite3
from contextlib import closing
from pathlib import Path

import psycopg
import pytest

from ledger.events.regulatory import Licence
from ledger.intake.batch import Batch

on_sqlite = pytest.mark.parametrize("location", ["sqlite"], indirect=True)
on_postgresql = pytest.mark.parametrize("location", ["postgresql"], indirect=True)


def licence(name, **fields):
    return Licence(**{"ref": name, "dated": "2020-01-01", "licence": name, "name": name} | fields)


def with_document(name, content):
    batch = Batch()
    batch.add(licence(name, evidence=(batch.attach("letter.pdf", content),)))
    return batch


def is_postgresql(location):
    return location.startswith("postgresql://")


def driver(location):
    """A connection that owes nothing to the ledger's code."""
    if is_postgresql(location):
        return closing(psycopg.connect(location, autocommit=True))
    return closing(sqlite3.connect(location, isolation_level=None))


def sql(location, *statements):
    """The rows of the last statement."""
    with driver(location) as connection:
        for statement in statements:
            cursor = connection.execute(statement)
        return cursor.fetchall() if cursor.description else []


def refs(location):
    return [ref for (ref,) in sql(location, "SELECT ref FROM events ORDER BY seq")]


def holds_nothing(location):
    if is_postgresql(location):
        public = "'public'::regnamespace"
        objects = f"SELECT 1 FROM pg_class WHERE relnamespace = {public}"
        return not sql(location, f"{objects} UNION SELECT 1 FROM pg_proc WHERE pronamespace = {public}")
    path = Path(location)
    return not [*path.parent.glob(f"{path.name}*"), *path.parent.glob(".*partial*")]


def contents(ledger):
    reader = ledger.reader
    return {
        "founding": reader.founding,
        "rows": list(reader.all_rows()),
        "seals": list(reader.all_seals()),
        "documents": [(digest, reader.document(digest)) for digest in reader.all_digests()],
    }


def write_licences(file, *names):
    entries = (
        f"- {{type: licence, ref: {name}, dated: 2020-01-01, licence: {name}, name: {name}}}\n" for name in names
    )
    Path(file).write_text("".join(entries))
    return file
