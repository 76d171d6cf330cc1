"""Adam with decoupled weight decay, touching only the embedding rows that a batch used."""

from collections.abc import Mapping

import numpy as np

from parsing.parser.kernels import adam
from parsing.parser.layers import Floats, Tape

MOMENTUM, MEMORY, DECAY = 0.9, 0.98, 0.05


class Adam:
    def __init__(self, weights: dict[str, Floats], paces: Mapping[str, float]) -> None:
        """`paces` has a factor on the learning rate for each of the weights."""
        self.weights, self.paces = weights, paces
        self.mean = {name: np.zeros_like(value) for name, value in weights.items()}
        self.square = {name: np.zeros_like(value) for name, value in weights.items()}
        self.steps = 0

    def step(self, tape: Tape, rate: float) -> None:
        self.steps += 1
        # The running sums leave out their (1 - beta) factors; this puts them back.
        size = rate * (1 - MOMENTUM) / (1 - MOMENTUM**self.steps)
        size *= ((1 - MEMORY**self.steps) / (1 - MEMORY)) ** 0.5
        for name, gradient in tape.gradients.items():
            pace = self.paces[name]
            shrink = 1 - pace * rate * DECAY
            settings = np.array([MOMENTUM, MEMORY, pace * size, shrink], np.float32)
            state = np.atleast_2d(self.weights[name], self.mean[name], self.square[name], gradient)
            rows = tape.rows.get(name, np.arange(len(state[0])))
            adam(state[0], state[1], state[2], state[3], rows, settings)
