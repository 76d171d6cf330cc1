"""Reaching a repository: addresses, tokens and deploy keys. Every server is the test's own."""

import datetime
import io
import socket
import ssl
import zipfile

import pytest
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec

from annotator.backup import saving
from annotator.errors import InvalidError
from annotator.sync import addresses
from tests.git_servers import SshServer, http_server
from tests.platform.syncing import DEV, Linked, blocks

pytestmark = pytest.mark.one_database
TOKEN = "t0ken-for-the-tests"


@pytest.fixture
def bank(lead, treebank, tmp_path, settings):
    settings.GIT_HOSTS, settings.DATA_DIR = [str(tmp_path), "127.0.0.1", "localhost"], tmp_path
    return Linked(lead, treebank, tmp_path, {DEV: blocks(1, 2)})


def exchange(bank):
    """A first fetch, a later one, and two pushes."""
    bank.sync()
    for word in (1, 3):
        bank.edit("s1", word, "lemma", "ours")
        bank.they_edit(DEV, 0, word + 1, 2, "theirs")
        assert bank.sync()["counts"] == {"changed": 1, "pushed": 1}
    bank.converged(DEV)


def everything_stored():
    saving.write_site(file := io.BytesIO())
    with zipfile.ZipFile(file) as archive:
        return b"".join(map(archive.read, archive.namelist())).decode()


def test_a_token_over_http_is_used_and_never_shown(bank, caplog, settings):
    caplog.set_level("DEBUG")
    with http_server(bank.remote, TOKEN) as address:
        bank.link(remote=address)
        assert "asks for an access token" in bank.sync(state="failed")["error"]
        bank.link(remote=address, token="wrong")
        assert "did not accept" in bank.sync(state="failed")["error"]
        shown = bank.link(remote=address.replace("//", f"//{TOKEN}@"))
        assert (shown["remote"], shown["has_token"]) == (address, True)
        exchange(bank)

        hook = bank.remote.bare / "hooks/pre-receive"
        hook.write_text("#!/bin/sh\nexit 1\n")
        hook.chmod(0o755)
        bank.edit("s2", 1, "lemma", "refused")
        assert "open a pull request" in bank.sync(state="failed")["error"]
        bank.link(remote=address.replace("bank.git", "moved.git"))
        assert "it points to /bank.git" in bank.sync(state="failed")["error"]
        bank.link(remote=address.replace("bank.git", "none.git"))
        assert "was not found" in bank.sync(state="failed")["error"]
    assert "failed" in bank.sync(state="failed")["error"]
    assert TOKEN not in f"{bank.lead.get(bank.path)} {caplog.text} {everything_stored()}"
    settings.SECRET_KEY = "another"
    assert "TREEWRIGHT_SECRET_KEY" in bank.sync(state="failed")["error"]
    assert not bank.link(remote="https://localhost:1/bank.git")["has_token"]


def test_https_checks_the_certificate_against_the_name(bank, tmp_path, monkeypatch):
    key, now = ec.generate_private_key(ec.SECP256R1()), datetime.datetime.now(datetime.UTC)
    name = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, "localhost")])
    day = datetime.timedelta(days=1)
    builder = x509.CertificateBuilder(name, name, key.public_key(), 1, now - day, now + day)
    names = x509.SubjectAlternativeName([x509.DNSName("localhost")])
    certificate, pem = (
        builder.add_extension(names, False).sign(key, hashes.SHA256()),
        serialization.Encoding.PEM,
    )
    private = key.private_bytes(
        pem, serialization.PrivateFormat.PKCS8, serialization.NoEncryption()
    )
    (file := tmp_path / "server.pem").write_bytes(certificate.public_bytes(pem) + private)
    (tls := ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)).load_cert_chain(file)
    real = socket.getaddrinfo
    monkeypatch.setattr(
        socket, "getaddrinfo", lambda _, *rest, **more: real("127.0.0.1", *rest, **more)
    )
    with http_server(bank.remote, TOKEN, tls) as address:
        bank.link(remote=address, token=TOKEN)
        assert "certificate" in bank.sync(state="failed")["error"]
        monkeypatch.setenv("SSL_CERT_FILE", str(file))
        assert bank.sync()["counts"] == {"added": 2}
        bank.link(remote=address.replace("localhost", "127.0.0.1"), token=TOKEN)
        assert "127.0.0.1" in bank.sync(state="failed")["error"]


def test_a_deploy_key_over_ssh(bank):
    with SshServer(bank.remote) as server:
        public = bank.link(remote=server.address)["public_key"]
        assert "did not accept the deploy key" in bank.sync(state="failed")["error"]
        server.allowed.append(public)
        exchange(bank)
        assert bank.lead.get(bank.path)["repository"]["host_key"] == server.key.fingerprint
        server.renew_host_key()
        assert "now shows the key" in bank.sync(state="failed")["error"]
        bank.lead.post(f"{bank.path}deploy-key/")
        server.allowed[:] = [bank.lead.get(bank.path)["repository"]["public_key"]]
        bank.sync()
    assert "PRIVATE KEY" not in everything_stored()


@pytest.fixture
def offline(monkeypatch):
    """Names are looked up in the dictionary that this returns, and no connection can be made."""
    real, names = socket.getaddrinfo, {}

    def look_up(host, port, *_, flags=0, **__):
        numbers = [host] if flags else names.get(host, [host])
        return [found for one in numbers for found in real(one, port, flags=socket.AI_NUMERICHOST)]

    monkeypatch.setattr(socket, "getaddrinfo", look_up)
    monkeypatch.setattr(socket.socket, "connect", lambda *_: pytest.fail("a connection was tried"))
    return names


def resolved(remote):
    return addresses.resolve(addresses.parse(remote), trusted=False)


def test_the_address_rule(offline, settings, tmp_path):
    public, settings.GIT_HOSTS = "93.184.216.34", ["*"]
    offline |= {"git.test": [public], "inner.test": ["10.1.2.3"], "both.test": [public, "::1"]}
    for remote in ("https://git.test/a/b.git", "git@git.test:a/b.git", "ssh://git@git.test:2/a"):
        assert resolved(remote) == [public]
    hosts = "localhost 127.0.0.1 127.1 2130706433 0.0.0.0 192.168.0.9 169.254.0.9 100.64.0.1 [::1]"
    hosts += " [fd00::1] [::ffff:10.0.0.1] [64:ff9b::a00:1] inner.test both.test a.localhost"
    for host in hosts.split():
        for remote in (f"https://{host}/a.git", f"git@{host}:a.git"):
            with pytest.raises(InvalidError, match="private address"):
                resolved(remote)
    for remote, cause in {
        str(tmp_path): "a folder on the server",
        f"file://{tmp_path}": "a folder on the server",
        "http://git.test/a.git": "not encrypted",
        "git://git.test/a.git": "not encrypted",
        "ext::sh -c true": "is like",
        "ssh://-oOption/a": "is like",
        "../other": "is like",
        "https://git.test:port/a": "is like",
    }.items():
        with pytest.raises(InvalidError, match=cause):
            resolved(remote)
    settings.GIT_HOSTS = ["inner.test", str(tmp_path / "open")]
    assert resolved("http://inner.test/a.git") == ["10.1.2.3"]
    assert resolved(f"{tmp_path}/open/a.git") == []
    for remote in ("https://git.test/a.git", f"{tmp_path}/open/../a.git", f"{tmp_path}/opened"):
        with pytest.raises(InvalidError, match="TREEWRIGHT_GIT_HOSTS"):
            resolved(remote)


def test_the_rule_holds_at_each_sync_and_not_only_when_linking(bank, offline, settings):
    settings.GIT_HOSTS = ["*"]
    bank.lead.post(f"{bank.path}sync/", {}, expect=400)
    bank.link(remote="https://git.test/a.git")
    offline["git.test"] = ["10.0.0.1"]
    assert "private address" in bank.sync(state="failed")["error"]
    for wrong in ({"branch": "a..b"}, {"pattern": "../*"}, {"new_file": "x.txt"}, {"token": "a b"}):
        bank.lead.ask("put", bank.path, {"remote": "https://git.test/a.git", **wrong}, expect=400)


def test_an_empty_repository_and_a_new_branch_over_http(lead, treebank, tmp_path, settings):
    settings.GIT_HOSTS, settings.DATA_DIR = [str(tmp_path), "127.0.0.1"], tmp_path
    lead.imports(treebank, blocks(1, 2))
    bank = Linked(lead, treebank, tmp_path, None)
    with http_server(bank.remote, TOKEN) as address:
        bank.link(remote=address, token=TOKEN, branch="main", pattern="data/*.conllu")
        bank.sync()
        bank.converged("data/sample.conllu")
        bank.edit("s1", 1, "lemma", "ours")
        bank.sync(to_branch="team/work")
    assert len(bank.remote.changed_lines("main", "team/work")) == 2
