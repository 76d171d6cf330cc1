"""An annotation scheme: a project's values, what they mean, and where they may stand."""

import re
import tomllib
from collections.abc import Iterable, Iterator
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any, Literal, get_args

from treebank.cached import cached_property
from treebank.errors import InputError, check_version
from treebank.query.labels import SUD
from treebank.sentence import UNSET, Sentence, base_label

VERSION = 1
Column = Literal["upos", "xpos", "feats", "deprel", "category", "function"]
COLUMNS: tuple[Column, ...] = get_args(Column)
PRESETS = ("ud", "sud", "msud", "lines", "talbanken", "tiger", "penn")
TITLES: dict[Column, str] = {
    "upos": "part of speech",
    "xpos": "tag",
    "feats": "feature",
    "deprel": "relation",
    "category": "category",
    "function": "function",
}


@dataclass
class Entry:
    column: Column
    value: str
    description: str = ""
    link: str = ""
    # The tags of the words that usually have it, and of their heads. With none, any.
    on: list[str] = field(default_factory=list)
    under: list[str] = field(default_factory=list)


UndeclaredKind = Literal[
    "feature", "relation", "enhanced relation", "auxiliary", "copula", "word with a space"
]


@dataclass(frozen=True)
class Undeclared:
    """Something that a treebank uses, and that its language has not declared to UD."""

    language: str
    kind: UndeclaredKind
    # A feature is given with its part of speech, as in `Case=Acc on NOUN`.
    value: str


@dataclass
class Scheme:
    """A column without entries takes any value."""

    name: str
    entries: list[Entry]
    # Whether the checks of Universal Dependencies apply.
    universal: bool = False
    # Whether any relation may have a subtype after a colon.
    subtypes: bool = False
    # Whether features other than those listed are in order.
    more_features: bool = False
    feature_separator: str = "|"
    # If set, only so many of a tag's first letters need be listed.
    tag_letters: int = 0
    projective: bool = False
    root_label: str = ""
    # Whether labels have SUD's parts, and its checks apply. The parts are listed among the
    # relations, with their signs: `@pass`, `/m`.
    sud: bool = field(default=False, kw_only=True)
    # The values of TokenType in MISC, where tokens are morphs.
    token_types: list[str] = field(default_factory=list, kw_only=True)
    # The tags of words that have no head.
    unattached: list[str] = field(default_factory=list)
    # What UD's lists lack, and the project lets pass until they have it.
    allowed_meanwhile: list[Undeclared] = field(default_factory=list, kw_only=True)

    @cached_property
    def _known(self) -> dict[Column, dict[str, Entry]]:
        return {c: {e.value: e for e in self.entries if e.column == c} for c in COLUMNS}

    def values(self, column: Column) -> list[str]:
        return list(self._known[column])

    def lists(self, column: Column, value: str) -> bool:
        return value in self._known[column]

    def is_label_part(self, value: str) -> bool:
        """Whether it is one of SUD's endings, which is listed as a relation but is none alone."""
        return self.sud and value.startswith(("@", "/"))

    def entry(self, column: Column, value: str) -> Entry | None:
        known = self._known[column]
        if column == "deprel" and self.sud and value not in known:
            parts = SUD.parts(value)
            if "type" in parts and f"/{parts['type']}" not in known:
                return None
            value = ":".join(parts[part] for part in "12" if part in parts)
        if column == "deprel" and self.subtypes and value not in known:
            value = base_label(value)
        if column == "xpos" and self.tag_letters and value not in known:
            value = value[: self.tag_letters]
        return known.get(value)

    def allows(self, column: Column, value: str) -> bool:
        if column == "deprel" and self.is_label_part(value):
            return False
        if value == UNSET or not self._known[column] or self.entry(column, value):
            return True
        if column == "feats":
            return self.more_features
        # Penn joins functions, as in LOC-CLR.
        parts = value.split("-")
        return column == "function" and all(part in self._known[column] for part in parts)

    def offered_entries(self) -> list[Entry]:
        """Those that a picker may list."""
        return self.entries

    def allows_on(self, upos: str, feature: str) -> bool:
        """Whether a word of this part of speech may have the feature."""
        return self.allows("feats", feature)

    def allows_lemma(self, upos: str, lemma: str) -> bool:
        return True

    def features(self, feats: str) -> list[str]:
        """Each value by itself: `Case=Acc,Dat` is two."""
        items = [] if feats == UNSET else feats.split(self.feature_separator)
        return [
            f"{name}{equals}{value}"
            for name, equals, values in (item.partition("=") for item in items)
            for value in values.split(",")
        ]

    def loose_words(self, sentence: Sentence) -> set[int]:
        """Those that need no head."""
        words = enumerate(sentence.words, 1) if self.unattached else ()
        return {n for n, word in words if {word.upos, word.xpos} & set(self.unattached)}

    def check(self) -> None:
        seen = set()
        if not self.feature_separator or self.tag_letters < 0:
            raise InputError("a scheme needs a feature separator, and no negative tag length")
        for entry in self.entries:
            what = f"the {TITLES[entry.column]} “{entry.value}”"
            if (entry.column, entry.value) in seen:
                raise InputError(f"{what} is listed twice")
            if entry.column != "xpos" and entry.value.split() != [entry.value]:
                raise InputError(f"{what} must be one word")
            if entry.link and not re.match(r"https?://\S+$", entry.link):
                raise InputError(f"the link of {what} must begin with http:// or https://")
            seen.add((entry.column, entry.value))

    def to_json(self) -> dict[str, Any]:
        return {"version": VERSION, **asdict(self)}

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> "Scheme":
        check_version("scheme", data.get("version"), VERSION)
        options = {key: value for key, value in data.items() if key not in ("version", "entries")}
        meanwhile = options.get("allowed_meanwhile", ())
        options["allowed_meanwhile"] = [Undeclared(**one) for one in meanwhile]
        return cls(entries=[Entry(**entry) for entry in data["entries"]], **options)

    @classmethod
    def derived(cls, name: str, trees: Iterable[Sentence]) -> "Scheme":
        """Every value that the trees use."""
        plain = cls(name, [])
        used = {pair for tree in trees for pair, _ in plain.used_in(tree) if pair[1] != UNSET}
        return cls(name, [Entry(*pair) for pair in sorted(used)])

    def used_in(self, sentence: Sentence) -> Iterator[tuple[tuple[Column, str], int]]:
        """Each value with its node: a word, or a phrase."""
        for number, word in enumerate(sentence.words, 1):
            yield ("upos", word.upos), number
            yield ("xpos", word.xpos), number
            yield ("deprel", word.deprel), number
            yield from ((("feats", feature), number) for feature in self.features(word.feats))
        if graph := sentence.phrases:
            for node, phrase in graph.nodes.items():
                if phrase.trace is None and "entry" not in (phrase.attributes or ()):
                    yield ("category", phrase.category), node
            edges = [
                *((e.label, n) for n, e in graph.edges.items()),
                *((e.label, e.child) for e in graph.secondary),
            ]
            yield from ((("function", label), node) for label, node in edges if label != "--")


def preset(name: str) -> Scheme:
    """In a preset's file, a value has a description, or a list of that, `on` and `under`."""
    rules = tomllib.loads(
        Path(__file__).with_name("presets").joinpath(f"{name}.toml").read_text("utf-8")
    )
    links, entries = rules.pop("links", {}), []
    for other, columns in rules.pop("from", {}).items():
        entries += [entry for entry in preset(other).entries if entry.column in columns]
    for column in COLUMNS:
        for values, given in rules.pop(column, {}).items():
            description, on, under = [given, "", ""] if isinstance(given, str) else [*given, ""][:3]
            stem, equals, listed = values.rpartition("=")
            for value in (stem + equals + one for one in listed.split()):
                link = links.get(column, "").format(stem or value)
                entries.append(Entry(column, value, description, link, on.split(), under.split()))
    for column, like in rules.pop("like", {}).items():
        entries += [Entry(column, e.value, e.description) for e in entries if e.column == like]
    return Scheme(entries=entries, **rules)
