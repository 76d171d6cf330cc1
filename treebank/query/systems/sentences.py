"""A sentence as a graph for rules, and whatever graph they leave as a sentence again."""

from dataclasses import dataclass, field, replace

from treebank import phrases
from treebank.anchors import anchored_text
from treebank.query import graph as searched
from treebank.query import parseme
from treebank.query.errors import RewriteError
from treebank.query.features import in_feats, written
from treebank.query.graph import BASIC, ENHANCED, FS, MRS, PARSEME, PHRASE, SECONDARY
from treebank.query.systems import columns
from treebank.query.systems.graphs import Edge, Features, Graph, Label, Vocabulary
from treebank.semantics import FeatureStructure, Predicate
from treebank.sentence import UNSET, EmptyNode, MultiwordToken, Sentence, Word

ANCHOR = 0
# Rules can read feature structures and MRS, which are written back as they were.
_READ_ONLY = frozenset((FS, MRS))
_NO_ARCS = _READ_ONLY | {PHRASE, SECONDARY}


@dataclass
class Written:
    sentence: Sentence
    # By node, the number of each word and phrase.
    numbers: dict[int, int]
    # What the graph had that a sentence cannot hold, with the words concerned.
    losses: list[tuple[str, tuple[int, ...]]] = field(default_factory=list)


class Opened:
    """A sentence and its graph. What the rules leave alone is written back as it was read."""

    def __init__(
        self, sentence: Sentence, vocabulary: Vocabulary, *, keep_feats: bool = False
    ) -> None:
        self.sentence, self.graph = sentence, Graph()
        words = () if keep_feats else sentence.words
        self.strays = {name for word in words for name in columns.strays(word.feats, word.misc)}
        seen, graph = searched.graph_of(sentence), self.graph
        self.items, self.numbers = seen.items, seen.numbers()
        for node, values in enumerate(seen.nodes):
            item = seen.items[node] if node < seen.ordered else None
            if isinstance(item, Word):
                features = columns.features_of(item)
                if isinstance(item, EmptyNode):
                    features |= {"textform": UNSET, "wordform": columns.EMPTY}
            else:
                features = searched.node_features(values)
            graph.add_node(features)
        node_of = {number: node for node, number in self.numbers.items()}
        self.tokens = {node_of[token.first]: token for token in sentence.multiword_tokens}
        for token in sentence.multiword_tokens:
            for number in range(token.first, token.last + 1):
                form = columns.escaped(token.form) if number == token.first else UNSET
                graph.features[node_of[number]]["textform"] = form
        for features in graph.features.values():
            graph.meets |= vocabulary.met_by(features)
        # Each label as the file has it.
        self.spelt: dict[Label, str] = {}
        for source, target, (kind, text) in seen.edges:
            label = _label(vocabulary, kind, text)
            graph.add_edge((source, target, label))
            self.spelt[label] = text
        graph.set_order(range(seen.ordered))
        named = (comment.partition("=") for comment in reversed(seen.comments))
        graph.meta = {name.strip(): value.strip() for name, _, value in named}

    def written(self, graph: Graph) -> Written:
        if graph is self.graph and not self.strays:
            return Written(self.sentence.copy(), self.numbers)
        return _Writer(self, graph).written


def _label(vocabulary: Vocabulary, kind: str, text: str) -> Label:
    if kind == PARSEME:
        return vocabulary.label({PARSEME: text})
    label = vocabulary.parsed(text)
    return label if kind == BASIC else vocabulary.label(label.features | {kind: "yes"})


class _Writer:
    def __init__(self, opened: Opened, graph: Graph) -> None:
        self.opened, self.graph, self.old = opened, graph, opened.sentence
        self.new = replace(
            self.old,
            words=[],
            multiword_tokens=[],
            empty_nodes=[],
            comments=list(self.old.comments),
        )
        self.numbers: dict[int, int] = {ANCHOR: 0}
        # By node, each word and empty node, and its place as DEPS names it.
        self.words: dict[int, Word] = {}
        self.places: dict[int, tuple[int, int]] = {ANCHOR: (0, 0)}
        self.written = Written(self.new, self.numbers)
        self._in_feats = {n for feats in {w.feats for w in self.old.words} for n in in_feats(feats)}
        self._in_feats -= opened.strays
        for name in sorted(opened.strays):
            self._lose(
                f"the feature {written(name)} was moved to MISC, since UD has no such feature"
            )
        self._words()
        self._tokens()
        self._unordered()
        self._arcs()
        self._phrases()
        self._semantics()
        self._comments()

    def _lose(self, cause: str, *nodes: int) -> None:
        words = (self.numbers.get(node, 0) for node in nodes)
        self.written.losses.append((cause, tuple(number for number in words if number > 0)))

    def _bare(self, label: Label) -> str:
        prefix = "E:" if ENHANCED in label.features else "Sec:" * (SECONDARY in label.features)
        return self.opened.spelt.get(label) or label.text.removeprefix(prefix)

    def _item(self, node: int) -> Word | int | None:
        return self.opened.items[node] if node < len(self.opened.items) else None

    def _words(self) -> None:
        words, before, index = self.new.words, self.opened.graph.features, 0
        for node in self.graph.order:
            if node == ANCHOR:
                continue
            features, item = self.graph.features[node], self._item(node)
            word = item.copy() if isinstance(item, Word) else Word(UNSET)
            if features is not before.get(node) or not self.opened.strays.isdisjoint(features):
                columns.fill(word, features, self._in_feats)
            if features.get("wordform") == columns.EMPTY and features.get("textform") == UNSET:
                index += 1
                values = (getattr(word, name) for name in Word.__slots__)
                self.new.empty_nodes.append(word := EmptyNode(*values, len(words), index))  # type: ignore[call-arg]
            else:
                words.append(word)
                self.numbers[node], index = len(words), 0
            self.words[node], self.places[node] = word, (len(words), index)
        if not words:
            raise RewriteError("the rules leave no word of the sentence")

    def _tokens(self) -> None:
        token, first = None, ANCHOR
        for node, number in self.numbers.items():
            if self.graph.features.get(node, {}).get("textform") != UNSET or first == ANCHOR:
                token, first = None, node
                continue
            if token is None:
                spelt = self.graph.features[first].get("textform", self.words[first].form)
                token = replace(
                    self.opened.tokens.get(first) or MultiwordToken(UNSET),
                    form=columns.unescaped(spelt),
                    first=self.numbers[first],
                )
                self.new.multiword_tokens.append(token)
            token.last = number
        # A token whose words were merged into one leaves its spacing to that word.
        starts = {token.first for token in self.new.multiword_tokens}
        for node, old in self.opened.tokens.items():
            if node in self.numbers and self.numbers[node] not in starts and not old.space_after:
                features = self.graph.features[node] | {"SpaceAfter": "No"}
                columns.fill(self.words[node], features, self._in_feats)

    def _unordered(self) -> None:
        graph, expressions = self.graph, []
        for node, features in graph.features.items():
            if node in graph.places or node == ANCHOR or _READ_ONLY & features.keys():
                continue
            if PARSEME in features:
                members = {self.numbers.get(edge[1], 0) - 1 for edge in graph.leaving[node]}
                expressions.append(
                    parseme.Expression(features, sorted(n for n in members if n >= 0))
                )
            elif "cat" in features:
                item = self._item(node)
                self.numbers[node] = (
                    item if isinstance(item, int) else -node - len(self.opened.items) - self._lowest
                )
            else:
                near = (
                    end for edge in graph.leaving[node] + graph.entering[node] for end in edge[:2]
                )
                self._lose("a node with no place among the words was left out", *near)
        had = self.old.columns is not None and parseme.COLUMN in self.old.columns
        if expressions and not had:
            self._lose("PARSEME's expressions were left out, as the file has no column for them")
        elif had and (expressions != parseme.expressions(self.old.words) or not self._same_words):
            column = parseme.column([one for one in expressions if one.words], len(self.new.words))
            for word, value in zip(self.new.words, column, strict=True):
                word.attributes = (word.attributes or {}) | {parseme.COLUMN: value}

    @property
    def _lowest(self) -> int:
        """How far below zero the numbers of the old phrases reach."""
        return -min(self.opened.numbers.values(), default=0)

    @property
    def _same_words(self) -> bool:
        return self.graph.order == self.opened.graph.order

    def _arcs(self) -> None:
        numbers, places, same = self.numbers, self.places, self._same_words
        for node, word in self.words.items():
            edges = self.graph.entering[node]
            if same and edges is self.opened.graph.entering[node]:
                continue
            basic: list[tuple[tuple[int, int], str]] = []
            enhanced = basic.copy()
            for source, _, label in edges:
                features = label.features
                if source not in places or not _NO_ARCS.isdisjoint(features):
                    continue
                is_basic = ENHANCED not in features and source in numbers and node in numbers
                (basic if is_basic else enhanced).append((places[source], self._bare(label)))
            if len(basic) > 1:
                basic.sort()
                self._lose("a word has several heads; all but the first were put in DEPS", node)
            if node in numbers:
                word.head, word.deprel = (basic[0][0][0], basic[0][1]) if basic else (None, UNSET)
            elif word.head:
                # Prosodic treebanks write syllables as empty nodes, with their word as HEAD.
                word.head = self._renumbered().get(word.head)
            word.deps = "|".join(
                f"{number}{f'.{index}' if index else ''}:{label}"
                for (number, index), label in sorted(enhanced + basic[1:])
            ) or UNSET  # fmt: skip
            if len(f"x{word.deprel}x{word.deps}x".split()) > 1:
                raise RewriteError(f"a file cannot hold the blank in a label of “{word.form}”")

    def _renumbered(self) -> dict[int, int]:
        """From the old number of each word and phrase that is left to its new one."""
        old = self.opened.numbers
        return {old[node]: number for node, number in self.numbers.items() if node in old}

    def _phrases(self) -> None:
        numbers, old = self.numbers, self.old.phrases or phrases.PhraseGraph()
        made = phrases.PhraseGraph()
        for node, number in numbers.items():
            if number < 0:
                made.nodes[number] = self._phrase(self.graph.features[node], old.nodes.get(number))
        made.nodes = {n: made.nodes[n] for n in (*old.nodes, *made.nodes) if n in made.nodes}
        self.new.phrases = made if made.nodes or self.old.phrases == made else None
        if self.new.phrases is None:
            return
        now = self._renumbered()
        kinds = {(now.get(e.parent), now.get(e.child), e.label): e.kind for e in old.secondary}
        attached = {now.get(child) for child in old.edges}
        for edge in self.graph.edges:
            if not self._is_in_phrases(edge):
                continue
            parent, child, label = numbers[edge[0]], numbers[edge[1]], self._bare(edge[2])
            if SECONDARY in edge[2].features:
                kind = kinds.get((parent, child, label), "sec")
                made.secondary.append(phrases.SecondaryEdge(parent, child, label, kind))
            elif (
                parent > 0 or made.edge(child).parent or child in (parent, *made.ancestors(parent))
            ):
                self._lose(
                    "an edge that does not fit the phrase tree was made secondary", *edge[:2]
                )
                made.secondary.append(phrases.SecondaryEdge(parent, child, label))
            elif parent or label != UNSET or child in attached:
                made.edges[child] = phrases.Edge(parent, label)
        ranks = {edge: rank for rank, edge in enumerate(kinds)}
        made.secondary.sort(key=lambda edge: ranks.get(edge[:3], len(ranks)))

    def _is_in_phrases(self, edge: Edge) -> bool:
        source, target, label = edge
        if source not in self.numbers or target not in self.numbers or target == ANCHOR:
            return False
        if source == ANCHOR and len(self.graph.entering[target]) > 1 and label.text == UNSET:
            # A word that hung loose, and has been given a phrase.
            return not any(
                self.numbers.get(e[0], 0) < 0
                for e in self.graph.entering[target]
                if SECONDARY not in e[2].features
            )
        marked = PHRASE in label.features or SECONDARY in label.features
        return marked or min(self.numbers[source], self.numbers[target]) < 0

    def _phrase(self, features: Features, old: phrases.Phrase | None) -> phrases.Phrase:
        attributes = {n: v for n, v in features.items() if n not in ("cat", "trace")}
        after = old.after if old else None
        if after and not self._same_words:
            after = max(now for was, now in self._renumbered().items() if 0 <= was <= after)
        return phrases.Phrase(features["cat"], attributes or None, features.get("trace"), after)

    def _semantics(self) -> None:
        old = self.old
        if self._same_words or not (old.predicates or old.feature_structure):
            return
        now = self._renumbered()
        self.new.predicates = tuple(
            Predicate(now[word], sense, tuple((now[w], role) for w, role in arguments if w in now))
            for word, sense, arguments in old.predicates
            if word in now
        )
        if structure := old.feature_structure:
            projections = tuple((now[n], matrix) for n, matrix in structure.projections if n in now)
            self.new.feature_structure = FeatureStructure(structure.matrices, projections)

    def _comments(self) -> None:
        before, after, new = self.opened.graph.meta, self.graph.meta, self.new
        if gone := before.keys() - after.keys():
            new.comments = [c for c in new.comments if c.partition("=")[0].strip() not in gone]
        for name, value in after.items():
            if before.get(name) != value:
                new.set_metadata(name, " ".join(value.splitlines()))
        text = new.metadata("text")
        changed = [word.form for word in new.words] != [word.form for word in self.old.words]
        # A text that spelt the old words must spell the new ones, unless a rule has set it.
        if changed and text and anchored_text(self.old)[0] == text == before["text"]:
            new.set_metadata("text", anchored_text(new)[0])
