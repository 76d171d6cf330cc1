import http.client
import json
import socket
import threading
import time

import pytest
from waitress.server import create_server

from tests.services import wait_for
from treewright import overload
from treewright.overload import THREADS, Rank, Request, RequestQueue, rank_of


@pytest.mark.parametrize(
    ("method", "path", "rank"),
    [
        ("POST", "/api/v1/sentences/7/steps/", Rank.STEP),
        ("POST", "/api/v1/sentences/7/adjudication/", Rank.STEP),
        ("GET", "/api/v1/sentences/7/", Rank.STEP),
        ("GET", "/healthz", Rank.STEP),
        ("GET", "/api/v1/treebanks/1/sentences/", Rank.PAGE),
        ("GET", "/projects/1/dashboard/", Rank.PAGE),
        ("GET", "/api/v1/projects/1/dashboard/", Rank.REPORT),
        ("POST", "/api/v1/projects/1/search/", Rank.REPORT),
    ],
)
def test_ranks(method, path, rank):
    assert rank_of(method, path) == rank


class Held:
    """Requests that run until they are let go."""

    def __init__(self):
        self.queue, self.go = RequestQueue(), threading.Semaphore(0)
        self.begun, self.refused = [], []

    def add(self, rank, name="", count=1):
        def answer():
            self.begun.append(name)
            self.go.acquire()

        for _ in range(count):
            self.queue.add(Request(rank, answer, lambda: self.refused.append(name)))

    def until(self, count):
        wait_for(lambda: len(self.begun) == count, "requests to begin", 10, 0.01)


def test_a_free_thread_takes_a_step_before_what_came_earlier():
    held = Held()
    held.add(Rank.STEP, count=THREADS)
    held.until(THREADS)
    for rank in reversed(Rank):
        held.add(rank, rank.name)
    for count in (1, 2, 3):
        held.go.release()
        held.until(THREADS + count)
    assert held.begun[THREADS:] == ["STEP", "PAGE", "REPORT"]
    held.go.release(THREADS)


def test_reports_and_pages_leave_threads_for_steps():
    held = Held()
    held.add(Rank.REPORT, "report", THREADS)
    held.until(4)
    held.add(Rank.PAGE, "page", THREADS)
    held.until(6)
    time.sleep(0.2)
    held.add(Rank.STEP, "step", 2)
    held.until(8)
    assert held.begun == ["report"] * 4 + ["page"] * 2 + ["step"] * 2
    held.go.release(3 * THREADS)


def test_what_waits_too_long_is_told_to_try_again_and_is_not_done(monkeypatch):
    from treewright import server

    go, done = threading.Event(), []

    def application(environment, respond):
        done.append(environment["PATH_INFO"])
        go.wait()
        respond("200 OK", [("Content-Length", "0")])
        return []

    listener = socket.create_server(("127.0.0.1", 0))
    site = create_server(application, sockets=[listener], _dispatcher=server._Dispatcher())
    site.channel_class = server._Channel
    threading.Thread(target=site.run, daemon=True).start()
    *first, late = (http.client.HTTPConnection(*listener.getsockname()) for _ in range(THREADS + 1))
    for connection in first:
        connection.request("POST", "/first")
    wait_for(lambda: len(done) == THREADS, "the threads to be taken")
    with monkeypatch.context() as patch:
        patch.setitem(overload.PATIENCE, Rank.STEP, 0.1)
        late.request("POST", "/late")
        reply = late.getresponse()
    assert (reply.status, reply.headers["Retry-After"]) == (503, "2")
    assert (json.load(reply)["code"], "/late" in done) == ("busy", False)
    go.set()
    late.request("POST", "/late")
    assert late.getresponse().status == 200
    for connection in (*first, late):
        connection.close()
    site.trigger.pull_trigger(lambda: site.asyncore.close_all(site._map))
