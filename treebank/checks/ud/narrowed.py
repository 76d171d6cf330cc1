"""A scheme of Universal Dependencies, narrowed to what one language has declared."""

from dataclasses import fields, replace

from treebank.cached import cached_property
from treebank.checks.ud.language import Language
from treebank.checks.ud.lists import Lists
from treebank.schemes import Column, Entry, Scheme
from treebank.sentence import UNSET


class LanguageScheme(Scheme):
    """Pickers and the parser ask it what is allowed, as they would any scheme."""

    def __init__(self, general: Scheme, lists: Lists, code: str) -> None:
        super().__init__(**{field.name: getattr(general, field.name) for field in fields(Scheme)})
        self.general = general
        self.language = Language(lists, code, general.allowed_meanwhile)

    @cached_property
    def features_by_class(self) -> dict[str, list[str]]:
        return {
            upos: [feature for feature in own if self.general.allows("feats", feature)]
            for upos, own in self.language.features_by_class().items()
        }

    @cached_property
    def _features(self) -> dict[str, None]:
        return dict.fromkeys(sorted(f for own in self.features_by_class.values() for f in own))

    def values(self, column: Column) -> list[str]:
        if column == "feats":
            return list(self._features)
        if column != "deprel":
            return super().values(column)
        meanwhile = sorted(value for kind, value in self.language.allowed if kind == "relation")
        relations = (*super().values(column), *self.language.declared.relations, *meanwhile)
        return [relation for relation in dict.fromkeys(relations) if self.allows(column, relation)]

    def allows(self, column: Column, value: str) -> bool:
        if value != UNSET and column == "feats":
            return value in self._features
        if value != UNSET and column == "deprel" and not self.language.allows_relation(value):
            return False
        return super().allows(column, value)

    def offered_entries(self) -> list[Entry]:
        def placed(entry: Entry) -> Entry:
            classes = [upos for upos, own in self.features_by_class.items() if entry.value in own]
            return replace(entry, on=entry.on or classes) if entry.column == "feats" else entry

        return [placed(entry) for entry in self.entries if self.allows(entry.column, entry.value)]

    def allows_on(self, upos: str, feature: str) -> bool:
        suits = upos == UNSET or self.language.allows_feature(upos, feature)
        return suits and self.allows("feats", feature)

    def allows_lemma(self, upos: str, lemma: str) -> bool:
        return upos != "AUX" or lemma == UNSET or self.language.allows_auxiliary(lemma)
