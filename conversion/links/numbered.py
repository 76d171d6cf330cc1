"""What the formats share that know sentence pairs and words only by number."""

from collections import Counter
from collections.abc import Iterable, Iterator

from conversion.input.source import Source
from conversion.links.contract import Aligned, Given
from conversion.report import Report
from treebank.alignment.links import NULL, Link, SentencePair, Side
from treebank.errors import InputError

# A stray large number must not fill the memory with empty pairs.
_MOST_PAIRS = 2_000_000


def placed(source: Source, given: Given, rows: Iterable[tuple[int, int, list[Link]]]) -> Aligned:
    """From rows of a line, the pair's place and its links."""
    known = given.pairs
    if known is None and given.sentences:
        a, b = given.sentences
        if len(a) != len(b):
            raise source.error(f"the source has {len(a):,} sentences and the target {len(b):,}")
        known = [SentencePair(Side([s]), Side([t])) for s, t in zip(a, b, strict=True)]
    pairs = [SentencePair(pair.source, pair.target) for pair in known or ()]
    for line, place, links in rows:
        most = _MOST_PAIRS if known is None else len(pairs)
        if place >= most:
            if links:
                raise source.error(f"there are only {most:,} sentence pairs", line)
            continue
        pairs += (SentencePair() for _ in range(place + 1 - len(pairs)))
        pair = pairs[place]
        if known is None or all(pair.holds(link.cell) for link in links):
            pair.links += links
        else:
            sizes = " and ".join(str(len(side.whole.words)) for side in pair.sides)
            cause = f"a link lies outside sentence pair {place + 1}, which has {sizes} words"
            source.report.reject(source.error(cause, line), "")
    return Aligned(pairs, given.languages)


def need_places(aligned: Aligned) -> None:
    if not aligned.placed:
        raise InputError(
            "the links name nodes of treebanks that are not beside the file; "
            "give those with --source and --target"
        )


def between_words(
    aligned: Aligned, title: str, report: Report, *, nulls: bool
) -> Iterator[tuple[SentencePair, list[Link]]]:
    """Each pair that has both sides, with links between words alone. Reports what that loses."""
    need_places(aligned)
    lost: Counter[str] = Counter()
    for pair in aligned.pairs:
        if bool(pair.source.sentences) != bool(pair.target.sentences):
            lost["sentences with no translation: left out"] += 1
            continue
        # In the order in which they were read.
        links = {k.cell: k for k in pair.links if k.claims and min(k.cell) >= (0 if nulls else 1)}
        links |= {c: Link(*c, kind) for c, kind in pair.word_links().items() if c not in links}
        for link in pair.links:
            if not link.claims:
                lost[f"links of the type “{link.kind}”: dropped"] += 1
            elif min(link.cell) < 0:
                lost["links with phrases: spread over their words if those had none"] += 1
            elif NULL in link.cell and not nulls:
                lost["null links: dropped"] += 1
        yield pair, list(links.values())
    for what, count in lost.items():
        report.warn(f"{title} cannot hold {what} ({count:,})")
