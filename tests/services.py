"""Real services and real Treewright processes, for tests and benchmarks."""

import json
import os
import re
import shutil
import signal
import socket
import subprocess
import sys
import time
import urllib.error
import urllib.request
import uuid
from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from pathlib import Path
from typing import Any

import psycopg2

COMMAND = [sys.executable, "-m", "treewright"]


def postgres_url(database: str) -> str:
    server = os.environ.get("TREEWRIGHT_TEST_POSTGRES", "postgresql://postgres@127.0.0.1:5432")
    return f"{server}/{database}"


def postgres_missing() -> str | None:
    try:
        psycopg2.connect(postgres_url("postgres"), connect_timeout=3).close()
    except psycopg2.OperationalError:
        return "no PostgreSQL answers: set TREEWRIGHT_TEST_POSTGRES to a server's URL"
    return None


def team_missing() -> str | None:
    return postgres_missing() or (
        None if shutil.which("redis-server") else "no redis-server on PATH"
    )


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return int(listener.getsockname()[1])


def wait_for(
    condition: Callable[[], Any], what: str, seconds: float = 120, pause: float = 0.1
) -> Any:
    deadline = time.monotonic() + seconds
    while not (found := condition()):
        if time.monotonic() > deadline:
            raise TimeoutError(f"waited {seconds} s for {what}")
        time.sleep(pause)
    return found


@contextmanager
def fresh_postgres() -> Iterator[str]:
    name = f"treewright_{uuid.uuid4().hex}"
    with closing(psycopg2.connect(postgres_url("postgres"))) as connection:
        connection.autocommit = True
        connection.cursor().execute(f"CREATE DATABASE {name} ENCODING 'UTF8' TEMPLATE template0")
        try:
            yield postgres_url(name)
        finally:
            connection.cursor().execute(f"DROP DATABASE {name} WITH (FORCE)")


class Site:
    """A running Treewright: `solo` is `serve` alone; `team` adds PostgreSQL, Redis and `worker`."""

    def __init__(self, folder: Path, setup: str = "solo", *, demo: bool = False, **variables: str):
        self.folder, self.setup, self.demo, self.port = folder, setup, demo, free_port()
        self.url = f"http://127.0.0.1:{self.port}"
        self.environment = {
            name: value
            for name, value in os.environ.items()
            if name not in ("DJANGO_SETTINGS_MODULE", "DATABASE_URL", "REDIS_URL")
        } | {"TREEWRIGHT_DATA_DIR": str(folder / "data"), **variables}
        self.processes: dict[str, subprocess.Popen[bytes]] = {}
        self._stack = ExitStack()
        self._token = ""

    def __enter__(self) -> "Site":
        self.folder.mkdir(parents=True, exist_ok=True)
        try:
            if self.setup == "team":
                self._redis_port = free_port()
                self.environment["DATABASE_URL"] = self._stack.enter_context(fresh_postgres())
                self.environment["REDIS_URL"] = f"redis://127.0.0.1:{self._redis_port}/0"
                self.start_redis()
                self.start_worker()
            self.start_web()
        except BaseException:
            self.__exit__()
            raise
        return self

    def __exit__(self, *_: object) -> None:
        for name in reversed(list(self.processes)):
            self.kill(name)
        self._stack.close()

    def start_redis(self) -> None:
        self.start(
            "redis",
            ["redis-server", "--bind", "127.0.0.1", "--port", str(self._redis_port), "--save", ""],
        )

    def start_worker(self, name: str = "worker", concurrency: int = 2) -> None:
        # Its own data folder, as on another host: it shares only the database and the broker.
        self.start(
            name,
            [
                *COMMAND,
                "worker",
                f"--concurrency={concurrency}",
                f"--data-dir={self.folder / name}",
            ],
        )

    def start_web(self) -> None:
        self.start(
            "web",
            [*COMMAND, "serve", "--no-browser", f"--port={self.port}", *["--demo"] * self.demo],
        )
        wait_for(self._healthy, "the server to start")

    def kill(self, name: str) -> None:
        process = self.processes.pop(name)
        with suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)
        process.wait()

    def log(self, name: str = "web") -> str:
        return (self.folder / f"{name}.log").read_text()

    @property
    def sign_in_link(self) -> str:
        return str(re.findall(r"http\S+/sign-in/\S+", self.log())[-1])

    def run(self, *arguments: object) -> str:
        """Run a `treewright` command on this site's data."""
        done = subprocess.run(
            [*COMMAND, *map(str, arguments)],
            env=self.environment,
            cwd=self.folder,
            capture_output=True,
            text=True,
        )
        assert done.returncode == 0, done.stderr
        return done.stdout

    def python(self, code: str) -> str:
        return self.run("manage", "shell", "--verbosity=0", "--command", code).strip()

    @property
    def token(self) -> str:
        """The owner's API token."""
        code = "from annotator.accounts.actions import *; print(issue_token(owner(), 'test')[1])"
        self._token = self._token or self.python(code)
        return self._token

    def api(self, path: str, body: object = None, method: str | None = None) -> Any:
        data = None if body is None else json.dumps(body).encode()
        return json.loads(self._fetch(path, data, method=method) or "null")

    def sends(self, address: str, path: Path) -> Any:
        mark = uuid.uuid4().hex
        head = f'Content-Disposition: form-data; name="file"; filename="{path.name}"'
        body = (
            f"--{mark}\r\n{head}\r\n\r\n".encode()
            + path.read_bytes()
            + f"\r\n--{mark}--\r\n".encode()
        )
        return json.loads(self._fetch(address, body, f"multipart/form-data; boundary={mark}"))

    def imports(self, treebank: int, path: Path, role: str, *, wait: bool = True) -> int:
        """Through the API, which is quicker than starting the command."""
        sent = self.sends(f"treebanks/{treebank}/uploads/", path)
        job = self.api(f"uploads/{sent['upload']}/import/", {"role": role})
        if wait:
            self.wait_for_jobs()
        return int(job["id"])

    def readiness(self) -> Any:
        try:
            return json.loads(self.page("/readyz"))
        except urllib.error.HTTPError as refusal:
            return json.load(refusal)

    def exports(self, treebank: int, folder: Path, **order: object) -> Path:
        job = self.api(f"treebanks/{treebank}/export/", order)["id"]
        self.wait_for_jobs()
        (path := folder / "exported").write_bytes(self._fetch(f"jobs/{job}/file/"))
        return path

    def _fetch(
        self,
        path: str,
        body: bytes | None = None,
        kind: str = "application/json",
        method: str | None = None,
    ) -> bytes:
        headers = {"Authorization": f"Bearer {self.token}", "Content-Type": kind}
        request = urllib.request.Request(f"{self.url}/api/v1/{path}", body, headers, method=method)
        with urllib.request.urlopen(request) as response:
            return bytes(response.read())

    def page(self, path: str) -> str:
        with urllib.request.urlopen(self.url + path) as response:
            return str(response.read().decode())

    def wait_for_jobs(self, seconds: float = 600) -> None:
        wait_for(lambda: not self.api("jobs/?unfinished=true")["count"], "jobs to end", seconds)

    def start(self, name: str, command: list[str]) -> None:
        with (self.folder / f"{name}.log").open("ab") as log:
            self.processes[name] = subprocess.Popen(
                command,
                env=self.environment,
                cwd=self.folder,
                stdout=log,
                stderr=log,
                start_new_session=True,
            )

    def _healthy(self) -> bool:
        assert self.processes["web"].poll() is None, self.log()
        try:
            with urllib.request.urlopen(f"{self.url}/healthz", timeout=5):
                return True
        except OSError:
            return False
