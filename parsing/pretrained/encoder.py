"""An encoder of the BERT or RoBERTa family, run in NumPy as far as the layers that know syntax."""

import json
import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from pathlib import Path
from typing import Any

import numpy as np

from parsing.parser.layers import Floats
from parsing.pretrained.cache import FeatureCache
from parsing.pretrained.tensors import as_floats, read_tensors
from treebank.errors import InputError, TreewrightError

_LIKE_BERT, _LIKE_ROBERTA = ("bert", "electra"), ("roberta", "xlm-roberta", "camembert")
# How far up the layers are whose states a word gets. The last ones serve their own task.
_DEPTHS = (0.2, 0.55, 0.83)
_MOST_PIECES_A_WORD, _BATCH_PIECES = 12, 1000


class Encoder:
    def __init__(self, folder: Path, fingerprint: str) -> None:
        config = _json(folder / "config.json")
        family = config.get("model_type", "bert")
        if family not in _LIKE_BERT + _LIKE_ROBERTA:
            known = ", ".join(_LIKE_BERT + _LIKE_ROBERTA)
            raise InputError(f"is of the type {family}, and not one of {known}", file=str(folder))
        positions = config.get("position_embedding_type", "absolute")
        if positions != "absolute" or not config.get("hidden_act", "gelu").startswith("gelu"):
            raise InputError("only absolute positions and GELU are supported", file=str(folder))
        self._weights = {_plain(name): value for name, value in read_tensors(folder).items()}
        self._pieces, self._ends = _tokenizer(folder)
        self._cache = FeatureCache(fingerprint)
        self._epsilon = config.get("layer_norm_eps", 1e-12)
        self._first_position = config.get("pad_token_id", 1) + 1 if family in _LIKE_ROBERTA else 0
        try:
            self._heads, depth = config["num_attention_heads"], config["num_hidden_layers"]
            self._layers = sorted({max(round(share * depth), 1) for share in _DEPTHS})
            self._window = config["max_position_embeddings"] - self._first_position - 2
            self.size = self._states([[0]]).shape[1]
        except (KeyError, ValueError, IndexError) as error:
            cause = f"its configuration and its weights do not fit together ({error})"
            raise InputError(cause, file=str(folder)) from error

    def features(self, sentences: Sequence[Sequence[str]]) -> Floats:
        """Return for each word the mean of its pieces' states."""
        found = self._cache.get(sentences)
        missing = {key: self._cut(key) for key in map(tuple, sentences) if key not in found}
        batch, size = {}, 0
        for number, (forms, pieces) in enumerate(missing.items(), 1):
            batch[forms], size = pieces, size + sum(map(len, pieces))
            if size >= _BATCH_PIECES or number == len(missing):
                encoded = dict(zip(batch, self._encoded(list(batch.values())), strict=True))
                self._cache.put(encoded)
                found |= encoded
                batch, size = {}, 0
        return np.concatenate([found[tuple(forms)] for forms in sentences]).reshape(-1, self.size)

    def _cut(self, forms: Sequence[str]) -> list[list[int]]:
        cuts = (self._pieces.encode(f" {form}", add_special_tokens=False).ids for form in forms)
        # A word of characters that the encoder drops still needs a place.
        return [ids[:_MOST_PIECES_A_WORD] or self._ends[-1:] for ids in cuts]

    def _encoded(self, sentences: list[list[list[int]]]) -> Iterator[Floats]:
        windows, kept, at = [], list[int](), 0
        for words in sentences:
            ids = [piece for word in words for piece in word]
            for start, first, end in _windows(len(ids), self._window):
                windows.append([self._ends[0], *ids[start : start + self._window], self._ends[-1]])
                kept += range(at + 1 + first - start, at + 1 + end - start)
                at += len(windows[-1])
        sizes = np.array([len(word) for words in sentences for word in words])
        sums = np.add.reduceat(self._states(windows)[kept], np.cumsum(sizes) - sizes)
        means = (sums / sizes[:, None].astype(np.float32)).astype(np.float16)
        for start, end in pairwise(np.cumsum([0, *map(len, sentences)])):
            yield means[start:end].ravel()

    def _states(self, windows: list[list[int]]) -> Floats:
        lengths, weights = [len(window) for window in windows], self._weights
        positions = np.concatenate([np.arange(n) for n in lengths]) + self._first_position
        x = as_floats(weights["embeddings.word_embeddings.weight"][np.concatenate(windows)])
        x += as_floats(weights["embeddings.position_embeddings.weight"][positions])
        x += as_floats(weights["embeddings.token_type_embeddings.weight"][0])
        x, states = self._normalised("embeddings", x), []
        if "embeddings_project.weight" in weights:
            x = self._dense("embeddings_project", x)
        for number in range(self._layers[-1]):
            name = f"encoder.layer.{number}"
            attended = self._attended(f"{name}.attention.self", x, lengths)
            x = x + self._dense(f"{name}.attention.output.dense", attended)
            x = self._normalised(f"{name}.attention.output", x)
            inner = _gelu(self._dense(f"{name}.intermediate.dense", x))
            x = self._normalised(f"{name}.output", x + self._dense(f"{name}.output.dense", inner))
            if number + 1 in self._layers:
                states.append(x)
        return np.hstack(states)

    def _attended(self, name: str, x: Floats, lengths: list[int]) -> Floats:
        queries, keys, values = (
            self._dense(f"{name}.{role}", x).reshape(len(x), self._heads, -1).transpose(1, 0, 2)
            for role in ("query", "key", "value")
        )
        result = np.empty_like(values)
        for start, end in pairwise(np.cumsum([0, *lengths])):
            scores = queries[:, start:end] @ keys[:, start:end].transpose(0, 2, 1)
            scores -= scores.max(axis=2, keepdims=True)
            shares = np.exp(np.maximum(scores * keys.shape[2] ** -0.5, -40))
            result[:, start:end] = shares @ values[:, start:end] / shares.sum(2, keepdims=True)
        return result.transpose(1, 0, 2).reshape(x.shape)

    def _weight(self, name: str) -> Floats:
        weight = self._weights[name] = as_floats(self._weights[name])
        return weight

    def _dense(self, name: str, x: Floats) -> Floats:
        y: Floats = x @ self._weight(f"{name}.weight").T
        y += self._weight(f"{name}.bias")
        return y

    def _normalised(self, name: str, x: Floats) -> Floats:
        x = x - x.mean(axis=1, keepdims=True)
        x /= np.sqrt((x * x).mean(axis=1, keepdims=True) + self._epsilon)
        x *= self._weight(f"{name}.LayerNorm.weight")
        x += self._weight(f"{name}.LayerNorm.bias")
        return x


def _gelu(x: Floats) -> Floats:
    """By the usual approximation, which is within 0.0005."""
    y: Floats = 0.5 * x * (1 + np.tanh(x * (0.7978846 + 0.0356774 * x * x)))
    return y


def _windows(length: int, width: int) -> Iterator[tuple[int, int, int]]:
    """Where each window starts, and the pieces that it is read for: those in its middle half."""
    if length <= width:
        yield 0, 0, length
        return
    for first in range(0, length, width // 2):
        yield (
            min(max(first - width // 4, 0), length - width),
            first,
            min(first + width // 2, length),
        )


def _plain(name: str) -> str:
    name = re.sub(r"^(bert|roberta|electra)\.", "", name)
    return name.replace("Norm.gamma", "Norm.weight").replace("Norm.beta", "Norm.bias")


def _json(file: Path) -> dict[str, Any]:
    try:
        return dict(json.loads(file.read_bytes()))
    except (ValueError, TypeError) as error:
        line = getattr(error, "lineno", None)
        raise InputError("this is not a JSON object", file=str(file), line=line) from error


def _tokenizer(folder: Path) -> tuple[Any, list[int]]:
    """With the pieces that stand before and after a sentence."""
    try:
        import tokenizers
    except ImportError as error:
        cause = "an encoder needs Treewright's extra `encoders`: run pip install '.[encoders]'"
        raise TreewrightError(f"{cause} in Treewright's folder") from error

    whole, vocabulary = folder / "tokenizer.json", folder / "vocab.txt"
    if not (whole.is_file() or vocabulary.is_file()):
        raise InputError("has neither tokenizer.json nor vocab.txt", file=str(folder))
    try:
        if whole.is_file():
            tokenizer = tokenizers.Tokenizer.from_file(whole)
        else:
            described = folder / "tokenizer_config.json"
            config = _json(described) if described.is_file() else {}
            lines = vocabulary.read_text("utf-8").split("\n")
            ids = {piece: number for number, piece in enumerate(lines) if piece}
            tokenizer = tokenizers.Tokenizer(tokenizers.models.WordPiece(ids))
            tokenizer.normalizer = tokenizers.normalizers.BertNormalizer(
                lowercase=config.get("do_lower_case", True),
                strip_accents=config.get("strip_accents"),
            )
            tokenizer.pre_tokenizer = tokenizers.pre_tokenizers.BertPreTokenizer()
        tokenizer.padding = tokenizer.truncation = None
        compiled = tokenizer.compile()
        return compiled, compiled.encode("").ids if whole.is_file() else [
            ids["[CLS]"],
            ids["[SEP]"],
        ]
    except (ValueError, KeyError, OSError) as error:
        file = whole if whole.is_file() else vocabulary
        raise InputError(f"the tokeniser cannot be read ({error})", file=str(file)) from error
