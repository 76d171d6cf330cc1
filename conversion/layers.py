"""The kinds of information in a sentence. A format names those it holds; the rest is reported."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from operator import attrgetter
from typing import NamedTuple

from conversion.formats.contract import Format
from conversion.report import Report
from treebank.continuity import is_continuous
from treebank.phrases import DEMOTED, PhraseGraph
from treebank.sentence import UNSET, Sentence

Test = Callable[[Sentence], object]
# Extra columns of the CoNLL formats, each of which holds its own.
_CONLL_COLUMNS = {
    "projective_heads": {"PHEAD", "PDEPREL"},
    "predicted_tags": {"PLEMMA", "PPOS", "PFEAT"},
    "unsplit_tokens": {"FORM", "LEMMA", "GPOS", "PPOSS", "UNSPLIT_PPOS"},
}
_NO_ANNOTATION = {"id"}.union(*_CONLL_COLUMNS.values())
_ONLY_UNSET = frozenset((UNSET,))
_ATTRIBUTES = attrgetter("attributes")


class Content(NamedTuple):
    title: str
    found_in: Test
    # What becomes of it in a format that cannot hold it.
    fate: str = "dropped"


def _column(name: str) -> Test:
    value = attrgetter(name)
    return lambda sentence: not _ONLY_UNSET.issuperset(map(value, sentence.words))


def _graph(test: Callable[[PhraseGraph], object]) -> Test:
    return lambda sentence: sentence.phrases and test(sentence.phrases)


def _attributes(test: Callable[[str], bool]) -> Test:
    return lambda sentence: any(
        value and test(name)
        for attributes in filter(None, map(_ATTRIBUTES, sentence.words))
        for name, value in attributes.items()
    )


def _phrase_attributes(test: Callable[[str], bool]) -> Test:
    return _graph(lambda g: any(test(n) for p in g.nodes.values() for n in p.attributes or ()))


def _comments(sentence: Sentence) -> bool:
    keys = (comment.partition("=")[0].strip() for comment in sentence.comments)
    return any(key not in ("sent_id", "text") for key in keys)


LAYERS = {
    "tags": Content(
        "parts of speech", lambda s: any(w.upos != UNSET or w.xpos != UNSET for w in s.words)
    ),
    "two_tags": Content(
        "a second, coarser part of speech",
        lambda s: any(UNSET != w.upos != w.xpos != UNSET for w in s.words),
    ),
    "lemmas": Content("lemmas", _column("lemma")),
    "features": Content("morphological features", _column("feats")),
    "dependencies": Content("dependencies", attrgetter("has_arcs")),
    "enhanced": Content("enhanced dependencies", _column("deps")),
    "empty_nodes": Content("empty nodes", attrgetter("empty_nodes")),
    "multiword_tokens": Content("multiword tokens", attrgetter("multiword_tokens"), "left split"),
    "misc": Content("the MISC column", _column("misc")),
    "phrases": Content("phrases", attrgetter("phrases")),
    "crossing": Content(
        "crossing branches",
        lambda s: s.phrases and not is_continuous(s.phrases, len(s.words)),
        "undone",
    ),
    "word_edge_labels": Content(
        "labels on edges to words",
        _graph(lambda g: any(n > 0 and edge.label != UNSET for n, edge in g.edges.items())),
    ),
    "secondary": Content("secondary edges", _graph(attrgetter("secondary"))),
    "edge_types": Content(
        "types of edges", _graph(lambda g: any(e.kind not in ("sec", DEMOTED) for e in g.secondary))
    ),
    "indices": Content("indices of phrases", _phrase_attributes(lambda n: n in ("index", "gap"))),
    "phrase_attributes": Content(
        "other attributes of phrases",
        _phrase_attributes(lambda n: n not in ("id", "index", "gap", "morph")),
    ),
    "phrase_features": Content("morphology of phrases", _phrase_attributes("morph".__eq__)),
    "predicates": Content("predicates and arguments", attrgetter("predicates")),
    "feature_structure": Content("feature structures", attrgetter("feature_structure")),
    "forest": Content(
        "a grammar's other analyses, and decisions",
        lambda s: "forest:origin" in (s.attributes or ()),
    ),
    "projective_heads": Content(
        "PHEAD and PDEPREL", _attributes(_CONLL_COLUMNS["projective_heads"].__contains__)
    ),
    "predicted_tags": Content(
        "predicted tags", _attributes(_CONLL_COLUMNS["predicted_tags"].__contains__)
    ),
    "unsplit_tokens": Content(
        "CoNLL-2008's unsplit columns", _attributes(_CONLL_COLUMNS["unsplit_tokens"].__contains__)
    ),
    "word_attributes": Content(
        "other attributes of words", _attributes(lambda name: name not in _NO_ANNOTATION)
    ),
    "ids": Content("sentence ids", attrgetter("id")),
    "text": Content(
        "the text's own spacing",
        lambda s: s.metadata("text") not in (None, " ".join(word.form for word in s.words)),
    ),
    "comments": Content("comments and metadata", _comments),
}
COMMENTS = frozenset(("ids", "text", "comments"))
WORD_ATTRIBUTES = frozenset(("word_attributes", *_CONLL_COLUMNS))
PHRASE_ATTRIBUTES = frozenset(("indices", "phrase_attributes", "phrase_features"))
PHRASE_GRAPH = frozenset(("phrases", "crossing", "word_edge_labels", "secondary"))
# Without phrases, there is no need to say that their parts are missing too.
_OF_PHRASES = (PHRASE_GRAPH | PHRASE_ATTRIBUTES | {"edge_types"}) - {"phrases"}


def lacking(holds: frozenset[str] | None) -> list[str]:
    if holds is None:
        return []
    implied = frozenset() if "phrases" in holds else _OF_PHRASES
    return [name for name in LAYERS if name not in holds and name not in implied]


def present(sentences: Iterable[Sentence]) -> list[str]:
    missing = dict(LAYERS)
    for sentence in sentences:
        missing = {name: layer for name, layer in missing.items() if not layer.found_in(sentence)}
    return [name for name in LAYERS if name not in missing]


def watched(sentences: Iterable[Sentence], format: Format, report: Report) -> Iterator[Sentence]:
    """The same sentences. After the last, the report says what they lose in this format."""
    lost: Counter[str] = Counter()
    yield from counted(sentences, format, report, lost)
    report_losses(lost, format, report)


def counted(
    sentences: Iterable[Sentence], format: Format, report: Report, lost: Counter[str]
) -> Iterator[Sentence]:
    """The same sentences. `lost` counts, for each layer, those that lose it in this format."""
    tests = [(name, LAYERS[name].found_in) for name in lacking(format.holds)]
    for sentence in sentences:
        for name, found_in in tests:
            if found_in(sentence) and not format.also_holds(sentence, name):
                lost[name] += 1
        for key, kept in (sentence.attributes or {}).items():
            origin, _, part = key.partition(":")
            own = format.name.startswith(origin) or (format.name, origin) == ("psd", "penn")
            if part in ("head", "extra", "titles", "graph") and not own:
                element = re.match(r"<[\w:.-]+", kept) if part == "extra" else None
                what = f"{element[0]}> elements" if element else "header or notes"
                report.warn(f"the {what} of the {origin} file were dropped")
        yield sentence


def report_losses(lost: Counter[str], format: Format, report: Report) -> None:
    title = format.title
    for name in lacking(format.holds):
        if count := lost[name]:
            where = f"{count:,} sentence{'s' * (count > 1)}"
            report.warn(f"{title} cannot hold {LAYERS[name].title}: {LAYERS[name].fate} in {where}")


Layer = Content  # Its name in 0.1.0.
