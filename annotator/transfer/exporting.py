"""Writing the chosen trees of a treebank to a file, in a job or for a command."""

from collections import deque
from collections.abc import Callable, Iterator, Mapping
from dataclasses import asdict
from itertools import chain
from tempfile import TemporaryFile
from typing import IO, Any

from django.utils.text import slugify

from annotator.accounts.models import User
from annotator.annotation.selection import Selection
from annotator.corpus.models import Treebank
from annotator.grammars.origins import with_origin
from annotator.jobs.work import Work
from annotator.storage.backend import keep
from conversion import formats, parts
from conversion.archive import write_zip
from conversion.files import write_stream
from conversion.parallel import mapped
from conversion.pieces import Piece, of_stored
from conversion.recipes import apply_steps, undecided_row
from conversion.recipes.loading import from_text
from conversion.report import Report
from conversion.transforms.notes import Undecided
from treebank.sentence import Sentence

_MOST_LISTED = 5000


def run(work: Work) -> None:
    arguments, user = work.arguments, work.job.started_by
    assert user is not None
    export = Export(user, work.treebank, arguments)
    with TemporaryFile() as stream:
        export.write(stream, work.progress)
        file = keep("exports", stream)
    if export.undecided:
        work.log("\n".join(["What the rules could not decide:", *export.undecided]))
    work.counts["sentences"] = export.sentences
    if unchecked := export.selection.unchecked:
        work.counts["unchecked"] = unchecked
    name = slugify(arguments.get("name") or work.treebank.name, allow_unicode=True) or "treebank"
    name += ".zip" if arguments.get("zip") else export.format.extension
    with work.commit():
        warnings = [asdict(problem) for problem in export.report.warnings]
        work.update(file=file, file_name=name, result={"warnings": warnings})


class Export:
    """`arguments` are those that `actions.export_arguments` gives."""

    def __init__(self, user: User, treebank: Treebank, arguments: Mapping[str, Any]) -> None:
        document, subcorpus, person = map(arguments.get, ("document", "subcorpus", "person"))
        self.selection = Selection(user, treebank, arguments["layer"], document, subcorpus, person)
        self.arguments, self.format = arguments, formats.by_name(arguments["format"])
        self.report, self.sentences = Report(keep_going=True), 0
        self.undecided: list[str] = []

    def write(self, stream: IO[bytes], on_progress: Callable[[float], None]) -> None:
        format, report = self.format, self.report
        recipe, zipped = self.arguments.get("recipe"), self.arguments.get("zip")
        if zipped or "forest" in (format.holds or ()):
            self._write_with_rows(stream, on_progress)
        elif recipe or not parts.can_write(format.name):
            trees = chain.from_iterable(self._pieces(on_progress))
            write_stream(self._converted(trees), stream, format.name, report)
        else:
            pieces = self._pieces(on_progress)
            parts.write_parts(lambda write: mapped(write, pieces), stream, format.name, report)
        if unchecked := self.selection.unchecked:
            report.warn(f"{unchecked:,} of the {self.sentences:,} sentences are not gold")

    def _pieces(self, on_progress: Callable[[float], None]) -> Iterator[Piece]:
        for piece in of_stored(self.selection.stored(on_progress), self.report):
            self.sentences += len(piece.entries)
            yield piece

    def _write_with_rows(self, stream: IO[bytes], on_progress: Callable[[float], None]) -> None:
        """For what needs the sentences' documents or forests too."""
        documents: deque[tuple[int, str]] = deque()
        user, format, zipped = self.selection.user, self.format, self.arguments.get("zip")

        def sources() -> Iterator[Sentence]:
            for row, tree in self.selection.sentences(on_progress):
                self.sentences += 1
                documents.append((row.document_id, row.document.name))
                yield with_origin(user, row, tree) if "forest" in (format.holds or ()) else tree

        trees = self._converted(sources())
        if zipped:
            write_zip(((documents.popleft(), s) for s in trees), stream, format.name, self.report)
        else:
            write_stream(trees, stream, format.name, self.report)

    def _converted(self, trees: Iterator[Sentence]) -> Iterator[Sentence]:
        def listed(sentence: Sentence, case: Undecided) -> None:
            if len(self.undecided) < _MOST_LISTED:
                self.undecided.append("\t".join(undecided_row(sentence, case)))

        recipe = self.arguments.get("recipe")
        return apply_steps(from_text(*recipe), trees, self.report, listed) if recipe else trees
