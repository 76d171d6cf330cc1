"""From one division into words to another, for any analysis of the old words."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, replace
from difflib import SequenceMatcher
from itertools import accumulate

from treebank.anchors import Anchor, anchors_of
from treebank.editing.columns import deps_of, nodes_of, renumber_deps, rewrite_text, spaced_like
from treebank.editing.misc_rules import merged_misc, split_misc, with_missing
from treebank.phrases import TOP
from treebank.semantics import FeatureStructure, Predicate
from treebank.sentence import UNSET, Sentence, Word


@dataclass(frozen=True)
class WordMap:
    # The new words, multiword tokens and text. Whatever else it holds is ignored.
    words: Sentence
    # For each new word, the old ones that it comes from: several if merged, none if inserted.
    origins: list[tuple[int, ...]]
    changes_anything: bool = True

    @classmethod
    def none(cls, sentence: Sentence) -> "WordMap":
        return cls(sentence, [(n,) for n in range(1, len(sentence.words) + 1)], False)

    @classmethod
    def between(cls, old: Sentence, new: Sentence) -> "WordMap":
        """By their spelling, where no edit says how the one became the other."""
        if same_words(old, new):
            return cls.none(new)
        before, after = ([word.form for word in s.words] for s in (old, new))
        origins: list[tuple[int, ...]] = []
        for _, a, b, c, d in SequenceMatcher(None, before, after, autojunk=False).get_opcodes():
            origins += (tuple(a + n + 1 for n in own) for own in _shared(before[a:b], after[c:d]))
        return cls(new, origins)

    @property
    def successors(self) -> dict[int, int]:
        """For the root and each old word that is left, the first new word that comes from it."""
        numbered = reversed(list(enumerate(self.origins, 1)))
        return {0: 0} | {old: new for new, olds in numbered for old in olds}

    def anchors(self, old: Sentence) -> dict[Anchor, Anchor]:
        before, after = anchors_of(old), anchors_of(self.words)
        return {before[was]: after[now] for was, now in self.successors.items()}

    def ends(self, old: Sentence) -> dict[Anchor, Anchor]:
        """Like `anchors`, for the end of a span: to the last part of a word that was split."""
        before, after = anchors_of(old), anchors_of(self.words)
        return {before[was]: after[n] for n, olds in enumerate(self.origins, 1) for was in olds}

    def applied(self, version: Sentence) -> Sentence:
        """`version` on the new words. What depended on a word that is gone goes to its head."""
        result = version.copy()
        if not self.changes_anything:
            return result
        successors = self.successors
        result.words = [self._word(version, n, successors) for n in range(1, len(self.origins) + 1)]
        self._misc(version, result)
        if version.metadata("text") not in (None, self.words.text):
            rewrite_text(result, self.words.text, version)
        self._enhanced(version, result, successors)
        self._phrases(version, result, successors)
        self._semantics(result, successors)
        return result

    def _word(self, version: Sentence, number: int, successors: dict[int, int]) -> Word:
        given, origins = self.words.words[number - 1], self.origins[number - 1]
        if not origins:
            return Word(given.form)
        olds = [version.words[n - 1] for n in origins]
        top = next((old for old in olds if old.head not in origins), olds[0])
        word, first = top.copy(), successors[origins[0]]
        if (
            word.lemma != UNSET
            and word.form != given.form
            and word.lemma.lower() == word.form.lower()
        ):
            word.lemma = given.form if word.lemma == word.form else given.form.lower()
        word.form = given.form
        if first != number and len(origins) == 1:
            # A later part of a split word: a person has yet to say how it relates to the first.
            word.head, word.deprel = None if top.head is None else first, UNSET
            word.deps, word.attributes = UNSET, None
            return word
        word.head = _surviving_head(version, top.head, successors, number)
        if word.head == 0 and top.head:
            word.deprel = next((w.deprel for w in version.words if w.head == 0), word.deprel)
        if len(olds) > 1:
            word.deps = deps_of(arc for old in olds for arc in old.enhanced)
        return word

    def _misc(self, version: Sentence, result: Sentence) -> None:
        """Of the words and the multiword tokens. One that is dissolved leaves it to its words."""
        heirs: dict[int, list[int]] = {}
        for number, origins in enumerate(self.origins, 1):
            for old in origins:
                heirs.setdefault(old, []).append(number)
        tokens = result.multiword_tokens = [replace(t) for t in self.words.multiword_tokens]
        within = {n: token for token in tokens for n in range(token.first, token.last + 1)}
        misc = [word.misc for word in version.words]
        for token in version.multiword_tokens:
            numbers = [n for n in range(token.first, token.last + 1) if n in heirs]
            if numbers and (heir := within.get(heirs[numbers[0]][0])):
                heir.misc = with_missing(heir.misc, token.misc)
            elif numbers:
                shares = split_misc(token.misc, [version.words[n - 1].form for n in numbers])
                for number, share in zip(numbers, shares, strict=True):
                    misc[number - 1] = with_missing(misc[number - 1], share)
        pieces: dict[int, list[tuple[str, str]]] = {}
        for old, numbers in sorted(heirs.items()):
            shares = split_misc(misc[old - 1], [result.words[n - 1].form for n in numbers])
            for number, share in zip(numbers, shares, strict=True):
                pieces.setdefault(number, []).append((version.words[old - 1].form, share))
        for number, (word, given) in enumerate(zip(result.words, self.words.words, strict=True), 1):
            word.misc = spaced_like(merged_misc(pieces.get(number, []), word.form), given.misc)

    def _enhanced(self, version: Sentence, result: Sentence, successors: dict[int, int]) -> None:
        last = {old: new for new, olds in enumerate(self.origins, 1) for old in olds}
        ids, counts = {str(old): str(new) for old, new in successors.items()}, Counter[int]()
        for node in result.empty_nodes:
            name, node.after = f"{node.after}.{node.index}", _at_or_before(node.after, last)
            counts[node.after] += 1
            node.index = counts[node.after]
            ids[name] = f"{node.after}.{node.index}"
            # Prosodic treebanks write syllables as empty nodes, with their word as HEAD.
            node.head = _surviving_head(version, node.head, successors, own=-1)
        old_nodes = nodes_of(version)

        def new_id(head: str) -> str | None:
            for _ in old_nodes:
                if head in ids or head not in old_nodes:
                    return ids.get(head, head)
                if not (above := old_nodes[head].enhanced):
                    break
                head = above[0][0]
            return None

        renumber_deps(result, new_id)

    def _phrases(self, version: Sentence, result: Sentence, successors: dict[int, int]) -> None:
        if (old := version.phrases) is None:
            return
        graph = result.phrases = old.renumbered(successors.get)
        size, covered = len(self.origins), old.yields(len(version.words))
        for number, origins in enumerate(self.origins, 1):
            if origins and (len(origins) > 1 or origins[0] in old.edges):
                graph.edges[number] = old.edge(origins[0])
            elif not origins and 1 < number < size:
                # Inside the smallest phrase around it, so that it makes no gap.
                after = next((o[0] for o in self.origins[number:] if o), 0)
                around = set(old.ancestors(after)) if after else set()
                graph.attach(
                    number, next((n for n in graph.ancestors(number - 1) if n in around), TOP)
                )
        for node, words in graph.yields(size).items():
            if covered[node] and not words:
                graph.dissolve(node)
        graph.secondary = list(dict.fromkeys(e for e in graph.secondary if e.parent != e.child))
        result.phrases = graph if graph.nodes else None

    def _semantics(self, result: Sentence, successors: dict[int, int]) -> None:
        def moved(pairs: Iterable[tuple[int, str]]) -> tuple[tuple[int, str], ...]:
            return tuple({successors[n]: role for n, role in pairs if n in successors}.items())

        kept = {successors.get(p.word, 0): p for p in reversed(result.predicates)}
        result.predicates = tuple(
            Predicate(word, p.sense, moved(p.arguments)) for word, p in sorted(kept.items()) if word
        )
        if features := result.feature_structure:
            nodes = result.phrases.nodes if result.phrases else {}
            projected = {successors.get(n, n * (n in nodes)): m for n, m in features.projections}
            projections = tuple(
                sorted((node, matrix) for node, matrix in projected.items() if node)
            )
            result.feature_structure = FeatureStructure(features.matrices, projections)


def same_words(one: Sentence, other: Sentence) -> bool:
    def spelling(sentence: Sentence) -> tuple[object, ...]:
        tokens = [(t.form, t.first, t.last) for t in sentence.multiword_tokens]
        return [word.form for word in sentence.words], tokens, sentence.text

    return spelling(one) == spelling(other)


def _at_or_before(old: int, numbers: dict[int, int]) -> int:
    return next((numbers[n] for n in range(old, 0, -1) if n in numbers), 0)


def _surviving_head(
    version: Sentence, head: int | None, successors: dict[int, int], own: int
) -> int | None:
    for _ in range(len(version.words) + 1):
        if head is None or head > len(version.words):
            return None
        if successors.get(head, own) != own:
            return successors[head]
        head = version.words[head - 1].head
    return None


def _shared(old: list[str], new: list[str]) -> list[list[int]]:
    """For each new word, the places of the old ones that take up the same part of the spelling."""
    if len(old) == len(new) and ("".join(old) != "".join(new) or old == new):
        return [[place] for place in range(len(new))]
    if not old or not new:
        return [[] for _ in new]
    ends = [[0, *accumulate(len("".join(f.split())) or 1 for f in forms)] for forms in (old, new)]
    before, after = ([end / own[-1] for end in own] for own in ends)

    def overlap(was: int, now: int) -> float:
        return min(before[was + 1], after[now + 1]) - max(before[was], after[now])

    homes = [max(range(len(new)), key=lambda now: overlap(was, now)) for was in range(len(old))]
    return [
        [was for was, home in enumerate(homes) if home == now]
        or [max(range(len(old)), key=lambda was: overlap(was, now))]
        for now in range(len(new))
    ]
