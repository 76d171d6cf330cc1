"""From a phrase graph to brackets on one line."""

from collections.abc import Callable

from conversion.formats.brackets import labels
from conversion.formats.terminals import unspaced
from conversion.formats.xml_files import kept, tag_of
from conversion.report import Report
from treebank.continuity import continuous
from treebank.phrases import TOP, PhraseGraph
from treebank.sentence import Sentence


def without_crossing(sentence: Sentence, number: int, report: Report) -> PhraseGraph:
    """Return the phrases of a file's `number`th sentence as brackets can hold them."""
    graph, lowered, raised = continuous(sentence.phrases or PhraseGraph(), len(sentence.words))
    where = f"sentence {sentence.id or number}"
    if lowered:
        cause = "unattached punctuation or words were put into the phrase around them"
        report.warn(f"{where}: {cause}", kind=cause)
    if raised:
        node = raised[0]
        name = sentence.words[node - 1].form if node > 0 else graph.nodes[node].category
        cause = "was moved up out of its phrase, so that no branches cross"
        report.warn(f"{where}: “{name}” {cause}", kind=cause)
    return graph


def bracketed(
    sentence: Sentence,
    graph: PhraseGraph,
    report: Report,
    prefix: Callable[[int], str] = lambda node: "",
) -> str:
    """`prefix` gives what stands before a terminal's word."""

    def atom(text: str) -> str:
        return unspaced(labels.escaped(text), report)

    below, pieces = graph.children(len(sentence.words)), []
    waiting = below[TOP][::-1]
    while waiting:
        node = waiting.pop()
        if node > 0:
            word = sentence.words[node - 1]
            pieces.append(f" ({atom(tag_of(word))} {prefix(node)}{atom(word.form)})")
        elif node == TOP:
            pieces.append(")")
        else:
            phrase = graph.nodes[node]
            pieces.append(f" ({atom(labels.spelled(phrase, graph.edge(node).label))}")
            if phrase.trace is not None:
                pieces.append(f" {prefix(node)}{atom(phrase.trace)}")
            waiting += (TOP, *reversed(below[node]))
    top = kept(sentence, "penn:top")
    if top == "ID" and sentence.id:
        pieces.append(f" (ID {atom(sentence.id)})")
    text = "".join(pieces)
    return f"({text})" if top or len(below[TOP]) > 1 or below[TOP][0] > 0 else text[1:]


def keeps_id(sentence: Sentence, layer: str) -> bool:
    """An id that was read as `(ID …)` is written so again."""
    return layer == "ids" and kept(sentence, "penn:top") == "ID"
