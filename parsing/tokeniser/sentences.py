"""Finding where sentences end in a run of tokens."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import accumulate, pairwise

import regex

from parsing.tokeniser import corrections
from parsing.tokeniser.corrections import Case, shape
from parsing.tokeniser.tokens import Piece

_TERMINAL = regex.compile(r"[\p{Sentence_Terminal}…]+")
_MAY_END = regex.compile(r"[\p{Sentence_Terminal}…:;]$")
_CLOSING = regex.compile(r"""[\p{Pe}\p{Pf}\p{Pi}"'*†‡]+""")
_MAY_OPEN = regex.compile(r"[\p{Lu}\p{Pd}•]")
# These end a sentence with no space after them.
_UNSPACED_STOPS = "。！？」』"
_UNSPACED_CLOSING = "”’）》】"
# What stands before the full stop in the mark of a list's item or of an example: 2, b, (3) a.
_ITEM = regex.compile(r"\d{1,3}|(?:\(\d{1,3}\))?[a-z]")
# Titles and the like, for text that comes with no gold: a capital, then consonants.
_LOOKS_ABBREVIATED = regex.compile(r"\p{Lu}[bcdfghjklmnpqrstvwxz]{1,3}")


def _cases(pieces: Sequence[Piece], common: Mapping[str, int]) -> Iterator[tuple[int, Case]]:
    """Each place after a token where a sentence may end."""
    mark = None
    for at, ((form, space_after), (following, joined)) in enumerate(pairwise(pieces)):
        if _MAY_END.search(form):
            mark = at
        elif not _CLOSING.fullmatch(form):
            mark = None
        if mark is None and space_after and common and _MAY_OPEN.match(following):
            yield at + 1, Case(False, _unmarked(pieces, at, common))
        if mark is None:
            continue
        unspaced = not space_after and pieces[mark].form[-1] in _UNSPACED_STOPS
        if not (space_after or form[-1] in _UNSPACED_STOPS + _UNSPACED_CLOSING * unspaced):
            continue
        if form == "." and at < 5 and _ITEM.fullmatch("".join(p.form for p in pieces[:at])):
            continue
        stop, before = pieces[mark].form, pieces[mark - 1].form if mark else ""
        second = pieces[at + 2].form if at + 2 < len(pieces) else ""
        opening = following if following[0].isalnum() else second
        closes = following[0] in ")]}»」』,;" or bool(_TERMINAL.fullmatch(following))
        by_rule = (
            bool(_TERMINAL.fullmatch(stop))
            and not opening[:1].islower()
            and not closes
            and not (unspaced and following in _UNSPACED_CLOSING)
            and not (stop == "." and _LOOKS_ABBREVIATED.fullmatch(before))
        )
        ending = shape(stop)[-4:] + (form if at > mark else "")
        onset = shape(following[:2]) + " " * joined + shape(second[:1]) * (opening == second)
        cues = [
            f"m {stop} {at > mark}", f"e {ending}", f"o {onset}", f"eo {ending} {onset}",
            f"w {stop} {onset}", f"b {before} {stop}", f"bs {shape(before)[:4]} {ending} {onset}",
            f"f {following}", f"ef {ending} {following}", f"es {ending} {onset} {second.lower()}",
            f"c {ending} {_kind(opening, common)}",
        ]  # fmt: skip
        yield at + 1, Case(by_rule, cues)


def _unmarked(pieces: Sequence[Piece], at: int, common: Mapping[str, int]) -> list[str]:
    """Cues for an end without punctuation, as after a heading or an item of a list."""
    forms = [pieces[n].form if 0 <= n < len(pieces) else "" for n in range(at - 1, at + 3)]
    earlier, last, first, second = (_kind(form, common) for form in forms)
    return [
        "-", f"-f {forms[2]}", f"-l {forms[1]}", f"-k {first}", f"-lk {last} {first}",
        f"-ks {first} {second}", f"-lks {last} {first} {second}", f"-el {earlier} {last}",
        f"-lf {last} {forms[2]}", f"-fs {forms[2]} {second}",
    ]  # fmt: skip


def _kind(form: str, common: Mapping[str, int]) -> str:
    """Its shape, and how common it is in lower case: such a word rarely has a capital otherwise."""
    return f"{shape(form[:2])}{common.get(form.lower(), 0)}"


@dataclass
class SentenceSplitter:
    weights: dict[str, float] = field(default_factory=dict)
    # Words that the gold has in lower case, each with the number of digits in its frequency.
    common: dict[str, int] = field(default_factory=dict)

    @classmethod
    def learn(cls, gold: Sequence[Sequence[Piece]]) -> "SentenceSplitter":
        running = [piece for pieces in gold for piece in pieces]
        ends = set(accumulate(map(len, gold)))
        counts = Counter(piece.form for piece in running if piece.form.islower())
        common = {form: len(str(count)) for form, count in counts.items() if count > 1}
        examples = [(case, at in ends) for at, case in _cases(running, common)]
        return cls(corrections.learn(examples), common)

    def split(self, pieces: Sequence[Piece]) -> Iterator[Sequence[Piece]]:
        cases = _cases(pieces, self.common)
        ends = [at for at, case in cases if corrections.decide(self.weights, case)]
        return (pieces[a:b] for a, b in pairwise([0, *ends, len(pieces)]) if a < b)
