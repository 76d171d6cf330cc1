"""What the project's gold suggests as the category and the functions of a new phrase."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache

from django.db.models import Count, Max, QuerySet

from annotator.annotation.access import common_gold
from annotator.annotation.models import Annotation
from annotator.corpus.models import Treebank
from conversion.formats.terminals import NONE
from parsing.pcfg.grammar import tag_of
from treebank.phrases import PhraseGraph
from treebank.sentence import UNSET
from treebank.stored import from_json

_MOST_TREES, _MOST_SETTINGS, _MOST_EACH = 1500, 4000, 6


@dataclass
class PhraseHabits:
    """A word stands for its tag. Keys join their parts by blanks; values are commonest first."""

    # By all the daughters; and by the first alone or the last, with … for the rest.
    categories: dict[str, list[str]]
    # By mother and daughter; and by the daughter alone.
    functions: dict[str, list[str]]
    # Empty categories, such as `NP-SBJ *con*`: by their mother, and under … for any mother.
    traces: dict[str, list[str]] = field(default_factory=dict)


def phrase_habits(treebank: Treebank) -> PhraseHabits:
    """From the project's treebanks in the same language."""
    state = _gold(treebank.project_id, treebank.language).aggregate(
        trees=Count("pk"), latest=Max("sentence__gold_changed_at")
    )
    # Once there are many trees, one more changes little.
    version = state["latest"] if state["trees"] < 200 else state["trees"] // 50
    return _habits(treebank.project_id, treebank.language, (treebank.created_at, version))


def _gold(project: int, language: str) -> QuerySet[Annotation]:
    return common_gold().filter(
        sentence__treebank__project=project, sentence__treebank__language=language
    )


@lru_cache(maxsize=20)
def _habits(project: int, language: str, version: object) -> PhraseHabits:
    categories, functions, traces = (defaultdict[str, Counter[str]](Counter) for _ in range(3))
    rows = _gold(project, language).filter(analysis__has_key="phrases").order_by("-pk")
    for tree in map(from_json, rows.values_list("analysis", flat=True)[:_MOST_TREES]):
        graph = tree.phrases
        assert graph is not None
        below = graph.children(len(tree.words))
        for above, trace in _traces(graph, below):
            traces[above][trace] += 1
            traces["…"][trace] += 1
        for mother, daughters in below.items():
            if not mother or not daughters:
                continue
            names = [
                tag_of(tree.words[d - 1]) if d > 0 else graph.nodes[d].category for d in daughters
            ]
            category = graph.nodes[mother].category
            for key in (" ".join(names), f"{names[0]} …", f"… {names[-1]}"):
                categories[key][category] += 1
            for daughter, name in zip(daughters, names, strict=True):
                if (label := graph.edge(daughter).label) != UNSET:
                    functions[f"{category} {name}"][label] += 1
                    functions[name][label] += 1
    return PhraseHabits(_commonest(categories), _commonest(functions), _commonest(traces, 60))


def _traces(graph: PhraseGraph, below: dict[int, list[int]]) -> Iterator[tuple[str, str]]:
    """Each trace as a `trace` edit takes it, with the category of the phrase that it is in."""
    for node, phrase in graph.nodes.items():
        if phrase.trace is None or phrase.category == "CODE":
            continue
        mother, nodes = graph.edge(node).parent, [node]
        if phrase.category == NONE and mother and below[mother] == [node]:
            mother, nodes = graph.edge(mother).parent, [mother, node]
        labels = (f"{graph.nodes[n].category}-{graph.edge(n).label}" for n in nodes)
        parts = [*(label.removesuffix(f"-{UNSET}") for label in labels), phrase.trace]
        if mother:
            yield graph.nodes[mother].category, re.sub(r"-\d+$", "", " ".join(parts))


def _commonest(table: dict[str, Counter[str]], most: int = _MOST_EACH) -> dict[str, list[str]]:
    settings = sorted(table, key=lambda key: -table[key].total())[:_MOST_SETTINGS]
    return {key: [value for value, _ in table[key].most_common(most)] for key in settings}
