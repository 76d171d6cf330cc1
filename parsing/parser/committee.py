"""Several networks as one. They err in different places, so the mean of their scores errs less."""

from collections.abc import Callable, Sequence

import numpy as np

from parsing.parser.layers import Floats, Indices, Tape, bilstms, leaky
from parsing.parser.model import Model
from parsing.parser.network import Pass


class Committee:
    """A batch on its way through all of a model's networks: `tag`, `read`, and then any scores."""

    def __init__(
        self, model: Model, lengths: Indices, cues: Indices, evidence: Floats | None
    ) -> None:
        self._tapes, self._layers = list(map(Tape, model.networks)), model.shape.layers
        self._passes = [Pass(tape, model.shape, model.vocabulary, lengths) for tape in self._tapes]
        self._cues, self._states, self._roles = cues, list[Floats](), list[Floats]()
        for run in self._passes:
            run.evidence = evidence
        self.packing, self.number = self._passes[0].packing, self._passes[0].number

    def tag(self) -> Floats:
        embedded = [run.embedded(self._cues)[0] for run in self._passes]
        self._states = self._bilstms("tagger", embedded)
        inputs = zip(self._passes, self._states, embedded, strict=True)
        return _mean([run.tag_scores(state, x)[0] for run, state, x in inputs])

    def read(self, tags: Indices, likely: Floats | None = None) -> None:
        """As `Pass.roles`. `likely` adds for each word the probability of each part of a tag."""
        pairs = zip(self._passes, self._states, strict=True)
        below = [state + run.tagged(self._cues, tags)[0] for run, state in pairs]
        for tape, x in zip(self._tapes, below, strict=True) if likely is not None else ():
            x += likely @ tape.weights["parts"]
        for layer in range(self._layers):
            outputs = zip(self._bilstms(f"parser{layer}", below), below, strict=True)
            below = [output + x if output.shape == x.shape else output for output, x in outputs]
        tops = zip(self._tapes, below, strict=True)
        self._roles = [leaky(tape.dense("roles", x)[0])[0] for tape, x in tops]

    def _bilstms(self, name: str, inputs: Sequence[Floats]) -> list[Floats]:
        if len(self.packing.lengths) == 1:
            # Loading the compiled code would take longer than it saves.
            return bilstms(name, self._tapes, inputs)
        pairs = zip(self._tapes, inputs, strict=True)
        return [tape.bilstm(name, x, self.packing)[0] for tape, x in pairs]

    def scores(self, kind: Callable[..., tuple[Floats, object]], *places: Indices) -> Floats:
        """`kind` is a method of `Pass`, such as `arcs`."""
        pairs = zip(self._passes, self._roles, strict=True)
        return _mean([kind(run, roles, *places)[0] for run, roles in pairs])


def _mean(scores: Sequence[Floats]) -> Floats:
    return np.asarray(sum(scores[1:], scores[0]) / len(scores))
