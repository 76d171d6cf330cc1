"""From a derivation, whose nodes are named after rules, to a tree with ordinary categories."""

import re

from conversion.transforms.dependencies import head_words
from conversion.transforms.head_tables import table_of, tag_of
from conversion.transforms.notes import Notes
from conversion.transforms.step import Step, Transform
from treebank.mrs import RESULT as RESULT
from treebank.mrs import result_of as result_of
from treebank.phrases import TOP, Constituent, Phrase, PhraseGraph
from treebank.sentence import Sentence

_OPENING = re.compile(r'\(\s*"((?:[^"\\]|\\.)*)"\s*(\))?|\)')


def _take_labelled_tree(sentence: Sentence) -> bool:
    """The tree that the parser labelled, if there is one over the same words."""
    graph, above, words = PhraseGraph(), [TOP], 0
    for piece in _OPENING.finditer(result_of(sentence).get("tree", "")):
        if piece[1] is None:
            above = above[:-1] or [TOP]
        elif piece[2]:
            for _ in piece[1].split():
                graph.attach(words := words + 1, above[-1])
        else:
            above.append(graph.add(Phrase(piece[1]), above[-1]))
    if words != len(sentence.words):
        return False
    below = graph.children(words)
    for number, word in enumerate(sentence.words, 1):
        if tag := graph.edge(number).parent:
            word.xpos, word.attributes = graph.nodes[tag].category, None
            if below[tag] == [number] and graph.edge(tag).parent:
                graph.dissolve(tag)
    sentence.phrases = graph.canonical(words)
    return True


def label_by_head(step: Step) -> Transform:
    """From the words up. A node that no rule fits takes its head daughter's new label.

    A rule is on the node's `name` and on that `head` label. A node over its like goes.
    """
    step.allow("tables", "table", "tags", "default", "rule", "from_profile")
    from_profile = step.get("from_profile", False)
    table, default = table_of(step), step.get("default", "X")
    tags = [(step.pattern(name, "tags", name), tag) for name, tag in step.texts("tags").items()]
    rules = []
    for rule in step.listed("rule"):
        rule.allow("name", "head", "label")
        name, head = (rule.pattern(rule.get(key, ".*"), key) for key in ("name", "head"))
        rules.append((rule.itself, name, head, rule.get("label", default)))

    def tag_for(name: str) -> str:
        return next((tag for fits, tag in tags if fits(name)), default)

    def change(sentence: Sentence, notes: Notes) -> None:
        if (graph := sentence.phrases) is None or (from_profile and _take_labelled_tree(sentence)):
            return
        words, size = sentence.words, len(sentence.words)
        heads, _ = head_words(sentence, table, Notes())
        below, yields = graph.children(size), graph.yields(size)
        labels = {number: tag_for(tag_of(word)) for number, word in enumerate(words, 1)}
        needless = []
        for node in (n for n in reversed(graph.top_down(size)) if n < 0 and n in heads):
            phrase = graph.nodes[node]
            head = next(child for child in below[node] if heads.get(child) == heads[node])
            fitting = (
                (r, to) for r, name, of, to in rules if name(phrase.category) and of(labels[head])
            )
            cause, labels[node] = next(fitting, (step.itself, labels[head]))
            if "entry" in (phrase.attributes or ()):
                labels.update(dict.fromkeys((node, *below[node]), tag_for(phrase.category)))
            elif len(below[node]) == 1 and labels[node] == labels[head]:
                needless.append(node)
            elif head > 0 and len(below[node]) == 1 and labels[head] == default:
                # A lexical rule tells the kind of word, where the entry's name did not.
                labels[head] = labels[node]
                needless.append(node)
            phrase.category, phrase.attributes = labels[node], None
            notes.phrases[Constituent(labels[node], tuple(yields[node]))] = cause
        for number, word in enumerate(words, 1):
            if labels[number] == default:
                notes.doubt(step.itself, "no pattern among the tags fits a word's type", number)
            word.xpos, word.attributes = labels[number], None
        for node in needless:
            graph.dissolve(node)
        sentence.phrases = graph.canonical(size)

    return change
