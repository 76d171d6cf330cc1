"""Keeping spans on their words when tokens are split, merged or corrected, or sentences recut.

Marks are stored with the wording that they were made on. Comparing that with the present one
moves everyone's marks, and every earlier state of them, without any being written again.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from difflib import SequenceMatcher
from itertools import accumulate
from math import inf

from treebank.editing.word_map import WordMap
from treebank.sentence import Sentence, Word
from treebank.spans.marks import HEAD, Marks, runs

# A token as the text has it, then its words if it has several.
Token = Sequence[str]
# For each sentence: a number that it keeps for as long as it begins where it does, and its tokens.
Wording = Sequence[tuple[int, Sequence[Token]]]
# For each old word, the new ones that come from it.
Moves = list[tuple[int, ...]]
_Match = tuple[range, range]
# A token's letters, and those of its words.
_Spelt = tuple[str, str]
# The most tokens that one is compared with, and the most pairs of tokens that are all compared.
_MOST_PARTS, _MOST_PAIRS = 5, 3000


def wording_of(sentences: Iterable[tuple[int, Sentence]]) -> Wording:
    def tokens(sentence: Sentence) -> Iterator[Token]:
        for surface, first, last in sentence.tokens():
            parts = sentence.words[first - 1 : last] if first < last else ()
            yield [surface.form, *(word.form for word in parts)]

    return [(key, list(tokens(sentence))) for key, sentence in sentences]


def letters(tokens: Iterable[Token]) -> str:
    return "".join("".join(token[0] for token in tokens).split())


def moves_between(old: Wording, new: Wording) -> Moves:
    shared = {key for key, _ in old} & {key for key, _ in new}
    before, after = _passages(old, shared), _passages(new, shared)
    moves: Moves = []
    for key, (_, tokens) in before.items():
        start, now = after[key]
        moves += (tuple(start + n for n in own) for own in _moves(tokens, now))
    return moves


def followed(marks: Marks, moves: Moves) -> Marks:
    """A span takes in all parts of its words, and what was inserted inside it.

    One whose words are all gone goes too.
    """
    taken = {word for own in moves for word in own}
    spans, lost = [], []
    for span in marks.spans.values():
        words: set[int] = set()
        for first, last in runs(span.words):
            if own := {new for old in moves[first : last + 1] for new in old}:
                words |= own | (set(range(min(own), max(own))) - taken)
        kept = {
            k: v for k, v in span.attributes.items() if k != HEAD or len(words) == len(span.words)
        }
        if words:
            spans.append(replace(span, words=sorted(words), attributes=kept))
        else:
            lost.append(span.id)
    return marks.changed(spans, gone=lost)


def _forms(tokens: Iterable[Token]) -> list[str]:
    return [form for token in tokens for form in token[1:] or token]


def _passages(wording: Wording, shared: set[int]) -> dict[int | None, tuple[int, list[Token]]]:
    """From each sentence that both wordings have up to the next: its first word, and its tokens."""
    passage: list[Token] = []
    found: dict[int | None, tuple[int, list[Token]]] = {None: (0, passage)}
    start = 0
    for key, tokens in wording:
        if key in shared:
            found[key] = start, (passage := [])
        passage += tokens
        start += len(_forms(tokens))
    return found


def _moves(old: list[Token], new: list[Token]) -> Moves:
    if old == new:
        return [(n,) for n in range(len(_forms(old)))]
    before, after = ([0, *accumulate(len(t) - 1 or 1 for t in side)] for side in (old, new))
    moves: Moves = [()] * before[-1]
    for was, now in _matches(_spelt(old), _spelt(new)):
        forms = _forms(old[was.start : was.stop]), _forms(new[now.start : now.stop])
        for place, own in enumerate(_among_words(*forms), before[was.start]):
            moves[place] = tuple(after[now.start] + n for n in own)
    return moves


def _spelt(tokens: list[Token]) -> list[_Spelt]:
    return [(letters([token]), letters([form] for form in _forms([token]))) for token in tokens]


def _among_words(old: list[str], new: list[str]) -> list[list[int]]:
    """Inside tokens that are known to belong together."""
    if len(old) == 1:
        return [list(range(len(new)))]
    if letters([form] for form in old) == letters([form] for form in new):
        a, b = ([0, *accumulate(len(letters([[form]])) for form in side)] for side in (old, new))
        return [
            [j for j in range(len(new)) if a[i] < b[j + 1] and b[j] < a[i + 1]]
            for i in range(len(old))
        ]
    origins = WordMap.between(*(Sentence(list(map(Word, side))) for side in (old, new))).origins
    return [[j for j, own in enumerate(origins) if i + 1 in own] for i in range(len(old))]


def _matches(old: list[_Spelt], new: list[_Spelt]) -> Iterator[_Match]:
    """The runs of tokens that stand for each other."""
    for way in (1, 0):
        before, after = ([token[way] for token in side] for side in (old, new))
        if "".join(before) == "".join(after):
            yield from _by_letters(before, after)
            return
    # A lone token may be equal to another by chance, and so may the end of a longer run.
    blocks = SequenceMatcher(None, old, new, autojunk=len(old) > 2000).get_matching_blocks()
    sure = [(i + 1, j + 1, size - 2) for i, j, size in blocks if size > 2]
    a = b = 0
    for i, j, size in (*sure, (len(old), len(new), 0)):
        for was, now in _by_likeness(old[a:i], new[b:j]):
            yield range(a + was.start, a + was.stop), range(b + now.start, b + now.stop)
        yield from ((range(i + n, i + n + 1), range(j + n, j + n + 1)) for n in range(size))
        a, b = i + size, j + size


def _by_letters(old: list[str], new: list[str]) -> Iterator[_Match]:
    ends = {end: count for count, end in enumerate(accumulate(map(len, new)), 1)}
    a = b = 0
    for i, end in enumerate(accumulate(map(len, old)), 1):
        if ends.get(end, 0) > b:
            yield range(a, i), range(b, ends[end])
            a, b = i, ends[end]


def _cost(old: list[str], new: list[str]) -> float:
    """Of taking some tokens for others. Deleting or inserting one costs 1."""
    was, now, count = "".join(old), "".join(new), len(old) + len(new)
    if was == now:
        return 0.05 * (count - 2) ** 2
    # Pieces of a corrected word add up to about its length; a new word beside it does not.
    if count > 2 and abs(len(was) - len(now)) > min(map(len, (*old, *new))):
        return inf
    unlike = 0.3 + 1.2 * (1 - SequenceMatcher(None, was.casefold(), now.casefold()).ratio())
    return unlike if count == 2 else unlike * max(len(old), len(new)) + 0.15 * count


def _by_likeness(old: list[_Spelt], new: list[_Spelt]) -> list[_Match]:
    """The cheapest way from one to the other by correcting, recutting, inserting and deleting."""
    if len(old) * len(new) > _MOST_PAIRS:
        blocks = SequenceMatcher(None, old, new).get_matching_blocks()
        return [
            (range(i + n, i + n + 1), range(j + n, j + n + 1))
            for i, j, size in blocks
            for n in range(size)
        ]

    shapes = [(i, j) for i in range(1, _MOST_PARTS + 1) for j in range(1, _MOST_PARTS + 1)]
    best: dict[tuple[int, int], tuple[float, int, int]] = {(0, 0): (0, 0, 0)}
    for i, j in ((i, j) for i in range(len(old) + 1) for j in range(len(new) + 1) if i or j):
        ways = [(best[i - a, j - b][0] + 1, a, b) for a, b in ((1, 0), (0, 1)) if a <= i and b <= j]
        for a, b in ((a, b) for a, b in shapes if a <= i and b <= j):
            was, now = old[i - a : i], new[j - b : j]
            cost = min(_cost([t[way] for t in was], [t[way] for t in now]) for way in (0, 1))
            ways.append((best[i - a, j - b][0] + cost, a, b))
        best[i, j] = min(ways)
    found, i, j = [], len(old), len(new)
    while i or j:
        _, a, b = best[i, j]
        if a and b:
            found.append((range(i - a, i), range(j - b, j)))
        i, j = i - a, j - b
    return found
