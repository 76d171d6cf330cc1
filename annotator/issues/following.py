"""Keeping issues on their words when those are respelt, or sentences are split or joined."""

from annotator.annotation.models import Boundary
from annotator.corpus.models import Sentence
from treebank import sentence as model
from treebank.anchors import Anchor
from treebank.editing.word_map import WordMap


def follow_words(
    sentence: Sentence, old: model.Sentence, places: list[tuple[Sentence, WordMap]], **_: object
) -> None:
    """An issue whose words are all gone comes to be about the sentence as a whole."""
    for issue in sentence.issues.exclude(part=""):
        found = ((row, followed(issue.anchors, word_map, old)) for row, word_map in places)
        issue.sentence, issue.anchors = next((one for one in found if one[1]), (places[0][0], []))
        issue.part = issue.part if issue.anchors else ""
        issue.save(update_fields=["sentence", "anchors", "part"])


def after_join(first: Sentence, second: Sentence, boundary: Boundary, **_: object) -> None:
    boundary.issues.set(second.issues.all())
    second.issues.update(sentence=first)


def after_split(first: Sentence, second: Sentence, boundary: Boundary, **_: object) -> None:
    """Undoing a join returns the issues on the second sentence as a whole."""
    boundary.issues.filter(sentence=first).update(sentence=second)


def followed(anchors: list[list[int]], word_map: WordMap, old: model.Sentence) -> list[Anchor]:
    """A stretch of the old text in the new one; nothing, if all its words are gone."""
    starts, ends = word_map.anchors(old), word_map.ends(old)
    inside = [a for a in sorted(ends) if a.start < anchors[1][1] and anchors[0][0] < a.end]
    return [starts[inside[0]], ends[inside[-1]]] if inside else []
