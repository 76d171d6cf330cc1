"""Paragraphs to sentences: the tokeniser's breaks, as people have corrected them."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from rapidfuzz.distance import Levenshtein

from conversion.formats.text_layout import TextLayout
from parsing.tokeniser import Tokeniser
from parsing.tokeniser.tokens import Piece


class Block(NamedTuple):
    text: str
    # A title is one sentence, whatever it holds.
    is_title: bool = False
    # Whether it goes on in the next block.
    linked: bool = False
    # By the offset of a token: whether a person has said that a sentence starts there, or not.
    breaks: Mapping[int, bool] = {}


class Cut(NamedTuple):
    piece: Piece
    # The block's place among those given, and the token's offset in it.
    block: int
    start: int
    opens_sentence: bool
    opens_paragraph: bool


def cut(
    tokeniser: Tokeniser, blocks: Sequence[Block], layout: TextLayout | None = None
) -> Iterator[Cut]:
    layout, run = layout or TextLayout(), list[Cut]()
    for number, block in enumerate(blocks):
        for piece, start, after_blank_line in _located(tokeniser, block.text, layout):
            if after_blank_line:
                yield from _decided(tokeniser, run, blocks, layout)
                run = []
            run.append(Cut(piece, number, start, False, False))
        if not block.linked or number == len(blocks) - 1:
            yield from _decided(tokeniser, run, blocks, layout)
            run = []


def _located(
    tokeniser: Tokeniser, text: str, layout: TextLayout
) -> Iterator[tuple[Piece, int, bool]]:
    offset = 0
    for part in text.split("\n\n"):
        at = 0
        as_spaced = (Piece(form, True) for form in part.split())
        for number, piece in enumerate(as_spaced if layout.tokenised else tokeniser.pieces(part)):
            words = piece.form.split()
            start = at = part.index(words[0], at)
            for word in words:
                at = part.index(word, at) + len(word)
            yield piece, offset + start, bool(offset) and not number
        offset += len(part) + 2


def _decided(
    tokeniser: Tokeniser, run: list[Cut], blocks: Sequence[Block], layout: TextLayout
) -> Iterator[Cut]:
    starts = _starts(tokeniser, run, blocks, layout)
    for at, token in enumerate(run):
        block = blocks[token.block]
        opens = block.breaks.get(token.start, at in starts and not block.is_title)
        yield token._replace(opens_sentence=opens or not at, opens_paragraph=not at)


def _starts(
    tokeniser: Tokeniser, run: list[Cut], blocks: Sequence[Block], layout: TextLayout
) -> set[int]:
    """The places in the run where a sentence starts, unless a person has said otherwise."""
    if layout.sentence_per_line:
        return {
            at
            for at, (before, token) in enumerate(pairwise(run), 1)
            if before.block == token.block
            and "\n" in blocks[token.block].text[before.start : token.start]
        }
    pieces = [token.piece for token in run]
    if layout.tokenised:
        sentences = layout.sentences(" ".join(form for form, _ in pieces), tokeniser.sentences)
        return set(accumulate(len(sentence.words) for sentence in sentences))
    return set(accumulate(map(len, tokeniser.breaks.split(pieces))))


def carried_over(breaks: Mapping[int, bool], old: str, new: str) -> dict[int, bool]:
    """The same breaks in a text that was edited."""
    moved = {}
    for step in Levenshtein.opcodes(old, new) if breaks else ():
        for offset, opens in breaks.items():
            if step.src_start <= offset < step.src_end:
                at = min(step.dest_start + offset - step.src_start, step.dest_end)
                # Letters that were added in front belong to the same token.
                while 0 < at < len(new) and new[at - 1].isalnum() and not old[offset - 1].isalnum():
                    at -= 1
                moved[at] = opens
    return moved
