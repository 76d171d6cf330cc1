"""PARSEME's multiword expressions, which a `.cupt` file keeps in a column of its own."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from treebank.sentence import Word

COLUMN = "PARSEME:MWE"


class Expression(NamedTuple):
    # As Grew names them: `parseme`, `label`, `mwepos` and `criterion`.
    features: dict[str, str]
    # Places in the list of words, from 0.
    words: list[int]


def expressions(words: Sequence[Word]) -> list[Expression]:
    found: dict[str, Expression] = {}
    for place, word in enumerate(words):
        for item in (word.attributes or {}).get(COLUMN, "*").split(";"):
            number, _, description = item.partition(":")
            number = number.partition("/")[0]
            if number.isdecimal():
                expression = found.setdefault(number, Expression({"parseme": "MWE"}, []))
                expression.words.append(place)
                expression.features.update(_features(description) if description else {})
    return list(found.values())


def _features(description: str) -> dict[str, str]:
    """`VID` in PARSEME's own files, and `NOUN|NE-PERS|_` in those of PARSEME-FR."""
    if description.count("|") != 2:
        return {"mwepos": "VERB", "label": description}
    tag, category, criterion = description.split("|")
    kind, _, label = category.partition("-")
    features = {"parseme": kind, "mwepos": tag, "label": label, "criterion": criterion}
    return {name: value for name, value in features.items() if value not in ("", "_")}


def _description(features: Mapping[str, str]) -> str:
    kind, label, tag = features["parseme"], features.get("label"), features.get("mwepos", "_")
    if label and kind == "MWE" and tag in ("VERB", "_") and "criterion" not in features:
        return label
    return "|".join((tag, f"{kind}-{label}" if label else kind, features.get("criterion", "_")))


def column(found: Sequence[Expression], size: int) -> list[str]:
    """The reverse: what stands in the column of each of `size` words."""
    items: list[list[str]] = [[] for _ in range(size)]
    for number, (features, words) in enumerate(sorted(found, key=lambda one: one.words), 1):
        for place in words:
            described = f":{_description(features)}" if place == words[0] else ""
            items[place].append(f"{number}{described}")
    return [";".join(own) or "*" for own in items]
