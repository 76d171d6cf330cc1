"""Links as they are stored: on spans of the text, so that they outlive tokens and trees.

The text is stored with them. If it has been corrected since, the spans follow the correction.
"""

from collections.abc import Iterable, Sequence
from difflib import SequenceMatcher
from typing import Any

from treebank.alignment.links import NULL, REJECTED, Link, SentencePair, Side
from treebank.anchors import Anchor, anchored_text
from treebank.cached import cached_property
from treebank.errors import check_version

VERSION = 1
Json = dict[str, Any]
# None for no counterpart; `[anchor]` for a word; for a phrase, `[anchors, category, rank]`,
# where the rank tells apart phrases with the same words and category.
End = list[Any] | None


class _Spans:
    """One side as it is now, and its text when the links were stored."""

    def __init__(self, side: Side, then: str | None = None) -> None:
        self.side = side
        self.text, self.anchors = anchored_text(side.whole)
        self.then = self.text if then is None else then
        self.numbers = {anchor: number for number, anchor in enumerate(self.anchors) if number}

    @cached_property
    def _phrases(self) -> dict[tuple[int, ...], list[int]]:
        graph, found = self.side.whole.phrases, dict[tuple[int, ...], list[int]]()
        for node in graph.top_down(len(self.side.whole.words)) if graph else ():
            if node < 0:
                found.setdefault(tuple(self.side.words(node)), []).append(node)
        return found

    @cached_property
    def _moves(self) -> list[range]:
        """Where each character of the old text is now."""
        moves: list[range] = []
        changes = SequenceMatcher(None, self.then, self.text, autojunk=False).get_opcodes()
        for change, a, b, c, d in changes:
            if change == "equal":
                moves += (range(n, n + 1) for n in range(c, d))
            else:
                moves += [range(c, d)] * (b - a)
        return moves

    def _moved(self, anchor: Sequence[int]) -> Anchor:
        start, end, part = anchor
        if self.then == self.text:
            return Anchor(start, end, part)
        kept = [places for places in self._moves[start:end] if places]
        return Anchor(kept[0].start, kept[-1].stop, part) if kept else Anchor(0, 0)

    def _words(self, anchor: Sequence[int]) -> list[int]:
        now = self._moved(anchor)
        if now in self.numbers:
            return [self.numbers[now]]
        under = [(a, n) for a, n in self.numbers.items() if a.start < now.end and now.start < a.end]
        return [n for a, n in under if a.part == now.part] or [n for _, n in under]

    def _alike(self, words: Iterable[int], category: str) -> list[int]:
        over = self._phrases.get(tuple(words), [])
        return [node for node in over if self.side.category(node) == category] or over

    def end(self, node: int) -> End:
        if node >= 0:
            return [list(self.anchors[node])] if node else None
        words, category = self.side.words(node), self.side.category(node)
        rank = self._alike(words, category).index(node)
        return [[list(self.anchors[word]) for word in words], category, rank]

    def nodes(self, end: End) -> list[int]:
        if end is None:
            return [NULL]
        if len(end) == 1:
            return self._words(end[0])
        anchors, category, rank = end
        words = sorted({word for anchor in anchors for word in self._words(anchor)})
        alike = self._alike(words, category) if words or not anchors else []
        return alike[: rank + 1][-1:]

    def renewed(self, end: End) -> End:
        if end is None or len(end) == 1:
            return end and [list(self._moved(end[0]))]
        return [[list(self._moved(anchor)) for anchor in end[0]], *end[1:]]


def stored(pair: SentencePair, earlier: Json | None = None) -> Json:
    """Any `earlier` links that find no node now are kept, for when their phrase returns."""
    a, b = _both(pair, earlier)
    rows = [
        [a.end(link.source), b.end(link.target), link.kind, [list(i) for i in link.attributes]]
        for link in pair.links
    ]
    rows += [
        [a.renewed(source), b.renewed(target), *rest]
        for source, target, *rest in (earlier["links"] if earlier else ())
        if not (a.nodes(source) and b.nodes(target))
    ]
    return {"version": VERSION, "texts": [a.text, b.text], "links": rows}


def found(pair: SentencePair, data: Json | None) -> tuple[list[Link], int]:
    """The stored links on the pair's present nodes, and how many have lost their word or phrase.

    Each half of a split word has its links, and a merged word has those of its parts.
    """
    if not data:
        return [], 0
    a, b = _both(pair, data)
    links: dict[tuple[int, int, str], Link] = {}
    lost = 0
    for source, target, kind, attributes in data["links"]:
        cells = [(i, j) for i in a.nodes(source) for j in b.nodes(target)]
        lost += not cells and kind != REJECTED
        for cell in cells:
            link = Link(*cell, kind, tuple(map(tuple, attributes)))
            own = "" if link.claims or kind == REJECTED else repr(link)
            other = links.setdefault((*cell, own), link)
            if other.kind == REJECTED:
                links[*cell, own] = link
    return consistent(links.values()), lost


def joined(parts: Sequence[Json]) -> Json | None:
    """The stored links of neighbouring pairs, as those of one."""

    def shifted(end: End, by: int) -> End:
        if end is None:
            return None
        anchors = [[a + by, b + by, part] for a, b, part in (end if len(end) == 1 else end[0])]
        return anchors if len(end) == 1 else [anchors, *end[1:]]

    texts, rows = ["", ""], []
    for data in parts:
        check_version("alignment", data.get("version"), VERSION)
        texts = [text + " " * bool(text) for text in texts]
        a, b = map(len, texts)
        rows += [[shifted(s, a), shifted(t, b), *rest] for s, t, *rest in data["links"]]
        texts = [text + more for text, more in zip(texts, data["texts"], strict=True)]
    return {"version": VERSION, "texts": texts, "links": rows} if parts else None


def consistent(links: Iterable[Link]) -> list[Link]:
    """A word that has a counterpart has no null link."""
    links = list(links)
    linked = {cell for k in links if k.joins for cell in ((k.source, NULL), (NULL, k.target))}
    return [link for link in links if not (link.claims and link.cell in linked)]


def _both(pair: SentencePair, data: Json | None) -> tuple[_Spans, _Spans]:
    if data:
        check_version("alignment", data.get("version"), VERSION)
    source, target = data["texts"] if data else (None, None)
    return _Spans(pair.source, source), _Spans(pair.target, target)
