"""The findings in one tree, and the errors among them that stand in the way of accepting it."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, Literal

from django.dispatch import Signal

from annotator.accounts.models import User
from annotator.annotation.access import hidden_from
from annotator.corpus.models import Sentence
from annotator.errors import InvalidError
from annotator.schemes.current import scheme_of, tree_faults
from annotator.schemes.models import Waiver
from treebank import sentence as model
from treebank.anchors import anchors_of
from treebank.checks import Finding
from treebank.checks.scheme import SchemeChecker

# user, treebank, tree. A receiver returns further findings for a tree that is being accepted.
accepting = Signal()
# What only the whole corpus can show, or what an export supplies or a lead has to mend.
_NOT_THE_ANNOTATORS = frozenset(("missing-sent-id", "missing-text", "invalid-sent-id"))


class NotATreeError(InvalidError):
    code = "not_a_tree"


class BlockedError(InvalidError):
    code = "blocked"


@dataclass
class FindingView:
    check: str
    level: Literal["error", "warning"]
    message: str
    words: list[int]
    # Why it was let pass, if it was.
    waived: str


def findings(user: User, sentence: Sentence, tree: model.Sentence) -> list[FindingView]:
    """Beyond its being a tree, of which the tree's own view tells."""
    scheme = scheme_of(sentence.treebank)
    if scheme is None:
        return []
    structural = {fault.check for fault in tree_faults(sentence.treebank, tree)}
    skipped = structural | _NOT_THE_ANNOTATORS
    return _viewed(
        user, sentence, tree, [f for f in SchemeChecker(scheme)(tree) if f.check not in skipped]
    )


def let_through(user: User, sentence: Sentence, tree: model.Sentence, reason: str) -> str:
    """Refuse a tree with errors, unless there is a reason to waive them. Says what was waived."""
    if found := tree_faults(sentence.treebank, tree):
        raise NotATreeError("not yet a tree: " + "; ".join(fault.message for fault in found))
    answers: Iterable[tuple[object, Any]] = accepting.send(
        None, user=user, treebank=sentence.treebank, tree=tree
    )
    more = _viewed(user, sentence, tree, [finding for _, own in answers for finding in own])
    errors = [
        f for f in (*findings(user, sentence, tree), *more) if f.level == "error" and not f.waived
    ]
    if not errors:
        return ""
    if not (reason := reason.strip()):
        raise BlockedError("; ".join(error.message for error in errors[:5]))
    Waiver.objects.bulk_create(
        Waiver(
            sentence=sentence,
            check_id=e.check,
            anchors=place_of(tree, e.words),
            reason=reason,
            author=user,
        )
        for e in errors
    )
    return f", waiving {', '.join(dict.fromkeys(error.check for error in errors))}: {reason}"


def place_of(tree: model.Sentence, words: Iterable[int]) -> list[list[int]]:
    anchors = anchors_of(tree)
    return [list(anchors[word]) for word in words if word < len(anchors)]


def reason_for(finding: Finding, tree: model.Sentence, waivers: Iterable[Waiver]) -> str:
    same = (w for w in waivers if w.check_id == finding.check)
    return next((w.reason for w in same if w.anchors == place_of(tree, finding.words)), "")


def _viewed(
    user: User, sentence: Sentence, tree: model.Sentence, found: list[Finding]
) -> list[FindingView]:
    waivers = list(sentence.waivers.all()) if any(f.level == "error" for f in found) else []
    others = any(waiver.author_id != user.pk for waiver in waivers)
    if others and hidden_from(user).filter(pk=sentence.pk).exists():
        waivers = [waiver for waiver in waivers if waiver.author_id == user.pk]
    return [
        FindingView(f.check, f.level, f.message, list(f.words), reason_for(f, tree, waivers))
        for f in found
    ]
