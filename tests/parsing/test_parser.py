import io
from dataclasses import replace
from itertools import islice

import numpy as np
import pytest

from conversion.files import read
from parsing.forests import guidelines
from parsing.parser import lesson
from parsing.parser.committee import Committee
from parsing.parser.crossings import crossed, crossing_cost
from parsing.parser.layers import Tape
from parsing.parser.lemmas import Lemmatiser
from parsing.parser.lesson import Material
from parsing.parser.model import Model
from parsing.parser.network import Pass, Shape, initial_weights
from parsing.parser.predict import parse, propose
from parsing.parser.train import Settings, train, update
from parsing.parser.vocabulary import Example, Tag, Vocabulary
from parsing.phrases import loss
from parsing.phrases.classes import PhraseClasses, chains
from parsing.phrases.flattening import flattened
from parsing.simulation import simulate
from tests.samples import arcs, tree
from treebank.dependencies import is_tree
from treebank.errors import InputError
from treebank.measures.evaluation import evaluate
from treebank.sentence import Word

TINY = Shape(embedding=5, tagger=3, parser=3, arc=4, label=3, evidence=2)


def assert_gradients(shape, vocabulary, examples, learn):
    random = np.random.default_rng(0)
    weights = {
        n: random.normal(0, 0.4, w.shape)
        for n, w in initial_weights(shape, vocabulary, random).items()
    }
    batch = Example(*map(np.concatenate, zip(*examples, strict=True)))
    evidence = random.normal(size=(len(batch.tags), shape.evidence))

    def run():
        tape = Tape(weights, np.random.default_rng(1))
        own = Pass(tape, shape, vocabulary, np.array([len(example.tags) for example in examples]))
        own.evidence = evidence
        return tape, learn(own, batch, np.arange(len(batch.tags)) % 2 == 0)

    tape, _ = run()
    assert tape.gradients.keys() == weights.keys()
    for name, gradient in tape.gradients.items():
        direction, rows = random.normal(size=gradient.shape), tape.rows.get(name, slice(None))
        losses = []
        for step in (1e-6, -2e-6):
            weights[name][rows] += step * direction
            losses.append(run()[1])
        weights[name][rows] += 1e-6 * direction
        # The compiled tanh is an approximation.
        assert (losses[0] - losses[1]) / 2e-6 == pytest.approx(
            (gradient * direction).sum(), abs=2e-3 * np.linalg.norm(gradient) + 1e-5
        ), name


def test_every_gradient_equals_the_finite_difference(demo_trees):
    vocabulary = Vocabulary().extended(demo_trees[:4])
    examples = [vocabulary.example(sentence) for sentence in demo_trees[2:6]]
    assert_gradients(TINY, vocabulary, examples, Pass.learn)


def test_so_does_every_gradient_for_phrases(corpora):
    trees = list(islice(read(corpora / "penn/icepahc/1883.voggur.nar-fic.psd"), 6))
    nodes = [flattened(one.phrases, len(one.words)) for one in trees]
    classes = PhraseClasses().extended(trees, [node for own in nodes for node in own])
    vocabulary = Vocabulary().extended(trees).with_labels(c for n in nodes for _, c in chains(n))
    links = list(classes.links(nodes[:2], vocabulary.labels))
    links[1][:, 0] += len(trees[0].words) + 1
    assert_gradients(
        replace(TINY, categories=len(classes.categories), details=len(classes.details)),
        vocabulary,
        [vocabulary.example(one) for one in trees[:2]],
        lambda *given: loss.learn(*given, None, np.concatenate(links), classes),
    )


def test_grafted_sentences_are_new_trees_of_old_arcs(demo_trees):
    vocabulary, random = Vocabulary().extended(demo_trees), np.random.default_rng(0)
    material = Material([vocabulary.example(sentence) for sentence in demo_trees])
    upos = material.all.given[:, 0]

    def kinds(number, rate):
        words, links = material.grafter.grafted(number, rate, random)
        assert is_tree([head for _, head, _ in sorted(links.tolist())])
        assert sorted(links[:, 0]) == list(range(1, len(words)))
        return tuple(words), {(upos[words[w]], upos[words[h]], label) for w, h, label in links}

    old, new = ([kinds(n, rate) for n in range(len(demo_trees))] for rate in (0, 0.4))
    assert sum(a[0] != b[0] for a, b in zip(old, new, strict=True)) > 0.8 * len(old)
    assert set().union(*(found for _, found in new)) <= set().union(*(found for _, found in old))


def test_twenty_trees_and_raw_text_make_a_useful_parser(corpora):
    trees = list(read(corpora / "conllu/fr_sequoia-ud-train.conllu"))
    text, unseen = [one.bare() for one in trees[20:]], trees[-2000::20]
    model = train(trees[:20], Settings(networks=1), text=text)
    scores = evaluate(unseen, parsed := list(parse(model, unseen)))
    assert scores["upos"] > 80
    assert scores["lemmas"] > 85
    assert scores["las"] > 52
    assert sum(not guidelines.passes(one, []) for one in parsed) < 0.05 * len(parsed)
    model.exempt = None
    assert sum(not guidelines.passes(one, []) for one in parse(model, unseen)) > 0.2 * len(parsed)


def test_the_cores_change_nothing_and_a_training_on_several_can_be_stopped(demo_trees, monkeypatch):
    settings, models = Settings(epochs=2, networks=2), []
    for count in (1, 2):
        monkeypatch.setattr(lesson, "cores", lambda count=count: count)
        models.append(train(demo_trees[:12], settings))
    first, second = ([weights["arc"] for weights in model.networks] for model in models)
    assert np.array_equal(first, second)
    assert not np.array_equal(*first)

    def stop(share):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        train(demo_trees[:12], replace(settings, epochs=1e6, reads_text=False), stop)


def test_crossings():
    sure = np.zeros((1, 6, 6), bool)
    sure[0, 3, 1] = True
    assert np.argwhere(np.triu(crossed(sure)[0])).tolist() == [[0, 2], [2, 4], [2, 5]]
    crossing, nested = tree("a/3/x b/0/root c/2/x"), tree("a/2/x b/0/root c/2/x")
    assert crossing_cost([crossing] * 50) == 0 < crossing_cost([nested] * 50)


def test_it_learns_to_tag_and_parse_unseen_sentences(model, demo_trees):
    unseen = demo_trees[130:]
    own, given = (evaluate(unseen, parse(model, unseen, keep_tags=k)) for k in (False, True))
    assert own["upos"] > 82
    assert given["upos"] == given["lemmas"] == given["feats"] == 100
    assert given["las"] > 85
    assert own["las"] > 65


def test_the_inputs_analysis_is_not_looked_at(model, demo_trees):
    unseen = demo_trees[130:]
    assert list(parse(model, unseen)) == list(parse(model, [s.bare() for s in unseen]))


def test_a_tag_that_a_person_set_is_kept_and_changes_the_arcs(model):
    sentence = tree("They watch the boats")
    fixed = [[{}, {"upos": upos}, {}, {}] for upos in ("VERB", "NOUN")]
    verb, noun = propose(model, [sentence, sentence], fixed)
    assert (verb.tags[1][1], noun.tags[1][1]) == ("VERB", "NOUN")
    assert "VerbForm" in verb.tags[1][3]
    assert "VerbForm" not in noun.tags[1][3]
    assert verb.arcs != noun.arcs


def test_simulation_reaches_gold_even_with_labels_the_model_lacks(model, demo_trees):
    gold = [*demo_trees[130:], tree("qq/3/zz ww/4/yy ee/0/top rr/3/zz")]
    result = simulate(model, gold)
    assert result.reached_gold == result.sentences == len(gold)
    assert 0 < result.corrections <= result.post_edits


def test_a_saved_model_parses_the_same(model, demo_trees):
    file = io.BytesIO()
    model.save(file)
    loaded = Model.load(file, "file")
    assert evaluate(parse(model, demo_trees), parse(loaded, demo_trees))["las"] > 99
    with pytest.raises(InputError, match="file: not a Treewright model"):
        Model.load(io.BytesIO(file.getvalue()[:5000]), "file")


def test_an_update_learns_a_new_label_and_leaves_the_old_model_alone(model, demo_trees):
    new = [s.copy() for s in demo_trees[130:]]
    for word in (word for sentence in new for word in sentence.words if word.deprel == "punct"):
        word.deprel = "stop"
    before = list(parse(model, new))
    updated = update(model, [*demo_trees[:10], *new], new)
    assert evaluate(new, parse(updated, new))["las"] > evaluate(new, before)["las"] + 10
    assert list(parse(model, new)) == before


def test_one_untagged_tree_is_enough_and_none_is_an_error():
    gold = tree("猫/2/主 睡/0/根")
    model = train([gold], Settings(epochs=40))
    parsed = list(parse(model, [gold, tree("一"), tree("a b c d e")]))
    assert arcs(parsed[0]) == arcs(gold)
    assert all(is_tree(sentence.heads) for sentence in parsed)
    with pytest.raises(InputError, match="no dependency trees"):
        train([tree("a b")])


def test_lemmas_of_unknown_words_follow_their_endings():
    known = [("gemacht", "machen"), ("gesagt", "sagen"), ("ging", "gehen")]
    lemmatiser = Lemmatiser.learn(Word(form, lemma, "VERB") for form, lemma in known)
    lemmas = [lemmatiser.lemma(form, Tag("VERB", "_", "_")) for form in ("gelacht", "Ging")]
    assert lemmas == ["lachen", "gehen"]


def test_a_sentence_is_parsed_alone_as_in_a_batch_and_as_in_training(demo_trees):
    model, sentences = train(demo_trees[:9], Settings(epochs=3, networks=2)), demo_trees[20:22]
    cues = [model.vocabulary.cue_ids(one) for one in sentences]
    lengths, cues = np.array(list(map(len, cues))), np.concatenate(cues)
    evidence, tags = model.evidence.told(sentences, cues).inputs, np.ones((len(cues), 14), int)
    size, expected = lengths[0], []
    for weights in model.networks:
        run = Pass(Tape(weights), model.shape, model.vocabulary, lengths)
        run.evidence = evidence
        expected.append(run.arcs(run.roles(run.tag(cues)[0], cues, tags)[0])[0][:size, :size])
    for count, end in ((1, size), (2, None)):
        committee = Committee(model, lengths[:count], cues[:end], evidence[:end])
        committee.tag()
        committee.read(tags[:end])
        found = committee.scores(Pass.arcs)[:size, :size]
        assert found == pytest.approx(np.mean(expected, axis=0), abs=0.01)


def test_threads_give_the_same_trees_in_the_same_order(model, demo_trees, monkeypatch):
    monkeypatch.setattr("parsing.parser.predict.BATCH_WORDS", 10)
    assert list(parse(model, demo_trees, threads=3)) == list(parse(model, demo_trees))
