"""Trees to convert, and short ways to convert them."""

from hypothesis import strategies as st

from conversion.recipes import Recipe, apply_recipe
from conversion.recipes.loading import from_text
from conversion.report import Report
from tests.samples import tree


def converted(sentences, *recipes, report=None):
    for recipe in recipes:
        sentences = apply_recipe(str(recipe), sentences, report or Report())
    return list(sentences)


def by_step(step, sentence):
    """The result and the notes of one step, given without its header."""
    return Recipe(from_text(f"[[step]]\n{step}", "mine")).convert(sentence)


def with_heads(heads, labels="abcdefghij"):
    return tree(
        " ".join(f"w/{h}/{label if h else 'root'}" for h, label in zip(heads, labels, strict=False))
    )


@st.composite
def trees(draw, labels=None):
    order = draw(st.permutations(range(1, draw(st.integers(2, 10)))))
    heads = {word: draw(st.sampled_from(order[:n] or [0])) for n, word in enumerate(order)}
    labels = labels or draw(st.text("xy", min_size=9, max_size=9))
    return with_heads([heads[word] for word in sorted(heads)], labels)


def bracketed(sentence):
    """Like `[MS:S SS:Eva FV:bor]`, without the topmost node."""
    graph = sentence.phrases
    below = graph.children(len(sentence.words))

    def show(node):
        label = graph.edge(node).label
        if node > 0:
            return f"{label}:{sentence.words[node - 1].form}"
        return f"[{' '.join([f'{label}:{graph.nodes[node].category}', *map(show, below[node])])}]"

    return " ".join(show(node) for top in below[0] for node in below[top])
