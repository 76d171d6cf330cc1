"""The export job."""

from collections import deque
from collections.abc import Iterator
from dataclasses import asdict
from tempfile import TemporaryFile

from django.utils.text import slugify

from annotator.annotation.selection import Selection
from annotator.grammars.origins import with_origin
from annotator.jobs.work import Work
from annotator.storage.backend import keep
from conversion import formats
from conversion.archive import write_zip
from conversion.files import write_stream
from conversion.recipes import apply_steps, undecided_row
from conversion.recipes.loading import from_text
from conversion.report import Report
from conversion.transforms.notes import Undecided
from treebank.sentence import Sentence

_MOST_LISTED = 5000


def run(work: Work) -> None:
    arguments, user = work.arguments, work.job.started_by
    assert user is not None
    report, chosen = Report(), formats.by_name(arguments["format"])
    document, subcorpus, person = map(arguments.get, ("document", "subcorpus", "person"))
    selection = Selection(user, work.treebank, arguments["layer"], document, subcorpus, person)
    work.counts["sentences"] = 0

    documents: deque[tuple[int, str]] = deque()
    undecided: list[str] = []

    def sources() -> Iterator[Sentence]:
        for row, sentence in selection.sentences(work.progress):
            work.counts["sentences"] += 1
            documents.append((row.document_id, row.document.name))
            yield with_origin(user, row, sentence) if "forest" in (chosen.holds or ()) else sentence

    def listed(sentence: Sentence, case: Undecided) -> None:
        if len(undecided) < _MOST_LISTED:
            undecided.append("\t".join(undecided_row(sentence, case)))

    sentences = sources()
    if recipe := arguments.get("recipe"):
        sentences = apply_steps(from_text(*recipe), sentences, report, listed)
    with TemporaryFile() as stream:
        if arguments.get("zip"):
            write_zip(((documents.popleft(), s) for s in sentences), stream, chosen.name, report)
        else:
            write_stream(sentences, stream, chosen.name, report)
        file = keep("exports", stream)
    if undecided:
        work.log("\n".join(["What the rules could not decide:", *undecided]))
    if unchecked := selection.unchecked:
        work.counts["unchecked"] = unchecked
        report.warn(f"{unchecked:,} of the {work.counts['sentences']:,} sentences are not gold")
    name = slugify(arguments.get("name") or work.treebank.name, allow_unicode=True) or "treebank"
    name += ".zip" if arguments.get("zip") else chosen.extension
    with work.commit():
        warnings = [asdict(problem) for problem in report.warnings]
        work.update(file=file, file_name=name, result={"warnings": warnings})
