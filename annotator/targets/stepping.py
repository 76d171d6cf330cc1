"""The rules that fired on one sentence, and its tree after any one of them."""

from dataclasses import dataclass, field

from annotator.accounts.models import User
from annotator.corpus.drawing import TreeView, tree_view
from annotator.targets.converting import recipe_for
from annotator.targets.models import Target
from treebank.query.errors import RewriteError
from treebank.query.systems import tracing
from treebank.sentence import Sentence

# Of one rule system. Only a loop has more.
_MOST_LISTED = 2000


@dataclass
class FiredRule:
    rule: str
    system: str
    file: str
    line: int | None


@dataclass
class Steps:
    fired: list[FiredRule]
    # Why a rule system stopped before its end.
    failures: list[str]
    # The rest is about this step, counted from 1. Step 0 is the sentence before any rule.
    step: int = 0
    tree: TreeView | None = None
    # The names in the rule's pattern, each with the word that it found.
    matched: list[str] = field(default_factory=list)
    changes: list[str] = field(default_factory=list)
    # In `tree`: the words that the pattern found, and those whose arcs the commands changed.
    words: list[int] = field(default_factory=list)
    arcs: list[int] = field(default_factory=list)


def steps(user: User, target: Target, recipe: str, source: Sentence, wanted: int) -> Steps:
    notes = recipe_for(user, target, recipe).convert(source, traced=True).notes
    traces = notes.traces or []
    each = [
        (trace, n) for trace in traces for n in range(min(len(trace.outcome.steps), _MOST_LISTED))
    ]
    rules = ((trace.system, trace.outcome.steps[n].rule) for trace, n in each)
    found = Steps(
        [FiredRule(rule.name, system, rule.file, rule.line) for system, rule in rules],
        [failure.cause for failure in notes.failures],
        min(max(wanted, 0), len(each)),
    )
    if not found.step:
        found.tree = tree_view(traces[0].outcome.opened.sentence if traces else source)
        return found
    (_, outcome), place = each[found.step - 1]
    before, after = tracing.graphs(outcome)[place : place + 2]
    found.matched = [
        f"{name} = {word}" for name, word in tracing.matched(outcome, place + 1).items()
    ]
    found.changes = list(tracing.changes(before, after))
    try:
        shown = tracing.drawable(outcome, after)
    except RewriteError as error:
        found.changes.append(f"The tree cannot be drawn here, as {error.cause}.")
        return found
    step, numbers = outcome.steps[place], shown.numbers
    found.tree = tree_view(shown.sentence)
    touched = tracing.touched(before, after)
    nodes = {*step.match[: len(step.rule.matcher.nodes)], *touched}
    moved = (node for node in touched if after.entering[node] != before.entering.get(node))
    found.words, found.arcs = (
        sorted(numbers[n] for n in some if numbers.get(n, 0) > 0) for some in (nodes, moved)
    )
    return found
