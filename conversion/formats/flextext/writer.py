"""Writing FLEx's texts, one for each document. Tokens that are morphs are grouped into words."""

import uuid
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import TextIO

from conversion.archive import by_document
from conversion.formats import xml_files
from conversion.formats.flextext.reader import OWN, TIMES
from conversion.input.markup import escaped
from conversion.interlinear import morphs
from conversion.interlinear.reading import WHOLE_WORD, WORD_ITEMS, word_of
from conversion.interlinear.units import Unit, is_punctuation
from conversion.interlinear.writing import divided_comments, items_of, left_over, unit_of
from conversion.report import Report
from treebank.glosses import has_glosses
from treebank.sentence import UNSET, Sentence, Word
from treebank.speech import SOUND, VIDEO, stretch_of

# A sentence does not know its language; FLEx asks which writing system this stands for.
_VERNACULAR, _ANALYSIS = "qaa", "en"
_MORPH_TYPES = {"-": ("prefix", "suffix"), "=": ("proclitic", "enclitic")}
_TYPES = {"gloss": "gls", "pos": "msa", "lemma": "cf"}


def write(sentences: Iterable[Sentence], out: TextIO, report: Report) -> None:
    out.write(f'{xml_files.DECLARATION}<document version="2">\n')
    lost = Counter[str]()
    for (_, title), group in groupby(by_document(sentences), key=lambda pair: pair[0]):
        for piece in _text(title, (sentence for _, sentence in group), lost):
            out.write(xml_files.legal(piece, report))
    out.write("</document>\n")
    if lost:
        report.warn(f"FLEx has no place for these items of the MISC column: {', '.join(lost)}")


def _text(title: str, sentences: Iterable[Sentence], lost: Counter[str]) -> Iterator[str]:
    media, languages = dict[str, str](), {_ANALYSIS: None}
    yield f"  <interlinear-text>\n    {_item('title', _ANALYSIS, title)}\n    <paragraphs>\n"
    for number, sentence in enumerate(sentences, 1):
        if number == 1 or sentence.starts("par") is not None:
            yield "      </phrases></paragraph>\n" * (number > 1) + "      <paragraph><phrases>\n"
        yield from _phrase(sentence, number, media, languages, lost)
    yield "      </phrases></paragraph>\n    </paragraphs>\n    <languages>\n"
    yield f'      <language lang="{_VERNACULAR}" vernacular="true"/>\n'
    yield from (f'      <language lang="{language}"/>\n' for language in languages)
    yield "    </languages>\n"
    if media:
        yield '    <media-files offset-type="">\n'
        for address, guid in media.items():
            yield f'      <media guid="{guid}" location="{escaped(address)}"/>\n'
        yield "    </media-files>\n"
    yield "  </interlinear-text>\n"


def _phrase(
    sentence: Sentence,
    number: int,
    media: dict[str, str],
    languages: dict[str, None],
    lost: Counter[str],
) -> Iterator[str]:
    about, speaker = dict[str, str](), sentence.metadata("speaker_id") or ""
    taken = {"sent_id": sentence.id or "", "text": sentence.text, "speaker_id": speaker}
    if stretch := stretch_of(sentence):
        about |= dict(zip(TIMES, map(str, stretch), strict=True))
        taken["sent_timecode"] = stretch.timecode
    if address := sentence.metadata(SOUND) or sentence.metadata(VIDEO):
        guid = str(uuid.uuid5(uuid.NAMESPACE_URL, address))
        about["media-file"] = media.setdefault(address, guid)
    about |= {"speaker": speaker} if speaker else {}
    translations, others = divided_comments(sentence, taken)
    of_morphs = _has_morphs(sentence)
    lines = [
        f"<?{OWN} {'morphs' if of_morphs else 'words'}?>" + f"<?{OWN} unnamed?>" * (not sentence.id)
    ]
    lines += [_item("txt", _VERNACULAR, sentence.text)]
    lines += [_item("segnum", _ANALYSIS, sentence.id or str(number)), "<words>"]
    units = _grouped(sentence.words) if of_morphs else map(_unit, sentence.words)
    lines += [*(f"  {_word(unit)}" for unit in units), "</words>"]
    for language, value in translations.items():
        languages[language or "und"] = None
        lines.append(_item("gls", language or "und", value))
    for comment in others:
        key, _, value = (part.strip() for part in comment.partition("="))
        kind = {"translation_literal": "lit", "note": "note"}.get(key) if value else None
        lines.append(_item(kind, _ANALYSIS, value) if kind else f"<?comment {escaped(comment)}?>")
    held = ("SpaceAfter", "MGloss", *((WHOLE_WORD, *WORD_ITEMS.values()) if of_morphs else ()))
    for word in sentence.words:
        names = (item.partition("=")[0] for item in left_over(word, word_of(_unit(word), own=True)))
        lost.update(name for name in names if name not in held)
    yield f"        <phrase{xml_files.pairs(about)}>\n"
    yield from (f"          {line}\n" for line in lines)
    yield "        </phrase>\n"


def _has_morphs(sentence: Sentence) -> bool:
    """Hyphens alone say little: French has `-il` as a word."""
    words = sentence.words
    marked = any(morphs.leans_left(w.form) or morphs.leans_right(w.form) for w in words)
    return (marked and has_glosses(sentence)) or any(WHOLE_WORD in items_of(w) for w in words)


def _unit(word: Word) -> Unit:
    unit = unit_of(word, xml_files.tag_of(word))
    if word.upos == "PUNCT" and is_punctuation(word.form):
        unit.is_punctuation = True
        del unit.values["pos"]
    return unit


def _grouped(tokens: list[Word]) -> Iterator[Unit]:
    groups: list[list[Word]] = []
    for token in tokens:
        last = groups[-1][-1] if groups else None
        apart = not last or WHOLE_WORD in items_of(token) or "PUNCT" in (last.upos, token.upos)
        glued = last and not last.space_after and WHOLE_WORD in items_of(groups[-1][0])
        if (
            last
            and not apart
            and (morphs.leans_right(last.form) or morphs.leans_left(token.form) or glued)
        ):
            groups[-1].append(token)
        else:
            groups.append([token])
    for group in groups:
        parts, items = [_unit(token) for token in group], items_of(group[0])
        if parts[0].is_punctuation:
            yield parts[0]
            continue
        word = morphs.word_from(parts)
        word.form = items.get(WHOLE_WORD) or word.form
        word.values = {role: items[name] for role, name in WORD_ITEMS.items() if name in items}
        yield word


def _item(kind: str, language: str, value: str) -> str:
    return f'<item type="{kind}" lang="{language}">{escaped(value)}</item>'


def _word(word: Unit) -> str:
    parts, lemma = word.morphs, word.values.get("lemma", UNSET)
    if lemma != UNSET:
        # FLEx has entries for morphs only.
        parts = parts or [Unit(word.form)]
        morphs.stem_of(parts).values.setdefault("lemma", lemma)
    xml = _item("punct" if word.is_punctuation else "txt", _VERNACULAR, word.form)
    if parts:
        xml += f"<morphemes>{''.join(map(_morph, parts))}</morphemes>"
    for role, kind in (("gloss", "gls"), ("pos", "pos")):
        xml += _item(kind, _ANALYSIS, word.values[role]) if role in word.values else ""
    return f"<word>{xml}</word>"


def _morph(morph: Unit) -> str:
    form, kind = morph.form, "stem"
    if morphs.leans_left(form) or morphs.leans_right(form):
        after = morphs.leans_left(form)
        kind = _MORPH_TYPES.get(form[0 if after else -1], _MORPH_TYPES["-"])[after]
    items = (
        _item(name, _VERNACULAR if role == "lemma" else _ANALYSIS, morph.values[role])
        for role, name in _TYPES.items()
        if role in morph.values
    )
    return f'<morph type="{kind}">{_item("txt", _VERNACULAR, form)}{"".join(items)}</morph>'
