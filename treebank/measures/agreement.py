"""How far annotators agree. Every word counts, and labels count whole.

Words that only one of two people has count against them, so each percentage is an F1, which is
the accuracy where they tokenise alike. Kappa and alpha are over the words that they share.
"""

from collections import Counter, defaultdict
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import combinations, product
from typing import Generic, Literal, NamedTuple, TypeVar

from treebank.comparison import Grid
from treebank.sentence import UNSET, Sentence

# A head is its distance from the word. A phrase is the category given to a set of words.
Aspect = Literal["label", "head", "tag", "phrase"]
ASPECTS: tuple[Aspect, ...] = ("label", "head", "tag", "phrase")
NO_PHRASE = "(none)"
Coder = TypeVar("Coder", int, str)
# How often each combination of values was given to one unit.
Units = Counter[tuple[str, ...]]
Coding = dict[Aspect, dict[Hashable, str]]


class Answers(NamedTuple):
    """How many discriminants split a forest, and a number for each that one tree has."""

    asked: int
    yes: Sequence[int]


def cohen_kappa(pairs: Units) -> float | None:
    """None, here and below, where chance alone would give full agreement."""
    total = pairs.total()
    first, second = Counter[str](), Counter[str]()
    for (a, b), count in pairs.items():
        first[a] += count
        second[b] += count
    chance = sum(count * second[value] for value, count in first.items())
    observed = sum(count for (a, b), count in pairs.items() if a == b)
    return (observed * total - chance) / (total**2 - chance) if total**2 > chance else None


def fleiss_kappa(units: Units) -> float | None:
    """Units may have different numbers of coders; each unit weighs the same."""
    totals = _totals(units)
    if len(totals) < 2:
        return None
    observed = sum(n * _alike(unit) / (len(unit) * (len(unit) - 1)) for unit, n in units.items())
    chance = sum(count**2 for count in totals.values()) / totals.total() ** 2
    return (observed / units.total() - chance) / (1 - chance)


def krippendorff_alpha(units: Units) -> float | None:
    """For nominal values."""
    totals = _totals(units)
    if len(totals) < 2:
        return None
    values = totals.total()
    alike = sum(n * _alike(unit) / (len(unit) - 1) for unit, n in units.items())
    expected = values**2 - sum(count**2 for count in totals.values())
    return 1 - (values - 1) * (values - alike) / expected


def _alike(unit: tuple[str, ...]) -> int:
    return sum(count * (count - 1) for count in Counter(unit).values())


def _totals(units: Units) -> Counter[str]:
    totals = Counter[str]()
    for unit, count in units.items():
        for value in unit:
            totals[value] += count
    return totals


@dataclass
class Scores:
    """Percentages, then coefficients. None where there was nothing to compare."""

    sentences: int
    words: int
    uas: float | None
    las: float | None
    label_accuracy: float | None
    tag_accuracy: float | None
    exact_match: float | None
    bracket_f1: float | None
    # On labels; for trees without any, on phrases. Cohen's for two people, else Fleiss'.
    kappa: float | None
    fleiss_kappa: float | None
    alpha: float | None
    head_kappa: float | None
    head_alpha: float | None
    tag_kappa: float | None
    tag_alpha: float | None
    # On the discriminants of a grammar's forest: the F1 of the yeses, and kappa over yes and no.
    discriminant_f1: float | None = None
    discriminant_kappa: float | None = None


@dataclass
class Tally:
    """The counts from which scores come. Tallies of different sentences add up."""

    counts: Counter[str] = field(default_factory=Counter)
    units: dict[Aspect, Units] = field(default_factory=lambda: defaultdict(Counter))

    def add(self, other: "Tally") -> None:
        self.counts.update(other.counts)
        for aspect, units in other.units.items():
            self.units[aspect].update(units)

    def scores(self, *, two_people: bool = True) -> Scores:
        """Without `two_people`, the same place in two units may hold different people's values."""
        pairs_only = all(len(unit) == 2 for units in self.units.values() for unit in units)
        counts, kappa = self.counts, cohen_kappa if two_people and pairs_only else fleiss_kappa
        main = self.units["label"] or self.units["phrase"]

        answers = Units({pair: counts[" ".join(pair)] for pair in product(("yes", "no"), repeat=2)})
        answers, yeses = +answers, sum(pair.count("yes") * n for pair, n in answers.items())

        def share(part: str, whole: str) -> float | None:
            return 100 * counts[part] / counts[whole] if counts[whole] else None

        return Scores(
            sentences=counts["sentences"],
            words=counts["words"],
            uas=share("heads", "arcs"),
            las=share("heads and labels", "arcs"),
            label_accuracy=share("labels", "arcs"),
            tag_accuracy=share("tags", "tagged"),
            exact_match=share("exact", "compared"),
            bracket_f1=share("brackets", "bracketed"),
            kappa=kappa(main),
            fleiss_kappa=fleiss_kappa(main),
            alpha=krippendorff_alpha(main),
            head_kappa=kappa(self.units["head"]),
            head_alpha=krippendorff_alpha(self.units["head"]),
            tag_kappa=kappa(self.units["tag"]),
            tag_alpha=krippendorff_alpha(self.units["tag"]),
            discriminant_f1=200 * answers["yes", "yes"] / yeses if yeses else None,
            discriminant_kappa=kappa(answers),
        )


def compare(versions: Sequence[Sentence]) -> Tally:
    """Two or more versions of one sentence. Percentages pool every pair among them."""
    grid, tally = Grid(versions), Tally()
    codings = [_coding(*version) for version in zip(versions, grid.columns, strict=True)]
    for aspect in ASPECTS:
        given = [coding[aspect] for coding in codings if aspect in coding]
        absent = NO_PHRASE if aspect == "phrase" else None
        for unit in {unit: None for values in given for unit in values}:
            values = tuple(v for coded in given if (v := coded.get(unit, absent)) is not None)
            if len(values) > 1:
                tally.units[aspect][values] += 1
    if len(versions) == 2:
        tally.counts = _pair_counts(versions, codings, grid)
    else:
        for pair in combinations(versions, 2):
            tally.counts.update(compare(pair).counts)
    tally.counts["sentences"], tally.counts["words"] = 1, max(len(v.words) for v in versions)
    return tally


def _coding(sentence: Sentence, columns: list[int]) -> Coding:
    words, coding = list(zip(columns[1:], sentence.words, strict=True)), Coding()
    if sentence.has_arcs:

        def distance(column: int, head: int | None) -> str:
            if head is None or head >= len(columns):
                return "none"
            return f"{columns[head] - column:+}" if head else "root"

        coding["label"] = {column: word.deprel for column, word in words}
        coding["head"] = {column: distance(column, word.head) for column, word in words}
    tags: dict[Hashable, str] = {c: w.xpos if w.upos == UNSET else w.upos for c, w in words}
    if any(tag != UNSET for tag in tags.values()):
        coding["tag"] = tags
    if sentence.phrases:
        spans: dict[Hashable, list[str]] = defaultdict(list)
        for category, span in _brackets(sentence, columns).elements():
            spans[span].append(category)
        coding["phrase"] = {span: "+".join(sorted(chain)) for span, chain in spans.items()}
    return coding


def _brackets(sentence: Sentence, columns: list[int]) -> Counter[tuple[str, tuple[int, ...]]]:
    found = sentence.phrases.constituents(len(sentence.words)) if sentence.phrases else []
    return Counter((category, tuple(columns[n] for n in words)) for category, words in found)


def _pair_counts(pair: Sequence[Sentence], codings: list[Coding], grid: Grid) -> Counter[str]:
    """Each count is summed over both sides."""
    (a, b), counts, size = codings, Counter[str](compared=1), sum(len(s.words) for s in pair)

    def same(aspect: Aspect) -> set[Hashable]:
        return {unit for unit, _ in a.get(aspect, {}).items() & b.get(aspect, {}).items()}

    if "head" in a or "head" in b:
        heads, labels = same("head"), same("label")
        counts["arcs"], counts["heads"], counts["labels"] = size, 2 * len(heads), 2 * len(labels)
        counts["heads and labels"] = 2 * len(heads & labels)
    if "tag" in a or "tag" in b:
        counts["tagged"], counts["tags"] = size, 2 * len(same("tag"))
    first, second = (_brackets(*side) for side in zip(pair, grid.columns, strict=True))
    counts["bracketed"] = first.total() + second.total()
    counts["brackets"] = 2 * (first & second).total()
    counts["exact"] = int(
        grid.columns[0] == grid.columns[1]
        and counts["heads and labels"] == counts["arcs"]
        and first == second
    )
    return counts


def _answer_counts(one: Answers, other: Answers) -> dict[str, int]:
    a, b = set(one.yes), set(other.yes)
    neither = max(max(one.asked, other.asked) - len(a | b), 0)
    return {"yes yes": len(a & b), "yes no": len(a - b), "no yes": len(b - a), "no no": neither}


@dataclass
class Agreement(Generic[Coder]):
    """Agreement among all coders, and within each pair, a sentence at a time."""

    overall: Tally = field(default_factory=Tally)
    pairs: dict[tuple[Coder, Coder], Tally] = field(default_factory=lambda: defaultdict(Tally))

    def add(
        self, versions: Mapping[Coder, Sentence], answers: Mapping[Coder, Answers] | None = None
    ) -> dict[tuple[Coder, Coder], Tally]:
        """Count a sentence, and return what it adds to each pair."""
        coders = sorted(versions)
        added = {(a, b): compare([versions[a], versions[b]]) for a, b in combinations(coders, 2)}
        for pair, tally in added.items():
            self.pairs[pair].add(tally)
        if len(coders) > 2:
            self.overall.add(compare([versions[coder] for coder in coders]))
        elif added:
            self.overall.add(*added.values())
        for a, b in added:
            if answers and a in answers and b in answers:
                counts = _answer_counts(answers[a], answers[b])
                self.pairs[a, b].counts.update(counts)
                self.overall.counts.update(counts)
        return added

    def scores(self) -> Scores:
        return self.overall.scores(two_people=len(self.pairs) == 1)
