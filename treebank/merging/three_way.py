"""Merging two versions of a sentence against the one that both began from, as CoNLL-U has them.

Each word has an identity that outlasts renumbering, so that one side may split a word while the
other changes an arc further on.
"""

from collections.abc import Callable, Hashable, Iterable, Sequence
from difflib import SequenceMatcher
from typing import Any, NamedTuple

from treebank.dependencies import faults
from treebank.sentence import UNSET, EmptyNode, MultiwordToken, Sentence, Word, base_label

# ("word", number in the base), ("new", the stretch that it replaces, its place there),
# ("token", first word, last word), ("empty", the word before it, index), or ("other", any head).
Identity = tuple[Any, ...]
Cells = dict[str, Any]
_ROOT: Identity = ("word", 0)
_PLAIN = ("form", "lemma", "upos", "xpos", "deps")


class Merged(NamedTuple):
    """Both have all changes that do not clash. Where two do, each has its own side's."""

    ours: Sentence
    theirs: Sentence

    @property
    def conflict(self) -> bool:
        return self.ours != self.theirs


class _ClashError(Exception):
    """The two sides' changes to the words themselves cannot both be made."""


class _Stretch(NamedTuple):
    """The base's words from `start` to `end`, counted from 0, and the forms in their place."""

    start: int
    end: int
    forms: tuple[str, ...]


def merge(base: Sentence, ours: Sentence, theirs: Sentence) -> Merged:
    """Merge by word and column, and within FEATS, MISC and the comments by name."""
    if theirs in (base, ours):
        return Merged(ours, ours)
    if ours == base:
        return Merged(theirs, theirs)
    old, own, other = (_Version(sentence, base) for sentence in (base, ours, theirs))
    try:
        order = _order(len(base.words), own.stretches | other.stretches)
        first, second = (_merged(old, own, other, order, side) for side in (0, 1))
    except _ClashError:
        return Merged(ours, theirs)
    return Merged(first, second)


class _Version:
    def __init__(self, sentence: Sentence, base: Sentence) -> None:
        self.sentence = sentence
        self.stretches: set[_Stretch] = set()
        before, after = ([word.form for word in one.words] for one in (base, sentence))
        words = [_ROOT]
        for _, a, b, c, d in SequenceMatcher(None, before, after, autojunk=False).get_opcodes():
            if b - a == d - c:
                words += (("word", number + 1) for number in range(a, b))
            else:
                self.stretches.add(stretch := _Stretch(a, b, tuple(after[c:d])))
                words += (("new", stretch, place) for place in range(d - c))
        self._named = {str(number): identity for number, identity in enumerate(words)}
        nodes: dict[Identity, Word] = dict(zip(words[1:], sentence.words, strict=True))
        for token in sentence.multiword_tokens:
            nodes["token", words[token.first], words[token.last]] = token
        for node in sentence.empty_nodes:
            identity = self._named[f"{node.after}.{node.index}"] = (
                "empty",
                words[node.after],
                node.index,
            )
            nodes[identity] = node
        self.nodes = {identity: self._cells(node) for identity, node in nodes.items()}

    def _cells(self, node: Word) -> Cells:
        cells: Cells = {name: getattr(node, name) for name in (*_PLAIN, "feats", "misc", "deprel")}
        cells["head"] = None if node.head is None else self._identity(str(node.head))
        cells["deps"] = tuple((self._identity(head), label) for head, label in node.enhanced)
        return cells | {"attributes": node.attributes}

    def _identity(self, name: str) -> Identity:
        return self._named.get(name, ("other", name))


def _order(size: int, stretches: Iterable[_Stretch]) -> list[Identity]:
    """The words of the merged sentence."""
    order, done, inserted_at = list[Identity](), 0, -1
    for stretch in sorted(stretches):
        if stretch.start < done or stretch.start == stretch.end == inserted_at:
            raise _ClashError
        order += (("word", number + 1) for number in range(done, stretch.start))
        order += (("new", stretch, place) for place in range(len(stretch.forms)))
        done, inserted_at = stretch.end, stretch.start if stretch.start == stretch.end else -1
    order += (("word", number + 1) for number in range(done, size))
    if not order:
        raise _ClashError
    return order


def _merged(
    base: _Version, ours: _Version, theirs: _Version, order: list[Identity], side: int
) -> Sentence:
    nodes: dict[Identity, Cells] = {}
    for identity in {**ours.nodes, **theirs.nodes}:
        old, own, other = (version.nodes.get(identity) for version in (base, ours, theirs))
        if own and other:
            nodes[identity] = _cells(old or {}, own, other, side)
        elif old is None:
            nodes[identity] = dict(own or other or {})
        elif (own or other) != old:
            # One side has changed what the other has removed.
            raise _ClashError
    result = _built(nodes, order)
    sides = ours.sentence, theirs.sentence
    if not _flaws(result) <= _flaws(sides[0]) | _flaws(sides[1]):
        # Each side's arcs make a tree, but together they do not.
        for identity, cells in (ours, theirs)[side].nodes.items():
            nodes.get(identity, {}).update({n: cells[n] for n in ("head", "deprel", "deps")})
        result = _built(nodes, order)
        if not _flaws(result) <= _flaws(sides[side]):
            raise _ClashError
    comments = (version.sentence.comments for version in (base, ours, theirs))
    result.comments = _by_name(*comments, side=side)
    spelt = result.text_from_tokens()
    if (
        all(one.metadata("text") == one.text_from_tokens() for one in sides)
        and result.text != spelt
    ):
        result.set_metadata("text", spelt)
    return result


def _flaws(sentence: Sentence) -> set[str]:
    odd_root = any((w.head == 0) != (base_label(w.deprel) == "root") for w in sentence.words)
    return {fault.check for fault in faults(sentence)} | ({"root"} if odd_root else set())


def _value(old: Any, own: Any, other: Any, side: int) -> Any:
    return other if own == old else own if other == old else (own, other)[side]


def _cells(old: Cells, own: Cells, other: Cells, side: int) -> Cells:
    def merged(name: str, winner: int = side) -> Any:
        return _value(old.get(name, ...), own[name], other[name], winner)

    cells = {name: merged(name) for name in own}
    # A label was chosen for its head, so where either is disputed, they go together.
    if any(merged(name, 0) != merged(name, 1) for name in ("head", "deprel")):
        cells |= {name: (own, other)[side][name] for name in ("head", "deprel")}
    for name in ("feats", "misc"):
        if old and len({old[name], own[name], other[name]}) == 3:
            columns = ([] if c[name] == UNSET else c[name].split("|") for c in (old, own, other))
            items = _by_name(*columns, side=side)
            cells[name] = "|".join(sorted(items, key=str.lower) if name == "feats" else items)
            cells[name] = cells[name] or UNSET
    return cells


def _by_name(*versions: Sequence[str], side: int) -> list[str]:
    """Merge the base's, our and their lines or items, each known by what precedes its `=`."""

    def keyed(items: Sequence[str]) -> dict[Hashable, str]:
        names = [item.partition("=")[0].strip() for item in items]
        return {(name, names[:n].count(name)): items[n] for n, name in enumerate(names)}

    old, own, other = map(keyed, versions)
    leading, rest = (other, own) if list(own) == list(old) else (own, other)
    order, place = list(leading), 0
    for key in rest:
        if key not in leading:
            order.insert(place, key)
        place = order.index(key) + 1
    values = (_value(old.get(key), own.get(key), other.get(key), side) for key in order)
    return [value for value in values if value is not None]


def _built(nodes: dict[Identity, Cells], order: list[Identity]) -> Sentence:
    numbers = {identity: number for number, identity in enumerate([_ROOT, *order])}

    def number_of(identity: Identity) -> int:
        if identity not in numbers:
            raise _ClashError
        return numbers[identity]

    empty = sorted((number_of(i[1]), i[2], i) for i in nodes if i[0] == "empty")
    names = {identity: str(number) for identity, number in numbers.items()}
    places: dict[Identity, tuple[int, int]] = {}
    for after, _, identity in empty:
        places[identity] = after, 1 + sum(place[0] == after for place in places.values())
        names[identity] = "{}.{}".format(*places[identity])

    def name_of(identity: Identity) -> str:
        if identity[0] != "other" and identity not in names:
            raise _ClashError
        return names.get(identity) or str(identity[1])

    result = Sentence([_node(Word, nodes[identity], name_of) for identity in order])
    for identity, (after, index) in places.items():
        node = _node(EmptyNode, nodes[identity], name_of, after=after, index=index)
        result.empty_nodes.append(node)
    covered = 0
    tokens = ((number_of(i[1]), number_of(i[2]), i) for i in nodes if i[0] == "token")
    for first, last, identity in sorted(tokens):
        if first <= covered or last <= first:
            raise _ClashError
        token, covered = (
            _node(MultiwordToken, nodes[identity], name_of, first=first, last=last),
            last,
        )
        result.multiword_tokens.append(token)
    return result


def _node(
    kind: Callable[..., Any], cells: Cells, name_of: Callable[[Identity], str], **place: int
) -> Any:
    head = cells["head"] and int(name_of(cells["head"]))
    deps = "|".join(f"{name_of(above)}:{label}" for above, label in cells["deps"])
    return kind(**cells | {"head": head, "deps": deps or UNSET}, **place)
