"""What the formats share that name the nodes of two treebank files by their ids."""

from collections.abc import Iterable, Sequence

from conversion import formats
from conversion.formats.tiger.nodes import ids
from conversion.input.source import Source
from conversion.links.contract import Given
from treebank.alignment.links import Side
from treebank.errors import InputError
from treebank.phrases import PhraseGraph
from treebank.sentence import Sentence, Word

Treebanks = tuple[Sequence[Sentence], Sequence[Sentence]]
# A sentence's place in its treebank, and a node of it.
Place = tuple[int, int]


def treebanks(source: Source, given: Given, files: Sequence[str]) -> Treebanks | None:
    """Those that the caller has, or else the two files that the links name, if they are there."""
    if given.sentences:
        return given.sentences
    found = [
        source.neighbour(name) or source.neighbour(name.split("/")[-1]) for name in files if name
    ]
    both = [list(formats.detect(file).read(file, given.options)) for file in found if file]
    return (both[0], both[1]) if len(both) == 2 else None


def stand_ins(sentences: Iterable[tuple[str, Iterable[str]]]) -> list[Sentence]:
    """Sentences that have nothing but their own and their nodes' ids."""
    nodes: dict[str, dict[str, None]] = {}
    for name, own in sentences:
        nodes.setdefault(name, {}).update(dict.fromkeys(own))
    return [
        Sentence([Word("_", attributes={"id": node}) for node in own], [f" sent_id = {name}"])
        for name, own in nodes.items()
    ]


def node_ids(sentence: Sentence, name: str) -> dict[int, str]:
    """As a TIGER-XML export of the treebank has them."""
    graph = sentence.phrases or PhraseGraph()
    return ids(sentence, graph, name, graph.top_down(len(sentence.words)))


def side_of(sentences: Sequence[Sentence], places: Iterable[int]) -> tuple[Side, dict[Place, int]]:
    """The side with these sentences, and its number for each of their nodes."""
    order = sorted(places)
    side = Side([sentences[place] for place in order])
    return side, {(order[index], own): node for node, (index, own) in side.places.items()}


def missing() -> InputError:
    return InputError("this format needs the sentences too; give them with --source and --target")
