"""Tokens that hold several words: those seen in gold, and new ones with a telling edge.

Where the gold has a token both ways, as French has *des*, its neighbours decide.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from parsing.tokeniser import corrections
from parsing.tokeniser.corrections import Case
from treebank.sentence import Sentence

_LONGEST_EDGE = 5


def _edges(form: str) -> Iterator[str]:
    """A form's beginnings (`ab<`) and endings (`>yz`), longest first."""
    for size in range(min(_LONGEST_EDGE, len(form) - 1), 0, -1):
        yield f"{form[:size]}<"
        yield f">{form[-size:]}"


def _peeled(form: str, parts: Sequence[str], edge: str) -> tuple[int, ...]:
    """The lengths of the words that come off this edge, if the token is just its words joined."""
    if "".join(parts) != form:
        return ()
    host = max(range(len(parts)), key=lambda n: len(parts[n]))
    lengths = tuple(map(len, parts[:host] if edge.endswith("<") else parts[host + 1 :]))
    return lengths if sum(lengths) < len(edge) else ()


@dataclass
class Multiwords:
    # By lower-cased token. An empty list is a plain word that an edge would wrongly split.
    known: dict[str, list[str]] = field(default_factory=dict)
    edges: dict[str, list[int]] = field(default_factory=dict)
    # Tokens that the gold has both split and whole, with their words where they are split.
    ambiguous: dict[str, list[str]] = field(default_factory=dict)
    # What decides those: weights of their contexts, and each token's commonest part of speech.
    weights: dict[str, float] = field(default_factory=dict)
    classes: dict[str, str] = field(default_factory=dict)

    @classmethod
    def learn(cls, gold: Sequence[Sentence]) -> "Multiwords":
        seen: dict[str, Counter[tuple[str, ...]]] = defaultdict(Counter)
        for sentence in gold:
            for surface, first, last in sentence.tokens():
                words = sentence.words[first - 1 : last] if first < last else []
                seen[surface.form.lower()][tuple(word.form.lower() for word in words)] += 1
        usual = {form: counts.most_common(1)[0][0] for form, counts in seen.items()}
        if not any(usual.values()):
            return cls()
        votes: dict[str, Counter[tuple[int, ...]]] = defaultdict(Counter)
        for form, parts in usual.items():
            for edge in _edges(form):
                votes[edge][_peeled(form, parts, edge)] += 1
        learnt = cls()
        for edge in sorted(votes, key=len):
            lengths, count = votes[edge].most_common(1)[0]
            # What a shorter edge already says need not be said again.
            inherited = learnt._peel(edge, at_start=edge.endswith("<"))
            if count >= 3 and count > 0.6 * votes[edge].total() and list(lengths) != inherited:
                learnt.edges[edge] = list(lengths)
        learnt.known = {f: list(parts) for f, parts in usual.items() if parts or learnt.expand(f)}
        for form, counts in seen.items():
            if () in counts and len(counts) > 1:
                learnt.ambiguous[form] = list(next(p for p, _ in counts.most_common() if p))
        if learnt.ambiguous:
            learnt._learn_contexts(gold)
        return learnt

    def _learn_contexts(self, gold: Sequence[Sentence]) -> None:
        tags: dict[str, Counter[str]] = defaultdict(Counter)
        for sentence in gold:
            for surface, _, last in sentence.tokens():
                word = sentence.words[last - 1]
                tags[surface.form.lower()][f"{word.upos} {word.features.get('VerbForm', '')}"] += 1
        # Words seen once are left out, so that it also learns what to do beside unknown ones.
        self.classes = {form: c.most_common(1)[0][0] for form, c in tags.items() if c.total() > 1}
        examples = []
        for sentence in gold:
            tokens = list(sentence.tokens())
            forms = [token.surface.form for token in tokens]
            for place, (surface, first, last) in enumerate(tokens):
                if surface.form.lower() in self.ambiguous:
                    examples.append((self._case(forms, place), first < last))
        self.weights = corrections.learn(examples)

    def _case(self, forms: Sequence[str], place: int) -> Case:
        around = (forms[n] if 0 <= n < len(forms) else "" for n in range(place - 2, place + 3))
        earlier, before, own, after, later = near = [form.lower() for form in around]
        a, b, _, d, e = (self.classes.get(form, "?" * bool(form)) for form in near)
        cues = [
            "", f"<{before}", f">{after}", f"<<{earlier}", f">>{later}", f"b{b}", f"d{d}",
            f"ab{a} {b}", f"bd{b} {d}", f"de{d} {e}", f"eb{earlier} {b}",
            *(f"B{part}" for part in b.split()),
            *(f"<{size}{before[-size:]}" for size in (1, 2, 3)), f">2{after[-2:]}",
        ]  # fmt: skip
        return Case(bool(self.known.get(own)), [f"{own} {cue}" for cue in cues])

    def expand_at(self, forms: Sequence[str], place: int) -> list[str]:
        """The words of one of a sentence's tokens, or nothing if it is one word there."""
        form = forms[place]
        if (parts := self.ambiguous.get(form.lower())) is None:
            return self.expand(form)
        split = corrections.decide(self.weights, self._case(forms, place))
        return _in_case_of(form, parts) if split else []

    def expand(self, form: str) -> list[str]:
        """The words of a token, or nothing if it is one word."""
        parts = self.known.get(form.lower())
        if parts is None:
            before, after = (self._peel(form.lower(), at_start=side) for side in (True, False))
            host = len(form) - sum(before) - sum(after)
            return _cut(form, [*before, host, *after]) if 0 < host < len(form) else []
        return _in_case_of(form, parts)

    def _peel(self, form: str, *, at_start: bool) -> list[int]:
        edges = (
            (edge for edge in _edges(form) if edge.endswith("<") == at_start) if self.edges else ()
        )
        return next((self.edges[edge] for edge in edges if edge in self.edges), [])


def _in_case_of(form: str, parts: Sequence[str]) -> list[str]:
    if "".join(parts) == form.lower() and len(form.lower()) == len(form):
        return _cut(form, [len(part) for part in parts])
    if len(form) > 1 and form.isupper():
        return [part.upper() for part in parts]
    return [
        part.capitalize() if n == 0 and form.istitle() else part for n, part in enumerate(parts)
    ]


def _cut(form: str, lengths: Sequence[int]) -> list[str]:
    parts, start = [], 0
    for length in lengths:
        parts.append(form[start : start + length])
        start += length
    return parts
