"""Running a model over sentences."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import pairwise

import numpy as np

from conversion.report import Report
from parsing.forests.arc_scores import ArcScores
from parsing.forests.arcs import SURE, ArcForest
from parsing.known import about_reading
from parsing.lexicon import Lexicon
from parsing.lexicon.tagging import standardised
from parsing.parser.crossings import crossed
from parsing.parser.layers import Floats, Indices, Tape, log_softmax
from parsing.parser.model import Model
from parsing.parser.network import IMPOSSIBLE, Pass
from parsing.parser.readings import UPOS_KEPT as UPOS_KEPT
from parsing.parser.readings import Tagger
from parsing.parser.vocabulary import Tag
from parsing.proposal import Candidate, Fixed, OfferedReading, Proposal, tags_present
from treebank.dependencies import is_tree
from treebank.limits import Limits
from treebank.readings import Reading
from treebank.sentence import TAG_FIELDS, Sentence

BATCH_WORDS = 1500
HEADS_KEPT, LABELS_KEPT = 8, 5
# How much more it costs to cross an arc that a person has decided than one that the network likes.
_DECIDED = 2


def propose(
    model: Model,
    sentences: Sequence[Sentence],
    fixed: Sequence[Fixed] | None = None,
    lexicon: Lexicon | None = None,
    *,
    best_only: bool = False,
) -> list[Proposal]:
    """Return readings and scored arcs for each sentence.

    With `best_only`, which is quicker, a word gets its `tags` and no other readings.
    """
    fixed = fixed or [[{}] * len(sentence.words) for sentence in sentences]
    proposals: dict[int, Proposal] = {}
    for batch in by_length([len(sentence.words) for sentence in sentences], BATCH_WORDS):
        some = [sentences[n] for n in batch]
        found = _propose_batch(model, some, [fixed[n] for n in batch], lexicon, best_only=best_only)
        proposals.update(zip(batch, found, strict=True))
    return [proposals[n] for n in range(len(sentences))]


def parse(
    model: Model,
    sentences: Iterable[Sentence],
    *,
    keep_tags: bool = False,
    report: Report | None = None,
) -> Iterator[Sentence]:
    """Yield each sentence with the tags and the tree that `model` finds likeliest.

    With `keep_tags`, the tags that a sentence has are kept. A sentence over the limit on words is
    only tagged, with a warning in `report`. Memory does not grow with the input.

    >>> tree = next(tw.parse(model, tw.read("gold.conllu")))
    >>> tree.heads.count(0)
    1
    """
    limit = Limits.from_environment().parsed_words
    for sentence, proposal in proposals_for(model, sentences, keep_tags=keep_tags, best_only=True):
        tagged = proposal.tagged(sentence)
        if len(tagged.words) > limit:
            if report:
                cause = (
                    f"has over {limit} words (TREEWRIGHT_MAX_PARSED_WORDS): tagged but not parsed"
                )
                report.warn(f"sentence {sentence.id or sentence.text[:30]!r} {cause}")
            yield tagged
        elif is_tree([arcs[0][0] for arcs in proposal.arcs]):
            for word, arcs in zip(tagged.words, proposal.arcs, strict=True):
                word.head, word.deprel, _ = arcs[0]
            yield tagged
        else:
            yield ArcForest.from_candidates(tagged, proposal.arcs).best()


def parse_forests(
    model: Model, sentences: Iterable[Sentence], *, keep_tags: bool = False
) -> Iterator[ArcForest]:
    """Yield for each sentence the forest of all its trees, weighted by `model`.

    Raises `TreewrightError` at a sentence over the limit on words.

    >>> forest = next(tw.parse_forests(model, tw.read("gold.conllu")))
    >>> first, second = forest.nbest(2)
    >>> first.probability > second.probability
    True
    """
    limits = Limits.from_environment()
    for sentence, proposal in proposals_for(model, sentences, keep_tags=keep_tags, best_only=True):
        limits.check("parsed_words", len(sentence.words))
        scores = ArcScores(proposal.arcs)
        yield ArcForest(proposal.tagged(sentence), scores, model.vocabulary.labels)


def proposals_for(
    model: Model, sentences: Iterable[Sentence], *, keep_tags: bool, best_only: bool = False
) -> Iterator[tuple[Sentence, Proposal]]:
    """Each sentence stripped of its analysis, with what the model proposes for it."""
    for chunk in _chunks(sentences, 10 * BATCH_WORDS):
        bare = [sentence.bare(keep_tags=keep_tags) for sentence in chunk]
        fixed = [tags_present(sentence) for sentence in bare] if keep_tags else None
        yield from zip(bare, propose(model, bare, fixed, best_only=best_only), strict=True)


def by_length(lengths: Sequence[float], words: int) -> list[list[int]]:
    """Sentence numbers in batches of like length, each of about `words` words."""
    batches: list[list[int]] = []
    size = float(words)
    for number in sorted(range(len(lengths)), key=lengths.__getitem__):
        if size >= words:
            batches.append([])
            size = 0
        batches[-1].append(number)
        size += lengths[number]
    return batches


def _chunks(sentences: Iterable[Sentence], words: int) -> Iterator[list[Sentence]]:
    chunk, size = [], 0
    for sentence in sentences:
        chunk.append(sentence)
        size += len(sentence.words)
        if size >= words:
            yield chunk
            chunk, size = [], 0
    if chunk:
        yield chunk


def _propose_batch(
    model: Model,
    sentences: list[Sentence],
    fixed: list[Fixed],
    lexicon: Lexicon | None,
    *,
    best_only: bool,
) -> list[Proposal]:
    vocabulary, written = model.vocabulary, sentences
    if lexicon is not None:
        sentences = [standardised(sentence, lexicon) for sentence in written]
    lengths = np.array([len(sentence.words) + 1 for sentence in sentences])
    # For one sentence, loading the compiled code would take longer than it saves.
    tape = Tape(model.weights, compiled=len(sentences) > 1)
    run = Pass(tape, model.shape, vocabulary, lengths)
    cues = np.concatenate([vocabulary.cue_ids(sentence) for sentence in sentences])
    state, scores, _ = run.tag(cues)
    words = np.flatnonzero(run.number)
    known = [fields for sentence in fixed for fields in sentence]
    forms, spellings = ([w.form for s in some for w in s.words] for some in (sentences, written))
    tagger = Tagger(model, forms, scores[words])

    predicted = np.zeros(len(state), np.intp)
    predicted[words] = tagger.best
    ids, tags, upos, readings = run.predicted_ids(predicted), [], [], []
    for place, (row, own) in enumerate(zip(words.tolist(), known, strict=True)):
        if best_only and lexicon is None and (not own or own.keys() == set(TAG_FIELDS)):
            first = OfferedReading(Reading(**own) if own else tagger.first(place), 1.0)
        else:
            readings.append(tagger.readings(place, own, spellings[place], lexicon))
            first = readings[-1][0]
        if not best_only:
            upos.append(tagger.parts_of_speech(place, first))
        tag = Tag(*first.reading[1:])
        if first.source == "lexicon" or about_reading(own).keys() - {"lemma"}:
            ids[row] = vocabulary.given_ids(tag, first.reading.lemma)
        elif own:
            ids[row, :-2] = vocabulary.part_ids(tag)
        tags.append(first.reading)

    heads = {place: int(own["head"]) for place, own in enumerate(known) if "head" in own}
    arcs = _candidates(model, run, run.roles(state, cues, ids)[0], words, heads)
    readings = [] if best_only else readings
    return [
        Proposal([*tags[a:b]], upos[a:b], arcs[a:b], readings[a:b], _DECIDED * model.crossing_cost)
        for a, b in pairwise([0, *np.cumsum(lengths - 1).tolist()])
    ]


def _head_probabilities(model: Model, run: Pass, roles: Floats) -> Floats:
    scores = run.arcs(roles)[0]
    logs = log_softmax(scores / model.temperatures.arc)
    sure = run.packing.grid((logs > np.log(SURE)) & (run.number > 0)[:, None])
    logs = log_softmax(logs - model.crossing_cost * crossed(sure)[run.packing.real])
    return np.where(scores == IMPOSSIBLE, 0, np.exp(np.maximum(logs, -30)))


def _candidates(
    model: Model, run: Pass, roles: Floats, words: Indices, decided: Mapping[int, int]
) -> list[list[Candidate]]:
    """A word whose head is `decided` gets that head's labels, however unlikely the head is."""
    by_head = _head_probabilities(model, run, roles)[words]
    for row, number in decided.items():
        by_head[row] *= 0.5
        by_head[row, number] += 0.5
    ranked = np.argsort(-by_head, axis=1)[:, :HEADS_KEPT]
    # Even a sure word keeps a few more heads: a person's decision may rule out its first.
    least = np.where(np.arange(ranked.shape[1]) < 4, 0, 2e-4)
    word, rank = np.nonzero(np.take_along_axis(by_head, ranked, axis=1) > least)
    head = ranked[word, rank]

    scores = run.labels(roles, words[word], head)[0] / model.temperatures.label
    of_roots = np.isin(list(model.vocabulary.labels), model.root_labels)
    if of_roots.any() and not of_roots.all():
        scores -= 12 * (of_roots != (head == 0)[:, None])
    logs = log_softmax(scores)
    labels = np.argsort(-logs, axis=1)[:, :LABELS_KEPT]
    by_label = np.exp(np.take_along_axis(logs, labels, axis=1).astype(float))
    joint = by_label * by_head[word, head, None]
    kept = joint > 3e-4
    kept[:, 0] = True
    kept[rank == 0, :3] = True
    pair, place = np.nonzero(kept)
    order = np.lexsort((-joint[pair, place], word[pair]))
    pair, place = pair[order], place[order]
    names = np.array(list(model.vocabulary.labels), dtype=object)[labels[pair, place]]
    flat = list(zip(head[pair].tolist(), names.tolist(), joint[pair, place].tolist(), strict=True))
    bounds = np.searchsorted(word[pair], np.arange(len(words) + 1)).tolist()
    return [flat[a:b] for a, b in pairwise(bounds)]
