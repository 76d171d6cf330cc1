"""Chunks and clauses: phrases cut off after their heads, inside the clauses that hold them."""

from dataclasses import replace
from itertools import groupby

from conversion.transforms.dependencies import head_words, projection
from conversion.transforms.head_tables import HeadTable, table_of
from conversion.transforms.notes import Notes
from conversion.transforms.punctuation import is_punctuation
from conversion.transforms.step import Step, Transform
from treebank.phrases import TOP, Phrase, PhraseGraph
from treebank.sentence import UNSET, Sentence


def to_chunks(step: Step) -> Transform:
    step.allow("tables", "table", "categories", "default", "clause_head")
    project = projection(step)

    def phrased(sentence: Sentence, notes: Notes) -> Sentence:
        if sentence.phrases is None:
            project(projected := sentence.copy(), notes)
            sentence.phrases = projected.phrases
        return sentence

    table = table_of(replace(step, sample=lambda: [phrased(s, Notes()) for s in step.sample()]))
    return lambda sentence, notes: _chunk(phrased(sentence, notes), table, step, notes)


def _chunk(sentence: Sentence, table: HeadTable, step: Step, notes: Notes) -> None:
    old, words = sentence.phrases, sentence.words
    if old is None:
        return
    heads, graph, clauses = head_words(sentence, table, notes)[0], PhraseGraph(), {TOP: TOP}

    def clause_of(node: int) -> int:
        return clauses[next((above for above in old.ancestors(node) if above in clauses), TOP)]

    for node in old.top_down(len(words)):
        if node < 0 and node in heads and old.nodes[node].category in table.clauses:
            clauses[node] = graph.add(Phrase(old.nodes[node].category), clause_of(node))

    def place(number: int) -> tuple[int, int, str]:
        """The clause, and the node whose chunk the word is in, with its category."""
        node, word = old.edge(number).parent, words[number - 1]
        if node in clauses or is_punctuation(word):
            category = step.texts("categories").get(word.upos, "")
            if heads.get(node) == number or category in table.clauses:
                category = step.get("clause_head", "VP")
            return clause_of(number), number, "" if is_punctuation(word) else category
        # A modifier before the head is part of the head's chunk.
        while (above := old.edge(node).parent) not in clauses and heads[node] < heads[above]:
            node = above
        category = old.nodes[node].category
        return (
            clause_of(number),
            node,
            "" if old.edge(node).parent == TOP and category in ("ROOT", "TOP") else category,
        )

    for (clause, _, category), run in groupby(range(1, len(words) + 1), key=place):
        parent = graph.add(Phrase(category), clause) if category else clause
        for position, number in enumerate(run):
            graph.attach(number, parent)
            word, tag = words[number - 1], f"{'BI'[position > 0]}-{category}" if category else "O"
            others = [
                item
                for item in word.misc.split("|")
                if item != UNSET and not item.startswith("Chunk=")
            ]
            word.misc = "|".join([f"Chunk={tag}", *others])
    sentence.phrases = graph.canonical(len(words))
    notes.phrases = dict.fromkeys(graph.constituents(len(words)), step.itself)
