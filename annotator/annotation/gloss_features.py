"""The features that follow from a gloss, by the treebank's table, when a person gives the gloss."""

from dataclasses import replace

from annotator.annotation.draft import Draft
from annotator.annotation.editing import with_edit
from annotator.annotation.opened import OpenSentence
from parsing.forests.discriminants import Decision, Discriminant, after
from treebank.anchors import anchors_of
from treebank.editing.edit import Cell, Edit
from treebank.glosses import features_of, gloss_of
from treebank.readings import with_feature
from treebank.sentence import Sentence


def with_gloss_features(opened: OpenSentence, old: Sentence, draft: Draft) -> Draft:
    """The new glosses' features are decided, and those that only the old ones gave are gone.

    `draft` has the same words as `old`.
    """
    words = enumerate(zip(old.words, draft.analysis.words, strict=True))
    changed = [n for n, (a, b) in words if a.misc != b.misc and gloss_of(a) != gloss_of(b)]
    if not changed or not (table := dict(opened.sentence.treebank.gloss_table)):
        return draft
    tree, decisions = draft.analysis.copy(), list(draft.decisions)
    anchors = anchors_of(tree)
    for place in changed:
        word, at = tree.words[place], (anchors[place + 1],)
        before, now = features_of(old.words[place], table), features_of(word, table)
        gone = {name: "" for name, value in before.items() if word.features.get(name) == value}
        for name, value in (gone | now).items():
            word.feats = with_feature(word.feats, name, value)
            earlier = Decision(Discriminant("feat", at, f"{name}={before.get(name)}"))
            if not value and earlier in decisions:
                decisions.remove(earlier)
            else:
                decisions = after(decisions, Decision(Discriminant("feat", at, f"{name}={value}")))
    if opened.decoder.grammar(draft):
        # A grammar's forest takes no decisions on features, so they are set as by hand.
        cells = [Cell(str(place + 1), "feats", tree.words[place].feats) for place in changed]
        return with_edit(opened.decoder, draft, Edit("cells", cells=cells))[0]
    return replace(draft, analysis=tree, held=draft.held and tree, decisions=tuple(decisions))
