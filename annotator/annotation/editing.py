"""An edit by hand as a step: the tree changes directly, and what changed becomes decisions."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from annotator.annotation.decoding import Decoder
from annotator.annotation.draft import Draft
from annotator.annotation.models import ParseKind
from annotator.annotation.source_text import read_source
from parsing.forests.arc_limits import ArcLimits
from parsing.forests.discriminants import (
    ARC_KINDS,
    DESCRIBED_KINDS,
    PHRASE_KINDS,
    Decision,
    Discriminant,
    about_words,
    after,
    glosses_in,
    is_true,
    properties,
)
from treebank.anchors import Anchor, anchors_of
from treebank.editing import edited
from treebank.editing.edit import Edit
from treebank.editing.word_map import WordMap
from treebank.sentence import TAG_FIELDS, UNSET, Sentence

_RECORDED = (*TAG_FIELDS, "arc", "head", "constituent", "edge", "secondary")


def with_edit(decoder: Decoder, draft: Draft, edit: Edit) -> tuple[Draft, str]:
    old = draft.analysis
    if edit.kind == "source":
        new, summary = read_source(old, edit.value, edit.text), "edited the source"
        word_map = WordMap.between(old, new)
    else:
        new, word_map, summary = edited(old, edit)
    carried = word_map.applied(old)
    before, now = set(properties(carried)), set(properties(new))
    glosses = glosses_in(new)
    decisions = _still_true(moved(draft.decisions, word_map, old), now | glosses)
    decisions += map(Decision, sorted(glosses and glosses - glosses_in(carried)))
    # The lemma of one part is not that of the whole, so it is asked for again.
    merged = (a for a, olds in zip(anchors_of(new)[1:], word_map.origins, strict=True) if olds[1:])
    lapsed = {("lemma", (anchor,)) for anchor in merged}
    decisions = [d for d in decisions if d.discriminant[:2] not in lapsed]
    for decision in _made(before, now):
        decisions = after(decisions, decision)
    # New words are parsed again, unless there is no parser or the forest came in a file.
    parsed = any(parse.kind != ParseKind.FILE for parse in decoder.parses)
    reshaped = (word_map.changes_anything and not parsed) or _shape(carried) != _shape(new)
    retagged = before != now and decoder.grammar(draft) is not None
    if reshaped or retagged:
        new = decoder.placed(draft, new)
    changed = replace(
        draft,
        analysis=new,
        tokens=for_parser(decoder.tokens(draft), new),
        held=new if draft.held or reshaped or retagged else None,
        decisions=_in_one_tree(decisions, new),
    )
    return changed, summary


def moved(decisions: Iterable[Decision], word_map: WordMap, old: Sentence) -> list[Decision]:
    """On the new words, less those whose word is gone or has become its own head."""
    if not word_map.changes_anything:
        return list(decisions)
    starts, ends = word_map.anchors(old), word_map.ends(old)
    found = (moved_one(decision, starts, ends) for decision in decisions)
    return list(dict.fromkeys(decision for decision in found if decision))


def moved_one(
    decision: Decision, starts: Mapping[Anchor, Anchor], ends: Mapping[Anchor, Anchor]
) -> Decision | None:
    kind, anchors, value = decision.discriminant
    sides = (starts, ends if kind in PHRASE_KINDS else starts)
    new = tuple(a for n, anchor in enumerate(anchors) if (a := sides[n % 2].get(anchor)))
    if len(new) < len(anchors) or (kind in ("arc", "head") and new[0] == new[1]):
        return None
    return Decision(Discriminant(kind, new, value), decision.holds)


def _still_true(decisions: Iterable[Decision], true: set[Discriminant]) -> list[Decision]:
    return [
        decision
        for decision in decisions
        if decision.discriminant.kind in DESCRIBED_KINDS
        or is_true(decision.discriminant, true) == decision.holds
    ]


def agreeing_with(decisions: Iterable[Decision], analysis: Sentence) -> tuple[Decision, ...]:
    return tuple(_still_true(decisions, {*properties(analysis), *glosses_in(analysis)}))


def _made(before: set[Discriminant], now: set[Discriminant]) -> list[Decision]:
    added = [d for d in sorted(now - before) if d.kind in _RECORDED]
    arcs = {d.anchors[0] for d in added if d.kind == "arc" and d.value != UNSET}
    yes = [
        Decision(d)
        for d in added
        if d.kind not in ARC_KINDS or (d.kind == "arc") == (d.anchors[0] in arcs)
    ]
    # A phrase that has only grown, shrunk or been renamed is not ruled out as well.
    gone = [d for d in sorted(before - now) if d.kind == "constituent"]
    ungrouped = not any(d.kind == "constituent" for d in added)
    return [*yes, *(Decision(d, holds=False) for d in gone if ungrouped)]


def _shape(sentence: Sentence) -> tuple[object, ...]:
    return [(word.head, word.deprel) for word in sentence.words], sentence.phrases


def for_parser(tokens: Sentence, new: Sentence) -> Sentence:
    """What the parser starts from: the new words and layers, with the old tags and prior."""
    carried, result = WordMap.between(tokens, new).applied(tokens), new.copy()
    result.phrases, result.predicates = carried.phrases, carried.predicates
    result.feature_structure = carried.feature_structure
    for word, prior in zip(result.words, carried.words, strict=True):
        for name in (*TAG_FIELDS, "head", "deprel"):
            setattr(word, name, getattr(prior, name))
    return result


def _in_one_tree(decisions: list[Decision], sentence: Sentence) -> tuple[Decision, ...]:
    """A table may be filled in through a cycle. The arcs stay, but the earlier decisions lapse."""
    numbers = {anchor: number for number, anchor in enumerate(anchors_of(sentence))}
    labels = sorted({UNSET, *(d.value for d, _ in decisions), *(w.deprel for w in sentence.words)})

    def possible(some: list[Decision]) -> bool:
        return ArcLimits(about_words(some), numbers).leave_a_tree(sentence, labels)

    if possible(decisions):
        return tuple(decisions)
    kept: list[Decision] = []
    for decision in reversed(decisions):
        kept = [decision, *kept] if possible([decision, *kept]) else kept
    return tuple(kept)
