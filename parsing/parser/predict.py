"""Running a model over sentences."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import pairwise

import numpy as np

from conversion.report import Report
from parsing.forests.arc_scores import ArcScores
from parsing.forests.arcs import SURE, ArcForest
from parsing.lexicon import Lexicon
from parsing.lexicon.forms import cases
from parsing.lexicon.tagging import best_reading, readings_for_tagging, standardised
from parsing.parser.crossings import crossed
from parsing.parser.layers import Floats, Indices, Tape, log_softmax
from parsing.parser.model import Model
from parsing.parser.network import IMPOSSIBLE, Pass
from parsing.parser.vocabulary import Tag
from parsing.proposal import Candidate, Fixed, Proposal, tags_present
from treebank.dependencies import is_tree
from treebank.limits import Limits
from treebank.sentence import Sentence

BATCH_WORDS = 1500
HEADS_KEPT, LABELS_KEPT, UPOS_KEPT = 8, 5, 4


def propose(
    model: Model,
    sentences: Sequence[Sentence],
    fixed: Sequence[Fixed] | None = None,
    lexicon: Lexicon | None = None,
) -> list[Proposal]:
    """Tags and scored arcs for each sentence."""
    fixed = fixed or [[{}] * len(sentence.words) for sentence in sentences]
    proposals: dict[int, Proposal] = {}
    for batch in by_length([len(sentence.words) for sentence in sentences], BATCH_WORDS):
        some = [sentences[n] for n in batch]
        found = _propose_batch(model, some, [fixed[n] for n in batch], lexicon)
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
    for sentence, proposal in proposals_for(model, sentences, keep_tags=keep_tags):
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
    for sentence, proposal in proposals_for(model, sentences, keep_tags=keep_tags):
        limits.check("parsed_words", len(sentence.words))
        scores = ArcScores(proposal.arcs)
        yield ArcForest(proposal.tagged(sentence), scores, model.vocabulary.labels)


def proposals_for(
    model: Model, sentences: Iterable[Sentence], *, keep_tags: bool
) -> Iterator[tuple[Sentence, Proposal]]:
    """Each sentence stripped of its analysis, with what the model proposes for it."""
    for chunk in _chunks(sentences, 10 * BATCH_WORDS):
        bare = [sentence.bare(keep_tags=keep_tags) for sentence in chunk]
        fixed = [tags_present(sentence) for sentence in bare] if keep_tags else None
        yield from zip(bare, propose(model, bare, fixed), strict=True)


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
    model: Model, sentences: list[Sentence], fixed: list[Fixed], lexicon: Lexicon | None
) -> list[Proposal]:
    vocabulary, written = model.vocabulary, sentences
    if lexicon is not None:
        sentences = [standardised(sentence, lexicon) for sentence in written]
    lengths = np.array([len(sentence.words) + 1 for sentence in sentences])
    run = Pass(Tape(model.weights), model.shape, vocabulary, lengths)
    cues = np.concatenate([vocabulary.cue_ids(sentence) for sentence in sentences])
    state, scores, _ = run.tag(cues)
    words = np.flatnonzero(run.number)
    known = [fields for sentence in fixed for fields in sentence]
    chosen, upos = _choose_tags(model, scores[words], known)
    if lexicon is not None:
        spellings = [word.form for sentence in written for word in sentence.words]
        if (guided := _guided(model, scores[words], spellings, known, lexicon)) != known:
            chosen, own = _choose_tags(model, scores[words], guided)
            upos = list(map(_offered, own, guided, known))
            known = guided

    predicted = np.zeros(len(state), np.intp)
    predicted[words] = chosen
    ids, inventory, tags = run.predicted_ids(predicted), list(vocabulary.tags), []
    forms = (word.form for sentence in sentences for word in sentence.words)
    for row, form, number, fields in zip(words, forms, chosen.tolist(), known, strict=True):
        tag = inventory[number]
        if fields:
            tag = Tag(
                *(fields.get(name, value) for name, value in zip(Tag._fields, tag, strict=True))
            )
        lemma = fields.get("lemma") or model.lemmatiser.lemma(form, tag)
        if "upos" in fields or "xpos" in fields:
            ids[row] = vocabulary.given_ids(tag, lemma)
        tags.append((lemma, *tag))

    arcs = _candidates(model, run, run.roles(state, cues, ids)[0], words)
    bounds = pairwise([0, *np.cumsum(lengths - 1).tolist()])
    return [Proposal(tags[a:b], upos[a:b], arcs[a:b]) for a, b in bounds]


def _choose_tags(
    model: Model, scores: Floats, known: Fixed
) -> tuple[Indices, list[list[tuple[str, float]]]]:
    """The best tag of the likeliest part of speech, among those that fit what is known."""
    columns = dict(zip(Tag._fields, np.array(list(model.vocabulary.tags)).T, strict=True))
    names, part_of_speech = np.unique(columns["upos"], return_inverse=True)
    membership = np.eye(len(names), dtype=scores.dtype)[part_of_speech]
    logs = np.maximum(log_softmax(scores / model.temperatures.tag), -30)
    probabilities = np.exp(logs) @ membership
    likeliest = np.argsort(-probabilities, axis=1)[:, :UPOS_KEPT]
    logs[part_of_speech != likeliest[:, :1]] -= 40
    rows_by_value: dict[tuple[str, str], list[int]] = {}
    for row, fields in enumerate(known):
        for item in fields.items():
            if item[0] in columns:
                rows_by_value.setdefault(item, []).append(row)
    for (name, value), rows in rows_by_value.items():
        logs[rows] += (columns[name] == value) * (400 if name == "upos" else 100)
    shares = np.take_along_axis(probabilities, likeliest, axis=1)
    choices = [
        [choice for choice in zip(tags, share, strict=True) if choice[1] > 0.005]
        for tags, share in zip(names[likeliest].tolist(), shares.tolist(), strict=True)
    ]
    return logs.argmax(axis=1), choices


def _guided(
    model: Model, scores: Floats, spellings: list[str], known: Fixed, lexicon: Lexicon
) -> list[Mapping[str, str]]:
    """What is known of each word, with the likeliest of its readings in the lexicon."""
    tags, guided = list(model.vocabulary.tags), list(known)
    for row, spelling in enumerate(spellings):
        if readings := readings_for_tagging(lexicon, spelling, known[row]):
            ranked = [tags[number] for number in np.argsort(-scores[row])]
            # A lexicon adds to what the gold has shown; it takes nothing away.
            seen = any(f"{s}\t{ranked[0].upos}" in model.lemmatiser.words for s in cases(spelling))
            guided[row] = {**best_reading(readings, ranked, first_is_attested=seen), **known[row]}
    return guided


def _offered(
    choices: list[tuple[str, float]], guided: Mapping[str, str], known: Mapping[str, str]
) -> list[tuple[str, float]]:
    """The lexicon's part of speech comes first, and the tagger's own stay on offer."""
    tag = guided.get("upos")
    if tag is None or tag == known.get("upos") or tag == choices[0][0]:
        return choices
    others = [(name, share / 10) for name, share in choices if name != tag]
    return [(tag, 1 - sum(share for _, share in others)), *others][:UPOS_KEPT]


def _head_probabilities(model: Model, run: Pass, roles: Floats) -> Floats:
    scores = run.arcs(roles)[0]
    logs = log_softmax(scores / model.temperatures.arc)
    sure = run.packing.grid((logs > np.log(SURE)) & (run.number > 0)[:, None])
    logs = log_softmax(logs - model.crossing_cost * crossed(sure)[run.packing.real])
    return np.where(scores == IMPOSSIBLE, 0, np.exp(np.maximum(logs, -30)))


def _candidates(model: Model, run: Pass, roles: Floats, words: Indices) -> list[list[Candidate]]:
    by_head = _head_probabilities(model, run, roles)[words]
    ranked = np.argsort(-by_head, axis=1)[:, :HEADS_KEPT]
    # Even a sure word keeps a few more heads: a person's decision may rule out its first.
    least = np.where(np.arange(ranked.shape[1]) < 4, 0, 2e-4)
    word, rank = np.nonzero(np.take_along_axis(by_head, ranked, axis=1) > least)
    head = ranked[word, rank]

    logs = log_softmax(run.labels(roles, words[word], head)[0] / model.temperatures.label)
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
