"""Word vectors from the treebank's own text: words with the same neighbours get like vectors.

They need no annotation, so they tell the tagger about the many words that a small gold lacks.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from threadpoolctl import threadpool_limits

from parsing.parser.layers import Floats
from treebank.sentence import Sentence

SIZE = 64
# A neighbour this common counts as itself, and any other by its ending.
_COMMON = 200
_MOST_WORDS, _MOST_CONTEXTS = 30_000, 2000


@dataclass
class ContextVectors:
    """`table` has a row for each of `words`, and `projection` one for each of `contexts`."""

    words: dict[str, int]
    contexts: dict[str, int]
    table: Floats
    projection: Floats

    @classmethod
    def learn(cls, text: Sequence[Sentence]) -> "ContextVectors":
        from scipy.sparse import csr_array

        counts = Counter(word.form.lower() for sentence in text for word in sentence.words)
        ranked = [form for form, _ in counts.most_common(_MOST_WORDS)]
        words = {form: number for number, form in enumerate(ranked)}
        pairs = Counter(
            (words[form], context)
            for sentence in text
            for form, around in _contexts(sentence, words)
            if form in words
            for context in around
        )
        spread = Counter(context for _, context in pairs).most_common(_MOST_CONTEXTS)
        contexts = {context: number for number, (context, _) in enumerate(spread)}
        cells = [(word, contexts[c], n) for (word, c), n in pairs.items() if c in contexts]
        rows, columns, times = np.array(cells).T
        values = np.sqrt(times)
        weights = np.bincount(columns, values) ** -0.25
        values *= weights[columns]
        values /= np.sqrt(np.bincount(rows, values**2))[rows]
        matrix = csr_array((values, (rows, columns)), shape=(len(words), len(contexts)))
        trusted = matrix * np.sqrt([[min(counts[form], 20)] for form in ranked])
        axes = _main_axes((trusted.T @ trusted).toarray())
        # A word seen once is read from its sentence, like one that was never seen.
        kept = max(sum(counts[form] > 1 for form in ranked), min(_COMMON, len(ranked)))
        # The last column is for scaling a word's vector as the rows of the matrix were.
        projection = np.column_stack([axes * weights[:, None], weights**2])
        table = (matrix @ axes)[:kept].astype(np.float32)
        return cls(dict(list(words.items())[:kept]), contexts, table, projection.astype(np.float32))

    def of(self, sentence: Sentence) -> Floats:
        """Return a row for the root, and one for each word."""
        vectors = np.zeros((len(sentence.words) + 1, SIZE), np.float32)
        numbers = [self.words.get(word.form.lower(), -1) for word in sentence.words]
        vectors[1:] = self.table[numbers]
        unknown = [place for place, number in enumerate(numbers) if number < 0]
        for place, (_, around) in zip(
            unknown, _contexts(sentence, self.words, unknown), strict=True
        ):
            total = self.projection[[self.contexts[c] for c in around if c in self.contexts]].sum(0)
            vectors[place + 1] = total[:-1] / (total[-1] ** 0.5 or 1)
        return vectors


def _contexts(
    sentence: Sentence, ranks: dict[str, int], places: Iterable[int] | None = None
) -> Iterator[tuple[str, list[str]]]:
    forms = [word.form.lower() for word in sentence.words]
    seen = [
        "",
        "",
        *(f if ranks.get(f, _COMMON) < _COMMON else f" {f[-2:]}" for f in forms),
        "",
        "",
    ]
    for place in range(len(forms)) if places is None else places:
        far_left, left, _, right, far_right = seen[place : place + 5]
        around = [f"<{left}", f">{right}"]
        around += [c for c in (f"«{far_left}", f"»{far_right}") if c[1:2].strip()]
        if place:
            around.append("A" if sentence.words[place].form[:1].isupper() else "a")
        yield forms[place], around


def _main_axes(products: Floats) -> Floats:
    from scipy.linalg import eigh

    size = len(products)
    # SciPy may have been loaded only now, and with more threads it rounds differently.
    with threadpool_limits(1):
        axes = eigh(products, subset_by_index=(max(size - SIZE, 0), size - 1))[1][:, ::-1]
    return np.pad(axes, ((0, 0), (0, SIZE - axes.shape[1])))
