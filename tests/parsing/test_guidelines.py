from parsing.forests import guidelines
from parsing.forests.discriminants import Decision
from parsing.forests.proposed import proposed_forest
from parsing.proposal import Proposal
from tests.samples import arcs, tree

TAGS = [("_", upos, "_", "_") for upos in ("NOUN", "NOUN", "VERB", "PUNCT")]
ARCS = [
    [(3, "nsubj", 0.6), (3, "obl", 0.3)],
    [(3, "nsubj", 0.9), (3, "obj", 0.05)],
    [(0, "root", 0.99)],
    [(1, "punct", 0.7), (3, "punct", 0.2)],
]


def forest(exempt):
    proposal = Proposal.from_json(Proposal(TAGS, [], ARCS, exempt=exempt).to_json())
    return proposed_forest(tree("Today gulls eat ."), proposal, ["nsubj", "obj", "obl"])


def labelled(sentence):
    return [(word.head, word.deprel) for word in sentence.words]


def test_the_likeliest_changes_mend_two_subjects_and_crossing_punctuation():
    assert labelled(forest(None).best()) == [(3, "nsubj"), (3, "nsubj"), (0, "root"), (1, "punct")]
    assert labelled(forest([]).best()) == [(3, "obl"), (3, "nsubj"), (0, "root"), (3, "punct")]
    assert labelled(forest(["too-many-subjects"]).best())[:2] == [(3, "nsubj"), (3, "nsubj")]
    assert arcs(forest([]).nbest(1)[0].analysis) == arcs(forest(None).best())


def test_a_decided_arc_stays_even_if_it_breaks_a_rule():
    whole = forest([])
    first, second = (Decision(whole.arc(word, 3, "nsubj")) for word in (1, 2))
    assert labelled(whole.restrict([first]).best())[:2] == [(3, "nsubj"), (3, "obj")]
    assert labelled(whole.restrict([first, second]).best())[:2] == [(3, "nsubj"), (3, "nsubj")]


def test_only_the_rules_that_the_gold_keeps_are_applied(demo_trees):
    assert guidelines.exempt_checks(demo_trees) == []
    assert guidelines.exempt_checks([forest(None).best()]) == [
        "punct-is-nonproj",
        "too-many-subjects",
    ]
    assert guidelines.exempt_checks([tree("a/2/SS b/0/ROOT")]) is None
