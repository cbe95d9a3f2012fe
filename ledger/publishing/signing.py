"""PAdES signatures, with an RFC 3161 timestamp where an authority is given."""

import warnings
from io import BytesIO
from urllib.parse import urlsplit

from asn1crypto import keys, x509 as asn1
from cryptography import x509
from cryptography.hazmat.primitives.serialization import Encoding, NoEncryption, PrivateFormat

from ledger.errors import LedgerError
from ledger.proofs.certificates import Credentials, open_pkcs12
from ledger.proofs.identity import Identity

with warnings.catch_warnings():
    # pyHanko imports algorithms that `cryptography` has deprecated. None of them is used here.
    warnings.simplefilter("ignore")
    from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
    from pyhanko.sign import fields, signers, timestamps
    from pyhanko_certvalidator.registry import SimpleCertificateStore

_TIMESTAMP_SECONDS = 20


def credentials_of(identity: Identity) -> Credentials:
    """The identity's key and certificate, which must be the certificate that it was enrolled with."""
    credentials = open_pkcs12(identity.pkcs12())
    if credentials.digest != identity.signer.certificate:
        raise LedgerError(
            f"The PKCS#12 file in {identity.folder} is not the one that this identity was made with. "
            "To sign with another certificate, make a new identity and enrol it: see `regledger signer`."
        )
    return credentials


def as_asn1(certificate: x509.Certificate) -> asn1.Certificate:
    return asn1.Certificate.load(certificate.public_bytes(Encoding.DER))


def sign_pdf(pdf: bytes, credentials: Credentials, reason: str, timestamp_url: str | None = None) -> bytes:
    """The file with a signature appended. Its own bytes are unchanged."""
    key = keys.PrivateKeyInfo.load(credentials.key.private_bytes(Encoding.DER, PrivateFormat.PKCS8, NoEncryption()))
    issuers = SimpleCertificateStore()  # type: ignore[no-untyped-call]
    issuers.register_multiple(map(as_asn1, credentials.issuers))
    signer = signers.SimpleSigner(as_asn1(credentials.certificate), key, issuers)
    details = signers.PdfSignatureMetadata(
        field_name="Signature", md_algorithm="sha256", reason=reason, subfilter=fields.SigSeedSubFilter.PADES
    )
    writer = IncrementalPdfFileWriter(BytesIO(pdf))
    if not timestamp_url:
        return bytes(signers.sign_pdf(writer, details, signer).getvalue())
    host = _host(timestamp_url)
    authority = timestamps.HTTPTimeStamper(timestamp_url, timeout=_TIMESTAMP_SECONDS)
    try:
        return bytes(signers.sign_pdf(writer, details, signer, timestamper=authority).getvalue())
    except (OSError, ValueError, TypeError, KeyError) as error:
        # The library's own message may quote the address, and with it a password.
        raise LedgerError(
            f"The timestamp authority at {host} cannot be reached, or gave no valid timestamp. Nothing was signed."
        ) from error


def _host(url: str) -> str:
    try:
        parts = urlsplit(url)
    except ValueError:
        parts = urlsplit("")
    if parts.scheme not in ("http", "https") or not parts.hostname:
        raise LedgerError("The timestamp authority's address must start with http:// or https:// and name a host.")
    return parts.hostname
