"""An analysis's MRS as predications that depend on each other, each on its words."""

import json
import re
from collections import defaultdict
from collections.abc import Sequence
from typing import Any, NamedTuple

from treebank.sentence import Sentence

# The attribute in which an analysis from a profile has its result's id, labelled tree and MRS.
RESULT = "tsdb:extra"
# How far a parser's token may lie from the end of the last, past what the parser dropped.
_MOST_SKIPPED = 12
# PyDelphin takes a predicate such as `_de_nom` only in quotes, since `nom` is no part of speech.
_BARE_PREDICATE = re.compile(r'"(?:[^"\\]|\\.)*"|(\[\s*)(_[^\s"<]+)(?=\s*(?:<[-\d:#@ ]+>\s*)?LBL:)')


def places_in(text: str, forms: Sequence[str]) -> list[range | None]:
    """Where each token stands in the text, in any letter case."""
    places: list[range | None] = []
    end = 0
    for form in forms:
        found = re.compile(re.escape(form), re.IGNORECASE).search(text, end)
        near = found and len(text[end : found.start()].strip()) <= _MOST_SKIPPED
        places.append(range(*found.span()) if found and near else None)
        end = found.end() if found and near else end
    return places


class Node(NamedTuple):
    predicate: str
    # The words that it comes from; none if the MRS does not say.
    words: list[int]
    # Each role with the place of its node.
    arguments: list[tuple[str, int]]
    constant: str | None


def _targets(mrs: Any) -> dict[str, int]:
    """The predication that each variable and handle stands for, as in Elementary Dependencies.

    PyDelphin's conversion refuses an MRS that is ill-formed, as those of young grammars often are.
    """
    found: dict[str, int] = {}
    by_label: dict[str, list[int]] = defaultdict(list)
    for place, ep in enumerate(mrs.rels):
        by_label[ep.label].append(place)
        if ep.iv and not ep.is_quantifier():
            found.setdefault(ep.iv, place)
    for label, places in by_label.items():
        # Of predications with one label, the head is the one that modifies none of the others.
        heads = (
            place
            for place in places
            if not any(found.get(v) in set(places) - {place} for v in mrs.rels[place].args.values())
        )
        found[label] = next(heads, places[0])
    return found | {hi: found[lo] for hi, _, lo in mrs.hcons if lo in found}


def result_of(sentence: Sentence) -> dict[str, str]:
    found: dict[str, str] = json.loads((sentence.attributes or {}).get(RESULT, "{}"))
    return found


def read_mrs(text: str, sentence: Sentence) -> tuple[Any, list[Node], int | None] | None:
    """Return PyDelphin's MRS, its predications and the place of the top one, if it is readable."""
    # PyDelphin is slow to load, and most treebanks have no need of it.
    from delphin.codecs import simplemrs
    from delphin.exceptions import PyDelphinException

    quoted = _BARE_PREDICATE.sub(lambda m: f'{m[1]}"{m[2]}"' if m[2] else m[0], text)
    try:
        mrs = simplemrs.decode(quoted)
    except (PyDelphinException, StopIteration, ValueError):
        return None
    targets, nodes = _targets(mrs), []
    for own, (ep, words) in enumerate(zip(mrs.rels, _words_of(mrs, sentence), strict=True)):
        roles = {"BV": ep.iv} if ep.is_quantifier() else ep.args
        arguments = [
            (r, targets[v]) for r, v in roles.items() if r != "CARG" and targets.get(v, own) != own
        ]
        nodes.append(Node(ep.predicate, words, arguments, ep.carg))
    return mrs, nodes, targets.get(mrs.top)


def _words_of(mrs: Any, sentence: Sentence) -> list[list[int]]:
    """Spans count characters, unless they cut through words and would all fit as token counts."""
    from delphin.lnk import Lnk

    size = len(sentence.words)
    places = places_in(sentence.text, [word.form for word in sentence.words])
    spans = {(ep.cfrom, ep.cto) for ep in mrs.rels if 0 <= ep.cfrom < ep.cto}
    starts, ends = ({getattr(p, edge) for p in places if p} for edge in ("start", "stop"))
    of_tokens = all(end <= size for _, end in spans) and any(
        start not in starts or end not in ends for start, end in spans
    )

    def words(ep: Any) -> list[int]:
        by_vertices = ep.lnk is not None and ep.lnk.type == Lnk.CHARTSPAN
        start, end = ep.lnk.data if by_vertices else (ep.cfrom, ep.cto)
        if by_vertices or of_tokens:
            return list(range(max(start, 0) + 1, min(end, size) + 1))
        return [n for n, p in enumerate(places, 1) if p and p.start < end and start < p.stop]

    return [words(ep) for ep in mrs.rels]
