"""What a project's own checks and rules have to say about one tree, and how good the rules are."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np
from django.db.models import Q, QuerySet

from annotator.accounts.models import User
from annotator.annotation.choices import Choice
from annotator.corpus.models import Treebank
from annotator.search.access import searches_of
from annotator.search.index import config_of
from annotator.search.models import CheckLevel, SavedSearch
from annotator.search.results import counts_in
from annotator.search.selection import Searched, SearchQuestion, selections
from annotator.search.stamps import trees_of
from treebank.checks import Finding
from treebank.errors import TreewrightError
from treebank.query.clock import Clock
from treebank.query.commands import Rule
from treebank.query.concordance import Concordance
from treebank.query.editing import edited
from treebank.query.errors import RewriteError
from treebank.query.graph import graph_of
from treebank.query.request import EdgeClause, Test
from treebank.query.rewriting import matches_of
from treebank.query.search import GrewSearch, Search
from treebank.query.segment import Segment
from treebank.sentence import Sentence

# Someone is waiting, after every step.
_SECONDS_EACH = 2
_MOST_SHOWN = 10
_MOST_TESTED = 1000


@dataclass
class CheckFinding:
    search: int
    message: str
    level: CheckLevel
    words: list[int]


@dataclass
class Suggestion:
    search: int
    name: str
    # Its place among the rules of the saved search.
    rule: int
    # The decisions that would carry it out.
    choices: list[Choice]


@dataclass
class Accuracy:
    """Of the places where a rule applies in gold, how many already are as it would make them."""

    rule: str
    applies: int
    agrees: int
    # Whether it never applied as written, and was measured without its tests of edge labels.
    relaxed: bool


def in_force(user: User, treebank: Treebank) -> QuerySet[SavedSearch]:
    here = Q(treebank=None) | Q(treebank=treebank)
    searches = searches_of(user).filter(here, project=treebank.project_id)
    return searches.exclude(check_level="", suggests=False).order_by("pk")


@lru_cache(maxsize=500)
def _search(query: str, metadata: str) -> Search:
    return Search(query, metadata=metadata)


def _compiled(saved: SavedSearch) -> Search:
    return _search(saved.query, saved.options.get("metadata", ""))


def findings(user: User, treebank: Treebank, tree: Sentence) -> Iterator[CheckFinding]:
    graph = graph_of(tree)
    segment, concordance = Segment([graph], config_of(treebank)), Concordance(graph)
    for saved in in_force(user, treebank).exclude(check_level=""):
        try:
            rows = _compiled(saved).listed(segment, Clock(_SECONDS_EACH))
        except TreewrightError as error:
            yield CheckFinding(
                saved.pk, f"{saved.name}: not checked, as {error}", CheckLevel.WARNING, []
            )
            continue
        first = rows.at(np.arange(min(len(rows), _MOST_SHOWN)))
        for words in dict.fromkeys(tuple(concordance.line(match).words) for match in first):
            yield CheckFinding(saved.pk, saved.name, CheckLevel(saved.check_level), list(words))


def errors_in(user: User, treebank: Treebank, tree: Sentence, **_: object) -> list[Finding]:
    """A project's own checks block acceptance as the scheme's do."""
    if not in_force(user, treebank).filter(check_level=CheckLevel.ERROR).exists():
        return []
    found = (f for f in findings(user, treebank, tree) if f.level == CheckLevel.ERROR)
    return [Finding(f"search-{f.search}", f.message, tuple(f.words)) for f in found]


def suggestions(user: User, treebank: Treebank, tree: Sentence) -> list[Suggestion]:
    segment, found = Segment.of([tree], config_of(treebank)), list[Suggestion]()
    for saved in in_force(user, treebank).filter(suggests=True):
        search, clock = _compiled(saved), Clock(_SECONDS_EACH)
        for place, rule in enumerate(search.rules):
            request = replace(rule.request, globals=rule.request.globals + search.globals)
            try:
                outcomes = list(_outcomes(replace(rule, request=request), [tree], segment, clock))
            except TreewrightError:
                continue
            for before, after in outcomes:
                choices = _choices(before, after)
                if choices and all(choices != earlier.choices for earlier in found):
                    found.append(Suggestion(saved.pk, rule.name or saved.name, place, choices))
    return found[:_MOST_SHOWN]


def accuracies(user: User, saved: SavedSearch, treebank: int | None) -> list[Accuracy]:
    """Against the gold that this person may see."""
    metadata = saved.options.get("metadata", "")
    question = SearchQuestion(saved.query, saved.treebank_id or treebank, "gold", metadata=metadata)
    search, gold, found = question.search(), selections(user, saved.project, question), []
    for rule in search.rules:
        applies, agrees = _measured(search, rule, gold)
        relaxed = not applies and _without_labels(rule) != rule
        if relaxed:
            applies, agrees = _measured(search, _without_labels(rule), gold)
        found.append(Accuracy(rule.name or saved.name, applies, agrees, relaxed))
    return found


def _measured(search: Search, rule: Rule, gold: list[Searched]) -> tuple[int, int]:
    search.finder, clock = GrewSearch(rule.request), Clock()
    stamps = [s for one in gold for s in one.stamps[counts_in(search, one, clock) > 0].tolist()]
    trees = list(trees_of(np.array(stamps[:: 1 + len(stamps) // _MOST_TESTED], np.int64)))
    outcomes = [
        before == after for before, after in _outcomes(rule, trees, Segment.of(trees), clock)
    ]
    return len(outcomes), sum(outcomes)


def _without_labels(rule: Rule) -> Rule:
    """For a rule that replaces a label such as `dep`, which gold never has."""
    pattern, basic = rule.request.pattern, Test(("enhanced",), negated=True)
    clauses = tuple(
        replace(c, tests=(basic,)) if isinstance(c, EdgeClause) and c.name[:1] not in "#" else c
        for c in pattern.clauses
    )
    return replace(rule, request=replace(rule.request, pattern=replace(pattern, clauses=clauses)))


def _outcomes(
    rule: Rule, trees: list[Sentence], segment: Segment, clock: Clock
) -> Iterator[tuple[Sentence, Sentence]]:
    """The tree before and after, for each match by itself."""
    for match in matches_of(rule, segment, clock):
        clock.left()
        before = trees[match.sentence]
        try:
            yield before, edited(before, rule.commands or (), match, clock, rule.request.pattern)
        except RewriteError:
            continue


def _choices(before: Sentence, after: Sentence) -> list[Choice]:
    choices = []
    for number, (old, new) in enumerate(zip(before.words, after.words, strict=True), 1):
        if (old.head, old.deprel) != (new.head, new.deprel) and new.head is not None:
            choices.append(Choice("arc", number, new.head, new.deprel))
        for field in ("lemma", "upos", "xpos", "feats"):
            if getattr(old, field) != getattr(new, field):
                choices.append(Choice(field, number, value=getattr(new, field)))
    return choices
