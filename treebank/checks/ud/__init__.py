"""What the Universal Dependencies guidelines ask: levels 1 to 3, and with a language, 4 and 5."""

from collections.abc import Iterator
from typing import NamedTuple

from treebank.checks import Finding, well_formed
from treebank.checks.ud import advice, columns, enhanced, metadata, syntax
from treebank.checks.ud.language import Language
from treebank.dependencies import is_projective_tree, is_tree
from treebank.sentence import UNSET, Sentence
from treebank.word_columns import WordColumns

# These features are asked for only of a treebank that has any.
_OF_FEATURES = ("pron-det-without-prontype", "goeswith-missing-typo")


class Examined(NamedTuple):
    """What one sentence shows by itself, in the order in which it is reported."""

    comments: metadata.Comments
    on_columns: list[Finding]
    graph: enhanced.Graph | None
    on_syntax: list[Finding]
    has_features: bool


class UniversalChecker:
    """Sentences can be examined in any order and process, and are then judged in turn."""

    def __init__(self, language: Language | None = None) -> None:
        self._language = language
        self._metadata = metadata.Metadata()
        self._enhanced = enhanced.EnhancedGraphs()
        self._has_features = False

    def __call__(self, sentence: Sentence) -> Iterator[Finding]:
        yield from self.judge(self.examine(sentence, sentence.by_column()))

    def examine(self, sentence: Sentence, words: WordColumns) -> Examined:
        """Tests on the columns name the suspects, and only those words are looked at closely."""
        projective = is_projective_tree(words.head)
        tree = projective or is_tree(words.head)
        on_columns = list(columns.check(sentence, columns.suspects(sentence, words)))
        on_syntax: list[Finding] = []
        if not tree or UNSET in words.deprel or sentence.phrases:
            on_columns += well_formed(sentence)
        if tree and ((suspects := syntax.suspects(words)) or not projective):
            on_syntax += syntax.check(sentence, has_features=True, among=suspects)
        if self._language:
            on_syntax += self._language.check(sentence)
        on_syntax += advice.check(sentence, has_features=True, among=advice.suspects(words))
        return Examined(
            metadata.examine(sentence, words, one_language=self._language is not None),
            on_columns,
            enhanced.examine(sentence, words, is_tree=tree),
            on_syntax,
            words.feats.count(UNSET) < len(words.feats),
        )

    def judge(self, examined: Examined) -> list[Finding]:
        """The findings on the next sentence, given the earlier ones."""
        self._has_features |= examined.has_features
        return [
            *self._metadata.judge(examined.comments),
            *examined.on_columns,
            *self._enhanced.judge(examined.graph),
            *(f for f in examined.on_syntax if self._has_features or f.check not in _OF_FEATURES),
        ]

    def at_the_end(self) -> Iterator[Finding]:
        """What only all the sentences together show."""
        return self._enhanced.at_the_end()
