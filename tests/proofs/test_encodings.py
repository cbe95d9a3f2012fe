import pytest
import rfc8785
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey
from hypothesis import given, strategies as st

from ledger.errors import LedgerError
from ledger.proofs.canonical import canonical_record
from ledger.proofs.notes import Checkpoint, MalformedNoteError, Note, VerifierKey

TEXT = st.text() | st.text('\x00\x1f\x7f"\\/é\u2028\ufb33\U0001f602', max_size=3)
SCALARS = st.none() | st.booleans() | st.integers(-(2**53) + 1, 2**53 - 1) | st.floats(-1e300, 1e300) | TEXT
VALUES = st.recursive(SCALARS, lambda inner: st.lists(inner) | st.dictionaries(TEXT, inner), max_leaves=8)

PRIVATE = Ed25519PrivateKey.from_private_bytes(bytes(range(32)))
KEY = VerifierKey("example", PRIVATE.public_key().public_bytes_raw())
NOTE = str(Note.signed("One.\n\nTwo.\n", "example", PRIVATE))
ROOT = "A" * 43 + "="


@given(st.dictionaries(TEXT, VALUES))
def test_a_record_has_the_bytes_that_rfc_8785_gives_it(record):
    assert canonical_record(record) == rfc8785.dumps(record)


def test_floats_are_spelt_as_javascript_spells_them():
    for value, spelt in [(56.0, b"56"), (-0.0, b"0"), (1e20, b"1" + b"0" * 20), (1e21, b"1e+21"), (1e-6, b"0.000001")]:
        assert canonical_record({"a": value}) == b'{"a":%s}' % spelt
        assert canonical_record({"a": ["", value]}) == b'{"a":["",%s]}' % spelt


def test_keys_are_ordered_by_utf_16_unit():
    assert canonical_record({"\ufb33": 1, "\U0001f602": 2}).decode() == '{"\U0001f602":2,"\ufb33":1}'


@pytest.mark.parametrize("value", [2**53, "\ud800"])
def test_a_value_with_no_canonical_form_is_refused(value):
    with pytest.raises(LedgerError, match="no canonical form"):
        canonical_record({"value": value})


def test_a_note_verifies_only_with_its_text_its_key_and_its_name():
    assert Note.parse(NOTE).text == "One.\n\nTwo.\n"
    assert Note.parse(NOTE).is_signed_by(VerifierKey.parse(str(KEY)))
    assert not Note.parse(NOTE.replace("Two", "Six")).is_signed_by(KEY)
    assert not Note.parse(NOTE).is_signed_by(VerifierKey("other", KEY.public_key))
    assert not Note.parse(NOTE).is_signed_by(VerifierKey("example", bytes(range(32))))


def test_the_signature_of_an_unknown_witness_is_ignored():
    assert Note.parse(f"{NOTE}— witness AAAAAAAA\n").is_signed_by(KEY)


@pytest.mark.parametrize(
    "text", ["", "One.\n", "One.\n\n", NOTE[:-1], NOTE + "x\n", "\x1b" + NOTE, NOTE.replace("—", "-")]
)
def test_a_malformed_note_is_refused(text):
    with pytest.raises(MalformedNoteError):
        Note.parse(text)


@pytest.mark.parametrize("text", [f"\n1\n{ROOT}\n", f"o\n01\n{ROOT}\n", f"o\n-1\n{ROOT}\n", "o\n1\nAAAA\n", "o\n1\n"])
def test_a_malformed_checkpoint_is_refused(text):
    with pytest.raises(MalformedNoteError):
        Checkpoint.parse(text)


def test_a_key_whose_id_does_not_fit_is_refused():
    with pytest.raises(MalformedNoteError):
        VerifierKey.parse(str(KEY).replace("example", "another"))
