"""The columns that hold lists, MISC and DEPS, and the text that MISC spaces."""

from collections.abc import Callable, Iterable

from treebank.anchors import anchored_text
from treebank.sentence import UNSET, Sentence, Word

_SPACING = ("SpaceAfter=", "SpacesAfter=")


def _items(misc: str) -> list[str]:
    return [] if misc == UNSET else misc.split("|")


def with_item(misc: str, name: str, value: str) -> str:
    """An item keeps its place; a new one goes where the alphabet puts it. No value removes it."""
    items, new = _items(misc), [f"{name}={value}"] * bool(value)
    known = [place for place, item in enumerate(items) if item.partition("=")[0] == name]
    at = known[0] if known else sum(item.lower() < name.lower() for item in items)
    return "|".join([*items[:at], *new, *items[at + bool(known) :]]) or UNSET


def spaced_like(misc: str, model: str) -> str:
    """`misc` with the items of `model` that say what follows in the text."""
    for name in (mark[:-1] for mark in _SPACING):
        given = (i.partition("=")[2] for i in _items(model) if i.startswith(f"{name}="))
        misc = with_item(misc, name, next(given, ""))
    return misc


def deps_of(arcs: Iterable[tuple[str, str]]) -> str:
    def order(arc: tuple[str, str]) -> tuple[list[int], str]:
        return [int(part) if part.isdecimal() else 0 for part in arc[0].split(".")], arc[1]

    return "|".join(f"{head}:{label}" for head, label in sorted(set(arcs), key=order)) or UNSET


def nodes_of(sentence: Sentence) -> dict[str, Word]:
    """Words and empty nodes, by id."""
    nodes: dict[str, Word] = {str(n): word for n, word in enumerate(sentence.words, 1)}
    return nodes | {f"{node.after}.{node.index}": node for node in sentence.empty_nodes}


def renumber_deps(sentence: Sentence, new_id: Callable[[str], str | None]) -> None:
    """The nodes have their new places already. An arc goes if its head is None, or itself."""
    for name, node in nodes_of(sentence).items():
        arcs = [(new_id(head), label) for head, label in node.enhanced]
        if arcs != node.enhanced:
            node.deps = deps_of((head, label) for head, label in arcs if head and head != name)


def rewrite_text(sentence: Sentence, text: str, before: Sentence) -> None:
    """Set `text`. One that did not spell the words `before` says more than they do, and is kept."""
    sentence.set_metadata("text", text)
    old = before.text
    replaced = anchored_text(before)[0] != old and anchored_text(sentence)[0] == text
    if replaced and sentence.metadata("text_orig") != old:
        sentence.comments.append(f" text_orig = {old}")
