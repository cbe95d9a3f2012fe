"""Checks a PDF's signature, and whether certificates that the reader trusts vouch for it."""

import asyncio
import hashlib
import logging
import re
import warnings
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from io import BytesIO
from typing import Any

from cryptography import x509

from ledger.errors import LedgerError
from ledger.proofs.certificates import may_sign_documents
from ledger.publishing.signing import as_asn1

with warnings.catch_warnings():
    warnings.simplefilter("ignore")
    from pyhanko.pdf_utils.reader import PdfFileReader
    from pyhanko.sign.general import extract_certificate_info, extract_signer_info
    from pyhanko.sign.validation import EmbeddedPdfSignature, generic_cms
    from pyhanko_certvalidator import CertificateValidator, ValidationContext
    from pyhanko_certvalidator.errors import PathError, ValidationError

# A damaged file is reported once, in our words. Without a handler, Python prints the library's tracebacks too.
logging.getLogger("pyhanko").addHandler(logging.NullHandler())

_ONLY_A_SIGNATURE = re.compile(rb"<([0-9A-F]+|[0-9a-f]+)>")


class BadSignatureError(LedgerError):
    """The file is unsigned, or is not the file that was signed."""


@dataclass(frozen=True)
class Timestamp:
    """An RFC 3161 token that is intact, and is for this signature."""

    time: datetime
    authority: x509.Certificate


@dataclass(frozen=True)
class Signature:
    """An intact signature over a whole file. `claimed_time` is by the signer's own clock."""

    certificate: x509.Certificate
    issuers: tuple[x509.Certificate, ...]
    claimed_time: datetime
    timestamp: Timestamp | None

    def is_vouched_for(self, trusted: Sequence[x509.Certificate]) -> bool:
        """Judged at the time of signing, so that a statement does not lapse with its certificate."""
        if self.certificate in trusted:
            return True
        # The library takes any trusted certificate as an authority. One that only signs documents vouches for nobody.
        authorities = [each for each in map(as_asn1, trusted) if each.ca]
        moment = self.timestamp.time if self.timestamp else self.claimed_time
        context = ValidationContext(trust_roots=authorities, moment=moment, allow_fetching=False)
        validator = CertificateValidator(as_asn1(self.certificate), map(as_asn1, self.issuers), context)
        try:
            asyncio.run(validator.async_validate_path())
        except (PathError, ValidationError):
            return False
        return may_sign_documents(self.certificate)


def read_signature(pdf: bytes) -> Signature:
    """Raises BadSignatureError unless the file has exactly one signature, intact and over every byte."""
    if not pdf.startswith(b"%PDF-"):
        raise BadSignatureError("The file is not a PDF.")
    try:
        signatures = PdfFileReader(BytesIO(pdf)).embedded_signatures
        if not signatures:
            raise BadSignatureError("The file has no signature. It may be a draft, or a copy that was printed to PDF.")
        if len(signatures) > 1:
            raise BadSignatureError("The file was changed after signing: another signature was added.")
        return _checked(signatures[0], pdf)
    except BadSignatureError:
        raise
    except Exception as error:  # A parser can fail in any way on damaged bytes.
        raise BadSignatureError("The file or its signature is damaged, and cannot be read.") from error


def _checked(signature: EmbeddedPdfSignature, pdf: bytes) -> Signature:
    start, gap_start, gap_end, rest = signature.byte_range
    if start != 0 or gap_end + rest != len(pdf):
        raise BadSignatureError("The file was changed after signing: the signature does not cover all of it.")
    # The one part that a signature cannot cover is its own place, which must hold it and then only zeros.
    gap = _ONLY_A_SIGNATURE.fullmatch(pdf[gap_start:gap_end])
    info = signature.signer_info
    if not (
        gap
        and bytes.fromhex(gap[1].decode()) == signature.pkcs7_content
        and signature.pkcs7_content.rstrip(b"\0").endswith(info.dump().rstrip(b"\0"))
        and _signs(signature.signed_data, "data", pdf[:gap_start] + pdf[gap_end:])
    ):
        raise BadSignatureError("The file was changed after signing: its bytes do not match the signature.")
    claimed_time = signature.self_reported_timestamp
    if claimed_time is None:
        raise BadSignatureError("The signature does not say when it was made.")
    token = next(generic_cms.extract_tst_data_iter(info, signed=False), None)
    timestamp = None if token is None else _timestamp(token, info["signature"].native)
    return Signature(*_certificates(signature.signed_data), claimed_time, timestamp)


def _timestamp(token: Any, signature: bytes) -> Timestamp:
    content = token["encap_content_info"]["content"]
    imprint = content.parsed["message_imprint"]
    expected = hashlib.new(imprint["hash_algorithm"]["algorithm"].native, signature).digest()
    if imprint["hashed_message"].native != expected or not _signs(token, "tst_info", bytes(content)):
        raise BadSignatureError("The timestamp is damaged, or belongs to another signature.")
    return Timestamp(content.parsed["gen_time"].native, _certificates(token)[0])


def _signs(signed_data: Any, content_type: str, content: bytes) -> bool:
    info, certificate = extract_signer_info(signed_data), extract_certificate_info(signed_data).signer_cert
    digest = hashlib.new(info["digest_algorithm"]["algorithm"].native, content).digest()
    return all(generic_cms.validate_sig_integrity(info, certificate, content_type, digest))


def _certificates(signed_data: Any) -> tuple[x509.Certificate, tuple[x509.Certificate, ...]]:
    found = extract_certificate_info(signed_data)
    own, *others = (x509.load_der_x509_certificate(each.dump()) for each in (found.signer_cert, *found.other_certs))
    return own, tuple(others)
