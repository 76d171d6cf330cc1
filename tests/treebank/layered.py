"""Documents with spans, for the tests of layers."""

from hypothesis import strategies as st

from tests.samples import tree
from treebank.spans.marks import Marks, Relation, Span
from treebank.spans.scheme import preset, read_scheme
from treebank.spans.text import Text

ENTITIES, COREFERENCE, DISCOURSE = (
    read_scheme(preset(name)) for name in ("entities", "coreference", "discourse")
)


def tagged(arcs, tags):
    sentence = tree(arcs)
    for word, tag in zip(sentence.words, tags.split(), strict=True):
        word.upos = tag
    return sentence


STORY = Text(
    [
        tagged(
            "Anna/3/nsubj Berg/1/flat met/0/root the/5/det pilot/3/obj of/7/case Malmö/5/nmod "
            "./3/punct",
            "PROPN PROPN VERB DET NOUN ADP PROPN PUNCT",
        ),
        tagged(
            "She/2/nsubj paid/0/root him/2/obj because/6/mark he/6/nsubj asked/2/advcl ./2/punct",
            "PRON VERB PRON SCONJ PRON VERB PUNCT",
        ),
    ]
)


def essence(marks):
    """All but the ids."""

    def said(span):
        return span and (tuple(span.words), span.label, sorted(span.attributes.items()))

    relations = (
        [r.label, sorted(r.attributes.items()), *(said(marks.spans.get(p)) for p in r.parts)]
        for r in marks.relations.values()
    )
    return sorted([said(span) for span in chain] for chain in marks.chains()), sorted(
        relations, key=repr
    )


@st.composite
def chained(draw, size=15, most=8):
    """Mentions that nest, cross and have gaps, in chains."""
    places = st.frozensets(st.integers(0, size - 1), min_size=1, max_size=3)
    return Marks.of(
        Span(f"s{n}", sorted(words), draw(st.sampled_from(["", "person"])), draw(CHAINS))
        for n, words in enumerate(draw(st.lists(places, max_size=most, unique=True)))
    )


CHAINS = st.sampled_from(["", "a", "b", "c"])


def discourse(*relations):
    """Each is a sense, then the words of its connective and of its two arguments."""
    marks = Marks()
    for n, (sense, *parts) in enumerate(relations):
        for role, words in zip("cab", parts, strict=True):
            label = "connective" if role == "c" else "argument"
            marks.spans[f"{role}{n}"] = Span(f"{role}{n}", list(words), label)
        marks.relations[f"r{n}"] = Relation(f"r{n}", sense, f"a{n}", f"b{n}", f"c{n}")
    return marks
