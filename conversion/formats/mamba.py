"""MAMBA, the punch-card format of Talbanken, as Nilsson and Hall describe it. Read only.

The reader expands the dummy words and splits the sentences. The recipe `talbanken` builds the tree.
"""

import re
import unicodedata
from collections.abc import Iterator
from itertools import count
from typing import NamedTuple

from conversion.formats.contract import Format, ReadOptions, read_only
from conversion.input.source import Source
from conversion.transforms.talbanken import BLANK, DUMMIES, FUNCTIONS
from treebank.errors import InputError
from treebank.sentence import UNSET, Sentence, Word

_ID = re.compile(r"\S{4}\d{8}")
_CARD = re.compile(r"\S{4}\d{8}( {5}|\d{4}[\d ]| {4}\d)\S.{23}\S")
# The functions of the dummies that begin a text, a paragraph, a sentence, or an utterance.
_BEGINNINGS = frozenset(("TX", "ST", "GX", "GM", "<<"))
_HIERARCHIC = re.compile(r"[ACFJKRVZ]C|[FBO]K|[A+KIJPMX]F")
_PUNCTUATION = re.compile(r"I[?CGKPQRSTU]|PU")


class _Card(NamedTuple):
    line: int
    text: str
    paragraph: str
    syntagm: str
    # The dummy word under which it stands.
    scope: str
    form: str
    tag: str
    functions: list[str]

    @property
    def is_marker(self) -> bool:
        return self.form == "0000"


def detect(head: str) -> float:
    lines = [text.strip() for text in head.split("\n") if text.strip()][:50]
    return 0.95 if sum(bool(_CARD.match(text)) for text in lines) > 0.6 * len(lines) else 0.0


def read(source: Source, options: ReadOptions) -> Iterator[Sentence]:
    from conversion.recipes import Recipe, loading

    recipe = Recipe(loading.from_file("talbanken", source.report))
    numbers: dict[str, int] = {}
    place = ("", "")
    for lines in _units(source, options):
        try:
            found = list(_sentences([_card(source, *line) for line in lines], source))
        except InputError as error:
            source.report.reject(error, "\n".join(text for _, text in lines))
            continue
        for first, words in found:
            numbers[first.text] = numbers.get(first.text, 0) + 1
            comments = [f" newdoc id = {first.text}"] * (first.text != place[0])
            comments += [" newpar"] * ((first.text, first.paragraph) != place)
            comments.append(f" sent_id = {first.text}-{numbers[first.text]}")
            place = first.text, first.paragraph
            sentence, notes = recipe.convert(Sentence(words, comments))
            for case in notes.undecided:
                source.warn(case.cause, first.line)
            yield sentence


def _units(source: Source, options: ReadOptions) -> Iterator[list[tuple[int, str]]]:
    """The lines of each graphical sentence, or in speech of each utterance."""
    unit: list[tuple[int, str]] = []
    for line, text in source.lines():
        # A letter and its accent share a column.
        if not (text := unicodedata.normalize("NFC", text.strip())):
            continue
        marks = text[17:41].rstrip() == "0000" and _BEGINNINGS & set(_functions(text))
        if unit and marks:
            yield unit
            unit = []
        unit.append((line, text))
        # The first line is a dummy.
        options.limits.check("sentence_words", len(unit) - 1, file=source.name, line=unit[0][0])
    if unit:
        yield unit


def _functions(text: str) -> list[str]:
    columns = text[49:61].rstrip()
    return [columns[n : n + 2].strip() or BLANK for n in range(0, len(columns), 2)]


def _card(source: Source, line: int, text: str) -> _Card:
    if "\t" in text:
        raise source.error("a tab, but MAMBA's fields stand in fixed columns", line)
    if not _ID.match(text):
        raise source.error("columns 1 to 12 must be a text's name and eight digits", line)
    scope, form, functions = text[12:16].strip(), text[17:41].rstrip(), _functions(text)
    if not re.fullmatch(r"(\d{4}| {4})[\d ]", text[12:17]):
        raise source.error("columns 13 to 17 must be blank or hold a dummy word's digits", line)
    if not form or form[0] == " " or text[41:42].strip() == "":
        raise source.error("expected a word from column 18 and its tag from column 42", line)
    if any(len(function) != 2 for function in functions) or not re.fullmatch(r"\d*", text[61:]):
        raise source.error("expected functions in columns 50 to 61, and then a number", line)
    tag = text[41:49].rstrip()
    return _Card(line, text[:4], text[4:6], text[6:9], scope.rstrip("0"), form, tag, functions)


def _sentences(cards: list[_Card], source: Source) -> Iterator[tuple[_Card, list[Word]]]:
    """A punctuation mark outside every macro syntagm ends a sentence."""
    part: list[tuple[_Card, list[str]]] = []
    ended = False
    for card, functions in _expanded(cards, source):
        delimits = card.syntagm == "000" and bool(_PUNCTUATION.match(card.tag))
        if ended and not delimits:
            yield from _sentence(part)
            part = []
        ended = delimits and any(other.syntagm != "000" for other, _ in part)
        part.append((card, functions))
    yield from _sentence(part)


def _expanded(cards: list[_Card], source: Source) -> Iterator[tuple[_Card, list[str]]]:
    """Each word and dummy conjunction, with the functions of the dummies over it before its own."""
    scopes: dict[str, list[str]] = {"": []}
    coordination_phrases = count(1)
    for card in cards:
        if card.is_marker:
            continue
        if card.scope not in scopes:
            cause = f"no dummy word {card.scope:0<4} comes before this line in its sentence"
            raise source.error(cause, card.line)
        functions = scopes[card.scope] + card.functions
        if _HIERARCHIC.match(card.tag) and re.fullmatch(r"\d{4}", card.form):
            # Coordination phrases are not displaced, so only a number keeps two of them apart.
            if functions[-1:] == ["+F"]:
                functions[-1] += str(next(coordination_phrases))
            scopes[card.form.rstrip("0")] = functions
        elif card.form != "==":
            yield card, functions


def _sentence(part: list[tuple[_Card, list[str]]]) -> Iterator[tuple[_Card, list[Word]]]:
    syntagms = list(dict.fromkeys(card.syntagm for card, _ in part if card.syntagm != "000"))
    words, dummies = [], []
    for card, functions in part:
        nth = syntagms.index(card.syntagm) + 1 if card.syntagm in syntagms else 1
        path = ".".join([f"MS{nth}", *functions])
        if card.form == "++":
            dummies.append(path)
            continue
        form = re.sub(r"\*(\w)", lambda letter: letter[1].upper(), card.form.lower())
        kept = {FUNCTIONS: path} | ({DUMMIES: ",".join(dummies)} if dummies else {})
        words.append(Word(form, xpos=card.tag or UNSET, attributes=kept))
        dummies = []
    if words:
        yield part[0][0], words


FORMAT = Format("mamba", "MAMBA (Talbanken)", ".mamba", detect, read, read_only)
