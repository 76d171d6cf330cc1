"""The three-way merge of one sentence."""

import random
from itertools import islice

import pytest

from conversion.files import read
from tests.samples import TELESCOPE, read_text, written
from treebank.editing.word_map import WordMap
from treebank.merging.three_way import merge
from treebank.sentence import Word


def version(*changes):
    text = TELESCOPE
    for old, new in changes:
        assert old in text
        text = text.replace(old, new, 1)
    return read_text(text)[0]


def with_word(sentence, after):
    """With one more word, and all heads, enhanced arcs, empty nodes and tokens renumbered."""
    words = sentence.bare()
    words.words.insert(after, Word("NEW"))
    for token in words.multiword_tokens:
        token.first, token.last = (n + (n > after) for n in (token.first, token.last))
    words.set_metadata("text", words.text_from_tokens())
    origins = [(number,) for number in range(1, len(sentence.words) + 1)]
    result = WordMap(words, [*origins[:after], (), *origins[after:]]).applied(sentence)
    result.words[after].head, result.words[after].deprel = result.heads.index(0) + 1, "dep"
    return result


COMMENT = "# text"


@pytest.mark.parametrize(
    ("ours", "theirs"),
    [
        (("2\tobl\t", "3\tobl\t"), ("\tobl\t", "\tnmod\t")),
        (("Tense=Past", "Mood=Ind|Tense=Past"), ("Tense=Past", "Tense=Past|Voice=Act")),
        (("SpaceAfter=No", "A=1|SpaceAfter=No"), ("SpaceAfter=No", "SpaceAfter=No|B=2")),
        ((COMMENT, f"# note = a\n{COMMENT}"), ("# sent_id", "# newpar\n# sent_id")),
    ],
)
def test_changes_that_do_not_clash_are_both_kept(ours, theirs):
    both = version(ours, theirs)
    assert merge(version(), version(ours), version(theirs)) == (both, both)


def test_a_clash_leaves_each_side_its_own_and_both_all_else():
    ours, theirs, lemma = ("2\tobl\t", "3\tnmod\t"), ("2\tobl\t", "1\tobl\t"), ("\tADP\t", "\tX\t")
    merged = merge(version(), version(ours), version(theirs, lemma))
    assert merged == (version(ours, lemma), version(theirs, lemma))


def test_different_words_in_one_place_are_a_conflict():
    ours, theirs = with_word(version(), 2), with_word(version(), 2)
    theirs.words[2].form = "OTHER"
    assert merge(version(), ours, theirs) == (ours, theirs)


@pytest.mark.parametrize("name", ["en_ewt", "he_htb", "fr_sequoia"])
def test_a_word_added_on_each_side_of_real_sentences(corpora, name):
    chance, trees = (
        random.Random(1),
        list(islice(read(corpora / f"conllu/{name}-ud-dev.conllu"), 900)),
    )
    tried = 0
    for base in (tree for place, tree in enumerate(trees) if place < 60 or tree.empty_nodes):
        ends = [token.last for token in base.tokens()][:-1]
        if len(ends) < 4 or base.text != base.text_from_tokens():
            continue
        first, _, second = sorted(chance.sample(ends, 3))
        ours, theirs = with_word(base, first), with_word(base, second)
        ours.words[-1].lemma = theirs.words[0].xpos = "changed"
        expected = with_word(theirs, first)
        expected.words[-1].lemma = "changed"
        assert [written([one]) for one in merge(base, ours, theirs)] == [written([expected])] * 2
        tried += 1
    assert tried > 30
