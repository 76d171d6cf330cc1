"""Long-distance dependencies as functional paths, after Candito and Seddah.

A word hangs from a local governor. `obj.xcomp` says that it is the `obj` of that one's `xcomp`.
"""

from collections.abc import Sequence

from conversion.transforms.arcs import heads_of, line, sound
from conversion.transforms.conditions import WordTest
from conversion.transforms.notes import Notes
from conversion.transforms.step import Step, Transform
from treebank.dependencies import non_projective_arcs
from treebank.sentence import Sentence, Word


def _separator(step: Step) -> str:
    if not (separator := step.get("separator", ".")):
        raise step.error("separator cannot be empty", "separator")
    return separator


def to_paths(step: Step) -> Transform:
    """Crossing arcs are lifted; so are the `extracted` words, to the nearest `local` governor."""
    step.allow("separator", "extracted", "local")
    separator = _separator(step)
    extracted, local = WordTest(step, "extracted"), WordTest(step, "local")

    def change(sentence: Sentence, notes: Notes) -> None:
        if (true := heads_of(sentence, step, notes)) is None:
            return
        words, heads = sentence.words, list(true)
        labels = ["", *(word.deprel for word in words)]
        for number, word in enumerate(words, 1):
            if separator in word.deprel:
                notes.doubt(step.itself, f"the label {word.deprel} will be read as a path", number)
            if extracted and extracted(word):
                above = (n for n in line(true, number)[1:-1] if local(words[n - 1]))
                heads[number] = next(above, true[number])
        while crossing := [n for n in non_projective_arcs(heads[1:]) if heads[heads[n]]]:
            shortest = min(crossing, key=lambda n: abs(n - heads[n]))
            heads[shortest] = heads[heads[shortest]]
        for number, word in enumerate(words, 1):
            if heads[number] != true[number]:
                way = line(true, number)
                word.head = heads[number]
                word.deprel = separator.join(labels[n] for n in way[: way.index(heads[number])])
                notes.credit(step.itself, number, "head", "deprel")

    return change


def from_paths(step: Step) -> Transform:
    """Where a path forks, a governor that fits `prefer` wins, and then the leftmost."""
    step.allow("separator", "prefer")
    separator, prefer = _separator(step), WordTest(step, "prefer")

    def is_verb(word: Word) -> bool:
        return word.upos in ("VERB", "AUX") or word.xpos.startswith("V")

    def change(sentence: Sentence, notes: Notes) -> None:
        words = sentence.words
        paths = {n: w.deprel.split(separator) for n, w in enumerate(words, 1)}
        paths = {n: path for n, path in paths.items() if len(path) > 1 and all(path)}
        if not paths or not sound(sentence, step, notes):
            return
        # A path may lead through a word that has to be put back first.
        while found := next(((n, e) for n in paths if (e := _ends(words, n, paths[n]))), None):
            number, ends = found
            if len(ends) > 1:
                notes.doubt(step.itself, "a path leads to several governors", number, *ends)
            word = words[number - 1]
            word.head = min(ends, key=lambda n: (not (prefer or is_verb)(words[n - 1]), n))
            word.deprel = paths.pop(number)[0]
            notes.credit(step.itself, number, "head", "deprel")
        for number, path in paths.items():
            words[number - 1].deprel = path[0]
            notes.doubt(step.itself, "a path leads nowhere; its word stays where it is", number)

    return change


def _ends(words: Sequence[Word], number: int, path: list[str]) -> list[int]:
    reached = [words[number - 1].head or 0]
    for label in reversed(path[1:]):
        numbered = enumerate(words, 1)
        reached = [
            n for n, w in numbered if w.head in reached and w.deprel == label and n != number
        ]
    return reached
