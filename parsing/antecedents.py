"""Ranks the earlier mentions that a mention may refer to, or says that it is new.

A log-linear model over features that any tagged language has. It starts from weights that favour
near, matching and agreeing mentions, and a project's chains move it away from those.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from treebank.errors import check_version
from treebank.sentence import base_label
from treebank.spans.marks import Marks, Span
from treebank.spans.text import Text

VERSION = 1
SHOWN = 5
# Beyond this many mentions back, only the nearest few with the same head are weighed.
_NEAR, _FAR = 50, 5
_MOST_EXAMPLES = 20_000
_PRONOUNS = frozenset(("PRON", "DET", "PRP", "PRP$", "PPER", "PPOSAT", "PDS", "PO"))
_NAMES = frozenset(("PROPN", "NNP", "NNPS", "NE", "PN", "PM"))
_STARTING = {
    "new|pronoun": 0.5, "new|name": 3.0, "new|noun": 3.5, "new|indefinite": 2.0,
    "same words": 3.0, "same head": 4.0, "same head|pronoun": -4.0, "contained": 2.0,
    "nested": -3.0, "arguments of one word": -2.5, "reflexive of one word": 5.0,
    "Number differs": -2.0, "Gender differs": -1.5, "Person differs": -3.0,
    "type differs": -3.0, "type agrees": 1.0, "function nsubj|pronoun": 1.0,
    "to name|pronoun": 0.7, "to pronoun|noun": -1.0, "to pronoun|name": -1.0,
    **{f"sentences {n}|pronoun": 1.5 - 0.8 * n for n in range(6)},
    **{f"mentions {n}": 0.5 - 0.25 * n for n in range(7)},
}  # fmt: skip


class Mention:
    def __init__(self, text: Text, words: Sequence[int], label: str = "", chain: str = "") -> None:
        head = text.head(words)
        word = text.words[head]
        tags = {word.upos, word.xpos}
        self.words, self.label, self.chain = words, label, chain
        self.kind = "pronoun" if tags & _PRONOUNS else "name" if tags & _NAMES else "noun"
        self.forms = tuple(text.words[n].form.casefold() for n in words)
        self.lemma = text.lemma(head).casefold()
        self.sentence, self.parent = text.sentence_of(head), text.parents[head]
        self.function = base_label(text.function(words))
        self.features = {"Person": "3"} if self.kind != "pronoun" else {}
        self.features |= word.features
        self.indefinite = any(
            "Definite=Ind" in text.words[n].feats for n in (head, *text.children[head])
        )


def _paired(anaphor: Mention, other: Mention, between: int) -> Iterator[str]:
    kind = anaphor.kind
    shorter, longer = sorted((set(anaphor.forms), set(other.forms)), key=len)
    sisters = anaphor.parent is not None and anaphor.parent == other.parent
    general = {
        f"mentions {min(between, _NEAR).bit_length()}": True,
        f"sentences {min((anaphor.sentence - other.sentence).bit_length(), 5)}": True,
        f"to {other.kind}": True,
        f"function {other.function}": True,
        "same function": anaphor.function == other.function,
        "same words": anaphor.forms == other.forms,
        "same head": anaphor.lemma == other.lemma,
        "contained": kind == other.kind == "name" and shorter <= longer,
        "nested": other.words[-1] >= anaphor.words[-1],
        f"{'reflexive' if 'Reflex' in anaphor.features else 'arguments'} of one word": sisters,
        "type agrees": bool(anaphor.label) and anaphor.label == other.label,
        "type differs": bool(anaphor.label and other.label) and anaphor.label != other.label,
    }
    for name in ("Number", "Gender", "Person"):
        # A possessive agrees with its owner in features of their own.
        own, theirs = (
            m.features.get(f"{name}[psor]", m.features.get(name)) for m in (anaphor, other)
        )
        if own and theirs:
            agree = not set(own.split(",")).isdisjoint(theirs.split(","))
            general[f"{name} {'agrees' if agree else 'differs'}"] = True
    for name in (name for name, holds in general.items() if holds):
        yield name
        yield f"{name}|{kind}"
    if kind == "pronoun":
        yield f"{anaphor.forms[0]} to {other.label or other.kind}"
        yield f"{anaphor.forms[0]} to “{other.lemma}”"
    elif anaphor.lemma != other.lemma and other.kind != "pronoun":
        yield f"“{anaphor.lemma}” to “{other.lemma}”"


def _options(anaphor: Mention, earlier: Sequence[Mention]) -> list[tuple[int | None, list[str]]]:
    """Being new, and then each candidate's place in `earlier`, with their features."""
    near = max(0, len(earlier) - _NEAR)
    far = [n for n in range(near) if earlier[n].lemma == anaphor.lemma][-_FAR:]
    new = [f"new|{anaphor.kind}", f"new|{anaphor.function}", f"new|begins “{anaphor.forms[0]}”"]
    new += ["new|indefinite"] * anaphor.indefinite
    return [
        (None, new),
        *(
            (n, list(_paired(anaphor, earlier[n], len(earlier) - n - 1)))
            for n in (*far, *range(near, len(earlier)))
        ),
    ]


def within_reach(text: Text, anaphor: Span, earlier: Sequence[Span]) -> list[Span]:
    """Those that `Ranker.ranked` would weigh, so that a long document's others need no features."""
    lemma = text.lemma(text.head(anaphor.words)).casefold()
    far = [s for s in earlier[:-_NEAR] if text.lemma(text.head(s.words)).casefold() == lemma]
    return [*far[-_FAR:], *earlier[-_NEAR:]]


def mentions_of(text: Text, marks: Marks) -> list[Mention]:
    return [Mention(text, s.words, s.label, s.chain or f" {s.id}") for s in marks.in_order()]


@dataclass
class Ranker:
    weights: Mapping[str, float] = field(default_factory=lambda: _STARTING)

    def ranked(self, anaphor: Mention, earlier: Sequence[Mention]) -> list[tuple[int, float]]:
        """The likeliest chains: the place of each one's best mention, and its probability."""
        options = _options(anaphor, earlier)
        scores = np.array([sum(self.weights.get(name, 0) for name in own) for _, own in options])
        shares = np.exp(scores - scores.max())
        best: dict[object, int] = {}
        totals: dict[object, float] = {}
        for option in np.argsort(-shares, kind="stable"):
            if (place := options[option][0]) is not None:
                chain = earlier[place].chain or place
                best.setdefault(chain, place)
                totals[chain] = totals.get(chain, 0) + float(shares[option] / shares.sum())
        return [(best[c], totals[c]) for c in sorted(totals, key=lambda c: -totals[c])[:SHOWN]]

    def hits(self, documents: Iterable[Sequence[Mention]]) -> Counter[str]:
        """How many mentions have an antecedent, and for how many it is `first`, or `shown`."""
        counts = Counter[str]()
        for mentions in documents:
            seen: set[str] = set()
            for place, mention in enumerate(mentions):
                if mention.chain in seen:
                    chains = [mentions[n].chain for n, _ in self.ranked(mention, mentions[:place])]
                    first, shown = chains[0] == mention.chain, mention.chain in chains
                    counts.update(anaphors=1, first=int(first), shown=int(shown))
                seen.add(mention.chain)
        return counts

    def to_json(self) -> dict[str, Any]:
        return {"version": VERSION, "weights": dict(self.weights)}

    @classmethod
    def from_json(cls, data: dict[str, Any] | None) -> "Ranker":
        if not data:
            return cls()
        check_version("ranker", data.get("version"), VERSION)
        return cls(data["weights"])


def train(documents: Iterable[Sequence[Mention]]) -> Ranker:
    """Maximises the probability of all right antecedents together, near the starting weights."""
    from scipy.optimize import minimize
    from scipy.sparse import csr_array

    names = {name: number for number, name in enumerate(_STARTING)}
    columns: list[int] = []
    rows, starts, right = [0], list[int](), list[bool]()
    examples = [(mentions, place) for mentions in documents for place in range(1, len(mentions))]
    for mentions, place in examples[:: len(examples) // _MOST_EXAMPLES + 1]:
        options = _options(mentions[place], mentions[:place])
        good = [n is not None and mentions[n].chain == mentions[place].chain for n, _ in options]
        good[0] = not any(good)
        starts.append(len(right))
        right += good
        for _, features in options:
            columns += (names.setdefault(name, len(names)) for name in features)
            rows.append(len(columns))
    if not starts:
        return Ranker()
    table = csr_array((np.ones(len(columns)), columns, rows), shape=(len(right), len(names)))
    centre = np.array([_STARTING.get(name, 0.0) for name in names])
    sizes, wanted = np.diff([*starts, len(right)]), np.array(right)

    def loss(weights: Any) -> tuple[float, Any]:
        scores = table @ weights
        mass = np.exp(scores - np.maximum.reduceat(scores, starts).repeat(sizes)) + 1e-300
        every, good = np.add.reduceat(mass, starts), np.add.reduceat(mass * wanted, starts)
        slopes = mass / every.repeat(sizes) - mass * wanted / good.repeat(sizes)
        away = weights - centre
        return float(np.log(every / good).sum() + away @ away / 2), table.T @ slopes + away

    found = minimize(loss, centre, jac=True, method="L-BFGS-B", options={"maxiter": 60}).x
    return Ranker(
        {n: round(w, 3) for n, w in zip(names, found.tolist(), strict=True) if abs(w) > 0.02}
    )
