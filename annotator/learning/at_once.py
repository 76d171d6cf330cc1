"""Parsing one sentence in the web process, within a person's step.

That takes some milliseconds and waits for no worker, so a long training cannot delay it.
"""

import logging
from functools import lru_cache

from django.db.models import QuerySet

from annotator.annotation.models import Parse
from annotator.corpus.models import Sentence
from annotator.learning.models import ParserVersion
from annotator.lexicon.current import added_words
from annotator.prepared import prepared
from annotator.storage.backend import open_kept
from parsing.parser.model import Model
from parsing.parser.predict import propose
from parsing.proposal import Fixed, Proposal
from treebank import sentence as model
from treebank.errors import TreewrightError
from treebank.limits import Limits

logger = logging.getLogger(__name__)


@lru_cache(maxsize=6)
def load_model(file: str) -> Model:
    with open_kept(file) as stream:
        return Model.load(stream, "the stored parser")


def parse_now(
    sentence: Sentence, tokens: model.Sentence, known: Fixed, **_: object
) -> Parse | None:
    """This receives `parse_wanted`."""
    version = next(iter(_latest(sentence.treebank_id)), None)
    if version is None or len(tokens.words) > Limits.from_environment().parsed_words:
        return None
    try:
        parser, lexicon = load_model(version.file), added_words(sentence.treebank)
        (proposal,) = propose(parser, [tokens.normalised()], [known], lexicon)
    except (OSError, TreewrightError):
        logger.exception("Could not load %s of %s", version, sentence.treebank)
        return None
    return parse_row(sentence, tokens, known, proposal, version)


@prepared
def _latest(treebank: int) -> QuerySet[ParserVersion]:
    return ParserVersion.objects.filter(treebank=treebank)[:1]


def parse_row(
    sentence: Sentence,
    tokens: model.Sentence,
    fixed: Fixed,
    proposal: Proposal,
    version: ParserVersion,
) -> Parse:
    forms = [word.form for word in tokens.words]
    return Parse(
        sentence=sentence, made_by=str(version), forms=forms, fixed=fixed, forest=proposal.to_json()
    )
