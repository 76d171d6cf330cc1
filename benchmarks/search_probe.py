"""One new process on the site in `TREEWRIGHT_DATA_DIR`, which prints JSON: see `benchmarks.search`.

    search_probe.py build | first QUERY | pages QUERY... | edits QUERY

`first` and `pages` also run on the released version's code.
"""

import gc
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

Figures = dict[str, Any]


def timed(work: Callable[[], object], runs: int = 1) -> list[float]:
    """The median seconds by the clock, and of the CPU."""
    times = []
    for _ in range(runs):
        began = time.perf_counter(), _cpu()
        work()
        times.append((time.perf_counter() - began[0], _cpu() - began[1]))
    return [median(column) for column in zip(*times, strict=True)]


def _cpu() -> float:
    return time.process_time() + os.times().children_user + os.times().children_system


def own_megabytes() -> float:
    """The memory that is no file's, and so can be neither shared nor given back to the system."""
    lines = Path("/proc/self/status").read_text().splitlines()
    return next(int(line.split()[1]) for line in lines if line.startswith("RssAnon")) / 1024


class Probe:
    def __init__(self) -> None:
        from rest_framework.test import APIClient

        from annotator.accounts.actions import owner

        self.client, self.counts = APIClient(HTTP_HOST="localhost"), dict[str, int]()
        self.client.force_authenticate(owner())
        # A server has loaded its code by the time that someone has opened the search page.
        self.client.get("/api/v1/projects/1/")

    def build(self) -> Figures:
        from annotator.corpus.models import Treebank
        from annotator.jobs import dispatch, runner
        from annotator.search import index_queue
        from annotator.search.models import IndexFile

        def work() -> None:
            while chunk := dispatch.ready_chunks().filter(job__kind=index_queue.KIND).first():
                runner.run(chunk.pk)

        IndexFile.objects.all().delete()
        index_queue.after_import(Treebank.objects.get())
        return {"build": timed(work)}

    def first(self, query: str) -> Figures:
        return {"first": timed(partial(self._page, query))}

    def pages(self, *queries: str) -> Figures:
        before, figures = own_megabytes(), self.first(queries[0])
        for query in queries:
            once = timed(partial(self._page, query))
            figures[query] = timed(partial(self._page, query), 5 if once[1] < 2 else 1)
        return figures | {"memory": own_megabytes() - before, "counts": self.counts}

    def edits(self, query: str) -> Figures:
        self._page(query)
        waits = []
        for sentence in range(1, 6):
            choice = {"kind": "lemma", "word": 1, "value": f"edited{os.getpid()}"}
            for step in ({"kind": "decide", "choice": choice}, {"kind": "accept"}):
                address = f"/api/v1/sentences/{sentence}/"
                step = {**step, "revision": self.client.get(address).json()["revision"]}
                assert self.client.post(f"{address}steps/", step, "json").status_code == 200
            waits.append(timed(partial(self._page, query)))
        return {"edited": sorted(waits)[2]}

    def _page(self, query: str) -> None:
        found = self.client.get(f"/api/v1/projects/1/search/?{urlencode({'query': query})}").json()
        assert len(found["results"]) == min(50, found["count"]), found
        self.counts[query] = found["count"]


if __name__ == "__main__":
    os.environ["DJANGO_SETTINGS_MODULE"] = "treewright.settings"
    # As the command does.
    gc.set_threshold(20_000)
    django.setup()
    print(json.dumps(getattr(Probe(), sys.argv[1])(*sys.argv[2:])))
