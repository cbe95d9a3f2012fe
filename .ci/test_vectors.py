"""The public vectors for RFC 6962, RFC 8785 and C2SP signed notes."""

import json
from pathlib import Path

import pytest

from ledger.proofs import merkle
from ledger.proofs.canonical import canonical, canonical_record
from ledger.proofs.notes import Note, VerifierKey

VECTORS = Path(__file__).parents[2] / "shared" / "vectors"
MERKLE = json.loads((VECTORS / "merkle.json").read_bytes())
LEAVES = [bytes.fromhex(leaf) for leaf in MERKLE["leaves"]]
ROOTS = {each["size"]: bytes.fromhex(each["root"]) for each in MERKLE["roots"]}


def read(subtrees):
    tree = merkle.Frontier()
    stored = [tree.add(leaf) for leaf in LEAVES]
    return [stored[last - 1][32 * height :][:32] for height, last in subtrees]


def test_leaf_hashes_and_roots():
    assert [merkle.leaf_hash(leaf).hex() for leaf in LEAVES] == MERKLE["leaf_hashes"]
    assert {size: merkle.root_of(size, read) for size in range(9)} == ROOTS


@pytest.mark.parametrize("case", MERKLE["inclusion"])
def test_inclusion(case):
    index, size, path = case["index"], case["size"], [bytes.fromhex(step) for step in case["proof"]]
    assert merkle.inclusion_proof(index, size, read) == path
    assert merkle.is_included(LEAVES[index], index, size, path, ROOTS[size])


@pytest.mark.parametrize("case", MERKLE["consistency"])
def test_consistency(case):
    old, new, path = case["old_size"], case["new_size"], [bytes.fromhex(step) for step in case["proof"]]
    assert merkle.consistency_proof(old, new, read) == path
    assert merkle.is_consistent(old, ROOTS[old], new, ROOTS[new], path)


@pytest.mark.parametrize("name", ["arrays", "french", "structures", "unicode", "values", "weird"])
def test_canonical_json(name):
    expected = (VECTORS / "jcs" / "expected" / f"{name}.json").read_bytes()
    value = json.loads((VECTORS / "jcs" / "input" / f"{name}.json").read_bytes())
    assert canonical(value) == expected
    assert canonical_record(value) == expected


def test_signed_note():
    case = json.loads((VECTORS / "signed-note.json").read_bytes())
    key, note = VerifierKey.parse(case["verifier_key"]), Note.parse(case["note"])
    assert (key.name, key.id.hex(), key.public_key.hex()) == (case["key_name"], case["key_id"], case["public_key"])
    assert (note.text, note.signatures[0][1][4:].hex(), str(note)) == (case["text"], case["signature"], case["note"])
    assert note.is_signed_by(key)
    assert not Note(note.text.upper(), note.signatures).is_signed_by(key)
