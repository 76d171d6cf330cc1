"""A look at the start of an upload, before anything is imported."""

import time
from dataclasses import dataclass, field
from typing import Any

from annotator.corpus.drawing import TreeView, tree_view
from annotator.transfer.arrivals import Identity, arrivals
from annotator.transfer.matching import match
from annotator.transfer.models import Upload
from annotator.transfer.reading import UploadReader
from conversion.files import Readable
from conversion.formats import UNANNOTATED
from conversion.formats.text_layout import layout_of
from conversion.interlinear.tiers import Tier, parse_choices
from conversion.report import Problem
from treebank.dependencies import faults
from treebank.errors import InputError

_SECONDS, _TREES, _PROBLEMS = 1.5, 3, 50
_MATCHED = 400


@dataclass
class Preview:
    upload: int
    name: str
    size: int
    formats: list[str]
    encodings: list[str]
    # Whether all of it was read. If not, the counts are of its first part.
    complete: bool
    sentences: int
    words: int
    with_trees: int
    ill_formed: int
    bad_sentences: int
    trees: list[TreeView]
    warnings: list[Problem]
    errors: list[Problem]
    # Why it cannot be imported at all, if so.
    refusal: str | None
    # How many of its first sentences are versions of ones that the treebank has.
    known: int = 0
    # Whether it is text that has yet to be cut into sentences and, if so, how it was read.
    is_text: bool = False
    sentence_per_line: bool = False
    tokenised: bool = False
    # Of ELAN, FLEx and Toolbox files: the tiers, each with the role that it has been given.
    tiers: list[Tier] = field(default_factory=list)


def unread(upload: Upload) -> Preview:
    return Preview(
        upload.pk, str(upload), upload.size, [], [], False, 0, 0, 0, 0, 0, [], [], [], None
    )


def preview(
    upload: Upload,
    format: str | None = None,
    encoding: str | None = None,
    tiers: str = "",
    **layout: Any,
) -> Preview:
    """`tiers` and `layout` have what else the person has chosen: see `actions.start_import`."""
    chosen = parse_choices(tiers.splitlines())
    reading = UploadReader(upload, format, encoding, 1000, tiers=chosen, **layout)
    seen = unread(upload)
    first: list[Identity] = []
    try:
        seen.complete = _read_a_while(reading, seen, first)
    except InputError as error:
        seen.refusal = str(error)
    if seen.complete and not seen.sentences:
        seen.refusal = "no sentence could be read"
    seen.known = sum(map(bool, match(upload.treebank.sentences.all(), first)))
    report = reading.report
    seen.warnings, seen.errors = report.warnings[:_PROBLEMS], report.errors[:_PROBLEMS]
    seen.bad_sentences = report.bad_sentences
    seen.tiers = [tier for tier in report.tiers.values() if tier.count]
    return seen


def _read_a_while(reading: UploadReader, seen: Preview, first: list[Identity]) -> bool:
    def on_file(file: Readable) -> None:
        seen.formats = sorted({*seen.formats, file.format.name})
        if not file.source.document:
            seen.encodings = sorted({*seen.encodings, file.source.encoding})
        if file.format.name in UNANNOTATED and not seen.is_text:
            # Only in plain text does the look of the lines mean anything.
            layout = layout_of(file.source.head * (file.format.name == "text"), file.options)
            seen.is_text, seen.tokenised = True, layout.tokenised
            seen.sentence_per_line = layout.sentence_per_line

    deadline = time.monotonic() + _SECONDS
    for sentence, identity, *_ in arrivals(reading, on_file):
        seen.sentences += 1
        seen.words += len(sentence.words)
        seen.with_trees += sentence.has_tree
        seen.ill_formed += sentence.has_tree and bool(faults(sentence))
        if len(first) < _MATCHED:
            first.append(identity)
        if len(seen.trees) < _TREES:
            seen.trees.append(tree_view(sentence))
        elif time.monotonic() > deadline:
            return False
    return True
