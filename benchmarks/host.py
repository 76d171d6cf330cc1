"""A virtual machine may lose part of its cores to others, and a time means little without that."""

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
