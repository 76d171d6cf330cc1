"""The words of a treebank's gold as a table: each form, with every way in which it is annotated."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import astuple, dataclass, fields, replace

import numpy as np
import regex

from annotator.accounts.models import User
from annotator.corpus.models import Treebank
from annotator.search.selection import Searched, SearchQuestion, selections
from treebank.editing import edited
from treebank.editing.edit import Cell, Edit, one_line
from treebank.query.columns import Column, Mask
from treebank.query.features import in_feats
from treebank.query.segment import Segment
from treebank.query.words import real_words
from treebank.sentence import UNSET, Sentence, Word, pairs

_TITLES = {"lemma": "lemma", "upos": "UPOS", "xpos": "XPOS", "feats": "features", "gloss": "gloss"}
# These say how a word is used in its sentence, so a difference in them is no conflict.
_OF_THE_CONTEXT = ("Shared", "ExtPos", "Subject")


@dataclass(frozen=True)
class GoldWord:
    form: str
    lemma: str = UNSET
    upos: str = UNSET
    xpos: str = UNSET
    feats: str = UNSET
    gloss: str = UNSET

    @classmethod
    def of(cls, word: Word) -> "GoldWord":
        gloss = pairs(word.misc).get("Gloss") or UNSET
        return cls(word.form, word.lemma, word.upos, word.xpos, word.feats, gloss)

    def __str__(self) -> str:
        return "  ".join(astuple(self))


@dataclass
class CountedWord:
    word: GoldWord
    count: int
    # A request that finds its occurrences.
    query: str = ""


@dataclass
class GoldForm:
    form: str
    count: int
    # The commonest first.
    rows: list[CountedWord]
    # The columns in which they differ.
    differ: list[str]
    # Whether two rows have the same UPOS and features, which is seldom a true ambiguity.
    suspect: bool


def _columns(segment: Segment) -> list[Column]:
    plain = (segment.feature([name]) for name in ("form", "lemma", "upos", "xpos"))
    return [*plain, segment.whole("feats"), segment.feature(["Gloss"])]


def gold_forms(user: User, treebank: Treebank) -> list[GoldForm]:
    """Of the gold that this person may see. Those annotated in conflicting ways come first."""
    (gold,) = selections(user, treebank.project, SearchQuestion("", treebank.pk, "gold"))
    counts = Counter[tuple[str, ...]]()
    for segment, among, _ in gold.parts():
        places = np.flatnonzero(real_words(segment) & among[segment.sentence_of])
        values = (column.at(places).listed() for column in _columns(segment))
        for row, count in Counter(zip(*values, strict=True)).items():
            counts[tuple(value or UNSET for value in row)] += count
    by_form: dict[str, list[CountedWord]] = {}
    for own, count in sorted(counts.items(), key=lambda item: (-item[1], item[0])):
        by_form.setdefault(own[0], []).append(CountedWord(GoldWord(*own), count))
    forms = [_form(rows) for rows in by_form.values()]
    return sorted(forms, key=lambda one: (not one.suspect, not one.differ, -one.count, one.form))


def _out_of_context(word: GoldWord) -> GoldWord:
    own = (item for item in word.feats.split("|") if item.partition("=")[0] not in _OF_THE_CONTEXT)
    return replace(word, feats="|".join(own) or UNSET)


def _form(rows: list[CountedWord]) -> GoldForm:
    words = list({_out_of_context(row.word) for row in rows}) if len(rows) > 1 else [rows[0].word]
    differ = [
        title
        for name, title in (_TITLES.items() if len(words) > 1 else ())
        if len({getattr(word, name) for word in words}) > 1
    ]
    suspect = len({(word.upos, word.feats) for word in words}) < len(words)
    return GoldForm(words[0].form, sum(row.count for row in rows), rows, differ, suspect)


def with_queries(form: GoldForm) -> GoldForm:
    """A feature that only the form's other rows have is asked to be absent."""
    names = {name for row in form.rows for name in in_feats(row.word.feats)}
    for row in form.rows:
        word, own = row.word, in_feats(row.word.feats)
        wanted = {"lemma": word.lemma, "upos": word.upos, "xpos": word.xpos, "Gloss": word.gloss}
        wanted |= {n: own.get(n, UNSET) for n in sorted(names) if regex.fullmatch(r"\p{L}\w*", n)}
        tests = [f"form={_quoted(word.form)}", *_tests(wanted)]
        row.query = f"pattern {{ X [{', '.join(tests)}] }}"
    return form


def _tests(wanted: dict[str, str]) -> Iterator[str]:
    return (f"!{n}" if value == UNSET else f"{n}={_quoted(value)}" for n, value in wanted.items())


def _quoted(value: str) -> str:
    return '"' + value.replace("\\", "\\\\").replace('"', '\\"') + '"'


def having(word: GoldWord, chosen: Searched) -> Mask:
    """For each sentence, whether it has this word."""
    found = np.zeros(len(chosen.sentences), bool)
    for segment, among, places in chosen.parts():
        same = real_words(segment) & among[segment.sentence_of]
        for column, value in zip(_columns(segment), astuple(word), strict=True):
            table = np.array([(one or UNSET) == value for one in column.vocabulary.values])
            same &= table.take(column.codes)
        found[places[segment.sentence_of[same]]] = True
    return found


def corrected(old: GoldWord, new: GoldWord, tree: Sentence) -> Sentence:
    """As if each occurrence were corrected by hand."""
    changed = [f.name for f in fields(old) if getattr(old, f.name) != getattr(new, f.name)]
    numbers = [number for number, word in enumerate(tree.words, 1) if GoldWord.of(word) == old]
    cells = [
        Cell(str(number), name.replace("gloss", "Gloss"), getattr(new, name))
        for number in numbers
        for name in changed
        if name != "xpos"
    ]
    result = edited(tree, Edit("cells", cells=cells))[0] if cells else tree.copy()
    # Real treebanks have tags such as `V1, IRG`, and one row must be able to become another.
    for number in numbers if "xpos" in changed else ():
        result.words[number - 1].xpos = one_line(new.xpos)
    return result
