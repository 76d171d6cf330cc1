"""A mail server and an OpenID Connect provider of our own, on loopback."""

import json
import threading
import time
from contextlib import contextmanager
from email import message_from_bytes, policy
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from types import SimpleNamespace
from urllib.parse import parse_qsl, urlencode, urlsplit

import jwt
from aiosmtpd.controller import Controller


@contextmanager
def mail_server(port, *, busy_for=0):
    """Keeps what it is sent. It turns the first `busy_for` letters away, as a passing fault."""
    server = SimpleNamespace(port=port, letters=[], busy_for=busy_for)

    async def receive(_server, _session, envelope):
        if server.busy_for:
            server.busy_for -= 1
            return "451 Try again later"
        server.letters.append(message_from_bytes(envelope.content, policy=policy.default))
        return "250 OK"

    handler = SimpleNamespace(handle_DATA=receive)
    controller = Controller(
        handler, "127.0.0.1", port, ready_timeout=60, server_hostname="localhost"
    )
    controller.start()
    try:
        yield server
    finally:
        controller.stop()


@contextmanager
def identity_provider(client_id, secret):
    """Vouches for whoever is in `person`, without asking; for no one if that is None."""
    provider = SimpleNamespace(person=None, down=False)

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            address = urlsplit(self.path)
            if provider.down:
                self.reply({}, 503)
            elif address.path == "/authorize":
                asked = dict(parse_qsl(address.query))
                answer = {"code": "code"} if provider.person else {"error": "access_denied"}
                back = f"{asked['redirect_uri']}?{urlencode({**answer, 'state': asked['state']})}"
                self.reply({}, 302, Location=back)
            elif address.path == "/userinfo":
                self.reply(provider.person)
            else:
                paths = {"authorization": "authorize", "token": "token", "userinfo": "userinfo"}
                places = {f"{name}_endpoint": f"{provider.url}/{p}" for name, p in paths.items()}
                self.reply({"issuer": provider.url, "jwks_uri": f"{provider.url}/keys", **places})

        def do_POST(self):
            sent = dict(parse_qsl(self.rfile.read(int(self.headers["Content-Length"])).decode()))
            if sent.get("client_secret") != secret or "code_verifier" not in sent:
                return self.reply({"error": "invalid_client"}, 401)
            claims = {"iss": provider.url, "aud": client_id, "exp": time.time() + 600}
            token = jwt.encode({**claims, **provider.person}, secret * 8)
            return self.reply({"access_token": "token", "token_type": "Bearer", "id_token": token})

        def reply(self, body, status=200, **headers):
            self.send_response(status)
            for name, value in {"Content-Type": "application/json", **headers}.items():
                self.send_header(name, value)
            self.end_headers()
            self.wfile.write(json.dumps(body).encode())

        def log_message(self, *_):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        provider.url = f"http://127.0.0.1:{server.server_port}"
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield provider
        finally:
            server.shutdown()
