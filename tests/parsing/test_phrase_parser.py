import io
import json
import math
from itertools import islice

import numpy as np
import pytest

from conversion.files import read
from parsing.forests.discriminants import Decision, properties
from parsing.forests.hand_work import with_hand_work
from parsing.forests.stored import forest_from_json, forest_to_json
from parsing.parser.model import Model
from parsing.parser.predict import parse, phrase_forests, propose
from parsing.parser.train import Settings, train, update
from parsing.phrases import kernels
from parsing.phrases.flattening import flattened, restore
from treebank.errors import InputError
from treebank.measures.evaluation import evaluate
from treebank.phrases import TOP, Phrase, PhraseGraph


@pytest.fixture(scope="module")
def icelandic(corpora):
    return [one for one in read(corpora / "penn/icepahc/1888.grimur.nar-fic.psd") if one.words]


@pytest.fixture(scope="module")
def model(icelandic):
    return train(icelandic[:200], Settings(epochs=22, networks=1), text=icelandic[200:])


def traces(sentence):
    return sorted((p.after, p.category) for p in sentence.phrases.nodes.values() if p.trace)


def test_each_bracketing_is_counted_once():
    # Schröder's numbers; each word, and the whole, may be a phrase or not.
    for size, trees in ((2, 1), (3, 3), (4, 11), (5, 45)):
        rest = kernels.inside(np.zeros((size, size)))[2]
        assert math.exp(rest[0, -1]) == pytest.approx(trees * 2 ** (size + 1))


@pytest.mark.parametrize("corpus", ["tiger-xml/pcc", "penn/icepahc"])
def test_nearly_every_tree_comes_back_from_its_spans(corpora, corpus):
    def shape(graph, size):
        graph = graph.canonical(size)
        bound = {(p.attributes or {}).get("index"): node for node, p in graph.nodes.items()}
        parts = [(p.category, (p.trace or "").partition("-")) for p in graph.nodes.values()]
        return graph.edges, [(category, t[0], bound.get(t[2])) for category, t in parts]

    same = special = 0
    for sentence in islice((one for one in read(corpora / corpus) if one.phrases), 300):
        size, graph, above, details = len(sentence.words), PhraseGraph(), [], {}
        for first, last, category, own in flattened(sentence.phrases, size):
            above = [(end, node) for end, node in above if end >= last]
            mother = above[-1][1] if above else TOP
            node = graph.add(Phrase(category), mother) if category else first
            graph.attach(node, mother)
            above, details[node] = above + [(last, node)] * bool(category), own
        assert not graph.discontinuous(size)
        restore(graph, size, details)
        special += bool(graph.discontinuous(size) or any(p.trace for p in graph.nodes.values()))
        same += shape(graph, size) == shape(sentence.phrases, size)
    assert special > 80
    assert same > 285


def test_it_proposes_phrases_functions_and_traces(model, icelandic):
    unseen = icelandic[200:300]
    parsed = list(parse(model, unseen))
    assert evaluate(unseen, parsed)["brackets"] > 59
    assert sum(len({*traces(a)} & {*traces(b)}) for a, b in zip(unseen, parsed, strict=True)) > 35
    assert {"SBJ", "OB1", "MAT"} <= {e.label for s in parsed for e in s.phrases.edges.values()}
    assert evaluate(unseen, parse(model, unseen, keep_tags=True))["xpos"] == 100
    with pytest.raises(InputError, match="has learnt phrases"):
        propose(model, unseen)


def test_a_stored_forest_gives_the_same_tree_and_every_yes_is_true_of_it(model, icelandic):
    long = [one for one in icelandic[200:] if len(one.words) >= 25][:5]
    for forest in phrase_forests(model, long):
        stored = forest_from_json(json.loads(json.dumps(forest_to_json(forest))))
        assert stored.best() == forest.best()
        assert stored.count() > 100
        for asked, _ in stored.discriminants()[:4]:
            assert asked in set(properties(stored.restrict([Decision(asked)]).best()))


def test_traces_that_a_person_added_or_deleted_stay_so(model, icelandic):
    forest = next(f for f in phrase_forests(model, icelandic[:50]) if len(traces(f.best())) == 1)
    best, edited = forest.best(), forest.best()
    graph = edited.phrases
    graph.dissolve(next(node for node, phrase in graph.nodes.items() if phrase.trace))
    graph.add(Phrase("XP", trace="*", after=0), graph.edge(1).parent)
    assert traces(with_hand_work(*forest.beside(best, edited), best.bare(), [])) == [(0, "XP")]
    assert traces(with_hand_work(*forest.beside(best, best), best.bare(), [])) == traces(best)
    assert traces(forest.beside(best, best.bare())[0]) == traces(best)


def test_a_saved_model_learns_a_new_category(model, icelandic):
    file = io.BytesIO()
    model.save(file)
    new = [one.copy() for one in icelandic[200:230]]
    for phrase in (p for one in new for p in one.phrases.nodes.values() if p.category == "PP"):
        phrase.category = "PREP"
    updated = update(Model.load(file), new * 3, new * 3)
    found = [p.category for one in parse(updated, new) for p in one.phrases.nodes.values()]
    assert found.count("PREP") > found.count("PP")
