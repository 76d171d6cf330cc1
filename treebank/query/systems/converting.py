"""One sentence through a rule system."""

from contextlib import suppress
from dataclasses import dataclass, field
from typing import NamedTuple

from treebank.query.errors import RewriteError
from treebank.query.systems.running import Program, Run, State, Step, steps_to
from treebank.query.systems.sentences import Opened, Written
from treebank.sentence import Sentence

# A second result is looked for only so far: `Iter` may have very many ways to the same one.
_STEPS_FOR_ANOTHER = 300


class Remark(NamedTuple):
    cause: str
    file: str
    line: int | None = None
    words: tuple[int, ...] = ()


@dataclass
class Outcome:
    opened: Opened
    # None if the strategy gives no result, or cannot be carried out.
    result: Written | None = None
    # Only if they were asked for.
    others: list[Written] = field(default_factory=list)
    steps: list[Step] = field(default_factory=list)
    error: RewriteError | None = None
    remarks: list[Remark] = field(default_factory=list)

    @property
    def sentence(self) -> Sentence:
        """The result, or else the sentence as it was."""
        return self.result.sentence if self.result else self.opened.sentence


def convert(
    program: Program,
    sentence: Sentence,
    *,
    traced: bool = False,
    every: bool = False,
    keep_feats: bool = False,
) -> Outcome:
    """With `traced`, the outcome has its steps; with `every`, all the strategy's results.

    Without `keep_feats`, features that UD does not have go to MISC, as in Grew.
    """
    opened = Opened(
        sentence, program.vocabulary, keep_feats=keep_feats or not program.vocabulary.config.signs
    )
    run, outcome = Run(program, opened.graph, traced=traced), Outcome(opened)
    results, first = run.results(), None
    try:
        first = next(results, None)
        if first is None and run.circle:
            raise run.circle
        outcome.others = [opened.written(state.graph) for state in results] if every else []
        outcome.result = opened.written(first.graph) if first else None
    except RewriteError as error:
        outcome.error, outcome.others = error, []
    if traced:
        outcome.steps = steps_to(
            first or State(opened.graph, run.latest if outcome.error else None)
        )
    if outcome.error:
        return outcome

    def remark(cause: str, *words: int) -> None:
        outcome.remarks.append(Remark(cause, program.file, None, words))

    for rule in run.idle:
        cause = f"the rule `{rule.name}` still matches what it has made, which in Grew is a loop"
        outcome.remarks.append(Remark(cause, rule.file, rule.line))
    if outcome.result is None:
        remark(
            f"the strategy `{program.strategy}` gives no result, so the sentence was left as it is"
        )
        return outcome
    for cause, words in outcome.result.losses:
        remark(cause, *words)
    run.steps_left = _STEPS_FOR_ANOTHER
    with suppress(RewriteError):
        if next(results, None):
            remark(f"the strategy `{program.strategy}` gives several results; the first was taken")
    return outcome
