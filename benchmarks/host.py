"""A virtual machine may lose part of its cores to others, and a time means little without that."""

import os
import random
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path


@contextmanager
def noting_stolen_time() -> Iterator[None]:
    before = _ticks()
    yield
    user, nice, system, *_, stolen = (
        now - then for now, then in zip(_ticks(), before, strict=True)
    )
    print(
        f"  the host withheld {stolen / (user + nice + system + stolen):.0%} of the CPU time wanted"
    )


def _ticks() -> list[int]:
    return [int(ticks) for ticks in Path("/proc/stat").read_text().split()[1:9]]


@contextmanager
def withholding(share: float, seconds: float) -> Iterator[None]:
    """Take that share of each core away, as a busy host does. It needs the rights of root."""
    code = f"from benchmarks.host import _occupy; _occupy({share}, {seconds}, {{}})"
    cores = os.sched_getaffinity(0) if share else ()
    takers = [subprocess.Popen([sys.executable, "-c", code.format(core)]) for core in cores]
    try:
        yield
        assert not any(taker.poll() for taker in takers), "the CPU time could not be withheld"
    finally:
        for taker in takers:
            taker.kill()
            taker.wait()


def _occupy(share: float, seconds: float, core: int) -> None:
    """In bursts of up to 60 ms, which nothing else can interrupt."""
    os.sched_setaffinity(0, [core])
    os.sched_setscheduler(0, os.SCHED_FIFO, os.sched_param(1))
    end = time.monotonic() + seconds
    while (now := time.monotonic()) < end:
        burst = random.uniform(0, 0.06)
        while time.monotonic() < now + burst:
            pass
        time.sleep(burst * (1 - share) / share)
