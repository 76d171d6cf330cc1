"""A site under load, beside the release: many annotators, jobs, and ten million words.

python -m benchmarks.load [--only now] [annotators] [overload] [workers] [lists] [sqlite]
"""

import argparse
import statistics
import tempfile
import time
from contextlib import closing
from pathlib import Path
from typing import Any

import psycopg2

from benchmarks.annotators import Outcome, annotate
from benchmarks.host import noting_stolen_time, withholding
from benchmarks.release import HERE, released
from benchmarks.site import cancel_jobs, million_words
from tests.services import Site, wait_for

SECONDS = 30
_MEMBERS = """
from uuid import uuid4
from annotator.accounts.actions import issue_token
from annotator.accounts.models import User
for n in range({}):
    user = User.objects.create_user(f"annotator-{{uuid4().hex}}")
    user.memberships.create(project_id=1, role="annotator")
    print(issue_token(user, "load")[1])
"""
_RULE = "pattern { X [upos=DET] } without { X [Seen=Yes] } commands { X.Seen = Yes }"
# What starts each job that is tried on SQLite.
_JOBS: dict[str, tuple[str, dict[str, Any]]] = {
    "parsing": ("treebanks/1/reparse/", {}),
    "a rewrite": ("projects/1/rewrites/", {"question": {"query": _RULE, "treebank": 1}}),
    "the checks": ("treebanks/1/checks/", {}),
    "consistency": ("treebanks/1/consistency/", {}),
    "an export": ("treebanks/1/export/", {"format": "conllu"}),
}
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


def _open_sentences(site: Site) -> list[int]:
    rows = site.api("treebanks/1/sentences/?progress=open&page_size=500")["results"]
    return [row["id"] for row in rows]


def _said(outcome: Outcome) -> str:
    times = outcome.decisions
    median, p95 = statistics.median(times), statistics.quantiles(times, n=20)[-1]
    longest = max(outcome.requests)
    return f"median {median:.0f} ms, p95 {p95:.0f} ms, the longest request {longest:.0f} ms"


def past_the_open_sentences(site: Site, job: int) -> None:
    """They come first, and take longer the more decisions there are to replay on them."""
    [(left,)] = sql(site, "select count(*) from corpus_sentence where progress <> 'gold'")
    wait_for(lambda: site.api(f"jobs/{job}/")["counts"].get("sentences", 0) > left, "parsing", 600)


def annotators(site: Site, crowds: list[tuple[int, float]]) -> None:
    """Each crowd is a number of people, and the share of the CPU time that is withheld."""
    found = sql(site, "select id from corpus_sentence where progress <> 'gold' order by id")
    sentences = [pk for (pk,) in found]
    counted = "select count(*) from annotation_revision where action = 'decide'"
    job = site.api("treebanks/1/reparse/", {})["id"]
    past_the_open_sentences(site, job)
    for people, withheld in crowds:
        tokens, [(before,)] = site.python(_MEMBERS.format(people)).split(), sql(site, counted)
        parsed = site.api(f"jobs/{job}/")["counts"]["sentences"]
        print(f"{people} annotators, with {withheld:.0%} of the CPU time taken away:")
        with noting_stolen_time(), withholding(withheld, SECONDS + 60):
            outcome = annotate(site.port, tokens, sentences, SECONDS)
        parsing, [(after,)] = site.api(f"jobs/{job}/"), sql(site, counted)
        print(f"  {len(outcome.decisions)} decisions acknowledged, {after - before} stored")
        print(f"  {_said(outcome)}; {outcome.refused} requests were told to try again")
        meanwhile = parsing["counts"]["sentences"] - parsed
        print(f"  the parse job is {parsing['state']}, and parsed {meanwhile:,} sentences")
    cancel_jobs(site)


def behind_jobs(site: Site) -> None:
    """On SQLite, one person makes ten decisions a second while each job runs."""
    sentences = _open_sentences(site)
    for name, (path, order) in _JOBS.items():
        tokens = site.python(_MEMBERS.format(1)).split()
        site.api(path, order)
        print(f"beside {name}: {_said(annotate(site.port, tokens, sentences, 20, 0.1))}")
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
    """The gold and its parses are copied nine times in SQL, which is quicker than importing."""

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
    copy("annotation_parse", moved, "sentence_id + 1000000 in (select id from corpus_sentence)")
    sql(site, "vacuum analyze")
    print(f"{site.api('treebanks/1/')['tally']['words']:,} words, the median of five requests:")
    for path in LISTS:
        times = []
        for _ in range(5):
            began = time.perf_counter()
            site.api(path)
            times.append(1000 * (time.perf_counter() - began))
        print(f"  {path}: {statistics.median(times):.0f} ms")


def measure(parts: list[str], code: Path) -> None:
    for setup, wanted in (("team", set(parts) - {"sqlite"}), ("solo", "sqlite" in parts)):
        if not wanted:
            continue
        with (
            tempfile.TemporaryDirectory() as scratch,
            million_words(Path(scratch), setup, range(8, 41), PYTHONPATH=str(code)) as site,
        ):
            if setup == "solo":
                behind_jobs(site)
                continue
            crowds = [(50, 0.0), (100, 0.0), (50, 0.15)] * ("annotators" in parts)
            if crowds := crowds + [(900, 0.0)] * ("overload" in parts):
                annotators(site, crowds)
            if "workers" in parts:
                workers(site)
            if "lists" in parts:
                lists(site)


if __name__ == "__main__":
    options = argparse.ArgumentParser(description=__doc__)
    options.add_argument("parts", nargs="*")
    options.add_argument("--only", choices=["now", "release"])
    chosen = options.parse_args()
    for version in [chosen.only] if chosen.only else ["now", "release"]:
        print(f"== {version}", flush=True)
        everything = ["annotators", "overload", "workers", "lists", "sqlite"]
        measure(chosen.parts or everything, HERE if version == "now" else released())
