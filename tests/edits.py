"""Random edits by hand, sensible and senseless, on sentences with every layer."""

from hypothesis import strategies as st

from tests.conversion.generated import forms, graphs
from tests.samples import AWKWARD, TELESCOPE, read_text
from treebank.editing.columns import nodes_of
from treebank.editing.edit import Cell, Edit

OF_WORDS = ("split", "merge", "insert", "delete", "multiword", "dissolve")
_LABELS = st.sampled_from(["NP", "obj", "a:b", "*T*-1"])


@st.composite
def starts(draw):
    (sentence,) = read_text(draw(st.sampled_from([TELESCOPE, AWKWARD])))
    if draw(st.booleans()):
        sentence.phrases = draw(graphs(len(sentence.words)))
    return sentence


@st.composite
def edits(draw, sentence, kinds=None):
    size, ids = len(sentence.words), st.sampled_from(list(nodes_of(sentence)))
    word, place = draw(st.integers(1, size)), draw(st.integers(0, size))
    phrases = list(sentence.phrases.nodes) if sentence.phrases else []
    nodes = draw(st.lists(st.sampled_from([*phrases, *range(1, size + 1)]), min_size=1, max_size=3))
    phrase, label, form = (
        draw(st.sampled_from([*phrases, 0])),
        draw(_LABELS),
        sentence.words[word - 1].form,
    )
    cells = st.builds(
        Cell, ids, st.sampled_from(["form", "lemma", "Gloss", "misc", "feats"]), forms
    )
    arcs = st.builds(Cell, ids, st.just("head"), st.integers(0, size).map(str))
    spaces = st.builds(Cell, ids, st.just("SpaceAfter"), st.sampled_from(["No", ""]))
    parts = draw(st.just([form[:1], form[1:]]) | st.lists(forms, min_size=2, max_size=3))
    run = list(range(word, word + draw(st.integers(2, 4))))
    made = [
        Edit("split", [word], texts=parts),
        Edit("merge", run, value=draw(st.just("") | forms)),
        Edit("multiword", run, value=draw(st.just("") | forms)),
        Edit("dissolve", [word]),
        Edit("insert", target=place, value=draw(forms)),
        Edit("delete", draw(st.sampled_from([[word], run[::2]]))),
        Edit("cells", cells=draw(st.lists(cells | arcs | spaces, min_size=1, max_size=2))),
        Edit("comments", texts=[*sentence.comments, f"note = {draw(forms)}"]),
        Edit("add_enhanced", texts=[draw(ids), draw(ids)], value=label),
        Edit("copy_basic"),
        Edit("add_empty", draw(st.sampled_from([[], [word]])), place, draw(forms)),
        Edit("remove_empty", value=draw(ids)),
        Edit("group", nodes, value=label),
        Edit("ungroup", [phrase]),
        Edit("move", nodes, phrase),
        Edit("category", [phrase], value=label),
        Edit("function", nodes, value=label),
        Edit("attributes", [phrase], value="index=1"),
        Edit("add_secondary", nodes[:1], phrase, label),
        Edit("trace", [phrase], place, "*T*"),
        Edit("trace", [phrase], place, "NP-SBJ-2 -NONE- *"),
    ]
    return draw(st.sampled_from([edit for edit in made if kinds is None or edit.kind in kinds]))
