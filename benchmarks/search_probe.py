"""One new web process, searching the site in `TREEWRIGHT_DATA_DIR`: see `benchmarks.search`.

It also runs on the released version's code. Its arguments are queries, and it prints JSON.
"""

import json
import os
import sys
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from statistics import median
from typing import Any
from urllib.parse import urlencode

import django


def timed(work: Callable[[], object], runs: int = 1) -> float:
    """The median of the seconds by the clock."""
    times = []
    for _ in range(runs):
        began = time.perf_counter()
        work()
        times.append(time.perf_counter() - began)
    return median(times)


def own_megabytes() -> float:
    """The memory that is no file's, and so cannot be shared or given back to the system."""
    lines = Path("/proc/self/status").read_text().splitlines()
    return next(int(line.split()[1]) for line in lines if line.startswith("RssAnon")) / 1024


def main(queries: list[str]) -> None:
    os.environ["DJANGO_SETTINGS_MODULE"] = "treewright.settings"
    django.setup()
    from rest_framework.test import APIClient

    from annotator.accounts.actions import owner

    client, counts = APIClient(HTTP_HOST="localhost"), {}
    client.force_authenticate(owner())

    def page(query: str) -> None:
        found = client.get(f"/api/v1/projects/1/search/?{urlencode({'query': query})}").json()
        assert len(found["results"]) == 50, found
        counts[query] = found["count"]

    def after_an_edit(sentence: int) -> float:
        steps = f"/api/v1/sentences/{sentence}/steps/"
        revision = client.get(f"/api/v1/sentences/{sentence}/").json()["revision"]
        choice = {"kind": "lemma", "word": 1, "value": f"edit{revision}"}
        state = client.post(
            steps, {"kind": "decide", "revision": revision, "choice": choice}, "json"
        )
        done = client.post(steps, {"kind": "accept", "revision": state.json()["revision"]}, "json")
        assert done.status_code == 200, done.content
        return timed(partial(page, queries[0]))

    # A server has loaded its code by the time that someone opens the search page.
    client.get("/api/v1/projects/1/")
    before = own_megabytes()
    figures: dict[str, Any] = {"first": timed(partial(page, queries[0])), "counts": counts}
    for query in queries:
        once = timed(partial(page, query))
        figures[query] = timed(partial(page, query), 5 if once < 2 else 1)
    figures["memory"] = own_megabytes() - before
    figures["edited"] = median(map(after_an_edit, range(1, 6)))
    print(json.dumps(figures))


if __name__ == "__main__":
    main(sys.argv[1:])
