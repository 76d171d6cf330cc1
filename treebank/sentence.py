"""One sentence: its words, its surface tokens, its dependency graph and its phrase graph.

Values are kept as they were read, with `UNSET` for none, so that what nobody edited is written
back unchanged. Words are numbered from 1 by their place in `Sentence.words`; 0 is the root.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from operator import attrgetter
from threading import Lock
from typing import TYPE_CHECKING, NamedTuple

from treebank import word_columns
from treebank.phrases import PhraseGraph
from treebank.semantics import FeatureStructure, Predicate
from treebank.word_columns import WordColumns

UNSET = "_"
TAG_FIELDS = ("lemma", "upos", "xpos", "feats")
# The item of MISC that has a word's normalised form.
NORMAL_FORM = "CorrectForm"
# The attribute with the readings that an analyser left open: JSON, a list of TAG_FIELDS for each.
READINGS = "readings"
# A word's attributes that say where it is from. Any other may give its analysis away.
_PROVENANCE = frozenset((
    "id", "cite", "ref", "corresp", "type", "insertion_id", "artificial", READINGS,
    "citation-part", "presentation-before", "presentation-after", "Speaker",
))  # fmt: skip
_ARC_ATTRIBUTES = frozenset(("PHEAD", "PDEPREL", "relhead"))
_VALUES = attrgetter(*WordColumns._fields)
_BUILDING = Lock()


def pairs(column: str) -> dict[str, str]:
    """The items of a `Name=Value|Name=Value` column."""
    if column == UNSET:
        return {}
    return {name: value for name, _, value in (item.partition("=") for item in column.split("|"))}


def base_label(deprel: str) -> str:
    """A relation without its subtype: `nsubj` for `nsubj:pass`."""
    return deprel.partition(":")[0]


@dataclass(slots=True)
class Word:
    """One syntactic word, with the columns of CoNLL-U as strings and `_` for none.

    `head` is the number of another word, 0 for the root, or None while it has no head.

    >>> tw.Word("gulls", "gull", "NOUN", feats="Number=Plur").features
    {'Number': 'Plur'}
    """

    form: str
    lemma: str = UNSET
    upos: str = UNSET
    xpos: str = UNSET
    feats: str = UNSET
    head: int | None = None
    deprel: str = UNSET
    deps: str = UNSET
    misc: str = UNSET
    # What a format carries and the model has no field for. Replace it; copies share it.
    attributes: dict[str, str] | None = None

    @property
    def features(self) -> dict[str, str]:
        return pairs(self.feats)

    @property
    def enhanced(self) -> list[tuple[str, str]]:
        """The enhanced arcs into this word, as (head's id, relation)."""
        if self.deps == UNSET:
            return []
        return [(head, rel) for head, _, rel in (a.partition(":") for a in self.deps.split("|"))]

    @property
    def space_after(self) -> bool:
        return "SpaceAfter=No" not in self.misc

    def copy(self) -> "Word":
        # Several times quicker than dataclasses.replace, and every decoded tree is a copy.
        return Word(
            self.form, self.lemma, self.upos, self.xpos, self.feats,
            self.head, self.deprel, self.deps, self.misc, self.attributes,
        )  # fmt: skip


@dataclass(slots=True)
class MultiwordToken(Word):
    """A surface token that stands for the words `first` to `last`."""

    first: int = 0
    last: int = 0


@dataclass(slots=True)
class EmptyNode(Word):
    """An elided word of the enhanced graph: the `index`-th after word `after`."""

    after: int = 0
    index: int = 1


class Token(NamedTuple):
    """A stretch of the text, and the words `first` to `last` that it holds."""

    surface: Word
    first: int
    last: int


class _Rows:
    """Room for the rows from which a sentence's words are yet to be built. It is no field."""

    __slots__ = ("_rows",)
    _rows: str | None


@dataclass(slots=True)
class Sentence(_Rows):
    """The words of one sentence, with its comments and whatever analysis it has.

    >>> sentence = tw.Sentence([tw.Word("Eat", misc="SpaceAfter=No"), tw.Word("!")])
    >>> sentence.set_metadata("sent_id", "a-1")
    >>> sentence.id, sentence.text
    ('a-1', 'Eat!')
    """

    words: list[Word] = field(default_factory=list)
    # Comment lines as written, without their `#`.
    comments: list[str] = field(default_factory=list)
    multiword_tokens: list[MultiwordToken] = field(default_factory=list)
    empty_nodes: list[EmptyNode] = field(default_factory=list)
    # The columns of a CoNLL-U Plus file, where they are not the usual ten.
    columns: tuple[str, ...] | None = None
    phrases: PhraseGraph | None = None
    predicates: tuple[Predicate, ...] = ()
    feature_structure: FeatureStructure | None = None
    # What its file had around it, such as a header, to be written back. Copies share it.
    attributes: dict[str, str] | None = None

    @classmethod
    def from_rows(cls, rows: str, comments: list[str]) -> "Sentence":
        """Return a sentence with these comments, and words as `put_rows` takes them."""
        sentence = cls([], comments)
        sentence.put_rows(rows)
        return sentence

    def put_rows(self, rows: str) -> None:
        """Replace the words with ones that are built when they are first asked for.

        `rows` has a line of CoNLL-U for each word, which the caller has found to be sound.
        """
        self.words = []
        self._rows = rows  # type: ignore[misc]
        del self.words
        word_columns.note_newest(rows)

    @property
    def unbuilt_rows(self) -> str | None:
        """What `put_rows` was given, for as long as no one has asked for the words or set them."""
        try:
            object.__getattribute__(self, "words")
        except AttributeError:
            return self._rows
        return None

    if not TYPE_CHECKING:

        def __getattr__(self, name: str) -> object:
            if name == "words":
                with _BUILDING:
                    if rows := self.unbuilt_rows:
                        self.words = list(map(Word, *word_columns.shared(rows)))
                        self._rows = None
            return object.__getattribute__(self, name)

    def by_column(self) -> WordColumns:
        """Return the words' present values, column by column. This builds no words."""
        if rows := self.unbuilt_rows:
            return word_columns.of_rows(rows)
        columns = zip(*map(_VALUES, self.words), strict=True)
        return WordColumns(*map(list, columns if self.words else [()] * len(WordColumns._fields)))

    def metadata(self, key: str) -> str | None:
        """Return the value of the comment `key = value`, which is empty for a bare `key`.

        Returns None if the sentence has no such comment.
        """
        for comment in self.comments:
            name, _, value = comment.partition("=")
            if name.strip() == key:
                return value.strip()
        return None

    def set_metadata(self, key: str, value: str) -> None:
        line = f" {key} = {value}"
        for place, comment in enumerate(self.comments):
            if comment.partition("=")[0].strip() == key:
                self.comments[place] = line
                return
        self.comments.append(line)

    @property
    def id(self) -> str | None:
        return self.metadata("sent_id") or None

    @property
    def text(self) -> str:
        return self.metadata("text") or self.text_from_tokens()

    def text_from_tokens(self) -> str:
        spelled = (t.surface.form + " " * t.surface.space_after for t in self.tokens())
        return "".join(spelled).rstrip(" ")

    def starts(self, unit: str) -> str | None:
        """The name, perhaps empty, of the `doc` or `par` that begins here; else None."""
        named = self.metadata(f"new{unit} id")
        return self.metadata(f"new{unit}") if named is None else named

    def tokens(self) -> Iterator[Token]:
        starting = {token.first: token for token in self.multiword_tokens}
        number = 1
        while number <= len(self.words):
            multiword = starting.get(number)
            last = multiword.last if multiword else number
            yield Token(multiword or self.words[number - 1], number, last)
            number = last + 1

    @property
    def heads(self) -> list[int | None]:
        return [word.head for word in self.words]

    @property
    def has_arcs(self) -> bool:
        return any(word.head is not None for word in self.words)

    @property
    def has_tree(self) -> bool:
        """Whether it has dependencies or phrases."""
        return self.phrases is not None or self.has_arcs

    def copy(self) -> "Sentence":
        return replace(
            self,
            words=[word.copy() for word in self.words],
            comments=list(self.comments),
            multiword_tokens=[replace(token) for token in self.multiword_tokens],
            empty_nodes=[replace(node) for node in self.empty_nodes],
            phrases=self.phrases and self.phrases.copy(),
        )

    def normalised(self) -> "Sentence":
        """With each word spelt as its `CorrectForm` has it, which a parser understands better."""
        if not any(NORMAL_FORM in word.misc for word in self.words):
            return self
        result = self.copy()
        for word in result.words:
            word.form = pairs(word.misc).get(NORMAL_FORM) or word.form
        return result

    def bare(self, *, keep_tags: bool = False) -> "Sentence":
        """A copy without its analysis: the same text, tokens and comments."""
        bare = self.copy()
        bare.empty_nodes, bare.predicates = [], ()
        bare.phrases = bare.feature_structure = None
        if self.attributes:
            around = self.attributes.items()
            bare.attributes = {k: v for k, v in around if not k.endswith(":extra")} or None
        for word in bare.words:
            word.head, word.deprel, word.deps = None, UNSET, UNSET
            if not keep_tags:
                word.lemma = word.upos = word.xpos = word.feats = UNSET
            if word.attributes and self.columns is None:
                word.attributes = {
                    name: value
                    for name, value in word.attributes.items()
                    if name in _PROVENANCE or (keep_tags and name not in _ARC_ATTRIBUTES)
                } or None
        return bare
