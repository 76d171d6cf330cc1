"""Several networks as one. They err in different places, so the mean of their scores errs less."""

from collections.abc import Callable, Sequence

import numpy as np

from parsing.parser.layers import Floats, Indices, Tape
from parsing.parser.model import Model
from parsing.parser.network import Pass


class Committee:
    """A batch on its way through all of a model's networks: `tag`, `read`, and then any scores."""

    def __init__(
        self, model: Model, lengths: Indices, cues: Indices, evidence: Floats | None
    ) -> None:
        # For one sentence, loading the compiled code would take longer than it saves.
        tapes = (Tape(weights, compiled=len(lengths) > 1) for weights in model.networks)
        self._passes = [Pass(tape, model.shape, model.vocabulary, lengths) for tape in tapes]
        self._cues, self._states, self._roles = cues, list[Floats](), list[Floats]()
        for run in self._passes:
            run.evidence = evidence
        first = self._passes[0]
        self.packing, self.number = first.packing, first.number
        self.predicted_ids = first.predicted_ids

    def tag(self) -> Floats:
        outputs = [run.tag(self._cues)[:2] for run in self._passes]
        self._states = [state for state, _ in outputs]
        return _mean([scores for _, scores in outputs])

    def read(self, tags: Indices) -> None:
        pairs = zip(self._passes, self._states, strict=True)
        self._roles = [run.roles(state, self._cues, tags)[0] for run, state in pairs]

    def scores(self, kind: Callable[..., tuple[Floats, object]], *places: Indices) -> Floats:
        """`kind` is a method of `Pass`, such as `arcs`."""
        pairs = zip(self._passes, self._roles, strict=True)
        return _mean([kind(run, roles, *places)[0] for run, roles in pairs])


def _mean(scores: Sequence[Floats]) -> Floats:
    return np.asarray(sum(scores[1:], scores[0]) / len(scores))
