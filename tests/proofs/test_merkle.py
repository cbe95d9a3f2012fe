import pytest

from ledger.proofs import merkle
from tests.proofs.support import naive_consistency, naive_path, naive_root, naive_subtrees

LEAVES = [f"leaf {number}".encode() for number in range(35)]
SIZES = range(1, len(LEAVES) + 1)
OTHER = naive_root([b"other"])


def read(subtrees):
    return [naive_root(LEAVES[last - 2**height : last]) for height, last in subtrees]


def spoiled(path):
    yield [*path, OTHER]
    for place, step in enumerate(path):
        for replacement in ([], [OTHER], [step[:-1]]):
            yield [*path[:place], *replacement, *path[place + 1 :]]


def test_a_growing_tree_has_the_hashes_of_the_naive_one():
    tree = merkle.Frontier()
    assert tree.root() == naive_root([])
    for size in SIZES:
        resumed = merkle.Frontier(size - 1, read(merkle.subtrees(0, size - 1)))
        assert tree.add(LEAVES[size - 1]) == resumed.add(LEAVES[size - 1]) == naive_subtrees(LEAVES[:size])
        assert tree.root() == resumed.root() == merkle.root_of(size, read) == naive_root(LEAVES[:size])


def test_an_inclusion_proof_is_the_naive_one_and_proves_nothing_else():
    for size in SIZES:
        root = naive_root(LEAVES[:size])
        for index, leaf in enumerate(LEAVES[:size]):
            path = merkle.inclusion_proof(index, size, read)
            assert path == naive_path(index, LEAVES[:size])
            assert [at for at in range(-1, size + 1) if merkle.is_included(leaf, at, size, path, root)] == [index]
            assert not merkle.is_included(b"other", index, size, path, root)
            assert not any(merkle.is_included(leaf, index, size, wrong, root) for wrong in spoiled(path))


def test_a_consistency_proof_is_the_naive_one_and_proves_nothing_else():
    for size in SIZES:
        root = naive_root(LEAVES[:size])
        for old in range(size + 1):
            old_root, path = naive_root(LEAVES[:old]), merkle.consistency_proof(old, size, read)
            assert path == (naive_consistency(old, LEAVES[:size]) if old else [])
            assert merkle.is_consistent(old, old_root, size, root, path)
            assert not merkle.is_consistent(old, OTHER, size, root, path)
            assert merkle.is_consistent(old, old_root, size, OTHER, path) == (old == 0)
            assert merkle.is_consistent(size, root, old, old_root, path) == (old == size)
            assert not any(merkle.is_consistent(old, old_root, size, root, wrong) for wrong in spoiled(path))


@pytest.mark.parametrize("index", [0, 2**39, 2**40 - 2])
def test_a_proof_reads_at_most_two_hashes_for_each_level(index):
    asked = []
    merkle.inclusion_proof(index, 2**40 - 1, lambda subtrees: [asked.append(each) or OTHER for each in subtrees])
    assert 39 <= len(asked) <= 2 * 40
