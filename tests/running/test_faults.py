"""A team's site loses its worker, its web server and its broker, one after another."""

import threading
import urllib.request
import uuid
from collections import Counter
from contextlib import suppress
from http.client import HTTPException
from itertools import cycle, islice

import psycopg2
import pytest

from annotator.backup.archive import Archive
from annotator.jobs.dispatch import TASK
from conversion.files import read, write
from tests.services import Site, team_missing, wait_for


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    if why := team_missing():
        pytest.skip(why)
    settings = {"TREEWRIGHT_JOB_SILENCE_SECONDS": "2", "TREEWRIGHT_TRAINING_EFFORT": "0.05"}
    with Site(tmp_path_factory.mktemp("faults"), "team", **settings) as site:
        site.api("projects/", {"name": "Faults"})
        yield site


@pytest.fixture
def ask(site):
    connection = psycopg2.connect(site.environment["DATABASE_URL"])
    connection.autocommit = True

    def run(query):
        (cursor := connection.cursor()).execute(query)
        return cursor.fetchall()

    yield run
    connection.close()


def treebank(site, name, sentences, role):
    bank = site.api("projects/1/treebanks/", {"name": name, "learns": False})["id"]
    write(sentences, site.folder / name)
    return bank, site.imports(bank, site.folder / name, role, wait=False)


@pytest.mark.whole_corpus
def test_the_worker_is_killed_while_importing_training_and_parsing(site, ask, demo_trees):
    def kill_during(kind, also="true"):
        running = f"""select c.id from jobs_chunk c join jobs_job j on j.id = c.job_id
            where j.kind = '{kind}' and c.state = 'running' and {also}"""
        wait_for(lambda: ask(running), f"{kind} to run", pause=0.01)
        site.kill("worker")
        held = ask(running)
        site.start_worker()
        return held

    trees = list(islice(cycle(demo_trees), 1500))
    bank, job = treebank(site, "many", trees, "gold")
    assert kill_during("import", "exists (select from corpus_sentence)")
    site.wait_for_jobs()
    assert "started again" in site.api(f"jobs/{job}/")["log"]
    assert ask("select count(*) from corpus_sentence") == [(1500,)]
    exported = read(site.exports(bank, site.folder))
    assert [tree.words for tree in exported] == [tree.words for tree in trees]

    site.api(f"treebanks/{bank}/train/", {})
    assert kill_during("train")
    assert kill_during("parse", "c.part is not null")
    site.wait_for_jobs()
    assert ask("select distinct state from jobs_job") == [("done",)]
    assert ask("select count(*) from learning_parserversion") == [(1,)]
    assert ask("select count(*) from annotation_parse") == [(1500,)]
    assert ask("select result -> 'sentences' from jobs_job where kind = 'parse'") == [(1500,)]


def test_redis_is_restarted_and_a_job_is_delivered_twice(site, ask, demo_trees):
    site.kill("redis")
    assert wait_for(lambda: site.readiness()["broker"] is False, "the broker to be missed")
    bank, job = treebank(site, "twice", demo_trees, "gold")
    assert site.api(f"jobs/{job}/")["state"] == "queued"
    site.start_redis()
    ((chunk,),) = ask(f"select id from jobs_chunk where job_id = {job}")
    send = f"app.send_task('{TASK}', [{chunk}], queue='long')\n"
    site.python(f"from treewright.celery import app\n{send * 3}")
    site.wait_for_jobs()
    assert site.api(f"treebanks/{bank}/")["tally"]["sentences"] == len(demo_trees)
    assert ask(f"select attempts from jobs_chunk where id = {chunk}") == [(1,)]
    wait_for(lambda: site.readiness()["ready"], "all parts to be ready")


def test_the_web_server_is_killed_and_backed_up_during_writes(site, ask, demo_trees):
    bank, _ = treebank(site, "written", demo_trees[:4], "prior")
    site.wait_for_jobs()
    acknowledged, retried, stop = Counter(), Counter(), threading.Event()

    def annotate(sentence):
        """As the browser does: the same step again, until it is acknowledged."""
        revision = 0
        while not stop.is_set():
            choice = {"kind": "lemma", "word": 1, "value": f"v{acknowledged[sentence]}"}
            step = {
                "kind": "decide",
                "id": uuid.uuid4().hex,
                "revision": revision,
                "choice": choice,
            }

            def sent(step=step):
                with suppress(OSError, HTTPException):
                    return site.api(f"sentences/{sentence}/steps/", step)
                retried[sentence] += 1
                return None

            revision = wait_for(sent, "the step to be taken", 60)["revision"]
            acknowledged[sentence] += 1

    sentences = [row["id"] for row in site.api(f"treebanks/{bank}/sentences/")["results"]]
    threads = [threading.Thread(target=annotate, args=[pk]) for pk in sentences]
    for thread in threads:
        thread.start()
    try:
        for _ in range(2):
            more = acknowledged.total() + 20
            wait_for(lambda more=more: acknowledged.total() > more, "some steps")
            site.kill("web")
            site.start_web()
        site.run("backup", "-o", site.folder / "backup.zip")
    finally:
        stop.set()
        for thread in threads:
            thread.join()
    assert set(retried) == set(sentences)
    for sentence in sentences:
        state = site.api(f"sentences/{sentence}/")
        assert state["revision"] == acknowledged[sentence]
        assert state["tree"]["words"][0]["lemma"] == f"v{acknowledged[sentence] - 1}"
    with (site.folder / "backup.zip").open("rb") as file:
        archive = Archive(file, "backup")
        history = Counter(row["annotation_id"] for row in archive.rows("annotation.Revision"))
        assert history == {r["id"]: r["revision"] for r in archive.rows("annotation.Annotation")}


def test_the_deployment_check_is_clean(site):
    site.environment["TREEWRIGHT_URL"] = "https://trees.example.org"
    assert "no issues" in site.run("manage", "check", "--deploy", "--fail-level=WARNING")
    site.kill("web")
    site.start_web()
    with urllib.request.urlopen(f"{site.url}/healthz") as reply:
        assert reply.headers["Strict-Transport-Security"].startswith("max-age=")
