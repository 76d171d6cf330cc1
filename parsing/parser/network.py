"""The network: a BiLSTM that tags, and above it more that score arcs and labels.

The upper layers read each word's tag, predicted or set by a person, beside the tagger's own
state. So one model serves raw text, gold tags, and a sentence in which one tag was corrected.
For phrase structure, the same layers score a span by its first and last word.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from parsing.parser.layers import (
    Backward,
    Floats,
    Indices,
    Packing,
    Tape,
    cross_entropy,
    leaky,
    sum_by,
)
from parsing.parser.vocabulary import Example, Vocabulary

# Distances between a word and its head fall into these bands, on either side.
_BANDS = np.array([1, 2, 3, 4, 5, 6, 8, 11, 15, 21, 31])
_DISTANCES = 2 * len(_BANDS) + 2
IMPOSSIBLE = -1e4
_EVIDENCE_DROPOUT = 0.25
TABLES = ("cues", "forms", "parts", "lemmas", "tag.parts", "label.distance")


@dataclass(frozen=True)
class Shape:
    embedding: int = 96
    tagger: int = 64
    parser: int = 128
    layers: int = 2
    arc: int = 128
    label: int = 96
    dropout: float = 0.32
    # How many numbers come with each word: see `parsing.parser.evidence`.
    evidence: int = 0
    # For phrase structure: see `parsing.phrases.classes`.
    categories: int = 0
    details: int = 0


def initial_weights(
    shape: Shape, vocabulary: Vocabulary, random: np.random.Generator
) -> dict[str, Floats]:
    weights: dict[str, Floats] = {}

    def normal(name: str, spread: float, *size: int) -> None:
        weights[name] = random.standard_normal(size, dtype=np.float32) * np.float32(spread)

    def dense(name: str, inputs: int, outputs: int, gain: float = 1) -> None:
        normal(name, gain * inputs**-0.5, inputs, outputs)
        normal(f"{name}.bias", 0, outputs)

    def lstm(name: str, inputs: int, size: int) -> None:
        for direction in ("forwards", "backwards"):
            dense(f"{name}.{direction}", inputs, 4 * size, gain=0.5)
            normal(f"{name}.{direction}.recurrent", 0.3 * size**-0.5, size, 4 * size)

    normal("cues", 0.05, len(vocabulary.cues), shape.embedding)
    normal("forms", 0.02, len(vocabulary.cues), 2 * shape.tagger)
    normal("parts", 0.2, len(vocabulary.parts), 2 * shape.tagger)
    normal("lemmas", 0.02, len(vocabulary.lemmas), 2 * shape.tagger)
    lstm("tagger", shape.embedding, shape.tagger)
    dense("tag", 2 * shape.tagger + shape.embedding, shape.embedding)
    normal("tag.parts", 0.05, len(vocabulary.parts), shape.embedding)
    normal("tag.whole", 0, len(vocabulary.tags), shape.embedding)
    for layer in range(shape.layers):
        lstm(f"parser{layer}", 2 * (shape.parser if layer else shape.tagger), shape.parser)
    dense("roles", 2 * shape.parser, 2 * (shape.arc + shape.label))
    dense("arc", shape.arc, shape.arc, gain=0)
    dense("arc.distance", shape.arc, _DISTANCES, gain=0)
    normal("label.distance", 0, _DISTANCES + 1, shape.label)
    dense("label", 2 * shape.label, len(vocabulary.labels))
    for table in TABLES:
        weights[table][0] = 0
    if shape.evidence:
        normal("tag.evidence", 0.05, shape.evidence, shape.embedding)
        normal("evidence", 0.02, shape.evidence, 2 * shape.tagger)
    if shape.details:
        dense("node", 2 * shape.label, 2 * shape.label)
        normal("node.category", 0.2, shape.categories, 2 * shape.label)
        weights["node.category"][0] = 0
        dense("details", 2 * shape.label, shape.details)
    return weights


def distance_bands(words: Indices, heads: Indices) -> Indices:
    band = np.searchsorted(_BANDS, np.abs(heads - words), side="right")
    return np.where(heads == 0, 0, 1 + len(_BANDS) + np.sign(heads - words) * band)


class Pass:
    """A batch of sentences on its way through the network, one stage after another."""

    def __init__(self, tape: Tape, shape: Shape, vocabulary: Vocabulary, lengths: Indices) -> None:
        self.tape, self.shape, self.vocabulary = tape, shape, vocabulary
        self.packing = Packing(lengths)
        # For each word, where its sentence starts in the batch, and its number in that sentence.
        self.start = np.repeat(self.packing.starts, lengths)
        self.number = np.arange(len(self.start)) - self.start
        # A row for each word, if the shape has evidence.
        self.evidence: Floats | None = None

    def _drop(self, x: Floats) -> tuple[Floats, Backward]:
        return self.tape.dropout(x, self.shape.dropout)

    def tag(self, cues: Indices) -> tuple[Floats, Floats, Callable[[Floats, Floats], None]]:
        """The tagger's state at each word, and each word's score for each tag."""
        embedded, embedded_back = self.embedded(cues)
        state, lstm_back = self.tape.bilstm("tagger", embedded, self.packing)
        state, drop_state = self._drop(state)
        scores, scores_back = self.tag_scores(state, embedded)

        def backward(d_state: Floats, d_scores: Floats) -> None:
            d_both, width = scores_back(d_scores), state.shape[1]
            embedded_back(lstm_back(drop_state(d_state + d_both[:, :width])) + d_both[:, width:])

        return state, scores, backward

    def embedded(self, cues: Indices) -> tuple[Floats, Callable[[Floats], None]]:
        """What the tagger reads."""
        return self._summed({"cues": cues}, "tag.evidence")

    def tagged(self, cues: Indices, tags: Indices) -> tuple[Floats, Callable[[Floats], None]]:
        """What the upper layers read beside the tagger's state."""
        tables = {"parts": tags[:, :-1], "lemmas": tags[:, -1:], "forms": cues[:, :1]}
        return self._summed(tables, "evidence")

    def _summed(
        self, tables: dict[str, Indices], evidence: str
    ) -> tuple[Floats, Callable[[Floats], None]]:
        terms = [self.tape.embed(name, ids) for name, ids in tables.items()]
        if self.evidence is not None:
            noisy = self.tape.dropout(self.evidence, _EVIDENCE_DROPOUT)[0]
            terms.append(self.tape.project(evidence, noisy))
        total, drop = self._drop(sum((term for term, _ in terms[1:]), terms[0][0]))

        def backward(gradient: Floats) -> None:
            gradient = drop(gradient)
            for _, term_back in terms:
                term_back(gradient)

        return total, backward

    def tag_scores(self, state: Floats, embedded: Floats) -> tuple[Floats, Backward]:
        tape = self.tape
        summary, dense_back = tape.dense("tag", np.hstack([state, embedded]))
        tags, parts_back = tape.embed("tag.parts", self.vocabulary.tag_parts)
        tags += tape.weights["tag.whole"]

        def backward(d_scores: Floats) -> Floats:
            d_tags = tape.gradients["tag.whole"] = d_scores.T @ summary
            parts_back(d_tags)
            return dense_back(d_scores @ tags)

        return summary @ tags.T, backward

    def roles(self, state: Floats, cues: Indices, tags: Indices) -> tuple[Floats, Backward]:
        """Each word as a dependent and as a head, for arcs and for labels, side by side."""
        tagged, tagged_back = self.tagged(cues, tags)
        x, chain = state + tagged, []
        for layer in range(self.shape.layers):
            output, lstm_back = self.tape.bilstm(f"parser{layer}", x, self.packing)
            output, drop = self._drop(output)
            residual = output.shape == x.shape
            x = output + x if residual else output
            chain.append((lstm_back, drop, residual))
        x, dense_back = self.tape.dense("roles", x)
        x, leaky_back = leaky(x)
        x, drop_roles = self._drop(x)

        def backward(gradient: Floats) -> Floats:
            gradient = dense_back(leaky_back(drop_roles(gradient)))
            for lstm_back, drop, residual in reversed(chain):
                below = lstm_back(drop(gradient))
                gradient = below + gradient if residual else below
            tagged_back(gradient)
            return gradient

        return x, backward

    def arcs(self, roles: Floats) -> tuple[Floats, Backward]:
        """Each word's score for each position of its sentence as its head."""
        packing, size = self.packing, self.shape.arc
        scale = size**-0.5
        wanted, arc_back = self.tape.dense("arc", roles[:, :size])
        reach, reach_back = self.tape.dense("arc.distance", roles[:, :size])
        wanted, offered = packing.grid(wanted * scale), packing.grid(roles[:, size : 2 * size])
        positions = np.arange(packing.real.shape[1])
        bands = distance_bands(positions[:, None], positions)[self.number]
        cells = bands + _DISTANCES * np.arange(len(roles))[:, None]
        scores = (wanted @ offered.transpose(0, 2, 1))[packing.real] + reach.ravel()[cells]
        outside = positions >= np.repeat(packing.lengths, packing.lengths)[:, None]
        scores[outside | (positions == self.number[:, None])] = IMPOSSIBLE

        def backward(gradient: Floats) -> Floats:
            d_reach = np.bincount(cells.ravel(), gradient.ravel(), reach.size).astype(roles.dtype)
            grid = packing.grid(gradient)
            d_dependent = arc_back((grid @ offered)[packing.real] * scale)
            d_dependent += reach_back(d_reach.reshape(reach.shape))
            return np.hstack([d_dependent, (grid.transpose(0, 2, 1) @ wanted)[packing.real]])

        return scores, backward

    def labels(self, roles: Floats, words: Indices, heads: Indices) -> tuple[Floats, Backward]:
        """Label scores for arcs, each from a word of the batch to a position in its sentence."""
        size, governors = self.shape.label, self.start[words] + heads
        dependent, head = roles[words, -2 * size : -size], roles[governors, -size:]
        bands = distance_bands(self.number[words], heads)[:, None] + 1
        distance, distance_back = self.tape.embed("label.distance", bands)
        summed, leaky_back = leaky(dependent - head + distance)
        scores, dense_back = self.tape.dense("label", np.hstack([summed, dependent * head]))

        def backward(gradient: Floats) -> Floats:
            d_both, lines = dense_back(gradient), np.arange(len(words))
            d_summed, d_product = leaky_back(d_both[:, :size]), d_both[:, size:]
            distance_back(d_summed)
            return np.hstack([
                sum_by(words, lines, d_product * head + d_summed, len(roles)),
                sum_by(governors, lines, d_product * dependent - d_summed, len(roles)),
            ])  # fmt: skip

        return scores, backward

    def spans(self, roles: Floats) -> tuple[Floats, Backward]:
        """Each word's score as the first of a phrase, for each position as its last."""
        scores, arcs_back = self.arcs(roles)
        # No word is its own head, so the arc to the root stands for a phrase of one word.
        alone = np.arange(len(roles)), self.number
        scores[alone] = scores[:, 0].copy()

        def backward(gradient: Floats) -> Floats:
            gradient[:, 0], gradient[alone] = gradient[alone], 0
            return arcs_back(gradient)

        return scores, backward

    def details(
        self, roles: Floats, firsts: Indices, lasts: Indices, categories: Indices
    ) -> tuple[Floats, Backward]:
        """Scores for the details of nodes, each from a word of the batch to a later position."""
        size, ends = self.shape.label, self.start[firsts] + lasts
        both = np.hstack([roles[firsts, -2 * size : -size], roles[ends, -size:]])
        mixed, node_back = self.tape.dense("node", both)
        kinds, kinds_back = self.tape.embed("node.category", categories[:, None])
        hidden, leaky_back = leaky(mixed + kinds)
        scores, details_back = self.tape.dense("details", hidden)

        def backward(gradient: Floats) -> Floats:
            kinds_back(d_mixed := leaky_back(details_back(gradient)))
            d_both, lines = node_back(d_mixed), np.arange(len(firsts))
            return np.hstack([
                sum_by(firsts, lines, d_both[:, :size], len(roles)),
                sum_by(ends, lines, d_both[:, size:], len(roles)),
            ])  # fmt: skip

        return scores, backward

    def predicted_ids(self, tags: Indices) -> Indices:
        """Predicted tags in the layout of `Vocabulary.given_ids`."""
        ids = np.pad(self.vocabulary.tag_parts[tags], ((0, 0), (0, 2)))
        ids[self.packing.starts] = 0
        return ids

    def learn_tags(
        self, batch: Example, tags_given: NDArray[np.bool_], bias: Floats | None
    ) -> tuple[Floats, float, Callable[[Floats], None]]:
        """The roles and the tagger's loss. `bias` on the tags' scores sways only what is read."""
        state, scores, tag_back = self.tag(batch.cues)
        predicted = self.predicted_ids((scores if bias is None else scores + bias).argmax(axis=1))
        roles, roles_back = self.roles(
            state, batch.cues, np.where(tags_given[:, None], batch.given, predicted)
        )
        loss, d_tags = cross_entropy(scores, batch.tags)
        return roles, loss, lambda d_roles: tag_back(roles_back(d_roles), d_tags)

    def learn(
        self, batch: Example, tags_given: NDArray[np.bool_], bias: Floats | None = None
    ) -> float:
        """The loss on gold sentences; its gradient is left on the tape."""
        roles, tag_loss, backward = self.learn_tags(batch, tags_given, bias)
        arc_scores, arcs_back = self.arcs(roles)
        words = np.arange(len(roles))
        label_scores, labels_back = self.labels(roles, words, np.maximum(batch.heads, 0))
        arc_loss, d_arcs = cross_entropy(arc_scores, batch.heads)
        label_loss, d_labels = cross_entropy(label_scores, batch.labels)
        backward(np.hstack([arcs_back(d_arcs), labels_back(d_labels)]))
        return tag_loss + arc_loss + label_loss
