import asyncio
import threading
from datetime import UTC, date, datetime, timedelta
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path

import pytest
from asn1crypto import keys, tsp
from cryptography import x509
from cryptography.hazmat.primitives import serialization

from ledger.errors import LedgerError
from ledger.proofs.certificates import open_pkcs12, self_signed_pkcs12
from ledger.publishing import signing
from ledger.publishing.rendering import render_pdf
from ledger.publishing.signatures import BadSignatureError, read_signature
from ledger.publishing.signing import as_asn1, sign_pdf
from tests.publishing.small import as_pkcs12, certified, record_small, tool
from tests.support import run

NOON = datetime.now(UTC).replace(hour=12, minute=0, second=0, microsecond=0)


@pytest.fixture(scope="module")
def blank():
    return render_pdf("pdf/base.html", {}, date(2024, 1, 1))


@pytest.fixture(scope="module")
def own():
    return open_pkcs12(self_signed_pkcs12("Example Networks"))


@pytest.fixture
def authority():
    """A stand-in timestamp authority on loopback. Set `fault` to make it misbehave."""
    usage = x509.ExtendedKeyUsage([x509.ExtendedKeyUsageOID.TIME_STAMPING])
    credentials = certified("Stand-in Authority", extensions=[usage])
    key = credentials.key.private_bytes(
        serialization.Encoding.DER, serialization.PrivateFormat.PKCS8, serialization.NoEncryption()
    )
    stamper = signing.timestamps.DummyTimeStamper(
        as_asn1(credentials.certificate), keys.PrivateKeyInfo.load(key), fixed_dt=NOON
    )

    class Handler(BaseHTTPRequestHandler):
        def do_POST(self):
            request = tsp.TimeStampReq.load(self.rfile.read(int(self.headers["Content-Length"])))
            if server.fault == "another digest":
                request["message_imprint"]["hashed_message"] = bytes(32)
            reply = asyncio.run(stamper.async_request_tsa_response(request)).dump()
            self.send_response(503 if server.fault == "busy" else 200)
            self.send_header("Content-Type", "application/timestamp-reply")
            self.end_headers()
            self.wfile.write(b"<html>" if server.fault in ("busy", "nonsense") else reply)

        def log_message(self, *_):
            pass

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        server.fault, server.url = None, f"http://user:secret@127.0.0.1:{server.server_port}/"
        threading.Thread(target=server.serve_forever, kwargs={"poll_interval": 0.01}).start()
        yield server
        server.shutdown()


def test_a_change_anywhere_outside_the_signatures_own_encoding_is_caught(blank, own):
    pdf = sign_pdf(blank, own, "Test")
    assert read_signature(pdf).certificate == own.certificate
    start = pdf.index(b"/Contents <") + len(b"/Contents <")
    end = pdf.index(b">", start)
    padding = start + len(pdf[start:end].rstrip(b"0")) + 4
    for place in [*range(0, start, 211), padding, end - 1, *range(end, len(pdf), 23), len(pdf) - 1]:
        with pytest.raises(BadSignatureError):
            read_signature(pdf[:place] + bytes([pdf[place] ^ 1]) + pdf[place + 1 :])


def test_files_that_are_not_what_was_signed_are_told_apart(blank, own):
    pdf = sign_pdf(blank, own, "Test")
    for content, message in [
        (b"", "not a PDF"),
        (blank, "has no signature"),
        (pdf + b"\n", "does not cover all of it"),
        (pdf[: len(pdf) // 2], "damaged"),
    ]:
        with pytest.raises(BadSignatureError, match=message):
            read_signature(content)


def test_trust_follows_the_chain_and_only_through_authorities(blank):
    root = certified("Root", authority=True)
    company = certified("Company", certified("Intermediate", root, authority=True))
    signature = read_signature(sign_pdf(blank, company, "Test"))
    assert signature.is_vouched_for([root.certificate])
    assert signature.is_vouched_for([company.certificate])
    assert not signature.is_vouched_for([certified("Root", authority=True).certificate])
    issued_by_a_signer = read_signature(sign_pdf(blank, certified("Other", company), "Test"))
    assert not issued_by_a_signer.is_vouched_for([company.certificate])
    assert not issued_by_a_signer.is_vouched_for([root.certificate])


def test_a_certificate_is_judged_at_the_time_of_signing(blank, monkeypatch):
    root = certified("Root", authority=True, days=(-900, -100))
    expired = certified("Company", root, days=(-800, -400))
    assert not read_signature(sign_pdf(blank, expired, "Today")).is_vouched_for([root.certificate])

    class Earlier(datetime):
        @classmethod
        def now(cls, tz=None):
            return datetime.now(tz) - timedelta(days=500)

    monkeypatch.setattr("pyhanko.sign.signers.pdf_signer.datetime", Earlier)
    assert read_signature(sign_pdf(blank, expired, "Then")).is_vouched_for([root.certificate])


def test_a_certificate_that_is_unfit_to_sign_is_refused():
    with pytest.raises(LedgerError, match="valid only from"):
        open_pkcs12(as_pkcs12(certified("Old", days=(-10, -1))))
    encryption_only = x509.KeyUsage(False, False, True, False, False, False, False, False, False)
    with pytest.raises(LedgerError, match="not for signing"):
        open_pkcs12(as_pkcs12(certified("Mail", extensions=[encryption_only])))


def test_a_configured_authority_timestamps_the_statement(ledger, authority, monkeypatch):
    record_small(ledger)
    monkeypatch.setenv("REGLEDGER_TIMESTAMP_URL", authority.url)
    run("statement publish small --period 2020/21 -o out.pdf")
    assert "Signature is Valid." in tool("pdfsig", "out.pdf", "-nocert")
    assert read_signature(Path("out.pdf").read_bytes()).timestamp.time == NOON
    assert "12:00 UTC by Stand-in Authority" in run("statement verify out.pdf --format csv").stdout


@pytest.mark.parametrize("fault", ["busy", "nonsense", "another digest"])
def test_without_a_valid_timestamp_nothing_is_published(ledger, authority, blank, monkeypatch, fault):
    record_small(ledger)
    monkeypatch.setattr("ledger.api.statements.render_statement", lambda *_: blank)
    authority.fault = fault
    message = run(f"statement publish small --period 2020/21 -o out.pdf --timestamp-url {authority.url}", 1).stderr
    assert "timestamp" in message
    assert "secret" not in message
    assert ledger.position() == 5
    assert not Path("out.pdf").exists()


def test_an_authoritys_address_must_be_http(blank, own):
    with pytest.raises(LedgerError, match="must start with http"):
        sign_pdf(blank, own, "Test", "no address")
