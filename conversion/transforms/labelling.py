"""Categories for phrases that have only functions, by ordered rules."""

from collections.abc import Collection
from typing import NamedTuple

from conversion.transforms.head_tables import tag_of
from conversion.transforms.notes import Notes, Rule
from conversion.transforms.step import Step, Transform
from treebank.phrases import TOP, Constituent
from treebank.sentence import Sentence


class _Labelling(NamedTuple):
    """Each list is met by any one of its items, and an empty one by anything."""

    rule: Rule
    child: list[str]
    function: list[str]
    tag: tuple[str, ...]
    category: str

    def fits(self, children: Collection[str], function: str, tags: Collection[str]) -> bool:
        return (
            (not self.child or any(child in children for child in self.child))
            and (not self.function or function in self.function)
            and (not self.tag or any(tag.startswith(self.tag) for tag in tags))
        )


def _labelling(rule: Step) -> _Labelling:
    rule.allow("child", "function", "tag", "category")
    child, function, tag = (rule.get(key, "").split() for key in ("child", "function", "tag"))
    if not (category := rule.get("category", "")):
        raise rule.error("category must say what the phrase becomes")
    named = rule.itself._replace(name=f"{rule.itself.name}: {category}")
    return _Labelling(named, child, function, tuple(tag), category)


def label_phrases(step: Step) -> Transform:
    step.allow("rule", "conjunct", "coordinations", "mixed", "unary")
    rules = [_labelling(rule) for rule in step.listed("rule")]
    conjunct, unary = step.get("conjunct", "CJ"), step.get("unary", "")
    coordinations = {c: kinds.split() for c, kinds in step.texts("coordinations").items()}
    mixed, of_coordinations = step.get("mixed", "CONJP"), step.rule("coordination", "coordinations")

    def coordinated(phrases: list[str], tags: list[str]) -> str | None:
        for category, kinds in coordinations.items():
            if all(p in kinds for p in phrases) and all(t.startswith(tuple(kinds)) for t in tags):
                return category
        return None

    def change(sentence: Sentence, notes: Notes) -> None:
        if (graph := sentence.phrases) is None:
            return
        words, size = sentence.words, len(sentence.words)
        below, yields = graph.children(size), graph.yields(size)
        for node in reversed(graph.top_down(size)):
            if node > 0 or not yields[node]:
                continue
            phrase, (parent, function) = graph.nodes[node], graph.edge(node)
            functions = {child: graph.edge(child).label for child in below[node]}
            conjuncts = [child for child, label in functions.items() if label == conjunct]
            tags = [tag_of(words[child - 1]) for child in conjuncts or functions if child > 0]
            if conjuncts:
                found = coordinated([graph.nodes[c].category for c in conjuncts if c < 0], tags)
                phrase.category, rule = found or mixed, of_coordinations
                if not found:
                    notes.doubt(rule, "conjuncts of unlike or unknown kinds", *yields[node])
            elif unary and (phrase.category == unary or (len(functions) == 1 and parent != TOP)):
                phrase.category, rule = unary, step.itself
            elif met := next(
                (r for r in rules if r.fits(functions.values(), function, tags)), None
            ):
                phrase.category, rule = met.category, met.rule
            else:
                notes.doubt(rule := step.itself, "no rule gives a category", *yields[node])
            notes.phrases[Constituent(phrase.category, tuple(yields[node]))] = rule

    return change
