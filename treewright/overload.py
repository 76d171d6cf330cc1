"""The order in which a web process takes its requests, and what it does when there are too many.

People's steps go first, and reports last. A request that has waited too long is told to try again
before any of it has been done, so the queue cannot run away.
"""

import logging
import re
import threading
import time
from collections import deque
from collections.abc import Callable
from dataclasses import dataclass, field
from enum import IntEnum


class Rank(IntEnum):
    # Every write, opening a sentence, and the checks of health.
    STEP = 0
    PAGE = 1
    REPORT = 2


THREADS = 8
# For each rank: how many seconds a request waits for its turn,
PATIENCE = {Rank.STEP: 3.0, Rank.PAGE: 10.0, Rank.REPORT: 10.0}
# and how many threads it and the ranks after it may have, so that some are left for steps.
_MOST_THREADS = {Rank.STEP: THREADS, Rank.PAGE: 6, Rank.REPORT: 4}
# Python runs one thread at a time, so more at once only delay each other. A request that has run
# for longer than `_BRIEF` seconds may be waiting for a lock, and no longer counts.
_AT_ONCE, _BRIEF = 2, 0.05
# Once a step has waited for this long, no report begins for a while.
_STRAINED, _RESPITE = 0.1, 1.0
_OPENING = re.compile(r"^/(healthz|readyz)|/(sentences|pairs)/\d+/$|/next/$")
_REPORT = re.compile(r"^/api/.*/(dashboard|agreement|search|accuracy|file)/")
logger = logging.getLogger(__name__)


def rank_of(method: str, path: str) -> Rank:
    if _REPORT.search(path):
        return Rank.REPORT
    return Rank.STEP if method not in ("GET", "HEAD") or _OPENING.search(path) else Rank.PAGE


@dataclass(eq=False)
class Request:
    rank: Rank
    answer: Callable[[], None]
    refuse: Callable[[], None]
    # When it began to wait, and then when it began to run.
    since: float = field(default_factory=time.monotonic)


class RequestQueue:
    """Its threads answer requests. One more refuses them, so that works while all are held up."""

    def __init__(self) -> None:
        self._waiting: dict[Rank, deque[Request]] = {rank: deque() for rank in Rank}
        self._running: set[Request] = set()
        self._strained_until = 0.0
        lock = threading.Lock()
        self._startable, self._left_waiting = threading.Condition(lock), threading.Condition(lock)
        for work in (*[self._answer_forever] * THREADS, self._refuse_forever):
            threading.Thread(target=work, daemon=True).start()

    def add(self, request: Request) -> None:
        with self._startable:
            self._waiting[request.rank].append(request)
            self._startable.notify()
            ahead = len(self._running) + sum(map(len, self._waiting.values())) - 1
            if ahead >= _AT_ONCE or request.rank == Rank.REPORT:
                self._left_waiting.notify()

    def finish(self, seconds: float) -> None:
        """Wait until the requests that have begun are answered."""
        deadline = time.monotonic() + seconds
        while self._running and time.monotonic() < deadline:
            time.sleep(_BRIEF)

    def _answer_forever(self) -> None:
        while True:
            with self._startable:
                request = self._startable.wait_for(self._started)
            assert request is not None
            _guarded(request.answer)
            with self._startable:
                self._running.remove(request)

    def _started(self) -> Request | None:
        now = time.monotonic()
        if sum(now - one.since < _BRIEF for one in self._running) >= _AT_ONCE:
            return None
        for rank, waiting in self._waiting.items():
            if waiting and self._has_room(rank, now):
                request = waiting.popleft()
                if rank == Rank.STEP and now - request.since > _STRAINED:
                    self._strained_until = now + _RESPITE
                request.since = now
                self._running.add(request)
                return request
        return None

    def _has_room(self, rank: Rank, now: float) -> bool:
        if rank == Rank.REPORT and now < self._strained_until:
            return False
        return all(
            sum(one.rank >= above for one in self._running) < most
            for above, most in _MOST_THREADS.items()
            if above <= rank
        )

    def _refuse_forever(self) -> None:
        """It also wakes a thread for what has become startable by the passing of time."""
        while True:
            with self._left_waiting:
                self._left_waiting.wait(_BRIEF / 2 if any(self._waiting.values()) else 1)
                now, overdue = time.monotonic(), []
                for rank, waiting in self._waiting.items():
                    while waiting and now - waiting[0].since > PATIENCE[rank]:
                        overdue.append(waiting.popleft())
                if any(self._waiting.values()):
                    self._startable.notify(_AT_ONCE)
            for request in overdue:
                _guarded(request.refuse)


def _guarded(work: Callable[[], None]) -> None:
    try:
        work()
    except BaseException:
        logger.exception("A request could not be answered")
