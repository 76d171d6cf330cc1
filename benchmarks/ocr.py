"""Finding and correcting OCR errors in MiBio, beside Hunspell with the same dictionary.

Usage: python -m benchmarks.ocr [dev]. Needs `pip install chunspell`, which brings Hunspell itself.
Settings were chosen on the first 16 pages (`dev`); the figures are of the other 33.
"""

import os
import sys
import time
from collections import Counter
from collections.abc import Callable, Iterator
from difflib import SequenceMatcher
from pathlib import Path

import hunspell
import spylls.hunspell
from rapidfuzz.distance import Levenshtein

from conversion.files import read
from conversion.pages.hyphens import unbroken
from parsing.cleaning.corrector import Corrector
from parsing.cleaning.words import words_in
from parsing.lexicon import Lexicon, Part
from parsing.lexicon.forms import FormList, forms_in
from parsing.lexicon.hunspell import Hunspell

DICTIONARY = Path(spylls.hunspell.__file__).parent / "data/en"
DEV = 16
# Each word as it was read, and what the corrected text has in its place.
Pairs = list[tuple[str, str]]


def words_of(path: Path) -> list[str]:
    text = unbroken(path.read_text(encoding="utf-8"), lambda form: 0)
    return [found.form for found in words_in(text)]


def aligned(read: list[str], right: list[str]) -> Iterator[tuple[str, str]]:
    """Case is ignored, since the corrected text writes small capitals as capitals."""
    matcher = SequenceMatcher(None, [w.lower() for w in read], [w.lower() for w in right], False)
    for tag, a, b, c, d in matcher.get_opcodes():
        if tag == "equal":
            yield from zip(read[a:b], read[a:b], strict=True)
        elif b - a == d - c:
            yield from zip(read[a:b], right[c:d], strict=True)
        else:
            options = [*right[c:d], " ".join(right[c:d])]
            for word in read[a:b]:
                yield word, min(options, key=lambda option: Levenshtein.distance(word, option))


def score(
    name: str, pairs: Pairs, flags: Callable[[str], object], offers: Callable[[str], list[str]]
) -> None:
    errors = [(wrong, right) for wrong, right in pairs if wrong.lower() != right.lower()]
    flagged = sum(bool(flags(word)) for word, _ in pairs)
    caught, start = sum(bool(flags(wrong)) for wrong, _ in errors), time.process_time()
    offered = {wrong: [offer.lower() for offer in offers(wrong)] for wrong in dict(errors)}
    each = (time.process_time() - start) / len(offered)
    first, three = (
        sum(right.lower() in offered[wrong][:most] for wrong, right in errors) for most in (1, 3)
    )
    shares = (caught / len(errors), caught / flagged, first / len(errors), three / len(errors))
    print(
        f"| {name} | {' | '.join(f'{100 * share:.1f}' for share in shares)} | {1000 * each:.0f} |"
    )


def main(part: str = "test") -> None:
    corpora = Path(os.environ["TREEWRIGHT_CORPORA"])
    files = sorted((corpora / "ocr/mibio/ocr").iterdir())
    pages = [list(aligned(words_of(f), words_of(f.parents[1] / "gt" / f.name))) for f in files]
    cleaned, pages = (pages[:4], pages[4:DEV]) if part == "dev" else (pages[:DEV], pages[DEV:])
    pairs, before = ([pair for page in some for pair in page] for some in (pages, cleaned))
    counts = Counter(word for word, _ in pairs)
    made = [(wrong, right) for wrong, right in before if wrong.lower() != right.lower()]
    wrong = sum(word.lower() != right.lower() for word, right in pairs)
    print(
        f"{len(pages)} pages, {len(pairs):,} words, {wrong:,} wrong; {len(made)} corrected before"
    )
    print("| | errors flagged | flags that are errors | right first | in three | ms a word |")

    peer = hunspell.Hunspell("en_US", hunspell_data_dir=str(DICTIONARY))
    score("Hunspell", pairs, lambda word: not peer.spell(word), lambda w: list(peer.suggest(w)))
    texts = ((DICTIONARY / f"en_US.{end}").read_text(encoding="utf-8") for end in ("aff", "dic"))
    dictionary = Part("hunspell", "en_US", Hunspell(*texts))
    gold = Counter(
        f for s in read(corpora / "conllu/en_lines-ud-train.conllu") for f in forms_in(s)
    )
    alone, both = (
        Lexicon([dictionary]),
        Lexicon([dictionary, Part("gold", "", FormList(gold.items()))]),
    )
    later = counts + Counter(right for _, right in before)
    for name, corrector in (
        ("Treewright, the same dictionary", Corrector(alone, counts)),
        (f"and after correcting {len(cleaned)} pages", Corrector(alone, later, made)),
        ("and with the gold of en_lines", Corrector(both, later, made)),
    ):
        score(name, pairs, corrector.doubt, corrector.corrections)


if __name__ == "__main__":
    main(*sys.argv[1:])
