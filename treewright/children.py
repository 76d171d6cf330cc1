"""The processes that `serve` starts. It replaces one that dies, and ends them when it ends."""

import logging
import os
import signal
import subprocess
import sys
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress

logger = logging.getLogger(__name__)
POSIX = os.name == "posix"


@contextmanager
def supervised(name: str, *arguments: str, sharing: Sequence[int] = ()) -> Iterator[None]:
    """Keep a `treewright` command running for as long as the block lasts."""

    def start() -> "subprocess.Popen[bytes]":
        command = [sys.executable, "-P", "-m", "treewright", *arguments]
        return subprocess.Popen(
            command, stdin=subprocess.PIPE, start_new_session=POSIX, pass_fds=sharing
        )

    stopping, current = threading.Event(), [start()]

    def restart_when_it_dies() -> None:
        while current[0].wait() is not None and not stopping.wait(1):
            logger.warning("The %s stopped; starting another", name)
            _stop(current[0])
            current[0] = start()

    threading.Thread(target=restart_when_it_dies, daemon=True).start()
    try:
        yield
    finally:
        stopping.set()
        _stop(current[0])


def end_with_parent() -> None:
    """For the child to call. The pipe from `serve` closes however that ends."""

    def watch() -> None:
        os.read(0, 1)
        if POSIX:
            os.killpg(0, signal.SIGKILL)
        os._exit(0)

    threading.Thread(target=watch, daemon=True).start()


def _stop(process: "subprocess.Popen[bytes]") -> None:
    with suppress(ProcessLookupError, PermissionError):
        if POSIX:
            os.killpg(process.pid, signal.SIGKILL)
        else:
            process.kill()
    process.wait()
