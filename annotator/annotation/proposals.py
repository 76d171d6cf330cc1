"""A stored parse as a proposal within the scheme. Each step on a sentence asks for the same."""

from functools import lru_cache
from typing import Any, NamedTuple

from annotator.annotation.models import Parse
from parsing.allowed import within
from parsing.forests.arc_scores import ArcScores
from parsing.forests.proposed import scores_of
from parsing.proposal import Proposal
from treebank.schemes import Scheme

# The scores of a sentence of so many words take about a megabyte and a half.
_MOST_WORDS, _MOST_KEPT = 60, 128


class Proposed(NamedTuple):
    """Threads share it, so it is never changed."""

    proposal: Proposal
    scores: ArcScores


@lru_cache(maxsize=_MOST_KEPT)
def _kept(parse: int) -> list[tuple[Any, Scheme | None, Proposed]]:
    """Empty, or what the parse with this id was last read from, and as."""
    return []


def proposed_by(parse: Parse, scheme: Scheme | None) -> Proposed:
    kept = _kept(parse.pk) if parse.pk and len(parse.forms) <= _MOST_WORDS else []
    for stored, then, proposed in kept[:1]:
        if then is scheme and stored == parse.forest:
            return proposed
    proposal = Proposal.from_json(parse.forest)
    proposal = within(proposal, scheme) if scheme else proposal
    proposed = Proposed(proposal, scores_of(proposal))
    kept[:] = [(parse.forest, scheme, proposed)]
    return proposed
