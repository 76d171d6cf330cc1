"""What the Universal Dependencies guidelines ask: levels 1 to 3, and with a language, 4 and 5."""

from collections.abc import Iterator

from treebank.checks import Finding, well_formed
from treebank.checks.ud import advice, columns, enhanced, metadata, syntax
from treebank.checks.ud.language import Language
from treebank.dependencies import is_tree
from treebank.sentence import UNSET, Sentence


class UniversalChecker:
    def __init__(self, language: Language | None = None) -> None:
        self._language = language
        self._metadata = metadata.Metadata(one_language=language is not None)
        self._enhanced = enhanced.EnhancedGraphs()
        # Some features are asked for only of a treebank that has any.
        self._has_features = False

    def __call__(self, sentence: Sentence) -> Iterator[Finding]:
        self._has_features = self._has_features or any(w.feats != UNSET for w in sentence.words)
        yield from self._metadata.check(sentence)
        yield from columns.check(sentence)
        yield from well_formed(sentence)
        yield from self._enhanced.check(sentence)
        if is_tree(sentence.heads):
            yield from syntax.check(sentence, has_features=self._has_features)
        if self._language:
            yield from self._language.check(sentence)
        yield from advice.check(sentence, has_features=self._has_features)

    def at_the_end(self) -> Iterator[Finding]:
        """What only all the sentences together show."""
        return self._enhanced.at_the_end()
