"""A recipe that ships as one text with all its rules, for a linguist to start from."""

import re
import tomllib
from collections.abc import Sequence
from typing import NamedTuple

from conversion.recipes.loading import HEADS, from_text, shipped
from conversion.transforms.head_tables import choose_table
from treebank.sentence import Sentence

_STEP = re.compile(r"(?m)^(?=\[\[step\]\]$)")
_TABLES = re.compile(r"(?m)^tables = .*\n")


class Offer(NamedTuple):
    name: str
    title: str
    # What a sentence must have: phrases, dependencies, derivations, mamba, or any.
    takes: str


def offers() -> list[Offer]:
    described = ((name, tomllib.loads(text)) for name, text in shipped().items())
    return [Offer(name, rules["title"], rules["takes"]) for name, rules in described]


def spelled_out(name: str, sample: Sequence[Sentence] | None) -> str:
    """Included recipes are copied in, and so is the head table that suits the sample, if given."""
    steps = []
    for step in _STEP.split(shipped()[name])[1:]:
        (rules,) = tomllib.loads(step)["step"]
        if "recipe" in rules:
            step = spelled_out(rules["recipe"], sample)
        elif "tables" in rules and (sample is not None or len(rules["tables"]) == 1):
            table = shipped(HEADS)[choose_table(from_text(step, name)[0], sample or ())]
            table = re.sub(r"(?m)^\[(\w+)\]", r"[step.table.\1]", table)
            step = f"{_TABLES.sub('', step).rstrip()}\n\n[step.table]\n{table}"
        steps.append(step.rstrip() + "\n")
    return "\n".join(steps)
