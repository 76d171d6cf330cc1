"""A site whose broker or database freezes, whose provider fails, and which is restarted."""

import json
import os
import select
import signal
import socket
import sys
import threading
import urllib.error
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager, suppress
from http.client import HTTPConnection
from urllib.parse import urlsplit

import psycopg2
import pytest
import requests

from tests.samples import TELESCOPE
from tests.services import Site, team_missing, wait_for
from tests.team_services import identity_provider

# Far beyond the limits, so that a slow machine passes and only a call without a limit fails.
HANGS = 60
PARSER = """import json, os, sys, time
with open(sys.argv[1], "a") as log:
    print(json.dumps([os.getpid(), sorted(os.environ)]), file=log)
time.sleep(120)
"""


@contextmanager
def proxy_to(url):
    """Gives the same database under another port, and an event without which nothing passes."""
    address, flowing = urlsplit(url), threading.Event()
    flowing.set()

    def relay(client):
        with (
            suppress(OSError),
            client,
            socket.create_connection((address.hostname, address.port)) as server,
        ):
            while data := (source := select.select([client, server], [], [])[0][0]).recv(1 << 16):
                flowing.wait()
                (server if source is client else client).sendall(data)

    def accept():
        with suppress(OSError):
            while True:
                threading.Thread(target=relay, args=[listener.accept()[0]], daemon=True).start()

    with socket.create_server(("127.0.0.1", 0)) as listener:
        threading.Thread(target=accept, daemon=True).start()
        place = f"{address.hostname}:{address.port}", f"127.0.0.1:{listener.getsockname()[1]}"
        try:
            yield url.replace(*place), flowing
        finally:
            flowing.set()


def prepared(site):
    """With one sentence, and an outside parser that never ends."""
    site.api("projects/", {"name": "Outages"})
    site.api("projects/1/treebanks/", {"name": "Bank", "learns": False})
    (site.folder / "one.conllu").write_text(TELESCOPE)
    site.imports(1, site.folder / "one.conllu", "words")
    command = [sys.executable, "-c", PARSER, str(site.folder / "runs")]
    definition = f"[slow]\ncommand = {json.dumps(command)}\nenvironment = ['MODEL_FOLDER']\n"
    (site.folder / "parsers.toml").write_text(definition)
    (site.folder / "runs").touch()
    return site


def variables(folder):
    return {
        "TREEWRIGHT_JOB_SILENCE_SECONDS": "2",
        "TREEWRIGHT_DATABASE_SECONDS": "4",
        "TREEWRIGHT_WEB_PROCESSES": "1",
        "TREEWRIGHT_MAX_UPLOAD_BYTES": "100000",
        "TREEWRIGHT_PARSERS": str(folder / "parsers.toml"),
        "POSTGRES_PASSWORD": "not for parsers",
        "MODEL_FOLDER": "for this parser",
    }


@pytest.fixture(scope="module")
def team(tmp_path_factory):
    if why := team_missing():
        pytest.skip(why)
    folder = tmp_path_factory.mktemp("outages")
    with Site(folder, "team", **variables(folder)) as site:
        yield prepared(site)


@pytest.fixture(scope="module")
def solo(tmp_path_factory):
    folder = tmp_path_factory.mktemp("solo")
    with identity_provider("treewright", "hush") as provider:
        sso = {"URL": provider.url, "CLIENT_ID": "treewright", "SECRET": "hush"}
        sso = {f"TREEWRIGHT_OIDC_{name}": value for name, value in sso.items()}
        with Site(folder, **variables(folder), **sso) as site:
            site.provider = provider
            yield prepared(site)


def at_once(*calls):
    pool = ThreadPoolExecutor(len(calls))
    try:
        return [future.result(HANGS) for future in [pool.submit(call) for call in calls]]
    finally:
        pool.shutdown(wait=False)


def test_a_frozen_broker_holds_no_request_up(team):
    def export():
        return team.api("treebanks/1/export/", {})["id"]

    redis = team.processes["redis"]
    redis.send_signal(signal.SIGSTOP)
    try:
        *jobs, ready = at_once(*[export] * 10, team.readiness)
    finally:
        redis.send_signal(signal.SIGCONT)
    assert (ready["broker"], ready["database"]) == (False, True)
    team.wait_for_jobs(HANGS)
    assert {team.api(f"jobs/{job}/")["state"] for job in jobs} == {"done"}


@pytest.mark.parametrize("writer", ["assigning", "splitting", "importing again"])
def test_writers_of_many_sentences_take_the_treebanks_row_last(team, writer):
    """The test acts as a step, which locks its sentence and then writes the treebank."""
    bank = team.api("projects/1/treebanks/", {"name": writer, "learns": False})["id"]
    team.imports(bank, team.folder / "one.conllu", "words")
    (sentence,) = (row["id"] for row in team.api(f"treebanks/{bank}/sentences/")["results"])
    with (
        closing(psycopg2.connect(team.environment["DATABASE_URL"])) as step,
        ThreadPoolExecutor() as pool,
    ):
        cursor = step.cursor()
        cursor.execute("SELECT max(id) FROM transfer_upload")
        path, order = {
            "assigning": (f"treebanks/{bank}/assignments/", {"name": "Batch", "people": [1]}),
            "splitting": (f"sentences/{sentence}/split/", {"revision": 0, "before": 3}),
            "importing again": (
                f"uploads/{cursor.fetchone()[0]}/import/",
                {"role": "gold", "update": True},
            ),
        }[writer]
        cursor.execute("SELECT FROM corpus_sentence WHERE id = %s FOR UPDATE", [sentence])
        sent = pool.submit(team.api, path, order)

        def held_up():
            cursor.execute(
                "SELECT FROM pg_locks WHERE pg_backend_pid() = ANY(pg_blocking_pids(pid))"
            )
            return cursor.rowcount

        try:
            wait_for(held_up, "the writer to reach the sentence", HANGS, pause=0.02)
            cursor.execute(
                "SELECT FROM corpus_treebank WHERE id = %s FOR NO KEY UPDATE NOWAIT", [bank]
            )
            cursor.execute("SELECT pg_try_advisory_xact_lock(%s)", [bank])
            assert cursor.fetchone() == (False,), "the writer does not hold the treebank's turn"
        finally:
            step.rollback()
        assert sent.result(HANGS)["id"]
    team.wait_for_jobs(HANGS)


def test_a_frozen_database_is_named_in_json(team):
    def refusal():
        with pytest.raises(urllib.error.HTTPError) as caught:
            team.api("projects/")
        return caught.value.code, json.load(caught.value)["code"]

    direct = team.environment["DATABASE_URL"]
    with proxy_to(direct) as (team.environment["DATABASE_URL"], flowing):
        team.kill("web")
        team.start_web()
        team.environment["DATABASE_URL"] = direct
        at_once(*[lambda: team.api("projects/")] * 4)
        flowing.clear()
        *refusals, ready = at_once(*[refusal] * 4, team.readiness)
        assert (set(refusals), ready["database"]) == ({(503, "database_unavailable")}, False)
        flowing.set()
        assert team.api("projects/")["count"] == 1


def is_running(pid):
    with suppress(ProcessLookupError, FileNotFoundError):
        os.kill(pid, 0)
        # One that has ended may wait a while to be collected.
        with open(f"/proc/{pid}/stat") as status:  # noqa: PTH123
            return status.read().rpartition(") ")[2][0] != "Z"
    return False


@pytest.mark.parametrize(
    ("setup", "process"),
    [pytest.param("solo", "web", marks=pytest.mark.whole_corpus), ("team", "worker")],
)
def test_an_orderly_restart_costs_a_job_no_attempt_and_ends_its_parser(request, setup, process):
    site = request.getfixturevalue(setup)
    if setup == "team":
        site.kill("web")
        site.start_web()

    def run(number):
        started = wait_for(lambda: (site.folder / "runs").read_text().splitlines()[number:], "it")
        return json.loads(started[0])

    job = site.api("treebanks/1/outside-parse/", {"parser": "slow"})["id"]
    pid, environment = run(0)
    assert "MODEL_FOLDER" in environment
    assert not {"POSTGRES_PASSWORD", "DATABASE_URL", "TREEWRIGHT_PARSERS"} & set(environment)
    site.processes[process].terminate()
    site.processes[process].wait(HANGS)
    wait_for(lambda: not is_running(pid), "the parser to end", HANGS)
    site.start_web() if process == "web" else site.start_worker()
    run(1)
    # A worker that had died would have been noted here, and counted.
    assert "started again" not in site.api(f"jobs/{job}/cancel/", {})["log"]


def test_an_upload_far_over_the_limit_is_refused_by_name(solo):
    with closing(HTTPConnection("127.0.0.1", solo.port, timeout=HANGS)) as connection:
        connection.request(
            "POST", "/api/v1/treebanks/1/uploads/", headers={"Content-Length": 2**30}
        )
        reply = connection.getresponse()
        refusal = json.load(reply)
    assert (reply.status, refusal["code"]) == (413, "limit_exceeded")
    assert "TREEWRIGHT_MAX_UPLOAD_BYTES" in refusal["message"]


@pytest.mark.parametrize("discovery", ["up", "down"])
def test_single_sign_on_takes_a_long_subject_and_outlives_its_provider(solo, discovery):
    solo.provider.person = {"sub": "s" * 255, "preferred_username": "longest"}
    with requests.Session() as browser:
        browser.trust_env = False
        browser.cookies["treewright_csrf"] = token = "t" * 32
        form, stay = {"csrfmiddlewaretoken": token}, {"allow_redirects": False}
        asked = browser.post(f"{solo.url}/accounts/oidc/sso/login/", form, **stay)
        callback = browser.get(asked.headers["Location"], **stay).headers["Location"]
        solo.provider.down = discovery == "down"
        back = browser.get(callback, **stay)
        signed_in = browser.get(f"{solo.url}/api/v1/projects/").ok
    expected = ("/", True) if discovery == "up" else ("/?link=sso", False)
    assert (back.headers["Location"], signed_in) == expected
