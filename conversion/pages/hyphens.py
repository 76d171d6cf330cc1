"""Words that a line end has broken, and how each was most likely written."""

from collections.abc import Callable

import regex

HYPHENS = "-‐¬⸗"
BROKEN = regex.compile(rf"(?<![\p{{L}}\p{{M}}])([\p{{L}}\p{{M}}]+)[{HYPHENS}]\n([\p{{L}}\p{{M}}]+)")
# How often a spelling is found elsewhere; a dictionary's word counts as a fraction.
Evidence = Callable[[str], float]


def mended(first: str, second: str, evidence: Evidence) -> str:
    solid, hyphenated = first + second, f"{first}-{second}"
    if evidence(solid) or evidence(hyphenated):
        return solid if evidence(solid) >= evidence(hyphenated) else hyphenated
    if second[0].isupper() and not first.isupper():
        return hyphenated
    # Short pieces are words by accident too often.
    both = min(len(first), len(second)) > 2 and evidence(first) and evidence(second)
    return hyphenated if both else solid


def unbroken(text: str, evidence: Evidence) -> str:
    return BROKEN.sub(lambda found: mended(found[1], found[2], evidence), text)
