"""The X.509 certificates that sign statements: a self-signed one, or a company's own."""

import os
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta

from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from cryptography.hazmat.primitives.serialization import pkcs12

from ledger.errors import LedgerError

PASSWORD_VARIABLE = "REGLEDGER_P12_PASSWORD"

_VALIDITY = timedelta(days=20 * 365)
_COMMON_NAME_BYTES = 64


@dataclass(frozen=True)
class Credentials:
    key: ec.EllipticCurvePrivateKey | rsa.RSAPrivateKey
    certificate: x509.Certificate
    issuers: tuple[x509.Certificate, ...]

    @property
    def digest(self) -> str:
        return fingerprint(self.certificate)

    @property
    def pem(self) -> str:
        return self.certificate.public_bytes(serialization.Encoding.PEM).decode()

    @property
    def is_self_signed(self) -> bool:
        return self.certificate.subject == self.certificate.issuer


def fingerprint(certificate: x509.Certificate) -> str:
    return certificate.fingerprint(hashes.SHA256()).hex()


def common_name(name: x509.Name) -> str:
    names = name.get_attributes_for_oid(x509.NameOID.COMMON_NAME)
    return str(names[0].value) if names else name.rfc4514_string()


def read_certificates(content: bytes, source: str) -> list[x509.Certificate]:
    """One certificate in DER, or any number in PEM."""
    # PEM is ASCII, so dropping zero bytes undoes the UTF-16 in which Windows may have saved it.
    text = content.replace(b"\0", b"")
    try:
        if b"-----BEGIN" in text:
            return x509.load_pem_x509_certificates(text)
        return [x509.load_der_x509_certificate(content)]
    except ValueError:
        raise LedgerError(f"{source} is not an X.509 certificate in PEM or DER.") from None


def may_sign_documents(certificate: x509.Certificate) -> bool:
    usages = [each.value for each in certificate.extensions if isinstance(each.value, x509.KeyUsage)]
    return all(usage.digital_signature or usage.content_commitment for usage in usages)


def self_signed_pkcs12(name: str) -> bytes:
    # P-256, because common PDF readers do not check Ed25519 signatures.
    key = ec.generate_private_key(ec.SECP256R1())
    short_name = name.encode()[:_COMMON_NAME_BYTES].decode(errors="ignore")
    subject = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, short_name)])
    now = datetime.now(UTC)
    signing_only = x509.KeyUsage(True, True, False, False, False, False, False, False, False)
    certificate = (
        x509.CertificateBuilder(subject, subject, key.public_key(), x509.random_serial_number())
        .not_valid_before(now - timedelta(days=1))
        .not_valid_after(now + _VALIDITY)
        .add_extension(signing_only, critical=True)
        .add_extension(x509.SubjectKeyIdentifier.from_public_key(key.public_key()), critical=False)
        .sign(key, hashes.SHA256())
    )
    return pkcs12.serialize_key_and_certificates(None, key, certificate, None, serialization.NoEncryption())


def open_pkcs12(content: bytes) -> Credentials:
    """Opens the file as it is or, failing that, with the password in the environment. It must be fit to sign now."""
    for password in (None, os.environ.get(PASSWORD_VARIABLE, "").encode()):
        try:
            key, certificate, issuers = pkcs12.load_key_and_certificates(content, password)
        except ValueError:
            continue
        if certificate is None or not isinstance(key, ec.EllipticCurvePrivateKey | rsa.RSAPrivateKey):
            raise LedgerError("The PKCS#12 file must hold a certificate and its RSA or elliptic-curve key.")
        _require_fit_to_sign(certificate)
        return Credentials(key, certificate, tuple(issuers))
    raise LedgerError(f"Cannot open the PKCS#12 file: it is not one, or {PASSWORD_VARIABLE} is not its password.")


def _require_fit_to_sign(certificate: x509.Certificate) -> None:
    name, first, last = (
        common_name(certificate.subject),
        certificate.not_valid_before_utc,
        certificate.not_valid_after_utc,
    )
    if not first <= datetime.now(UTC) <= last:
        raise LedgerError(
            f"The certificate of {name} is valid only from {first:%Y-%m-%d} to {last:%Y-%m-%d}. Use a current one."
        )
    if not may_sign_documents(certificate):
        raise LedgerError(f"The certificate of {name} is not for signing: its key usage leaves that out.")
