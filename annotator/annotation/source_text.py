"""One sentence as the text of a file, and that text read back over the rest of what it holds."""

import io
from typing import Literal

from conversion import formats
from conversion.formats.contract import ReadOptions
from conversion.input.source import Source
from conversion.report import Report
from treebank.editing.edit import EditError
from treebank.editing.word_map import WordMap
from treebank.errors import InputError
from treebank.sentence import Sentence

SourceFormat = Literal["conllu", "penn", "negra"]
_FILE = "source"


def formats_for(sentence: Sentence) -> list[SourceFormat]:
    """Brackets where they hold the whole phrase tree, and else NEGRA's columns."""
    if (graph := sentence.phrases) is None:
        return ["conllu"]
    size = len(sentence.words)
    back = read_source(sentence, "penn", source_of(sentence, "penn")).phrases
    whole = back is not None and back.canonical(size) == graph.canonical(size)
    return ["penn" if whole else "negra", "conllu"]


def source_of(sentence: Sentence, format: SourceFormat) -> str:
    shown, out = sentence.copy(), io.StringIO()
    shown.attributes = None
    for word in shown.words if shown.columns is None else ():
        word.attributes = None
    formats.by_name(format).write([shown], out, Report())
    return out.getvalue().rstrip("\n") + "\n"


def read_source(old: Sentence, format: str, text: str) -> Sentence:
    if format not in ("conllu", "penn", "negra"):
        raise EditError("the source must be conllu, penn or negra")
    found = list(formats.by_name(format).read(Source.from_text(text, _FILE), ReadOptions()))
    if len(found) != 1:
        raise InputError(f"the text holds {len(found)} sentences, not one", file=_FILE)
    return (_over_phrases if format == "conllu" else _over_words)(found[0], old)


def _over_phrases(new: Sentence, old: Sentence) -> Sentence:
    text, spelt = new.metadata("text"), new.text_from_tokens()
    stale = text == old.metadata("text") and spelt != old.text_from_tokens()
    if text is not None and stale:
        new.set_metadata("text", spelt)
    rest = WordMap.between(old, new).applied(old)
    new.phrases, new.predicates, new.attributes = rest.phrases, rest.predicates, rest.attributes
    new.feature_structure = rest.feature_structure
    for word, kept in zip(new.words, rest.words, strict=True) if new.columns is None else ():
        word.attributes = kept.attributes
    return new


def _over_words(new: Sentence, old: Sentence) -> Sentence:
    same = [word.form for word in new.words] == [word.form for word in old.words]
    result = (WordMap.none(old) if same else WordMap.between(old, new)).applied(old)
    size, known = len(new.words), result.phrases
    for word, given in zip(result.words, new.words, strict=True):
        word.xpos = given.xpos
        for name in ("lemma", "feats"):
            setattr(word, name, getattr(given if getattr(given, name) != "_" else word, name))
    result.phrases = new.phrases
    if known and new.phrases:
        # The text has no place for a file's ids and other attributes of phrases.
        extras = {
            (known.nodes[node].category, *words): known.nodes[node].attributes or {}
            for node, words in known.yields(size).items()
        }
        for node, words in new.phrases.yields(size).items():
            phrase = new.phrases.nodes[node]
            kept = extras.pop((phrase.category, *words), {})
            kept = {k: v for k, v in kept.items() if k not in ("index", "gap", "morph")}
            own = {k: v for k, v in (phrase.attributes or {}).items() if k != "id"}
            phrase.attributes = (kept | own) or None
    return result


def line_of_word(text: str, word: int) -> int | None:
    """In CoNLL-U."""
    lines = enumerate(text.split("\n"), 1)
    return next((line for line, row in lines if row.split(None, 1)[:1] == [str(word)]), None)
