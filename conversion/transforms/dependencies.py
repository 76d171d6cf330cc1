"""From phrases to dependencies (after Nivre's theory-supporting treebanks), and back."""

from conversion.transforms.arcs import heads_of
from conversion.transforms.head_tables import Daughter, HeadTable, table_of, tag_of
from conversion.transforms.notes import HeadChoice, Notes
from conversion.transforms.punctuation import is_punctuation
from conversion.transforms.step import Step, Transform
from treebank.phrases import TOP, Constituent, Phrase, PhraseGraph
from treebank.sentence import UNSET, Sentence


def head_words(
    sentence: Sentence, table: HeadTable, notes: Notes
) -> tuple[dict[int, int], dict[int, list[HeadChoice]]]:
    """The word that heads each node, and the choices that led to it. An empty phrase has none."""
    graph, words = sentence.phrases, sentence.words
    assert graph is not None
    below, yields = graph.children(len(words)), graph.yields(len(words))
    found = {n: n for n in range(1, len(words) + 1)}
    choices: dict[int, list[HeadChoice]] = {n: [] for n in found}
    for node in reversed(graph.top_down(len(words))):
        daughters = [
            Daughter(
                child,
                graph.edge(child).label,
                _category(sentence, child),
                found[child],
                child > 0 and is_punctuation(words[child - 1]),
            )
            for child in below.get(node, ())
            if child in found
        ]
        if daughters:
            head, rule = table.head(graph.nodes[node].category, daughters, notes)
            own = [HeadChoice(rule, head.word, yields[node])] if daughters[1:] else []
            found[node], choices[node] = head.word, choices[head.node] + own
    return found, choices


def _category(sentence: Sentence, node: int) -> str:
    assert sentence.phrases is not None
    return tag_of(sentence.words[node - 1]) if node > 0 else sentence.phrases.nodes[node].category


def to_dependencies(step: Step) -> Transform:
    """Daughters whose function is among `roots` head trees of their own."""
    step.allow("tables", "table", "roots", "root_label")
    table, roots = table_of(step), step.get("roots", "").split()
    root_label = step.get("root_label", "root")

    def change(sentence: Sentence, notes: Notes) -> None:
        if sentence.phrases is None and sentence.has_arcs:
            notes.doubt(step.itself, "a sentence that has only dependencies was left as it is")
            return
        # A headline or a lone word may have no phrase at all.
        graph = sentence.phrases = sentence.phrases or PhraseGraph()
        words, yields = sentence.words, graph.yields(len(sentence.words))
        heads, choices = head_words(sentence, table, notes)
        main = max(
            (node for node in heads if graph.edge(node).parent == TOP),
            key=lambda n: (
                not is_punctuation(words[heads[n] - 1]),
                len(yields.get(n, ())),
                -heads[n],
            ),
        )
        for node, number in heads.items():
            (parent, function), word = graph.edge(node), words[number - 1]
            if node == main or function in roots:
                word.head, word.deprel = 0, root_label
                notes.credit(step.itself, number, "head", "deprel")
                notes.choices[number] = choices[node]
                continue
            parent = parent or _around(number, main, yields)
            if heads[parent] == number:
                continue
            if function == UNSET:
                function = "punct" if is_punctuation(word) else _category(sentence, node)
            elif table.functions and function not in table.functions:
                notes.doubt(step.itself, f"the table does not know the function {function}", number)
            word.head = heads[parent]
            word.deprel, rule = table.label(_category(sentence, parent), function)
            notes.credit(rule, number, "deprel")
            notes.credit(step.itself, number, "head")
            notes.choices[number] = choices[node] + choices[parent]
        sentence.phrases = None

    return change


def _around(number: int, main: int, yields: dict[int, list[int]]) -> int:
    """What hangs loose, as punctuation does in TIGER, goes to the smallest phrase around it."""
    own = yields.get(main, ())
    around = (n for n, s in yields.items() if s and s[0] < number < s[-1] and s[0] in own)
    return min(around, key=lambda n: len(yields[n]), default=main)


def to_phrases(step: Step) -> Transform:
    step.allow("categories", "default", "head_function")
    return projection(step)


def projection(step: Step) -> Transform:
    """Each word with dependents, and each root, projects one phrase."""
    categories = {
        tag: (category, step.rule(f"{tag} projects {category}", "categories", tag))
        for tag, category in step.texts("categories").items()
    }
    default = step.get("default", "XP"), step.rule("the default category", "default")
    head_function = step.get("head_function", "HD")

    def change(sentence: Sentence, notes: Notes) -> None:
        if (heads := heads_of(sentence, step, notes)) is None:
            return
        words, graph, projected, rules = sentence.words, PhraseGraph(), {0: TOP}, {}
        for number in sorted({*heads, *(n for n, head in enumerate(heads) if not head)} - {0}):
            word = words[number - 1]
            known = categories.get(word.upos) or categories.get(word.xpos)
            if known is None:
                tag = word.upos if word.upos != UNSET else word.xpos
                notes.doubt(default[1], f"no category for the tag {tag}", number)
            category, rule = known or default
            projected[number] = graph.add(Phrase(category))
            rules[projected[number]] = rule
        for number, word in enumerate(words, 1):
            graph.attach(projected.get(number, number), projected[heads[number]], word.deprel)
            if number in projected:
                graph.attach(number, projected[number], head_function)
            word.head, word.deprel = None, UNSET
        for node, covered in graph.yields(len(words)).items():
            notes.phrases[Constituent(graph.nodes[node].category, tuple(covered))] = rules[node]
        sentence.phrases = graph.canonical(len(words))

    return change
