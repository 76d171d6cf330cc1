"""Edits by hand, on the model alone."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from annotator.annotation.decoding import Decoder
from annotator.annotation.draft import Draft
from annotator.annotation.editing import with_edit
from parsing.forests.discriminants import Decision, properties
from tests.conversion.generated import essence
from tests.edits import OF_WORDS, edits, starts
from tests.samples import AWKWARD, SPOKEN, TELESCOPE, read_text, written
from treebank.anchors import anchored_text, anchors_of
from treebank.editing import edited
from treebank.editing.columns import nodes_of
from treebank.editing.edit import Cell, Edit, EditError
from treebank.editing.sentences import cut, joined


@settings(max_examples=120)
@given(starts(), st.data())
def test_after_any_edits_the_sentence_can_be_written_and_read(sentence, data):
    for _ in range(data.draw(st.integers(1, 8))):
        before = sentence.copy()
        try:
            changed, *_ = edited(sentence, data.draw(edits(sentence)))
        except EditError:
            changed = sentence
        assert sentence == before
        sentence = changed
    plain = sentence.copy()
    plain.phrases = None
    assert read_text(written([plain])) == [plain]
    assert anchored_text(sentence)[0] == sentence.text == sentence.text_from_tokens()
    nodes = nodes_of(sentence)
    assert {head for node in nodes.values() for head, _ in node.enhanced} <= {"0", *nodes}
    if sentence.phrases and all(p.trace is None for p in sentence.phrases.nodes.values()):
        (back,) = read_text(written([sentence], "tiger2"), "tiger2")
        layers = {"phrases", "secondary", "word_edge_labels"}
        assert essence(back, layers) == essence(sentence, layers)


def standing_on(draft, names):
    """All that the analysis and the decisions say of these words alone, which XPOS names."""
    tree = draft.analysis
    name = {str(n): word.xpos for n, word in enumerate(tree.words, 1)} | {"0": "root"}
    kept = {*names, "root"}
    arcs = {
        (word.xpos, name[head], label, basic)
        for word in tree.words
        for basic, own in ((True, [(str(word.head), word.deprel)]), (False, word.enhanced))
        for head, label in own
        if word.xpos in kept and name.get(head) in kept
    }
    at = dict(zip(anchors_of(tree), ["root", *(word.xpos for word in tree.words)], strict=True))
    decided = {(d.kind, *(at[a] for a in d.anchors), d.value) for d, _ in draft.decisions}
    yields = tree.phrases.yields(len(tree.words)) if tree.phrases else {}
    spans = {(node, name[str(word)]) for node, words in yields.items() for word in words}
    return (
        arcs,
        {d for d in decided if set(d[1:-1]) <= kept},
        {span for span in spans if span[1] in kept},
    )


@settings(max_examples=80)
@given(starts(), st.data())
def test_arcs_spans_and_decisions_stay_on_their_words(sentence, data):
    for number, word in enumerate(sentence.words):
        word.xpos = f"w{number}"
    decisions = tuple(Decision(d) for d in properties(sentence) if d.kind in ("arc", "xpos"))
    draft, decoder = Draft(sentence, decisions=decisions), Decoder(sentence, [], [])
    untouched, start = {word.xpos for word in sentence.words}, draft
    for _ in range(data.draw(st.integers(1, 5))):
        edit = data.draw(edits(draft.analysis, OF_WORDS))
        words = draft.analysis.words
        try:
            draft, _ = with_edit(decoder, draft, edit)
        except EditError:
            continue
        if edit.kind in ("split", "merge", "delete"):
            untouched -= {words[number - 1].xpos for number in edit.nodes}
    for was, now in zip(standing_on(start, untouched), standing_on(draft, untouched), strict=True):
        assert was <= now
    assert standing_on(start, untouched)[2] == standing_on(draft, untouched)[2]


@given(starts(), st.integers(1, 4))
def test_a_cut_sentence_joins_to_the_same_words(sentence, after):
    if any(token.first <= after < token.last for token in sentence.multiword_tokens):
        with pytest.raises(EditError, match="inside a multiword token"):
            cut(sentence, after, "second")
        return
    (first, _), (second, _) = cut(sentence, after, "second")
    whole = joined(first, second)
    assert (whole.text, anchors_of(whole)) == (sentence.text, anchors_of(sentence))
    assert len(whole.empty_nodes) == len(sentence.empty_nodes)
    for number, (old, new) in enumerate(zip(sentence.words, whole.words, strict=True), 1):
        if old.head and (old.head <= after) == (number <= after):
            assert (new.head, new.deprel) == (old.head, old.deprel)


@pytest.mark.parametrize(
    ("source", "edit", "text", "tokens"),
    [
        (TELESCOPE, Edit("split", [2], texts=["watch", "ed"]), "Åsa watched birds", "1 2 3 4"),
        (TELESCOPE, Edit("split", [2], texts=["did", "watch"]), "Åsa watched birds", "1 2-3 2 3"),
        (TELESCOPE, Edit("merge", [1, 2]), "Åsa watched birds", "1 2 3 4"),
        (TELESCOPE, Edit("delete", [5]), "Åsa watched birds with.", "1 2 3 4"),
        (TELESCOPE, Edit("insert", target=1, value=","), "Åsa, watched", "1 2 3 4"),
        (TELESCOPE, Edit("cells", cells=[Cell("1", "form", "👩‍🔬")]), "👩‍🔬 watched", "1 2 3 4"),
        (AWKWARD, Edit("dissolve", [2]), "Da me lo 10 000", "0.1 1 1.1 2"),
        (AWKWARD, Edit("delete", [1]), "Dámelo 10 000", "0.1 0.2 1-2 1"),
    ],
)
def test_the_text_stays_true(source, edit, text, tokens):
    changed, *_ = edited(read_text(source)[0], edit)
    rows = [line.split("\t")[0] for line in written([changed]).split("\n") if line[:1] != "#"]
    assert changed.metadata("text").startswith(text)
    assert " ".join(rows[:4]) == tokens


SYLLABLES = """\
# text = oui lami part
1	oui	_	INTJ	_	_	4	discourse	_	_
1.1	wi	_	_	_	_	1	Syl=1	_	_
2	l'	_	DET	_	_	3	det	_	_
3	ami	_	NOUN	_	_	4	subj	_	_
3.1	la	_	_	_	_	3	Syl=1	_	_
4	part	_	VERB	_	_	0	root	_	_
4.1	paR	_	_	_	_	4	Syl=1	_	_

"""


def broken_and_joined(sentence):
    return joined(*(half for half, _ in cut(sentence, 1, "2")))


@pytest.mark.parametrize(
    "change",
    [
        broken_and_joined,
        lambda sentence: edited(sentence, Edit("delete", [2]))[0],
        lambda sentence: edited(sentence, Edit("split", [2], texts=["l", "'"]))[0],
    ],
)
def test_syllables_stay_on_their_words_and_a_text_that_is_not_the_words_is_kept(change):
    changed = change(*read_text(SYLLABLES))
    heads = [changed.words[node.head - 1].form for node in changed.empty_nodes]
    assert (heads, changed.metadata("text_orig")) == (["oui", "ami", "part"], "oui lami part")


def test_a_gloss_leaves_the_text_alone():
    (sentence,) = read_text(SYLLABLES)
    glossed = edited(sentence, Edit("cells", cells=[Cell("1", "misc", "Gloss=yes")]))[0]
    assert glossed.comments == sentence.comments


def test_breaking_and_joining_keep_the_recording_and_its_times():
    (whole,) = read_text(SPOKEN)
    (first, _), (second, _) = cut(whole, 1, "2")
    keys = ("sound_url", "sent_timecode", "phonetic_text", "parallel_id", "mood", "text_en")
    assert [[half.metadata(key) for key in keys] for half in (first, second)] == [
        [
            "https://example.org/a.wav",
            "100, 400",
            "tak",
            "tales/1/part1",
            "calm",
            "There was a man",
        ],
        ["https://example.org/a.wav", "450, 1000", "iː fi", "tales/1/part2", "calm", None],
    ]
    assert joined(first, second).comments == whole.comments
    second.set_metadata("speaker_id", "INT")
    assert {" speaker_id = SP", " speaker_id = INT"} <= set(joined(first, second).comments)


@pytest.mark.parametrize(
    ("edit", "misc"),
    [
        (
            Edit("merge", [1, 2, 3]),
            ["AlignBegin=100|AlignEnd=1000|Gloss=man-3SG-be|IU=Unique|Lang=bej|NextBreakLength=0.3|Odd=a,b"],
        ),
        (
            Edit("split", [1], texts=["t", "ak"]),
            [
                "AlignBegin=100|AlignEnd=200|Gloss=man|IU=Begin|Lang=bej|Odd=a|SpaceAfter=No",
                "AlignBegin=200|AlignEnd=400|IU=In|Lang=bej",
            ],
        ),
    ],
)  # fmt: skip
def test_every_item_of_misc_has_a_rule(edit, misc):
    changed = edited(read_text(SPOKEN)[0], edit)[0]
    assert [word.misc for word in changed.words][: len(misc)] == misc


def test_a_dissolved_token_leaves_its_times_to_its_words():
    (plain,) = read_text(TELESCOPE)
    token = edited(plain, Edit("multiword", [1, 2]))[0]
    token.multiword_tokens[0].misc = "AlignBegin=0|AlignEnd=1.00"
    words = edited(token, Edit("dissolve", [1]))[0].words
    assert [word.misc for word in words[:2]] == [
        "AlignBegin=0|AlignEnd=0.30|SpaceAfter=No",
        "Gloss=see|AlignBegin=0.30|AlignEnd=1.00",
    ]
