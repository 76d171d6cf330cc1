"""What on a page is not its running text, and where that text runs on."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Literal

import regex
from rapidfuzz import fuzz

from conversion.pages import Page, Paragraph

Proposal = Literal["", "head", "number", "noise", "link"]

_FINISHED = regex.compile(r"""[\p{Sentence_Terminal}…:][\p{Pe}\p{Pf}\p{Pi}"'*†‡\s\p{No}]*$""")
_ROMAN = r"(?=[ivxlc])c{0,3}(?:xc|xl|l?x{0,3})(?:ix|iv|v?i{0,3})"
_PAGE_NUMBER = regex.compile(rf"\W*(?:\d{{1,4}}|{_ROMAN})\W*")
_NUMBER_BESIDE = regex.compile(r"^\W*(\d{1,4})\W*\s|\s\W*(\d{1,4})\W*$")
_WORDLIKE = regex.compile(r"\p{L}[\p{L}\p{M}]{2,}|\p{Lo}|\d{2,}")
_LONGEST_HEAD, _LONGEST_TITLE = 80, 120
# How many pages to either side a running head is looked for on.
_NEARBY = 4


@dataclass
class Placed:
    paragraph: Paragraph
    page: int
    proposal: Proposal = ""


def is_finished(text: str) -> bool:
    return _FINISHED.search(text[-20:]) is not None


def looks_like_a_title(text: str) -> bool:
    return not is_finished(text) or (len(text) <= _LONGEST_TITLE and text.isupper())


def is_short_title(text: str) -> bool:
    """A long paragraph without a full stop has more likely lost it."""
    return len(text) <= _LONGEST_TITLE and looks_like_a_title(text)


def runs_on(text: str, following: str, *, across_pages: bool) -> bool:
    in_lower_case = regex.match(r"\W{0,3}\p{Ll}", following) is not None
    if is_finished(text):
        return across_pages and in_lower_case
    return in_lower_case or (across_pages and len(text) > 50 and not text.isupper())


def is_noise(text: str) -> bool:
    visible = len("".join(text.split()))
    if regex.fullmatch(r"\W{0,2}(?:\p{L}{1,2}|\d)\W{0,2}[.!?]\W?|(?:\p{Lu}\W+){3,}\p{Lu}?", text):
        return False
    lettered = sum(map(len, regex.findall(r"[\p{L}\p{M}\d]", text)))
    in_words = sum(map(len, _WORDLIKE.findall(text)))
    return lettered < 0.45 * visible or in_words < 0.3 * visible


def laid_out(pages: Sequence[Page]) -> list[Placed]:
    """Every paragraph, with what is proposed for it. A head that sits in one is cut off."""
    edges = [[_edge(page, end) for page in pages] for end in (0, -1)]
    placed: list[Placed] = []
    for number, page in enumerate(pages):
        own = [Placed(paragraph, number, _by_itself(paragraph)) for paragraph in page.paragraphs]
        for end in (0, -1):
            inwards = (p for p in (own[::-1] if end else own) if p.proposal != "noise")
            outermost = next(inwards, None)
            if outermost and _PAGE_NUMBER.fullmatch(outermost.paragraph.lines[end]):
                if len(outermost.paragraph.lines) == 1:
                    outermost.proposal, outermost = "number", next(inwards, None)
                elif not is_finished(outermost.paragraph.lines[end]):
                    _cut_off(own, outermost, end, "number")
            repeated = outermost and outermost.paragraph.lines[end] == edges[end][number]
            if outermost and repeated and _is_running(edges[end], number):
                _cut_off(own, outermost, end, "head")
        placed += own
    kept = [one for one in placed if not one.proposal]
    for one, following in pairwise(kept):
        texts = one.paragraph.text, following.paragraph.text
        titled = "title" in (one.paragraph.role, following.paragraph.role)
        if not titled and runs_on(*texts, across_pages=one.page != following.page):
            one.proposal = "link"
    return placed


def line_by_line(pages: Sequence[Page]) -> list[Placed]:
    """For a text with one sentence a line: each line stands alone, and none runs on."""
    return [
        Placed(
            replace(one.paragraph, lines=[line], boxes=[box]),
            one.page,
            "" if one.proposal == "link" else one.proposal,
        )
        for one in laid_out(pages)
        for line, box in zip(one.paragraph.lines, one.paragraph.boxes, strict=True)
    ]


def _by_itself(paragraph: Paragraph) -> Proposal:
    if paragraph.role in ("head", "number", "noise"):
        return paragraph.role
    numbers_something = regex.fullmatch(r"\W*(?:\d{1,4}|\p{Lu}{2}|[IVX]+)\W*", paragraph.text)
    return "noise" if is_noise(paragraph.text) and not numbers_something else ""


def _edge(page: Page, end: int) -> str:
    """The first or last line that has words."""
    lines = [line for p in page.paragraphs if _by_itself(p) != "noise" for line in p.lines]
    worded = [line for line in lines if not _PAGE_NUMBER.fullmatch(line)]
    line = worded[end] if worded else ""
    return "" if len(line) > _LONGEST_HEAD or (line[:1].islower() and is_finished(line)) else line


def _is_running(edges: list[str], page: int) -> bool:
    """Its words come again on the pages around, or its number counts up with them."""
    nearby = range(max(0, page - _NEARBY), min(len(edges), page + _NEARBY + 1))
    others = [other for other in nearby if other != page and edges[other]]
    own, number = _letters(edges[page]), _number(edges[page])
    alike = sum(len(own) > 3 and fuzz.ratio(own, _letters(edges[n])) >= 85 for n in others)
    counting = number and any(_number(edges[n]) == number + n - page > 0 for n in others)
    return alike >= (1 if number or len(edges) < 6 else 2) or bool(counting)


def _letters(line: str) -> str:
    return "".join(filter(str.isalpha, line)).casefold()


def _number(line: str) -> int:
    found = _NUMBER_BESIDE.search(line)
    return int(found[1] or found[2]) if found else 0


def _cut_off(page: list[Placed], placed: Placed, end: int, proposal: Proposal) -> None:
    whole = placed.paragraph
    if len(whole.lines) == 1:
        placed.proposal = proposal
        return
    rest = slice(None, -1) if end else slice(1, None)
    placed.paragraph = replace(whole, lines=whole.lines[rest], boxes=whole.boxes[rest])
    line = replace(whole, lines=[whole.lines[end]], boxes=[whole.boxes[end]])
    at = next(n for n, other in enumerate(page) if other is placed)
    page.insert(at + bool(end), Placed(line, placed.page, proposal))
