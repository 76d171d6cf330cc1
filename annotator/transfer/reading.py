"""Reading an upload, for its preview and for its import."""

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from functools import partial

from django.db.models import QuerySet

from annotator.annotation.access import gold
from annotator.annotation.models import Annotation
from annotator.corpus.models import Treebank
from annotator.grammars.actions import lexical_types_of
from annotator.lexicon.current import lexicon_of, siblings
from annotator.storage.backend import open_kept
from annotator.transfer.models import Upload
from conversion.files import Readable, identify
from conversion.formats import INTERLINEAR
from conversion.formats.contract import Format, ReadOptions
from conversion.input.containers import Member, finder, in_file
from conversion.input.source import Source
from conversion.interlinear.tiers import Columns, Tokens
from conversion.report import Report
from parsing.tokeniser import Tokeniser
from treebank.cached import cached_property
from treebank.glosses import FeatureTable, with_features
from treebank.limits import Limits
from treebank.sentence import Sentence
from treebank.stored import from_json

_MOST_EXAMPLES, _MOST_NAMED = 10_000, 10


@dataclass
class UploadReader:
    upload: Upload
    format: str | None = None
    encoding: str | None = None
    # The most gold sentences from which to learn how raw text is cut.
    examples: int = _MOST_EXAMPLES
    sentence_per_line: bool | None = None
    tokenised: bool | None = None
    tiers: dict[str, str] = field(default_factory=dict)
    tokens: Tokens | None = None
    columns: Columns | None = None

    def __post_init__(self) -> None:
        self.report = Report(keep_going=True)

    def files(self) -> Iterator[Readable]:
        for file in self.unwatched_files(self.report):
            read = partial(_with_repeated_ids_named, file.format)
            yield file._replace(format=replace(file.format, read=read))

    def unwatched_files(self, report: Report) -> Iterator[Readable]:
        """Whoever reads these has to `warn_of_repeated_ids`."""
        options = ReadOptions(
            self.format,
            self.encoding,
            self._segment,
            lexical_types=lexical_types_of(self.upload.treebank),
            sentence_per_line=self.sentence_per_line,
            tokenised=self.tokenised,
            tiers=self.tiers,
            tokens=self.tokens,
            columns=self.columns,
        )
        members = partial(members_of, self.upload)
        for file in identify(members(), options, report, finder(members)):
            if file.format.name in INTERLINEAR and (
                table := dict(self.upload.treebank.gloss_table)
            ):
                read = partial(_with_gloss_features, file.format.read, table)
                file = file._replace(format=replace(file.format, read=read))
            yield file

    def _segment(self, paragraph: str) -> Iterator[Sentence]:
        return self._tokeniser.sentences(paragraph)

    @cached_property
    def _tokeniser(self) -> Tokeniser:
        treebank = self.upload.treebank
        tokeniser = learn_tokeniser(gold_to_tokenise_by(treebank), self.examples)
        if (lexicon := lexicon_of(treebank, gold=False)).parts:
            tokeniser.is_one_token, tokeniser.is_word = lexicon.is_one_token, lexicon.knows
        return tokeniser


def _with_repeated_ids_named(
    format: Format, source: Source, options: ReadOptions
) -> Iterator[Sentence]:
    seen = Counter[str | None]()
    for sentence in format.read(source, options):
        seen[sentence.id] += 1
        yield sentence
    warn_of_repeated_ids(seen, source.name, source.report)


def warn_of_repeated_ids(seen: Counter[str | None], file: str, report: Report) -> None:
    if repeated := [f"“{name}”" for name, count in seen.items() if name and count > 1]:
        more = f" and {len(repeated) - _MOST_NAMED:,} more" * (len(repeated) > _MOST_NAMED)
        named = ", ".join(repeated[:_MOST_NAMED])
        report.warn(f"more than one sentence has the same id: {named}{more}", file)


def _with_gloss_features(
    read: Callable[[Source, ReadOptions], Iterator[Sentence]],
    table: FeatureTable,
    source: Source,
    options: ReadOptions,
) -> Iterator[Sentence]:
    return (with_features(sentence, table) for sentence in read(source, options))


def members_of(upload: Upload) -> Iterator[Member]:
    """Its files, and those in its archives."""
    limits, found = Limits.from_environment(), len(upload.files) > 1
    for name, kept in upload.files:
        yield from in_file(name, partial(open_kept, kept), limits, found=found)


def gold_to_tokenise_by(treebank: Treebank) -> QuerySet[Annotation]:
    """This treebank's gold or else the project's in the same language."""
    rows = gold().filter(sentence__treebank=treebank)
    return rows if rows.exists() else gold().filter(sentence__treebank__in=siblings(treebank))


def learn_tokeniser(rows: QuerySet[Annotation], most: int = _MOST_EXAMPLES) -> Tokeniser:
    ordered = rows.order_by("sentence__treebank", "sentence__position")[:most]
    return Tokeniser.learn([from_json(tree) for tree in ordered.values_list("analysis", flat=True)])
