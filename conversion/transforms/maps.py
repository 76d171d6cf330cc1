"""Tags, features, labels and categories changed by rules with conditions, or by a table."""

from conversion.transforms import conditions
from conversion.transforms.conditions import Condition, filled, value_of
from conversion.transforms.notes import Notes
from conversion.transforms.step import Step, Transform
from treebank.phrases import Constituent
from treebank.sentence import UNSET, Sentence, Word

_OF_NODES = ("category", "function", "mother")


def map_values(step: Step) -> Transform:
    """For each word, the first rule that fits, or `every` one. They see the sentence as it was."""
    step.allow("rule", "every")
    every, rules = step.get("every", False), []
    for rule in step.listed("rule"):
        rule.allow(*conditions.KEYS, "set")
        rules.append((rule.itself, Condition(rule), rule.texts("set")))
        for name, template in rule.texts("set").items():
            conditions.check_name(rule, name, "set")
            conditions.check_groups(rule, template, name, "set")

    def change(sentence: Sentence, notes: Notes) -> None:
        before = [word.copy() for word in sentence.words]
        for number, word in enumerate(sentence.words, 1):
            for rule, condition, changes in rules:
                if not condition.fits(before, number):
                    continue
                for name, template in changes.items():
                    value = filled(template, condition.own.groups(before[number - 1], name))
                    notes.credit(rule, number, _put(word, name, value))
                if not every:
                    break

    return change


def look_up(step: Step) -> Transform:
    """One column's values by a table. A key may list several, with blanks between."""
    step.allow("from", "to", "values", "default")
    source = step.get("from", "xpos")
    target, default = step.get("to", source), step.get("default", "")
    conditions.check_name(step, source, "from")
    conditions.check_name(step, target, "to")
    table = {
        old: (new, step.rule(f"{source} {olds} → {new}", "values", olds))
        for olds, new in step.texts("values").items()
        for old in olds.split()
    }

    def change(sentence: Sentence, notes: Notes) -> None:
        for number, word in enumerate(sentence.words, 1):
            old = value_of(word, source)
            new, rule = table.get(old, (default, step.itself))
            if old not in table and old != UNSET:
                notes.doubt(rule, f"the table has no {source} {old}", number)
            if new:
                notes.credit(rule, number, _put(word, target, new))

    return change


def _put(word: Word, name: str, value: str) -> str:
    """Set a column or a feature. Returns the column."""
    if name not in conditions.COLUMNS:
        features = sorted((word.features | {name: value}).items(), key=lambda f: f[0].lower())
        name, value = "feats", "|".join(f"{k}={v}" for k, v in features if v not in ("", UNSET))
    setattr(word, name, value or UNSET)
    return name


def map_phrases(step: Step) -> Transform:
    """Like `map`, for a node's category and the function on the edge to its mother."""
    step.allow("rule", "every")
    every, rules = step.get("every", False), []
    for rule in step.listed("rule"):
        rule.allow("if", "set")
        for key, allowed in (("if", _OF_NODES), ("set", _OF_NODES[:2])):
            if unknown := set(rule.texts(key)) - set(allowed):
                raise rule.error(f"{min(unknown)!r} is not one of {', '.join(allowed)}", key)
        tests = {name: rule.pattern(text, "if") for name, text in rule.texts("if").items()}
        for name, template in rule.texts("set").items():
            conditions.check_groups(rule, template, name, "set")
        rules.append((rule.itself, tests, rule.texts("set")))

    def change(sentence: Sentence, notes: Notes) -> None:
        if (graph := sentence.phrases) is None:
            return
        categories = {node: phrase.category for node, phrase in graph.nodes.items()}
        yields = graph.yields(len(sentence.words))
        for node in graph.top_down(len(sentence.words)):
            parent, function = graph.edge(node)
            values = (categories.get(node, ""), function, categories.get(parent, ""))
            old = dict(zip(_OF_NODES, values, strict=True))
            for rule, tests, changes in rules:
                groups = {name: test(old[name]) for name, test in tests.items()}
                if not all(groups.values()):
                    continue
                new = {n: filled(template, groups.get(n, ())) for n, template in changes.items()}
                if "function" in new:
                    graph.attach(node, parent, new["function"] or UNSET)
                if node < 0 and new.get("category"):
                    graph.nodes[node].category = new["category"]
                    notes.phrases[Constituent(new["category"], tuple(yields[node]))] = rule
                if not every:
                    break

    return change
