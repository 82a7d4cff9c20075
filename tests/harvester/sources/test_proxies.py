import select
import socket
import ssl
import threading
from contextlib import contextmanager
from datetime import UTC, datetime, timedelta
from ipaddress import ip_address
from socketserver import StreamRequestHandler, ThreadingTCPServer

import pytest
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec

from tests.harvester.sources.toy_site import Toy, harvest, pages
from tests.loopback import serve


@pytest.fixture(autouse=True)
def no_trust_from_outside(monkeypatch):
    for name in ("SSL_CERT_FILE", "SSL_CERT_DIR", "REQUESTS_CA_BUNDLE"):
        monkeypatch.delenv(name, raising=False)


@pytest.fixture
def certificate(tmp_path):
    """A throw-away certificate for 127.0.0.1, in one file with its key."""
    key, now = ec.generate_private_key(ec.SECP256R1()), datetime.now(UTC)
    name = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, "Made-up campus")])
    builder = x509.CertificateBuilder(name, name, key.public_key(), 1, now - timedelta(1), now + timedelta(1))
    builder = builder.add_extension(x509.SubjectAlternativeName([x509.IPAddress(ip_address("127.0.0.1"))]), False)
    pem = serialization.Encoding.PEM
    private = key.private_bytes(pem, serialization.PrivateFormat.PKCS8, serialization.NoEncryption())
    path = tmp_path / "campus.pem"
    path.write_bytes(builder.sign(key, hashes.SHA256()).public_bytes(pem) + private)
    return path


@pytest.fixture
def site(certificate):
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(certificate)
    with serve(pages("ab"), context) as server:
        yield server


class Tunnel(StreamRequestHandler):
    def handle(self):
        self.server.asked.append(self.rfile.readline().decode().rpartition(" ")[0])
        while self.rfile.readline().strip():
            pass
        with socket.create_connection(self.server.site) as site:
            self.wfile.write(b"HTTP/1.1 200 OK\r\n\r\n")
            other = {site: self.connection, self.connection: site}
            while data := (ready := select.select(list(other), [], [])[0][0]).recv(65536):
                other[ready].sendall(data)


@contextmanager
def proxy_to(site, monkeypatch):
    with ThreadingTCPServer(("127.0.0.1", 0), Tunnel) as proxy:
        proxy.asked, proxy.site = [], site.server_address
        monkeypatch.setenv("HTTPS_PROXY", f"http://127.0.0.1:{proxy.server_address[1]}")
        threading.Thread(target=proxy.serve_forever, args=(0.01,), daemon=True).start()
        try:
            yield proxy
        finally:
            proxy.shutdown()


@pytest.mark.parametrize("variable", ["SSL_CERT_FILE", "REQUESTS_CA_BUNDLE"])
def test_a_proxy_and_its_certificate(site, certificate, monkeypatch, variable):
    monkeypatch.setenv(variable, str(certificate))
    with proxy_to(site, monkeypatch) as proxy:
        records, _ = harvest(Toy({"url": site.url}))
    assert [record.id for record in records] == ["a", "b"]
    assert proxy.asked == [f"CONNECT 127.0.0.1:{site.server_port}"]


def test_no_proxy_names_the_hosts_to_ask_directly(site, certificate, monkeypatch):
    monkeypatch.setenv("SSL_CERT_FILE", str(certificate))
    monkeypatch.setenv("NO_PROXY", "127.0.0.1")
    with proxy_to(site, monkeypatch) as proxy:
        _, outcome = harvest(Toy({"url": site.url}))
    assert (outcome.got, proxy.asked) == (2, [])


def test_an_unknown_certificate_is_refused_with_the_remedy(site):
    _, outcome = harvest(Toy({"url": site.url}))
    assert "set SSL_CERT_FILE" in outcome.failure
    assert site.requests == []
