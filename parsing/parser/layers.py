"""Layers of the network. Each returns its output and a function that carries a gradient back."""

from collections.abc import Callable, Sequence
from importlib import import_module
from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[Any]
Indices = NDArray[np.intp]
Backward = Callable[[Floats], Floats]
_RECURRENT_DROPOUT = 0.25


class Tape:
    """One pass through the network: its weights, their gradients, and the noise of training."""

    def __init__(
        self, weights: dict[str, Floats], random: np.random.Generator | None = None
    ) -> None:
        self.weights = weights
        self.random = random
        self.gradients: dict[str, Floats] = {}
        # An embedding table's gradient covers only the rows that were looked up.
        self.rows: dict[str, Indices] = {}

    def dropout(self, x: Floats, rate: float) -> tuple[Floats, Backward]:
        if self.random is None or not rate:
            return x, lambda gradient: gradient
        noise = np.frombuffer(self.random.bytes(x.size), np.uint8).reshape(x.shape)
        mask = (noise >= round(256 * rate)).astype(x.dtype)
        mask *= 1 / (1 - rate)
        return x * mask, lambda gradient: gradient * mask

    def embed(self, name: str, ids: Indices) -> tuple[Floats, Callable[[Floats], None]]:
        """The sum of a table's rows for each line of `ids`. Row 0 means nothing and stays zero."""

        def backward(gradient: Floats) -> None:
            lines, slots = np.nonzero(ids)
            rows, place = np.unique(ids[lines, slots], return_inverse=True)
            self.rows[name] = rows
            self.gradients[name] = sum_by(place, lines, gradient, len(rows))

        table = self.weights[name]
        total = table[ids[:, 0]]
        for slot in np.flatnonzero(ids[:, 1:].any(axis=0)).tolist():
            total += table[ids[:, slot + 1]]
        return total, backward

    def dense(self, name: str, x: Floats) -> tuple[Floats, Backward]:
        matrix = self.weights[name]

        def backward(gradient: Floats) -> Floats:
            self.gradients[name] = x.T @ gradient
            self.gradients[f"{name}.bias"] = gradient.sum(axis=0)
            result: Floats = gradient @ matrix.T
            return result

        y = x @ matrix
        y += self.weights[f"{name}.bias"]
        return y, backward

    def project(self, name: str, x: Floats) -> tuple[Floats, Callable[[Floats], None]]:
        """A product with inputs that are given, and so need no gradient."""

        def backward(gradient: Floats) -> None:
            self.gradients[name] = x.T @ gradient

        return x @ self.weights[name], backward

    def bilstm(self, name: str, x: Floats, packing: "Packing") -> tuple[Floats, Backward]:
        forwards, forwards_back = self._lstm(f"{name}.forwards", x[packing.order[0]], packing)
        backwards, backwards_back = self._lstm(f"{name}.backwards", x[packing.order[1]], packing)
        size = forwards.shape[1]

        def backward(gradient: Floats) -> Floats:
            d_x: Floats = forwards_back(gradient[packing.order[0], :size])[packing.place[0]]
            d_x += backwards_back(gradient[packing.order[1], size:])[packing.place[1]]
            return d_x

        return np.hstack([forwards[packing.place[0]], backwards[packing.place[1]]]), backward

    def _lstm(self, name: str, x: Floats, packing: "Packing") -> tuple[Floats, Backward]:
        recurrent, undrop = self.dropout(self.weights[f"{name}.recurrent"], _RECURRENT_DROPOUT)
        gates, dense_back = self.dense(name, x)
        first = packing.steps[0][0]
        cells, hidden = np.empty((2, len(x), len(recurrent)), x.dtype)
        start, step = np.zeros_like(cells[first]), _kernels().lstm_step
        for now, before in packing.steps:
            carried = hidden[before] @ recurrent if before else np.zeros_like(gates[now])
            step(gates[now], carried, cells[before] if before else start, cells[now], hidden[now])

        def backward(d_hidden: Floats) -> Floats:
            step_back = _kernels().lstm_step_back
            d_cells, turned = np.zeros_like(start), np.ascontiguousarray(recurrent.T)
            for now, before in reversed(packing.steps):
                old = cells[before] if before else start
                step_back(gates[now], old, cells[now], d_hidden[now], d_cells)
                if before:
                    d_hidden[before] += gates[now] @ turned
            d_recurrent = hidden[packing.previous].T @ gates[first.stop :]
            self.gradients[f"{name}.recurrent"] = undrop(d_recurrent)
            return dense_back(gates)

        return hidden, backward


def _kernels() -> Any:
    """Numba takes a second and 100 MB to load, which a web process is spared."""
    return import_module("parsing.parser.kernels")


def bilstms(name: str, tapes: Sequence[Tape], inputs: Sequence[Floats]) -> list[Floats]:
    """What `Tape.bilstm` gives for one sentence, in several networks at once and in plain NumPy."""
    directions = {f"{name}.forwards": 1, f"{name}.backwards": -1}
    sums = [
        tape.dense(own, x)[0][::order]
        for tape, x in zip(tapes, inputs, strict=True)
        for own, order in directions.items()
    ]
    gates = np.stack(sums, axis=1)[:, :, None]
    recurrent = np.stack([t.weights[f"{own}.recurrent"] for t in tapes for own in directions])
    size = recurrent.shape[1]
    hidden = np.zeros((len(gates) + 1, len(sums), 1, size), gates.dtype)
    cells = hidden[0]
    for step, given in enumerate(gates):
        squashed = np.tanh(given + hidden[step] @ recurrent)
        opened = 0.5 + 0.5 * squashed[..., : 3 * size]
        cells = (
            opened[..., :size] * squashed[..., 3 * size :] + opened[..., size : 2 * size] * cells
        )
        np.multiply(opened[..., 2 * size :], np.tanh(cells), out=hidden[step + 1])
    return [np.hstack([hidden[1:, n, 0], hidden[:0:-1, n + 1, 0]]) for n in range(0, len(sums), 2)]


class Packing:
    """Sentences laid end to end, reordered by time step so that the LSTM computes no padding."""

    def __init__(self, lengths: Indices) -> None:
        self.lengths = lengths
        self.starts = np.cumsum(lengths) - lengths
        longest_first = np.argsort(-lengths, kind="stable")
        time, rank = np.nonzero(np.arange(lengths.max())[:, None] < lengths[longest_first])
        sentence = longest_first[rank]
        first, last = self.starts[sentence], self.starts[sentence] + lengths[sentence] - 1
        self.order = np.stack([first + time, last - time])
        self.place = np.argsort(self.order, axis=1)
        widths = np.bincount(time)
        offsets = np.cumsum(widths) - widths
        self.previous = (offsets[time - 1] + rank)[widths[0] :]
        at = offsets.tolist()
        self.steps = [
            (slice(at[t], at[t] + width), slice(at[t - 1], at[t - 1] + width) if t else None)
            for t, width in enumerate(widths.tolist())
        ]
        # The same words as a sentences-by-positions grid, for scoring pairs.
        self.real = np.arange(lengths.max()) < lengths[:, None]

    def grid(self, x: Floats) -> Floats:
        padded = np.zeros((*self.real.shape, *x.shape[1:]), x.dtype)
        padded[self.real] = x
        return padded


def sum_by(targets: Indices, lines: Indices, values: Floats, size: int) -> Floats:
    """`result[targets[k]] += values[lines[k]]`, many times quicker than `np.add.at`."""
    from scipy.sparse import csr_array

    ones = np.ones(len(targets), values.dtype)
    return np.asarray(csr_array((ones, (targets, lines)), shape=(size, len(values))) @ values)


def leaky(x: Floats) -> tuple[Floats, Backward]:
    def backward(gradient: Floats) -> Floats:
        slope = (x > 0).astype(x.dtype)
        slope *= 0.9
        slope += 0.1
        slope *= gradient
        return slope

    y = x * 0.1
    return np.maximum(x, y, out=y), backward


def log_softmax(scores: Floats) -> Floats:
    shifted: Floats = scores - scores.max(axis=-1, keepdims=True)
    shifted -= np.log(np.exp(shifted).sum(axis=-1, keepdims=True))
    return shifted


def cross_entropy(scores: Floats, gold: Indices) -> tuple[float, Floats]:
    """The summed loss and its gradient. Lines whose gold is negative are left out."""
    logs, known = log_softmax(scores), np.flatnonzero(gold >= 0)
    # The lower bound keeps subnormal numbers, which are slow, out of the gradient.
    gradient = np.exp(np.maximum(logs, -30))
    gradient[gold < 0] = 0
    gradient[known, gold[known]] -= 1
    return -float(logs[known, gold[known]].sum()), gradient
