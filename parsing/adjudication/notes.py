"""Merging what stands beside the tree: comments, items of MISC, enhanced arcs and empty nodes.

What only some sides gave is kept. Values that conflict are a difference, and so is a value that
everyone started from and someone has removed.
"""

from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import replace
from typing import TypeVar

from parsing.adjudication.differences import OWN, Difference, Kind, Option, Pick, favoured, grouped
from treebank.editing.columns import deps_of, with_item
from treebank.editing.misc_rules import BEGIN, END
from treebank.sentence import TAG_FIELDS, UNSET, EmptyNode, Sentence, Word

K = TypeVar("K", bound=Hashable)
# The lines, items or arcs that one side has under one name.
Values = tuple[str, ...]
_LEFT_GRAMMAR = "left_grammar"


class Notes:
    """`sides` and `start`, which is what they began from, have the words of `tree`."""

    def __init__(
        self,
        tree: Sentence,
        columns: Sequence[int],
        sides: Sequence[Sentence],
        start: Sentence | None,
        picks: Sequence[Pick],
    ) -> None:
        self.differences: list[Difference] = []
        self._tree, self._columns, self._sides, self._start = tree, columns, sides, start
        self._picks = {(pick.kind, pick.place, _named(pick)): pick for pick in picks}
        spelt = tree.text_from_tokens()
        self._comments()
        self._misc()
        self._enhanced()
        if tree.metadata("text") and tree.text_from_tokens() != spelt:
            tree.set_metadata("text", tree.text_from_tokens())

    def _merged(
        self,
        kind: Kind,
        values_of: Callable[[Sentence], Mapping[tuple[int, str], Values]],
        shown: Callable[[int, str, Values], str],
    ) -> dict[tuple[int, str], Values]:
        """Values are found under a word's number, 0 for the sentence, and a name."""
        given = [values_of(side) for side in self._sides]
        started = values_of(self._start) if self._start else {}
        merged: dict[tuple[int, str], Values] = {}
        # For each disputed boundary in time, as the sides have it: the sides that prevail.
        boundaries: dict[tuple[str, ...], list[int]] = {}
        numbers = {column: number for number, column in enumerate(self._columns)}
        answered = {
            (numbers[place], name): pick
            for (of, place, name), pick in self._picks.items()
            if of == kind and pick.target == OWN and place in numbers
        }
        for key in dict.fromkeys(key for own in (*given, answered) for key in own):
            number, name = key
            values, first = [own.get(key, ()) for own in given], set(started.get(key, ()))
            fullest = max(values, key=len)
            agreed = all(first & set(fullest) <= set(own) <= set(fullest) for own in values)
            if agreed and key not in answered:
                merged[key] = fullest
                continue
            place = self._columns[number]
            groups = grouped((side, own) for side, own in enumerate(values) if own or first)
            # Version 0.1.0 stored one pick for the whole enhanced graph.
            picked = self._picks.get((kind, place, name)) or self._picks.get((kind, 0, ""))
            times = _times(name, values)
            if times in boundaries and not picked:
                merged[key] = values[boundaries[times][0]]
                continue
            if answer := answered.get(key):
                item = answer.value.partition(" ")[2]
                merged[key] = () if item.endswith(f"={UNSET}") else (item,)
                winners = groups.setdefault(merged[key], [])
            else:
                winners = favoured(groups, picked)
                merged[key] = values[winners[0]]
                if times:
                    boundaries.setdefault(times, winners)
            options = [
                Option(
                    Pick(kind, place, group[0], name) if group else answered[key],
                    group,
                    group == winners,
                    shown(*key, own),
                )
                for own, group in groups.items()
            ]
            words = [number] * bool(number)
            self.differences.append(Difference(kind, words, options, picked is not None))
        return merged

    def _comments(self) -> None:
        tree, lines = self._tree, dict[str, str]()
        for side in (*reversed(self._sides), tree):
            lines |= {comment.strip(): comment for comment in side.comments}
        merged, own = self._merged("comment", _comments_of, _listed), _comments_of(tree)
        for (_, name), values in merged.items():
            if values != own.get((0, name), ()):
                _replace_comments(tree, name, [lines[value] for value in values])
        # This comment speaks of one side's phrases, and goes with them.
        size = len(tree.words)
        for side in self._sides if tree.phrases else ():
            if _brackets(side, size) == _brackets(tree, size):
                said = [line for line in side.comments if _name(line) == _LEFT_GRAMMAR]
                _replace_comments(tree, _LEFT_GRAMMAR, said)
                break

    def _misc(self) -> None:
        tree, own = self._tree, _items_of(self._tree)
        tokens = {token.first: token for token in tree.multiword_tokens}
        for (number, key), values in self._merged("misc", _items_of, _listed).items():
            if values == own.get((number, key), ()):
                continue
            holder, _, name = key.partition(" ")
            word: Word = tokens[number] if holder == "token" else tree.words[number - 1]
            if holder == "attribute":
                others = {k: v for k, v in (word.attributes or {}).items() if k != name}
                given = {name: values[0].removeprefix(f"{name}=")} if values else {}
                word.attributes = (others | given) or None
            else:
                # A placeholder finds the item's place, also for bare and repeated items.
                items = with_item(word.misc, name, "?").split("|")
                at = items.index(f"{name}=?")
                rest = [item for item in items[at:] if item.partition("=")[0] != name]
                word.misc = "|".join([*items[:at], *values, *rest]) or UNSET

    def _enhanced(self) -> None:
        tree = self._tree
        nodes = {
            (_id(node), _described(node)): node for side in self._sides for node in side.empty_nodes
        }
        empty = self._merged("enhanced", _empty_nodes_of, _listed)
        chosen = (replace(nodes[name, own[0]]) for (_, name), own in empty.items() if own)
        tree.empty_nodes = sorted(chosen, key=lambda node: (node.after, node.index))

        def shown(number: int, name: str, arcs: Values) -> str:
            form = name.removeprefix("arcs ") if "." in name else tree.words[number - 1].form
            return f"{form} {'|'.join(arcs)}" if arcs else "no enhanced arcs"

        merged, holders = self._merged("enhanced", _arcs_of, shown), _holders(tree)
        gone = {name for name, _ in nodes} - {_id(node) for node in tree.empty_nodes}
        for key, node in holders.items():
            arcs = Word("", deps="|".join(merged.get(key, ())) or UNSET).enhanced
            if (kept := [arc for arc in arcs if arc[0] not in gone]) != node.enhanced:
                node.deps = deps_of(kept)


def _named(pick: Pick) -> str:
    return pick.value.partition("=")[0] if pick.target == OWN else pick.value


def _times(name: str, values: Sequence[Values]) -> tuple[str, ...]:
    """Each side's time, where all have one. One word's end is often the next one's start."""
    is_time = name.partition(" ")[2] in (BEGIN, END) and all(values)
    return tuple(own[0].partition("=")[2] for own in values) if is_time else ()


def _name(comment: str) -> str:
    return comment.partition("=")[0].strip()


def _listed(number: int, name: str, values: Values) -> str:
    return "; ".join(values) or f"no {name.removeprefix('word ').removeprefix('token ')}"


def _gathered(pairs: Sequence[tuple[K, str]]) -> dict[K, Values]:
    found: dict[K, Values] = {}
    for key, value in pairs:
        found[key] = (*found.get(key, ()), value)
    return found


def _comments_of(sentence: Sentence) -> dict[tuple[int, str], Values]:
    lines = (line for line in sentence.comments if _name(line) not in ("text", _LEFT_GRAMMAR))
    return _gathered([((0, _name(line)), line.strip()) for line in lines])


def _replace_comments(sentence: Sentence, name: str, lines: list[str]) -> None:
    old = sentence.comments
    at = next((place for place, line in enumerate(old) if _name(line) == name), len(old))
    sentence.comments = [*old[:at], *lines, *(line for line in old[at:] if _name(line) != name)]


def _brackets(sentence: Sentence, size: int) -> list[tuple[str, tuple[int, ...]]]:
    return sorted(sentence.phrases.constituents(size)) if sentence.phrases else []


def _items_of(sentence: Sentence) -> dict[tuple[int, str], Values]:
    holders = [("word", number, word) for number, word in enumerate(sentence.words, 1)]
    holders += [("token", token.first, token) for token in sentence.multiword_tokens]
    items = [
        ((number, f"{holder} {item.partition('=')[0]}"), item)
        for holder, number, word in holders
        if word.misc != UNSET
        for item in word.misc.split("|")
    ]
    items += [
        ((number, f"attribute {name}"), f"{name}={value}")
        for number, word in enumerate(sentence.words, 1)
        for name, value in (word.attributes or {}).items()
        # A grammar's lexical entry is part of the tree.
        if name != "entry"
    ]
    return _gathered(items)


def _id(node: EmptyNode) -> str:
    return f"{node.after}.{node.index}"


def _described(node: EmptyNode) -> str:
    columns = (getattr(node, name) for name in ("form", *TAG_FIELDS, "misc"))
    return " ".join([f"empty node {_id(node)}", *(value for value in columns if value != UNSET)])


def _empty_nodes_of(sentence: Sentence) -> dict[tuple[int, str], Values]:
    return {(node.after, _id(node)): (_described(node),) for node in sentence.empty_nodes}


def _holders(sentence: Sentence) -> dict[tuple[int, str], Word]:
    words = {(number, "arcs"): word for number, word in enumerate(sentence.words, 1)}
    return words | {(node.after, f"arcs {_id(node)}"): node for node in sentence.empty_nodes}


def _arcs_of(sentence: Sentence) -> dict[tuple[int, str], Values]:
    holders = _holders(sentence).items()
    return {key: tuple(node.deps.split("|")) for key, node in holders if node.deps != UNSET}
