"""Training a model, from scratch or from another's weights, and teaching one a little more."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import astuple, replace
from itertools import islice

import numpy as np
from threadpoolctl import threadpool_limits

from parsing.forests.guidelines import exempt_checks
from parsing.parser.calibration import calibrate
from parsing.parser.crossings import crossing_cost
from parsing.parser.evidence import Evidence
from parsing.parser.layers import Floats
from parsing.parser.lemmas import Lemmatiser
from parsing.parser.lesson import Lesson, Material
from parsing.parser.lesson import Progress as Progress
from parsing.parser.lesson import Settings as Settings
from parsing.parser.model import Model, Temperatures
from parsing.parser.network import Shape, initial_weights
from parsing.parser.vocabulary import Vocabulary
from parsing.phrases.classes import PhraseClasses, chains
from parsing.phrases.flattening import flattened
from parsing.pretrained import Pretrained
from parsing.tokeniser import Tokeniser
from treebank.errors import InputError
from treebank.limits import Limits
from treebank.sentence import UNSET, Sentence

# More raw text than this takes time and adds little.
MOST_TEXT_SENTENCES = 50_000
# With this many phrase trees, the network is about level with a PCFG.
FEWEST_PHRASE_TREES = 10
# Held-out gold joins the training at this point, once it has served for calibration.
_CALIBRATE_AT = 0.85
# With so much gold, a model that started from another's weights learns at the full rate.
_FULL_PACE_WORDS = 15_000
_LEAST_TAGGER_PACE = 0.05
# By the size of the gold in words: passes over it,
_EPOCHS = {200: 70, 2000: 50, 10_000: 40, 20_000: 34, 50_000: 28, 100_000: 20, 1_000_000: 4}
# factors on the default temperatures,
_OVERCONFIDENCE = {60: 4, 250: 2.3, 1000: 1.6, 5000: 1.2, 50_000: 0.85}
# factors on those that suit held-out trees, which are more like the gold than new text is,
_NEW_TEXT = {6000: 1.25, 30_000: 1.0}
# and the share of subtrees that are exchanged.
_GRAFTING = {5000: 0.15, 30_000: 0.03}
# For little gold, or a training that reads few words, a smaller network is as good and quicker.
_SMALL = Shape(embedding=64, parser=64, arc=64, label=64)
_SMALL_WORDS, _QUICK_WORDS = 8000, 100_000
_LARGE_WORDS = 100_000


def _by_size(table: Mapping[int, float], words: int) -> float:
    return float(np.interp(np.log(max(words, 1)), np.log(list(table)), list(table.values())))


def epochs_for(words: int) -> float:
    return _by_size(_EPOCHS, words)


def _usual_temperatures(words: int) -> Temperatures:
    """The less gold a network has learnt by heart, the more it overrates itself."""
    return _times(Temperatures(), _by_size(_OVERCONFIDENCE, words))


def _times(temperatures: Temperatures, factor: float) -> Temperatures:
    return Temperatures(*(factor * one for one in astuple(temperatures)))


def learnable(sentence: Sentence) -> bool:
    labelled = any(word.head is not None and word.deprel != UNSET for word in sentence.words)
    return labelled and len(sentence.words) <= Limits.from_environment().parsed_words


def has_phrases(sentence: Sentence) -> bool:
    """Say whether a model of phrase structure can learn from a sentence."""
    size = len(sentence.words)
    fits = size <= Limits.from_environment().parsed_words
    return bool(fits and sentence.phrases and sentence.phrases.constituents(size))


def train(
    gold: Iterable[Sentence],
    settings: Settings | None = None,
    progress: Progress | None = None,
    *,
    start: Model | None = None,
    text: Iterable[Sentence] = (),
    pretrained: Sequence[Pretrained] = (),
    phrases: bool | None = None,
) -> Model:
    """Learn a tokeniser, tagger and parser from `gold`, and return the model.

    `text` is more of the same language, of which only the words are read. `pretrained` names an
    encoder, a file of word vectors, or both. `start` is a model whose knowledge is kept until the
    gold says otherwise. `progress` is told the share of the work that is done. The parser learns
    `phrases` if the gold has no dependencies. Raises `TreewrightError` if it has no trees at all.

    >>> small = tw.train(list(tw.read("gold.conllu"))[:5])
    >>> "nsubj" in small.vocabulary.labels
    True
    """
    settings, gold = settings or Settings(), list(gold)
    if phrases is None:
        phrases = not any(map(learnable, gold)) and any(map(has_phrases, gold))
    if start and bool(start.phrases) != phrases:
        raise InputError("a model of phrases and one of dependencies cannot start from each other")
    random = np.random.default_rng(settings.seed)
    trees = _trees(gold, phrases=phrases)
    trees = [trees[n] for n in random.permutation(len(trees))]
    held = min(len(trees) // 10, 120) if len(trees) >= 30 and not settings.delexicalised else 0
    text = list(islice(text, MOST_TEXT_SENTENCES))
    words = sum(len(tree.words) + 1 for tree in trees)
    settings = _fitted(settings, trees, start, pretrained)

    model = Model(
        settings.shape,
        _vocabulary(trees, settings, start),
        {},
        _lemmatiser(trees, Lemmatiser(spellings=_spellings(text))),
        Tokeniser.learn(gold),
        0 if phrases else crossing_cost(trees),
        Temperatures() if start else _usual_temperatures(words),
        phrases=start.phrases if start else PhraseClasses() if phrases else None,
    )
    _note_habits(model, trees, trees)
    with threadpool_limits(1):
        if start and start.evidence and not pretrained:
            model.evidence = start.evidence.handed_to(trees)
        if model.evidence is None and settings.reads_text and not settings.delexicalised:
            model.evidence = Evidence.learn(trees, text, pretrained)
        material = _material(model, trees, progress)
        _make_networks(model, settings.networks or 1, start, random)
        tested = replace(model, evidence=_teach_guesser(model, material, held))
        lesson = Lesson(model, material, settings, words * (settings.epochs or 0), progress)
        lesson.run(range(held, len(trees)), until=_CALIBRATE_AT)
        if held:
            _calibrate_unseen(tested, start, trees[held:], trees[:held])
            model.temperatures = _times(tested.temperatures, _by_size(_NEW_TEXT, words))
            model.held_out = tested.held_out
        lesson.run(range(len(trees)), until=1)
    return model


def update(
    model: Model,
    gold: Sequence[Sentence],
    new: Sequence[Sentence],
    progress: Progress | None = None,
) -> Model:
    """A copy of `model` that has also learnt `new`. `gold` is all there is, `new` included.

    Old sentences are mixed in, so that the model does not drift towards the last few.
    """
    trees = _trees(gold, phrases=bool(model.phrases))
    new = list(filter(has_phrases if model.phrases else learnable, new))
    settings = Settings(model.shape, seed=len(trees), rate=1.5e-3, batch_words=200, grafting=0)
    random = np.random.default_rng(settings.seed)
    updated = replace(model, vocabulary=model.vocabulary.extended(new))
    updated.lemmatiser = _lemmatiser(trees, model.lemmatiser)
    # A sample of the trees soon shows which checks they disregard.
    _note_habits(updated, trees, trees[:: len(trees) // 500 + 1])
    with threadpool_limits(1):
        if len(new) >= 5:
            # What is new has not been seen yet, so it is a fair test.
            tested = replace(model)
            calibrate(tested, new[:120])
            updated.temperatures, updated.held_out = tested.temperatures, tested.held_out
        passes = 6 if len(model.networks) == 1 else 3
        reminders = random.choice(len(trees), max(100, passes * len(new)))
        material = _material(updated, [*new, *(trees[n] for n in reminders)], None)
        _make_networks(updated, len(model.networks), model, random)
        numbers = [*range(len(new))] * (passes - 1) + [*range(len(material.lengths))]
        budget = material.lengths[numbers].sum()
        Lesson(updated, material, settings, budget, progress).run(numbers, until=1)
        if model.evidence and model.evidence.guesser:
            whole = _material(updated, trees, None)
            updated.evidence = _taught(updated, whole, whole.all.tags, steps=8)
    return updated


def _trees(gold: Sequence[Sentence], *, phrases: bool) -> list[Sentence]:
    if not (trees := list(filter(has_phrases if phrases else learnable, gold))):
        kind = "phrase" if phrases else "dependency"
        raise InputError(f"there are no {kind} trees to learn from")
    if phrases:
        trees = [tree.copy() for tree in trees]
        for word in (word for tree in trees for word in tree.words):
            word.head, word.deprel = None, UNSET
    return trees


def _fitted(
    settings: Settings,
    trees: Sequence[Sentence],
    start: Model | None,
    pretrained: Sequence[Pretrained],
) -> Settings:
    """With all that was left open chosen to suit the gold."""
    words = sum(len(tree.words) + 1 for tree in trees)
    epochs = settings.epochs or epochs_for(words)
    networks = 1 if epochs < 0.5 * epochs_for(words) else 2 if words > _LARGE_WORDS else 3
    # An encoder's features belong to their sentence, and give a large network enough to learn.
    encoded = any(one.kind == "encoder" for one in pretrained)
    small = (words < _SMALL_WORDS or words * epochs < _QUICK_WORDS) and not encoded
    grafting = 0 if encoded else _by_size(_GRAFTING, words)
    settings = replace(
        settings,
        shape=_SMALL if small and settings.shape == Shape() else settings.shape,
        epochs=epochs,
        networks=settings.networks or (len(start.networks) if start else networks),
        grafting=grafting if settings.grafting is None else settings.grafting,
        # A small corpus needs more steps than full batches would give it.
        batch_words=int(np.clip(words / 12, 60, settings.batch_words)),
    )
    if start is None:
        return settings
    pace = _pace(start, trees)
    tagger = max(pace, _LEAST_TAGGER_PACE) if start.vocabulary.reads_words else settings.tagger_pace
    return replace(settings, shape=start.shape, parser_pace=pace, tagger_pace=tagger)


def _vocabulary(trees: Sequence[Sentence], settings: Settings, start: Model | None) -> Vocabulary:
    known = start.vocabulary if start else Vocabulary()
    grown = known.handed_over(trees) if start and not known.reads_words else known.extended(trees)
    return grown.delexicalised() if settings.delexicalised else grown


def _spellings(text: Sequence[Sentence]) -> list[str]:
    counts = Counter(word.form.lower() for sentence in text for word in sentence.words)
    return [form for form, _ in counts.most_common(50_000)]


def _lemmatiser(trees: Sequence[Sentence], earlier: Lemmatiser) -> Lemmatiser:
    words = (word for tree in trees for word in tree.words)
    return Lemmatiser.learn(words, earlier.spellings, earlier.attested)


def _note_habits(model: Model, trees: Sequence[Sentence], sample: Sequence[Sentence]) -> None:
    if not model.phrases:
        model.root_labels, model.exempt = _root_labels(trees), exempt_checks(sample)


def _material(model: Model, trees: Sequence[Sentence], progress: Progress | None) -> Material:
    """A model of phrases also takes in the categories and details that are new to it."""
    links = None
    if model.phrases:
        nodes = [flattened(tree.phrases, len(tree.words)) for tree in trees if tree.phrases]
        model.phrases = model.phrases.extended(trees, [node for own in nodes for node in own])
        model.vocabulary = model.vocabulary.with_labels(c for own in nodes for _, c in chains(own))
        links = list(model.phrases.links(nodes, model.vocabulary.labels))
    material = Material([model.vocabulary.example(tree) for tree in trees], links)
    if model.evidence:
        # An encoder takes a while, in which the training can be cancelled.
        waiting = (lambda _: progress(0)) if progress else None
        material.told = model.evidence.told(trees, material.all.cues, waiting)
    return material


def _make_networks(
    model: Model, count: int, earlier: Model | None, random: np.random.Generator
) -> None:
    classes = model.phrases
    model.shape = replace(
        model.shape,
        evidence=model.evidence.size if model.evidence else 0,
        categories=len(classes.categories) if classes else 0,
        details=len(classes.details) if classes else 0,
    )
    networks = [initial_weights(model.shape, model.vocabulary, random) for _ in range(count)]
    for number, weights in enumerate(networks if earlier else ()):
        assert earlier is not None
        _inherit(weights, earlier.networks[number % len(earlier.networks)])
        ours, theirs = (one.evidence and one.evidence.contexts for one in (model, earlier))
        if ours and ours is not theirs:
            weights["evidence"][:] = weights["tag.evidence"][:] = 0
        if not earlier.vocabulary.tags.items() <= model.vocabulary.tags.items():
            # The tags are others, but their parts are known.
            weights["tag.whole"][:] = 0
    model.weights, *model.other_weights = networks


def _teach_guesser(model: Model, material: Material, held: int) -> Evidence | None:
    """Return the evidence with a guesser that has not seen the first `held` sentences."""
    if not (model.evidence and model.evidence.guesser and material.told):
        return model.evidence
    tags = material.all.tags
    seen = np.where(np.arange(len(tags)) < material.lengths[:held].sum(), -1, tags)
    material.told = model.evidence.unseen(
        material.all.cues, material.told, tags, model.vocabulary, material.lengths
    )
    untested = model.evidence = _taught(model, material, seen, steps=25)
    if held:
        model.evidence = _taught(model, material, tags, steps=12)
    return untested


def _taught(model: Model, material: Material, tags: Floats, steps: int) -> Evidence | None:
    if not (model.evidence and material.told):
        return None
    return model.evidence.taught(material.all.cues, material.told, tags, model.vocabulary, steps)


def _root_labels(trees: Sequence[Sentence]) -> list[str]:
    """None, unless the scheme keeps the labels of roots apart from all others."""
    words = [word for tree in trees for word in tree.words if word.head is not None]
    roots = {word.deprel for word in words if word.head == 0}
    return [] if any(word.head and word.deprel in roots for word in words) else sorted(roots)


def _pace(start: Model, trees: Sequence[Sentence]) -> float:
    """A few trees must not wipe out what many have taught, unless they are of another scheme."""
    words, known = [word for tree in trees for word in tree.words], start.vocabulary
    labels = {*known.labels, UNSET} if start.phrases else known.labels
    foreign = sum(w.deprel not in labels or f"u {w.upos}" not in known.parts for w in words)
    return float(np.clip(max(len(words) / _FULL_PACE_WORDS, foreign / len(words)), 0.02, 1))


def _inherit(weights: dict[str, Floats], earlier: dict[str, Floats]) -> None:
    for name in earlier.keys() & weights.keys():
        sizes = zip(earlier[name].shape, weights[name].shape, strict=True)
        shared = tuple(slice(min(both)) for both in sizes)
        weights[name][shared] = earlier[name][shared]


def _calibrate_unseen(
    model: Model, start: Model | None, seen: Sequence[Sentence], unseen: Sequence[Sentence]
) -> None:
    """Cues that only the held-out sentences have are still untrained: hide them, as if unknown."""
    trained = (start.vocabulary if start else Vocabulary()).extended(seen).cues
    cues = {cue: number for cue, number in model.vocabulary.cues.items() if cue in trained}
    model.vocabulary = replace(model.vocabulary, cues=cues)
    model.lemmatiser = _lemmatiser(seen, model.lemmatiser)
    calibrate(model, unseen)
