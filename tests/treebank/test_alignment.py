import random

import pytest

from conversion.files import read
from tests.samples import AWKWARD, read_text, tree
from treebank.alignment import anchoring, phrases, sentences
from treebank.alignment.checkpoints import Reference, instances, score
from treebank.alignment.comparing import Comparison
from treebank.alignment.links import Link, SentencePair, Side
from treebank.alignment.projection import projected
from treebank.alignment.querying import ParallelText


def tagged(text, tags):
    sentence = tree(text)
    for word, tag in zip(sentence.words, tags.split(), strict=True):
        word.upos = tag
    return sentence


def pair(source, target, links=""):
    """Links count from 1, as in `1-1 2?3`."""
    found = [
        Link(*map(int, item.replace("?", "-").split("-")), "possible" if "?" in item else "sure")
        for item in links.split()
    ]
    return SentencePair(Side([source]), Side([target]), found)


def penn(text):
    return read_text(text, "penn")[0]


def test_the_worked_example_of_the_checkpoint_paper():
    german = tagged(
        "Nach sechs Stunden erreichte ich den ersten Gipfel", "APPR CARD NN VVFIN PPER ART ADJA NN"
    )
    french = tree("Après six heures j' atteignais le premier sommet , le Combin de la Tsessette .")
    text = ParallelText([pair(german, french, "1-1 2-2 3-3 4-5 5-4 6-6 7-7 8-8")])
    query = 'pattern { X [upos=ART]; Y [upos=re"ADJ.*"]; Z [upos=re"NN.*"]; X < Y; Y < Z }'
    ((example, reference),) = instances(text, query)
    output = "après six heures nous atteignons le premier sommet , le combin de la tsessette."
    assert (example.source, str(reference)) == ((6, 7, 8), "le premier sommet")
    assert (reference.matched(output), reference.ngrams) == (6, 6)
    assert score([(reference, output), (reference, "le sommet")]) == pytest.approx(800 / 12)


@pytest.mark.parametrize(
    ("words", "output", "matched"),
    [
        ([1, 3], "Ne dort vraiment pas.", 3),
        ([1, 3], "pas de ne", 2),
        ([1, 2, 3], "ne vient pas", 2),
        ([3, 4], "pas", 1),
        ([5], "他喜欢猫。", 1),
    ],
)
def test_references_with_gaps_repeats_and_no_spaces(words, output, matched):
    assert Reference.of(Side([tree("ne dort pas pas 喜欢")]), words).matched(output) == matched


def test_a_word_linked_to_a_phrase_is_linked_to_its_words():
    both = pair(tree("Montblanc-Abenteuer"), penn("(NP (N aventure) (P au) (N Mont) (N Blanc))"))
    both.links = [Link(1, -1)]
    assert set(both.word_links()) == {(1, 1), (1, 2), (1, 3), (1, 4)}


def test_links_on_multiword_tokens_keep_their_part():
    both = pair(read_text(AWKWARD)[0], tree("Give it to me"), "1-1 2-4 3-2")
    assert anchoring.found(both, anchoring.stored(both)) == (both.links, 0)


def test_a_phrase_link_waits_while_its_phrase_is_gone():
    nested, flat = penn("(S (NP (D a) (N dog)) (V ran))"), penn("(S (D a) (N dog) (V ran))")
    before, during = pair(nested, nested), pair(flat, nested, "3-3")
    before.links = [Link(-2, -2), Link(-1, -1)]
    stored = anchoring.stored(before)
    assert anchoring.found(during, stored) == ([Link(-1, -1)], 1)
    assert anchoring.found(before, anchoring.stored(during, stored)) == (
        [Link(3, 3), Link(-2, -2)],
        0,
    )


def test_phrases_are_proposed_only_where_no_link_leads_out():
    source = penn("(S (NP (D a) (N dog)) (VP (V ate) (NP (N it))))")
    target = penn("(S (NP (N hund)) (VP (V åt)) (NP (N det)))")
    both = pair(source, target, "2-1 3-2 4-3")
    found = {(both.source.spelled(s), both.target.spelled(t)) for s, t in phrases.proposed(both)}
    assert found == {
        ("[S a dog ate it]", "[S hund åt det]"),
        ("[NP a dog]", "[NP hund]"),
        ("[NP it]", "[NP det]"),
    }


PACKING = pair(
    tagged(
        "She/2/nsubj finished/0/root packing/2/xcomp the/6/det old/6/amod bags/3/obj",
        "PRON VERB VERB DET ADJ NOUN",
    ),
    tagged(
        "Hon/2/nsubj packade/0/root klart/2/advmod sakerna/2/obj igår/2/advmod",
        "PRON VERB ADV NOUN ADV",
    ),
    "1-1 2-3 3-2 6?4",
)


@pytest.mark.parametrize(
    ("table", "row"),
    [
        ("category", ("VERB", "ADV")),
        ("addition", ("∅", "ADV")),
        ("deletion", ("ADJ", "∅")),
        ("mutation", ("NOUN", "NOUN")),
    ],
)
def test_each_shift_is_found_once(table, row):
    same = pair(*[tagged("go/0/root on/1/advmod", "VERB ADV")] * 2, "1-1 2-2")
    assert list(Comparison(ParallelText([PACKING, same])).table(table)) == [row]


def test_structural_correspondences():
    comparison = Comparison(ParallelText([PACKING]))
    assert ("head switch", "xcomp → advmod") in comparison.table("structure")
    assert {
        ("obj", "obj"),
        ("xcomp", "advmod (reversed)"),
        ("nsubj", "(no arc)"),
        ("det", "∅"),
    } < set(comparison.table("arcs"))
    assert ("[det amod NOUN]", "[NOUN]") in comparison.table("subtrees")


@pytest.mark.parametrize(
    ("source", "target", "absent", "found"),
    [
        ("pattern { X [upos=VERB] }", "pattern { X [upos=ADV] }", False, [((2,), (3,))]),
        ("pattern { X [upos=VERB] }", "pattern { X [upos=ADV] }", True, [((3,), (2,))]),
        ("pattern { V -[obj]-> N }", "pattern { N -[obj]-> V }", False, []),
        ("bags", "pattern { Y [upos=NOUN] }", False, [((6,), (4,))]),
        ("", "Hon", False, [((1,), (1,))]),
    ],
)
def test_queries_on_both_sides(source, target, absent, found):
    assert [e[1:] for e in ParallelText([PACKING]).search(source, target, absent=absent)] == found


def test_projection_leaves_unlinked_words_without_a_head():
    assert projected(PACKING)[0].heads == [3, 3, 0, None, None]


def test_ids_pair_by_their_numbers_and_the_rest_stand_alone():
    found = sentences.by_id(["en-a-1", "en-a-2", "en-a-4"], ["sv2-1", "sv2-3", "sv2-4"])
    assert found == [([0], [0]), ([], [1]), ([1], []), ([2], [2])]


def test_units_are_found_across_and_within_sentences():
    units = [("A b. C d.", "Ab cd."), ("Lost", "Borta"), ("E,", "E."), ("f.", "F.")]
    found = sentences.by_units(units, ["A b.", "C d.", "E, f."], ["Ab cd .", "E.", "F."])
    assert found == ([([0, 1], [0]), ([2], [1, 2])], [1])


def test_lengths_find_merged_sentences(corpora):
    english, swedish = (
        [s.text for s in read(corpora / f"conllu/{name}_lines-ud-dev.conllu")][:400]
        for name in ("en", "sv")
    )
    chance, right, merged, n = random.Random(1), [], [], 0
    while n < 398:
        size = 1 + (chance.random() < 0.1)
        right.append((list(range(n, n + size)), [len(merged)]))
        merged.append(" ".join(swedish[n : n + size]))
        n += size
    found = sentences.by_length(english[:n], merged)
    assert sum(group in found for group in right) > 0.93 * len(right)
