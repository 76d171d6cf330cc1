"""Applying decisions to a tree while everything else is held still."""

from parsing.forests.arcs import ArcForest
from parsing.known import about_reading, is_ruled_out
from treebank.dependencies import is_tree
from treebank.readings import Reading
from treebank.sentence import UNSET, Sentence


def held_still(tree: Sentence, forest: ArcForest, *, may_decode: bool = True) -> Sentence:
    """`tree` with the forest's decisions in it.

    Other arcs move only where a decision would break a well-formed tree or rules an arc out, and
    then as few as can. A tree that came in broken is left for the person to mend.
    """
    limits = forest.limits
    edited = limits.tagged(tree)
    if limits.tags or limits.features or limits.refused_tags:
        proposed = limits.tagged(forest.sentence).words
        for old, word, own, known in zip(
            tree.words, edited.words, proposed, limits.known(), strict=True
        ):
            # There is nothing to hold in a word that had no reading.
            begun = Reading.of(old).is_blank and about_reading(known)
            if begun or is_ruled_out(Reading.of(word), known):
                Reading.of(own).give_to(word)
    for number, head in limits.heads.items():
        word = edited.words[number - 1]
        if word.head is None and word.deprel == UNSET and forest.scores.informed and may_decode:
            word.deprel = forest.best().words[number - 1].deprel
        word.head = head
    for number, label in limits.labels.items():
        edited.words[number - 1].deprel = label
    ruled_out = [
        word
        for number, head, label in limits.refused
        if head in (None, (word := edited.words[number - 1]).head) and label in (None, word.deprel)
    ]
    broken = is_tree(tree.heads) and not is_tree(edited.heads)
    if may_decode and (broken or (ruled_out and None not in tree.heads)):
        return forest.closest_to(tree)
    for word in ruled_out:
        word.head = None
    return edited
