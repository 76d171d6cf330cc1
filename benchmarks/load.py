"""A team's site under load: many annotators at once, more workers, and ten million words.

python -m benchmarks.load [annotators] [workers] [lists]
"""

import http.client
import json
import statistics
import sys
import tempfile
import time
import uuid
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from pathlib import Path
from typing import Any

import psycopg2

from benchmarks.host import noting_stolen_time
from benchmarks.site import a_decision, cancel_jobs, million_words
from tests.services import Site, wait_for

PEOPLE, SECONDS, STEPS_A_SENTENCE = 50, 60, 5
_MEMBERS = f"""
from annotator.accounts.actions import issue_token
from annotator.accounts.models import User
for n in range({PEOPLE}):
    user = User.objects.create_user(f"annotator-{{n}}")
    user.memberships.create(project_id=1, role="annotator")
    print(issue_token(user, "load")[1])
"""
LISTS = (
    "projects/",
    "queue/",
    "treebanks/1/",
    "treebanks/1/sentences/",
    "treebanks/1/sentences/?page=5000",
    "treebanks/1/sentences/?progress=open",
    "treebanks/1/sentences/?order=longest",
    "treebanks/1/documents/",
    "treebanks/1/next/",
    "treebanks/1/next/?order=unsure",
    "treebanks/1/changes/",
    "projects/1/dashboard/",
)


def sql(site: Site, query: str) -> Any:
    with closing(psycopg2.connect(site.environment["DATABASE_URL"])) as connection:
        connection.autocommit = True
        (cursor := connection.cursor()).execute(query)
        return cursor.fetchall() if cursor.description else None


def annotate(port: int, token: str, sentences: list[int], start: float, done: int) -> list[float]:
    """A decision every second, timed from when it was due, so that falling behind shows.

    The first sentence gets `done` decisions fewer, or everyone would move on in the same second.
    """
    connection, times = http.client.HTTPConnection("127.0.0.1", port), list[float]()
    headers = {"Authorization": f"Bearer {token}", "Content-Type": "application/json"}

    def ask(path: str, body: object = None) -> Any:
        sent = None if body is None else json.dumps(body).encode()
        connection.request("POST" if sent else "GET", f"/api/v1/{path}", sent, headers)
        reply = connection.getresponse()
        content = reply.read()
        assert reply.status == 200, content
        return json.loads(content)

    for sentence in sentences:
        state = ask(f"sentences/{sentence}/")
        for _ in range(min(STEPS_A_SENTENCE - (0 if times else done), SECONDS - len(times))):
            step, due = a_decision(state) | {"id": str(uuid.uuid4())}, start + len(times)
            time.sleep(max(0, due - time.monotonic()))
            state = ask(f"sentences/{sentence}/steps/", step)
            times.append(1000 * (time.monotonic() - due))
    return times


def past_the_open_sentences(site: Site, job: int) -> None:
    """They come first, and take longer the more decisions there are to replay on them."""
    [(left,)] = sql(site, "select count(*) from corpus_sentence where progress <> 'gold'")
    wait_for(lambda: site.api(f"jobs/{job}/")["counts"].get("sentences", 0) > left, "parsing", 600)


def annotators(site: Site, tokens: list[str], processes: int) -> None:
    site.kill("web")
    site.environment["TREEWRIGHT_WEB_PROCESSES"] = str(processes)
    site.start_web()
    open_ones = [
        pk for (pk,) in sql(site, "select id from corpus_sentence where progress <> 'gold'")
    ]
    counted = "select count(*) from annotation_revision where action = 'decide'"
    each, [(before,)] = SECONDS // STEPS_A_SENTENCE + 1, sql(site, counted)
    job = site.api("treebanks/1/reparse/", {})["id"]
    past_the_open_sentences(site, job)
    parsed, start = site.api(f"jobs/{job}/")["counts"]["sentences"], time.monotonic() + 3
    with noting_stolen_time(), ThreadPoolExecutor(PEOPLE) as pool:
        runs = [
            pool.submit(
                annotate,
                site.port,
                token,
                [
                    open_ones[(n * each + k + PEOPLE * each * processes // 2) % len(open_ones)]
                    for k in range(each)
                ],
                start + n / PEOPLE,
                n % STEPS_A_SENTENCE,
            )
            for n, token in enumerate(tokens)
        ]
        times = [taken for run in runs for taken in run.result()]
    parsing, [(after,)] = site.api(f"jobs/{job}/"), sql(site, counted)
    median, p95 = statistics.median(times), statistics.quantiles(times, n=20)[-1]
    print(f"{processes} web: {len(times)} decisions acknowledged, {after - before} stored")
    print(f"  median {median:.0f} ms, p95 {p95:.0f} ms, the slowest {max(times):.0f} ms")
    meanwhile = parsing["counts"]["sentences"] - parsed
    print(
        f"  the parse job is {parsing['state']}, and has parsed {meanwhile:,} sentences meanwhile"
    )
    cancel_jobs(site)


def workers(site: Site) -> None:
    """Sentences a second, from the end of one chunk to the end of another, 40 s later."""
    rates = []
    site.kill("worker")
    site.start_worker(concurrency=1)
    for number in (1, 2):
        if number > 1:
            site.start_worker("second", concurrency=1)
        sql(site, "delete from annotation_parse where annotation_id is null")
        job = site.api("treebanks/1/reparse/", {})["id"]

        def at_next_chunk(job: int = job) -> tuple[int, float]:
            def done() -> int:
                return int(site.api(f"jobs/{job}/")["counts"].get("sentences", 0))

            before = done()
            wait_for(lambda: done() > before, "a chunk")
            return done(), time.monotonic()

        past_the_open_sentences(site, job)
        first, began = at_next_chunk()
        with noting_stolen_time():
            time.sleep(40)
            last, ended = at_next_chunk()
        rates.append((last - first) / (ended - began))
        cancel_jobs(site)
    one, two = rates
    print(
        f"sentences a second: {one:.0f} with one worker, {two:.0f} with two ({two / one:.2f} times)"
    )


def lists(site: Site) -> None:
    """The gold is copied nine times in SQL, since importing it would take a quarter of an hour."""

    def copy(table: str, changed: dict[str, str], where: str) -> None:
        listed = f"select column_name from information_schema.columns where table_name = '{table}'"
        names = [name for (name,) in sql(site, listed)]
        values = ", ".join(changed.get(name, f'"{name}"') for name in names)
        columns = ", ".join(f'"{name}"' for name in names)
        copies = f"select {values} from {table}, generate_series(1, 9) n where {where}"
        sql(site, f"insert into {table} ({columns}) {copies}")

    moved = {
        name: f"{name} + n * 1000000" for name in ("id", "position", "sentence_id", "annotation_id")
    }
    copy("corpus_sentence", moved, "progress = 'gold'")
    copy("annotation_annotation", moved, "owner_id is null")
    copy("annotation_revision", moved, "action = 'import'")
    sql(site, "vacuum analyze")
    print(f"{site.api('treebanks/1/')['tally']['words']:,} words, the median of five requests:")
    for path in LISTS:
        times = []
        for _ in range(5):
            began = time.perf_counter()
            site.api(path)
            times.append(1000 * (time.perf_counter() - began))
        print(f"  {path}: {statistics.median(times):.0f} ms")


if __name__ == "__main__":
    with (
        tempfile.TemporaryDirectory() as scratch,
        million_words(Path(scratch), "team", range(8, 41)) as site,
    ):
        parts = sys.argv[1:] or ("annotators", "workers", "lists")
        if "annotators" in parts:
            tokens = site.python(_MEMBERS).split()
            for processes in (2, 4):
                annotators(site, tokens, processes)
        if "workers" in parts:
            workers(site)
        if "lists" in parts:
            lists(site)
