"""Working on the pieces of a large input on all the cores, with the outcome of one core.

A command calls `Input.mapped(function, *paths)`. Elsewhere:

    def count_words(piece):
        return sum(len(sentence.by_column().form) for sentence in piece)

    pieces = cut(partial(files.at_paths, paths, options), report)
    total = sum(count for piece, count in mapped(count_words, pieces))
"""

import gc
import os
import pickle
import signal
import sys
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from typing import TYPE_CHECKING, Any, Generic, TypeVar

from conversion.pieces import Piece
from conversion.report import Recorder, Remark, Report
from treebank.errors import TreewrightError

if TYPE_CHECKING:
    from concurrent.futures import Future, ProcessPoolExecutor

T = TypeVar("T")
# So many characters are worked on before any process is started.
SMALL_INPUT = 1 << 22
_CORES = "TREEWRIGHT_CORES"
# One process cuts the input, and cannot keep more than these busy.
_MOST_UNASKED = 16
_AHEAD = 2

# In a helping process: what it does with each piece.
_function: Callable[[Piece], Any]


def cores() -> int:
    """Return how many processes may share the work on one input."""
    if text := os.environ.get(_CORES):
        if not text.isdecimal() or not int(text):
            raise TreewrightError(f"{_CORES} must be a number from 1 up, not {text!r}")
        return int(text)
    own = getattr(os, "sched_getaffinity", None)
    return min(len(own(0)) if own else os.cpu_count() or 1, _MOST_UNASKED)


def mapped(function: Callable[[Piece], T], pieces: Iterable[Piece]) -> Iterator[tuple[Piece, T]]:
    """Yield each piece with what `function` makes of it, in order. Few are held at a time.

    `function` goes through the whole piece, and may warn `piece.report`. It and its results must
    be fit to pickle, since each helping process gets a copy of it as it is after the first pieces.
    Those are always worked on in this process, up to the one with the first sentence at least.
    """
    helpers, earlier, size = _Helpers(function), 0, 0
    waiting: deque[tuple[Piece, Future[Any] | None]] = deque()

    def results(left: int) -> Iterator[tuple[Piece, T]]:
        nonlocal earlier
        while len(waiting) > left:
            piece, future = waiting.popleft()
            result = helpers.result(piece, future)
            piece.earlier, earlier = earlier, earlier + piece.count
            yield piece, result

    source = iter(pieces)
    try:
        while True:
            try:
                piece = next(source)
            except StopIteration:
                break
            except Exception:
                yield from results(0)
                raise
            shared = size >= SMALL_INPUT and earlier and piece.portable and piece.report.keep_going
            future = helpers.submit(piece) if shared else None
            waiting.append((piece, future))
            size += piece.size
            yield from results(_AHEAD * helpers.count if future else 0)
        yield from results(0)
    finally:
        helpers.stop()


class _Helpers(Generic[T]):
    """Processes that start when first needed. What they cannot do is done in this one."""

    def __init__(self, function: Callable[[Piece], T]) -> None:
        self.function, self.count = function, cores()
        self._pool: ProcessPoolExecutor | None = None

    def submit(self, piece: Piece) -> "Future[Any] | None":
        if self.count == 1:
            return None
        try:
            self._pool = self._pool or _pool(self.count, pickle.dumps(self.function))
            return self._pool.submit(_help_with, replace(piece, report=Report(keep_going=True)))
        except (OSError, RuntimeError):
            self.count = 1
            return None

    def result(self, piece: Piece, future: "Future[Any] | None") -> T:
        # If the function failed there, it fails here too, after the warnings that came before.
        if future is None or future.exception():
            return self.function(piece)
        result: T
        result, piece.count, remarks = future.result()
        for remark in remarks:
            remark.tell(piece.report)
        return result

    def stop(self) -> None:
        if self._pool:
            self._pool.shutdown(cancel_futures=True)


def _start_method() -> str:
    # A fork copies the locks that other threads hold.
    return "fork" if sys.platform == "linux" and threading.active_count() == 1 else "spawn"


def _pool(count: int, function: bytes) -> "ProcessPoolExecutor":
    import multiprocessing
    from concurrent.futures import ProcessPoolExecutor

    if multiprocessing.current_process().daemon:
        raise RuntimeError("a process of a pool, such as Celery's, may start no others")
    context = multiprocessing.get_context(_start_method())
    return ProcessPoolExecutor(count, context, _begin, (function, gc.get_threshold()[0]))


def _begin(function: bytes, threshold: int) -> None:
    global _function
    # Ctrl-C is for the parent to deal with.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_end_with_parent, daemon=True).start()
    gc.freeze()
    gc.set_threshold(threshold)
    _function = pickle.loads(function)


def _end_with_parent() -> None:
    import multiprocessing

    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _help_with(piece: Piece) -> tuple[Any, int, list[Remark]]:
    remarks: list[Remark] = []
    piece.report = Recorder(remarks.append, piece.report)
    return _function(piece), piece.count, remarks
