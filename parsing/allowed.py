"""A parser's proposal, less what a scheme does not allow."""

from dataclasses import replace

from parsing.proposal import Candidate, OfferedReading, Proposal
from treebank.readings import Reading
from treebank.schemes import Scheme
from treebank.sentence import UNSET, base_label


def within(proposal: Proposal, scheme: Scheme) -> Proposal:
    upos = [[c for c in choices if scheme.allows("upos", c[0])] for choices in proposal.upos]
    tags = []
    for (lemma, coarse, fine, feats), choices in zip(proposal.tags, upos, strict=True):
        items = feats.split(scheme.feature_separator)
        coarse = coarse if scheme.allows("upos", coarse) else choices[0][0] if choices else UNSET
        kept = [f for f in items if all(scheme.allows_on(coarse, x) for x in scheme.features(f))]
        tags.append(
            (
                lemma,
                coarse,
                fine if scheme.allows("xpos", fine) else UNSET,
                scheme.feature_separator.join(kept) or UNSET,
            )
        )
    arcs = [_arcs(candidates, scheme) for candidates in proposal.arcs]
    readings = [
        _readings(Reading(*first), offered, scheme)
        for first, offered in zip(tags, proposal.readings, strict=False)
    ]
    return replace(proposal, tags=tags, upos=upos, arcs=arcs, readings=readings)


def _readings(
    first: Reading, offered: list[OfferedReading], scheme: Scheme
) -> list[OfferedReading]:
    def allowed(reading: Reading) -> bool:
        features = all(scheme.allows_on(reading.upos, f) for f in scheme.features(reading.feats))
        features = features and scheme.allows_lemma(reading.upos, reading.lemma)
        return (
            features and scheme.allows("upos", reading.upos) and scheme.allows("xpos", reading.xpos)
        )

    others = (one for one in offered[1:] if one.reading != first and allowed(one.reading))
    return [offered[0]._replace(reading=first), *others]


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
