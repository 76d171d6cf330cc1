"""Servers on loopback for a repository of the tests' own: over HTTP, HTTPS and SSH."""

import base64
import io
import shlex
import socket
import subprocess
import threading
from contextlib import contextmanager, suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import paramiko

from tests.repositories import ENVIRONMENT


@contextmanager
def http_server(remote, token, tls=None):
    """Yields the repository's address. Behind it is `git http-backend`."""
    expected = "Basic " + base64.b64encode(f"x-access-token:{token}".encode()).decode()

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            path, _, query = self.path.partition("?")
            body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
            if path.startswith("/moved"):
                return self.answer(301, [("Location", self.path.replace("moved", "bank"))])
            if self.headers.get("Authorization") != expected:
                return self.answer(401, [("WWW-Authenticate", "Basic")])
            request = {
                "GIT_PROJECT_ROOT": str(remote.bare.parent), "GIT_HTTP_EXPORT_ALL": "1",
                "REMOTE_USER": "site", "PATH_INFO": path, "QUERY_STRING": query,
                "REQUEST_METHOD": self.command,
                "CONTENT_TYPE": self.headers.get("Content-Type", ""),
            }  # fmt: skip
            done = subprocess.run(
                ["git", "http-backend"], input=body, env=ENVIRONMENT | request, capture_output=True
            )
            head, _, content = done.stdout.partition(b"\r\n\r\n")
            headers = dict(line.split(": ", 1) for line in head.decode().split("\r\n"))
            return self.answer(int(headers.pop("Status", "200")[:3]), headers.items(), content)

        do_POST = do_GET

        def answer(self, status, headers, content=b""):
            self.send_response(status)
            for name, value in {**dict(headers), "Content-Length": len(content)}.items():
                self.send_header(name, value)
            self.end_headers()
            self.wfile.write(content)

        def log_message(self, *_):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        if tls:
            server.socket = tls.wrap_socket(server.socket, server_side=True)
        threading.Thread(target=server.serve_forever, args=[0.02], daemon=True).start()
        origin = "https://localhost" if tls else "http://127.0.0.1"
        try:
            yield f"{origin}:{server.server_port}/bank.git"
        finally:
            server.shutdown()


class SshServer(paramiko.ServerInterface):
    """It lets in the keys in `allowed`, and runs git's two commands on the one repository."""

    def __init__(self, remote):
        self.remote, self.allowed = remote, []
        self.renew_host_key()
        self.listener = socket.create_server(("127.0.0.1", 0))
        self.address = f"ssh://git@127.0.0.1:{self.listener.getsockname()[1]}/bank.git"

    def renew_host_key(self):
        from annotator.sync.secrets import new_deploy_key

        self.key = paramiko.Ed25519Key(file_obj=io.StringIO(new_deploy_key()[0]))

    def __enter__(self):
        threading.Thread(target=self._serve, daemon=True).start()
        return self

    def __exit__(self, *_):
        self.listener.shutdown(socket.SHUT_RDWR)
        self.listener.close()

    def _serve(self):
        with suppress(OSError):
            while True:
                transport = paramiko.Transport(self.listener.accept()[0])
                transport.add_server_key(self.key)
                transport.start_server(threading.Event(), self)

    def check_auth_publickey(self, username, key):
        known = any(key.get_base64() in line.split() for line in self.allowed)
        return paramiko.AUTH_SUCCESSFUL if known else paramiko.AUTH_FAILED

    def check_channel_request(self, kind, number):
        return paramiko.OPEN_SUCCEEDED

    def check_channel_exec_request(self, channel, command):
        service = shlex.split(command.decode())[0].removeprefix("git-")
        assert service in ("upload-pack", "receive-pack")
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "bufsize": 0}
        git = subprocess.Popen(["git", service, self.remote.bare], env=ENVIRONMENT, **pipes)

        def inwards():
            with suppress(OSError), git.stdin:
                while data := channel.recv(1 << 16):
                    git.stdin.write(data)

        def outwards():
            with suppress(OSError, EOFError), git.stdout:
                while data := git.stdout.read(1 << 16):
                    channel.sendall(data)
                channel.shutdown_write()
            git.wait()

        for pump in (inwards, outwards):
            threading.Thread(target=pump, daemon=True).start()
        return True
