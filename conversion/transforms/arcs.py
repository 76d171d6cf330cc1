"""What the transforms of dependency trees share."""

from conversion.transforms.notes import Notes
from conversion.transforms.step import Step
from treebank.dependencies import cycles
from treebank.sentence import Sentence

# Heads by word number; the first entry stands for the root.
Heads = list[int]


def sound(sentence: Sentence, step: Step, notes: Notes) -> bool:
    """Whether the arcs that it has can be followed. Words without a head do no harm."""
    if any((head or 0) > len(sentence.words) for head in sentence.heads) or cycles(sentence.heads):
        notes.doubt(step.itself, "a sentence with a cycle or a stray head was left as it is")
        return False
    return True


def heads_of(sentence: Sentence, step: Step, notes: Notes) -> Heads | None:
    """None unless every word leads to a root."""
    if None in sentence.heads:
        notes.doubt(step.itself, "a sentence in which a word has no head was left as it is")
        return None
    return [0, *(head or 0 for head in sentence.heads)] if sound(sentence, step, notes) else None


def line(heads: Heads, word: int) -> list[int]:
    """A word and its ancestors, up to and including the root."""
    found = [word]
    while found[-1]:
        found.append(heads[found[-1]])
    return found
