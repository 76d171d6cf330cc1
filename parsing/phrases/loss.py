"""How far the network is from gold phrase trees, and which way its weights should move."""

import numpy as np
from numpy.typing import NDArray

from parsing.parser.layers import Floats, Indices, cross_entropy
from parsing.parser.network import Pass
from parsing.parser.vocabulary import Example
from parsing.phrases import kernels
from parsing.phrases.classes import PhraseClasses


def learn(
    run: Pass,
    batch: Example,
    tags_given: NDArray[np.bool_],
    bias: Floats | None,
    nodes: Indices,
    classes: PhraseClasses,
) -> float:
    """As `Pass.learn`. `nodes` are those of `PhraseClasses.links`, first words as rows."""
    roles, loss, backward = run.learn_tags(batch, tags_given, bias)
    firsts, lasts, chains = nodes[nodes[:, 2] >= 0, :3].T
    scores, spans_back = run.spans(roles)
    d_scores, total = kernels.expected(scores, run.packing.starts, run.packing.lengths)
    d_scores[firsts, lasts] -= 1
    # Subnormal numbers are slow.
    d_scores[np.abs(d_scores) < 1e-12] = 0
    loss += total - float(scores[firsts, lasts].sum())

    label_scores, labels_back = run.labels(roles, firsts, lasts)
    label_loss, d_labels = cross_entropy(label_scores, chains)
    detail_scores, details_back = run.details(roles, nodes[:, 0], nodes[:, 1], nodes[:, 3])
    d_details = np.empty_like(detail_scores)
    for column, right in zip(classes.columns(), nodes[:, 4:].T, strict=True):
        detail_loss, d_details[:, column] = cross_entropy(detail_scores[:, column], right)
        loss += detail_loss
    backward(np.hstack([spans_back(d_scores), labels_back(d_labels) + details_back(d_details)]))
    return loss + label_loss
