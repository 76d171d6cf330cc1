"""Reading an upload, for its preview and for its import."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, partial

from annotator.annotation.access import gold
from annotator.grammars.actions import lexical_types_of
from annotator.storage.backend import open_kept
from annotator.transfer.models import Upload
from conversion.files import Readable, identify
from conversion.formats.contract import ReadOptions
from conversion.input.containers import Member, finder, in_file
from conversion.report import Report
from parsing.tokeniser import Tokeniser
from treebank.sentence import Sentence
from treebank.stored import from_json


@dataclass
class Reading:
    upload: Upload
    format: str | None = None
    encoding: str | None = None
    # The most gold sentences from which to learn how raw text is cut.
    examples: int = 10_000

    def __post_init__(self) -> None:
        self.report = Report(keep_going=True)

    def files(self) -> Iterator[Readable]:
        options = ReadOptions(
            self.format,
            self.encoding,
            self._segment,
            lexical_types=lexical_types_of(self.upload.treebank),
        )
        found = len(self.upload.files) > 1

        def members() -> Iterator[Member]:
            for name, kept in self.upload.files:
                yield from in_file(name, partial(open_kept, kept), options.limits, found=found)

        return identify(members(), options, self.report, finder(members))

    def _segment(self, paragraph: str) -> Iterator[Sentence]:
        return self._tokeniser.sentences(paragraph)

    @cached_property
    def _tokeniser(self) -> Tokeniser:
        """Learnt from this treebank's gold or else the project's in the same language."""
        treebank = self.upload.treebank
        rows = gold().filter(sentence__treebank=treebank)
        if not rows.exists():
            siblings = treebank.project.treebanks.filter(
                language=treebank.language, deleted_at=None
            )
            rows = gold().filter(sentence__treebank__in=siblings)
        ordered = rows.order_by("sentence__treebank", "sentence__position")[: self.examples]
        return Tokeniser.learn(
            [from_json(tree) for tree in ordered.values_list("analysis", flat=True)]
        )
