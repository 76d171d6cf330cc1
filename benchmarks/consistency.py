"""How many planted errors the consistency queue ranks first.

python -m benchmarks.consistency FILE...
"""

import random
import sys
import time
from collections import Counter, defaultdict
from collections.abc import Sequence
from pathlib import Path

from conversion.files import read
from parsing.consistency import suspects
from treebank.consistency.findings import Suspect, ranked
from treebank.dependencies import is_tree, non_projective_arcs
from treebank.sentence import Sentence

Place = tuple[int, int]


def corrupt(gold: Sequence[Sentence], share: float, seed: int = 1) -> set[Place]:
    """Change arcs in place to wrong ones that the treebank itself makes plausible.

    Half get another label and half another head. Either way, the new arc is one that occurs at
    least five times between such tags in that direction, drawn by its frequency; a new head is
    near, leaves a tree, and makes no arc cross.
    """

    def context(sentence: Sentence, number: int, head: int) -> tuple[str, str, bool]:
        return sentence.words[head - 1].upos, sentence.words[number - 1].upos, head > number

    def other_heads(sentence: Sentence, number: int) -> list[int]:
        heads, found = sentence.heads, []
        crossing = len(non_projective_arcs(heads))
        for head in range(max(1, number - 6), min(len(heads), number + 6) + 1):
            tried = [*heads[: number - 1], head, *heads[number:]]
            if tried != heads and is_tree(tried) and len(non_projective_arcs(tried)) <= crossing:
                found.append(head)
        return found

    attested = defaultdict[tuple[str, str, bool], Counter[str]](Counter)
    arcs = [(p, n) for p, s in enumerate(gold) for n, word in enumerate(s.words, 1) if word.head]
    for place, number in arcs:
        word = gold[place].words[number - 1]
        attested[context(gold[place], number, word.head or 0)][word.deprel] += 1
    draw, changed = random.Random(seed), set[Place]()
    wanted = round(share * sum(len(sentence.words) for sentence in gold))
    for place, number in draw.sample(arcs, len(arcs)):
        sentence, word = gold[place], gold[place].words[number - 1]
        heads = other_heads(sentence, number) if len(changed) % 2 else [word.head or 0]
        options = {
            (head, label): count
            for head in heads
            for label, count in attested[context(sentence, number, head)].items()
            if count >= 5 and (head, label) != (word.head, word.deprel)
        }
        if options:
            ((word.head, word.deprel),) = draw.choices(list(options), list(options.values()))
            changed.add((place, number))
        if len(changed) == wanted:
            break
    return changed


def found_share(queue: Sequence[Suspect], planted: set[Place], first: int) -> float:
    return len(planted & {(s.sentence, s.word) for s in queue[:first]}) / len(planted)


def main(paths: Sequence[str]) -> None:
    gold = list(read(*map(Path, paths)))
    arcs, planted = sum(len(sentence.words) for sentence in gold), corrupt(gold, 0.01)
    began = time.process_time()
    queue = suspects(gold)
    print(f"{arcs:,} arcs, {len(planted):,} changed; {time.process_time() - began:.0f} s of CPU")
    print("| evidence | in the first 1% | 3% | 5% |\n|---|---|---|---|")
    for kind in ("all", "parser", "variation", "rare"):
        some = ranked(f for suspect in queue for f in suspect.findings if kind in ("all", f.kind))
        shares = (found_share(some, planted, arcs * top // 100) for top in (1, 3, 5))
        print(f"| {kind} | " + " | ".join(f"{share:.1%}" for share in shares) + " |")


if __name__ == "__main__":
    main(sys.argv[1:])
