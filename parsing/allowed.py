"""A parser's proposal, less what a scheme does not allow."""

from dataclasses import replace

from parsing.proposal import Candidate, OfferedReading, Proposal
from treebank.readings import Reading
from treebank.schemes import Scheme
from treebank.sentence import UNSET, base_label


def within(proposal: Proposal, scheme: Scheme) -> Proposal:
    upos = [[c for c in choices if scheme.allows("upos", c[0])] for choices in proposal.upos]
    offered = proposal.readings or [[] for _ in proposal.tags]
    tags, readings = [], []
    for own, choices, others in zip(proposal.tags, upos, offered, strict=True):
        allowed = [one for one in others[1:] if _allowed(one.reading, scheme)]
        first = _first(Reading(*own), [tag for tag, _ in choices], allowed, scheme)
        tags.append((first.lemma, first.upos, first.xpos, first.feats))
        if others:
            rest = (one for one in allowed if one.reading != first)
            readings.append([others[0]._replace(reading=first), *rest])
    arcs = [_arcs(candidates, scheme) for candidates in proposal.arcs]
    return replace(proposal, tags=tags, upos=upos, arcs=arcs, readings=readings)


def _first(
    reading: Reading, classes: list[str], others: list[OfferedReading], scheme: Scheme
) -> Reading:
    """The likeliest reading, changed no more than it takes."""
    lemma, upos, xpos, feats = reading
    if not scheme.allows("upos", upos):
        upos = classes[0] if classes else UNSET
    if not scheme.allows_lemma(upos, lemma):
        if others:
            return others[0].reading
        if fitting := next((one for one in classes if scheme.allows_lemma(one, lemma)), None):
            upos = fitting
        else:
            lemma = UNSET
    items = feats.split(scheme.feature_separator)
    kept = [f for f in items if all(scheme.allows_on(upos, x) for x in scheme.features(f))]
    xpos = xpos if scheme.allows("xpos", xpos) else UNSET
    return Reading(lemma, upos, xpos, scheme.feature_separator.join(kept) or UNSET)


def _allowed(reading: Reading, scheme: Scheme) -> bool:
    return (
        scheme.allows("upos", reading.upos)
        and scheme.allows("xpos", reading.xpos)
        and scheme.allows_lemma(reading.upos, reading.lemma)
        and all(scheme.allows_on(reading.upos, f) for f in scheme.features(reading.feats))
    )


def _arcs(candidates: list[Candidate], scheme: Scheme) -> list[Candidate]:
    """The head is still the parser's best guess, so its weight goes to a label that is allowed."""
    allowed = [c for c in candidates if scheme.allows("deprel", c[1])]
    if len(allowed) == len(candidates):
        return candidates
    weights: dict[tuple[int, str], float] = {}
    for head, label, probability in candidates:
        others = (other for above, other, _ in allowed if (above == 0) == (head == 0))
        options = (label, base_label(label), *others, scheme.root_label if head == 0 else "dep")
        label = next((one for one in options if one and scheme.allows("deprel", one)), UNSET)
        weights[head, label] = weights.get((head, label), 0) + probability
    return sorted(((*arc, weight) for arc, weight in weights.items()), key=lambda arc: -arc[2])
