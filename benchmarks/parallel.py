"""What is built on the aligner, against SMULTRON's links and LinES's trees."""

import os
import time
from pathlib import Path
from typing import Any

from conversion.files import read
from conversion.input.paths import sources
from conversion.links import treealigner
from conversion.links.contract import Given
from conversion.report import Report
from parsing.aligner import LIKELY, align
from treebank.alignment import phrases, sentences
from treebank.alignment.links import SURE, Link, SentencePair, Side
from treebank.alignment.projection import projected
from treebank.sentence import base_label

FOLDER = Path(os.environ["TREEWRIGHT_CORPORA"])


def smultron(name: str) -> None:
    path = FOLDER / f"treealigner/smultron/alignments_banana_{name}.xml"
    a, b = (list(read(path.with_name(f"smultron_{code}_banana.xml"))) for code in name.split("_"))
    pairs = treealigner.read(next(sources(path, Report())), Given((a, b))).pairs

    found = sentences.by_length([s.text for s in a], [s.text for s in b])
    guessed = {(a[i].id, b[j].id) for own, other in found for i in own for j in other}
    right = {(s.id, t.id) for p in pairs for s in p.source.sentences for t in p.target.sentences}
    print(f"{name}, sentence links by length: {_scores(guessed, right)}")

    texts = [(pair.source.whole, pair.target.whole) for pair in pairs]
    for title, given in (("words", [(s.bare(), t.bare()) for s, t in texts]), ("tagged", texts)):
        hits = total = 0
        for pair, cells in zip(pairs, align(given), strict=True):
            gold = pair.word_links()
            # SMULTRON never links punctuation.
            own = {(i + 1, j + 1) for i, j in cells if pair.source.whole.words[i].form[0].isalnum()}
            sure = {cell for cell, kind in gold.items() if kind == SURE}
            hits, total = hits + len(own & sure) + len(own & {*gold}), total + len(own) + len(sure)
        print(f"{name}, error rate from {len(pairs)} pairs, {title}: {1 - hits / total:.3f}")

    proposed, linked = set(), set()
    for place, pair in enumerate(pairs):
        linked |= {(place, link.cell) for link in pair.links if link.joins and max(link.cell) < 0}
        words = SentencePair(*pair.sides, [link for link in pair.links if min(link.cell) > 0])
        proposed |= {(place, cell) for cell, p in phrases.proposed(words).items() if p >= LIKELY}
    print(f"{name}, phrase links from gold word links: {_scores(proposed, linked)}")


def _scores(found: set[Any], right: set[Any]) -> str:
    both = 100 * len(found & right)
    return f"precision {both / len(found):.1f}, recall {both / len(right):.1f}"


def lines() -> None:
    a, b = (list(read(FOLDER / f"conllu/{code}_lines-ud-test.conllu")) for code in ("en", "sv"))
    start = time.process_time()
    found = sentences.by_length([s.text for s in a], [s.text for s in b])
    right, seconds = sum(s == t for s, t in found if len(s) == 1), time.process_time() - start
    print(f"LinES, pairs by length: {right:,} of {len(a):,} in {seconds:.1f} s")
    words = proposed = heads = arcs = 0
    texts = [(s, t.bare(keep_tags=True)) for s, t in zip(a, b, strict=True)]
    for (source, target), gold, cells in zip(texts, b, align(texts), strict=True):
        links = [Link(i + 1, j + 1) for i, j in cells]
        (tree,) = projected(SentencePair(Side([source]), Side([target]), links))
        for word, own in zip(tree.words, gold.words, strict=True):
            words, proposed = words + 1, proposed + (word.head is not None)
            heads += word.head == own.head
            arcs += word.head == own.head and base_label(word.deprel) == base_label(own.deprel)
    print(
        f"LinES, projection: {proposed / words:.1%} of words get an arc; "
        f"of those {heads / proposed:.1%} the right head, {arcs / proposed:.1%} the label too"
    )


if __name__ == "__main__":
    for pairing in ("de_en", "de_sv", "en_sv"):
        smultron(pairing)
    lines()
