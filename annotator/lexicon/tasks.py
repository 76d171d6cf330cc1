from annotator.annotation.models import Parse, ParseKind
from annotator.corpus.models import Sentence
from annotator.grammars.parsing import Parser
from annotator.jobs.work import Work, job
from annotator.learning.reparsing import Reparser
from annotator.lexicon import reparsing
from treebank.limits import Limits

_CHUNK = 100


@job("lexicon-parse")
def parse(work: Work) -> None:
    if "sentence" in work.arguments:
        _parse(work, [work.arguments["sentence"]])
    elif work.chunk.part is None:
        ids = reparsing.concerned(
            work.treebank, work.arguments["spellings"], work.arguments["skip"]
        )
        work.split(ids[start : start + _CHUNK] for start in range(0, len(ids), _CHUNK))
    else:
        _parse(work, work.chunk.part)


def _parse(work: Work, ids: list[int]) -> None:
    """Each sentence by the kind of parser that it had."""
    rows = Sentence.objects.filter(pk__in=ids, origin=None)
    phrases = Parse.objects.filter(sentence__in=ids).exclude(kind=ParseKind.ARCS).values("sentence")
    if by_grammar := list(rows.filter(pk__in=phrases).values_list("pk", flat=True)):
        Parser(work).sentences(by_grammar)
    others = rows.exclude(pk__in=by_grammar).filter(
        length__lte=Limits.from_environment().parsed_words
    )
    if work.treebank.parsers.exists() and (by_arcs := list(others.values_list("pk", flat=True))):
        Reparser(work).sentences(by_arcs)
