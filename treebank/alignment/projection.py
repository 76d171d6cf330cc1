"""A translation's tree, proposed by carrying its source's arcs over the links."""

from collections import Counter

from treebank.alignment.links import SURE, SentencePair
from treebank.sentence import UNSET, Sentence


def projected(pair: SentencePair) -> list[Sentence]:
    """The target sentences with the arcs that the links support. Other words have no head."""
    source, side = pair.source.whole.words, pair.target
    cells = [cell for cell, kind in pair.word_links().items() if kind == SURE]
    depths = {i: len(_above(pair.source.whole, i)) for i, _ in cells}
    # Of several source words, the highest speaks for the target word.
    origin = {j: i for i, j in sorted(cells, key=lambda cell: -depths[cell[0]])}
    shared = Counter(origin.values())
    origin = {
        j: i
        for j, i in origin.items()
        if shared[i] == 1 or side.category(j) == pair.source.category(i) != UNSET
    }
    image = {i: j for i, j in cells if j in origin and shared[i] < 2}
    image |= {i: j for j, i in origin.items()}
    trees = [sentence.bare(keep_tags=True) for sentence in side.sentences]
    for j, i in sorted(origin.items(), key=lambda item: depths[item[1]]):
        (index, number), arc = side.places[j], source[i - 1]
        tree = trees[index]
        if arc.head == 0:
            head = None if 0 in tree.heads else 0
        elif arc.head in image and side.places[image[arc.head]][0] == index:
            head = side.places[image[arc.head]][1]
        else:
            continue
        if image[i] == j and head is not None and number not in (head, *_above(tree, head)):
            tree.words[number - 1].head, tree.words[number - 1].deprel = head, arc.deprel
    return trees


def _above(sentence: Sentence, word: int) -> list[int]:
    path: list[int] = []
    while 0 < word <= len(sentence.words) and len(path) <= len(sentence.words):
        word = sentence.words[word - 1].head or 0
        path.append(word)
    return path
