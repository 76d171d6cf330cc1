"""Reading and writing whole files of links."""

import io
from collections.abc import Callable, Iterable, Iterator
from typing import IO

from conversion import links
from conversion.input import containers, markup
from conversion.input.source import Source
from conversion.links.contract import Aligned, LinkFormat
from conversion.report import Report


def identify(
    members: Iterable[containers.Member],
    report: Report,
    format: str | None = None,
    encoding: str | None = None,
    find: Callable[[str], containers.Opener | None] = lambda name: None,
) -> Iterator[tuple[Source, LinkFormat]]:
    """Each file of links with its format. In a folder or archive, other files are passed over."""
    for name, opener, found in members:
        source = Source(name, opener, report, encoding, found, find=find)
        markup.refuse_entities(source)
        detected = links.detect(source)
        if found and (detected is None or format not in (None, detected.name)):
            continue
        if not source.head.strip():
            source.warn("the file has no links")
            detected = links.by_name("pharaoh")
        chosen = links.by_name(format) if format else detected
        if chosen is None:
            titles = ", ".join(known.title for known in links.every())
            raise source.error(f"not in a format of links that Treewright recognises ({titles})")
        yield source, chosen


def write_stream(aligned: Aligned, stream: IO[bytes], format: str, report: Report) -> None:
    out = io.TextIOWrapper(stream, encoding="utf-8", newline="\n")
    try:
        links.by_name(format).write(aligned, out, report)
    finally:
        out.detach()
