"""The part of `convert` that deals with files of links."""

import sys
from collections.abc import Sequence
from pathlib import Path

from conversion import formats, links
from conversion.files import replacing
from conversion.formats.contract import ReadOptions
from conversion.input import containers
from conversion.input.paths import sources
from conversion.input.source import Source
from conversion.links import files, naacl, numbered
from conversion.links.contract import Aligned, Given
from conversion.report import Report
from treebank.alignment.links import SentencePair, Side
from treebank.errors import InputError
from treebank.sentence import Sentence, Word
from treewright.cli.common import Input, by_rules


def side_at(path: Path, reader: Input) -> list[Sentence]:
    """A treebank, or one tokenised sentence a line."""
    # Leaving a sentence out would shift every pair after it.
    keep_going, reader.report.keep_going = reader.report.keep_going, False
    found = [
        s for file in sources(path, reader.report, reader.encoding) for s in _side(file, reader)
    ]
    reader.report.keep_going = keep_going
    return found


def _side(source: Source, reader: Input) -> list[Sentence]:
    options = ReadOptions()
    wrapped = naacl.SENTENCE.fullmatch(source.head.lstrip().partition("\n")[0])
    named = None if reader.format in links.NAMES else reader.format
    try:
        chosen = formats.by_name(named) if named else formats.detect(source)
    except InputError:
        chosen = formats.by_name("text")
    if chosen.name != "text" and source.head.strip() and not wrapped:
        return list(chosen.read(source, options))
    # Unlike in other text, an empty line is a sentence here: it keeps the two sides in step.
    sentences = []
    for line, text in source.lines():
        if wrapped and not text.strip():
            continue
        inner = naacl.SENTENCE.fullmatch(text) if wrapped else None
        sentences.append(Sentence([Word(form) for form in (inner[1] if inner else text).split()]))
        options.limits.check(
            "sentence_words", len(sentences[-1].words), file=source.name, line=line
        )
    return sentences


def are_links(paths: Sequence[Path], reader: Input) -> bool:
    """Whether the input is links rather than a treebank. A folder or archive is a treebank."""
    if reader.format or not paths[0].is_file():
        return reader.format in links.NAMES
    first = next(sources(paths[0], Report(), reader.encoding), None)
    return first is not None and not first.found and links.detect(first) is not None


def read_links(
    paths: Sequence[Path],
    reader: Input,
    sides: tuple[Path, Path] | None,
    languages: tuple[str, str],
    *,
    tokenise: bool,
) -> Aligned:
    options = ReadOptions(encoding=reader.encoding, segment=by_rules if tokenise else None)
    both = (side_at(sides[0], reader), side_at(sides[1], reader)) if sides else None
    given, parts = Given(both, None, languages, options), []
    for path in paths:
        path = Path("/dev/stdin") if str(path) == "-" else path
        members = containers.in_path(path, options.limits)
        find = containers.beside(path, options.limits)
        found = files.identify(members, reader.report, reader.format, reader.encoding, find)
        if not (own := [format.read(source, given) for source, format in found]):
            raise InputError("holds no file of links", file=str(path))
        parts += own
    reader.check()
    whole = parts[0]
    for part in parts[1:]:
        if part.attributes.get("treealigner:head") != whole.attributes.get("treealigner:head"):
            raise InputError("a TreeAligner file has its own treebanks; convert one at a time")
        whole.pairs += part.pairs
    if all(languages):
        whole.languages = languages
    return whole


def paired(paths: Sequence[Path], reader: Input, languages: tuple[str, str]) -> Aligned:
    """Two treebanks, sentence by sentence."""
    a, b = (side_at(path, reader) for path in paths)
    if len(a) != len(b):
        raise InputError(f"{paths[0]} has {len(a):,} sentences and {paths[1]} has {len(b):,}")
    return Aligned(
        [SentencePair(Side([s]), Side([t])) for s, t in zip(a, b, strict=True)], languages
    )


def sentences_of(aligned: Aligned, side: str | None) -> list[Sentence]:
    """One side's sentences, or each pair's source and then its target."""
    numbered.need_places(aligned)
    ends = (0, 1) if side is None else (int(side == "target"),)
    found = [s for pair in aligned.pairs for end in ends for s in pair.sides[end].sentences]
    if not found:
        raise InputError(f"links alone have no sentences; convert to {', '.join(links.NAMES)}")
    return found


def write_links(aligned: Aligned, path: Path, format: str, report: Report) -> None:
    if str(path) == "-":
        files.write_stream(aligned, sys.stdout.buffer, format, report)
    else:
        with replacing(path) as stream:
            files.write_stream(aligned, stream, format, report)
