"""The first half of parsing, for dependencies and phrases alike: each word's readings."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from parsing.known import about_reading
from parsing.lexicon import Lexicon
from parsing.lexicon.tagging import standardised
from parsing.parser.committee import Committee
from parsing.parser.model import Model
from parsing.parser.readings import Tagger
from parsing.parser.vocabulary import TAG_SLOTS, Tag
from parsing.proposal import Fixed, OfferedReading
from treebank.readings import Reading
from treebank.sentence import TAG_FIELDS, Sentence

BATCH_WORDS = 1500
# What the linear guess counts for beside the network's scores, which are overconfident.
_GUESS_WEIGHT = 1.5


class Tagged(NamedTuple):
    """The lists have an entry for each word of a batch."""

    run: Committee
    tagger: Tagger
    readings: list[list[OfferedReading]]
    upos: list[list[tuple[str, float]]]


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


def tagged_batches(
    model: Model,
    sentences: Sequence[Sentence],
    fixed: Sequence[Fixed],
    lexicon: Lexicon | None = None,
    *,
    best_only: bool = False,
) -> Iterator[tuple[list[int], Tagged]]:
    """Yield the numbers of some sentences, and what the network makes of them."""
    for batch in by_length([len(sentence.words) for sentence in sentences], BATCH_WORDS):
        some, known = [sentences[n] for n in batch], [own for n in batch for own in fixed[n]]
        yield batch, _tagged(model, some, known, lexicon, best_only=best_only)


def _tagged(
    model: Model,
    sentences: list[Sentence],
    known: Fixed,
    lexicon: Lexicon | None,
    *,
    best_only: bool,
) -> Tagged:
    vocabulary, written = model.vocabulary, sentences
    if lexicon is not None:
        sentences = [standardised(sentence, lexicon) for sentence in written]
    lengths = np.array([len(sentence.words) + 1 for sentence in sentences])
    cues = np.concatenate([vocabulary.cue_ids(sentence) for sentence in sentences])
    inputs = guessed = None
    if model.evidence:
        told = model.evidence.told(sentences, cues)
        inputs, guessed = told.inputs, model.evidence.for_tags(told, vocabulary)
    run = Committee(model, lengths, cues, inputs)
    scores = run.tag() if guessed is None else run.tag() + _GUESS_WEIGHT * guessed
    words = np.flatnonzero(run.number)
    forms, spellings = ([w.form for s in some for w in s.words] for some in (sentences, written))
    tagger = Tagger(model, forms, scores[words])

    # The parser reads a tag that no one has set as the mixture that the tagger finds likely.
    ids, upos, readings = np.zeros((len(cues), TAG_SLOTS + 2), np.intp), [], []
    likely = np.zeros((len(cues), len(vocabulary.parts)), np.float32)
    likely[words] = np.exp(tagger.logs) @ vocabulary.parts_of_tags
    for place, (row, own) in enumerate(zip(words.tolist(), known, strict=True)):
        if best_only and lexicon is None and (not own or own.keys() == set(TAG_FIELDS)):
            readings.append([OfferedReading(Reading(**own) if own else tagger.first(place), 1.0)])
        else:
            readings.append(tagger.readings(place, own, spellings[place], lexicon))
        first = readings[-1][0]
        if not best_only:
            upos.append(tagger.parts_of_speech(place, first))
        tag = Tag(*first.reading[1:])
        if first.source == "lexicon" or about_reading(own).keys() - {"lemma"}:
            ids[row] = vocabulary.given_ids(tag, first.reading.lemma)
        elif about_reading(own):
            ids[row, :-2] = vocabulary.part_ids(tag)
    likely[ids.any(axis=1)] = 0
    run.read(ids, likely)
    return Tagged(run, tagger, readings, upos)
