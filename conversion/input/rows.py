"""Files with a word on each line and a blank line after each sentence."""

import re
from collections.abc import Iterator
from itertools import pairwise

from conversion.input.source import Source
from treebank.sentence import UNSET

_OPENING = re.compile(r"\s*(?:#|(?:1|1-\d+|0\.1)\s)")
_INDENT = re.compile(r"\n[ \t\xa0]")
_BLANK_LINE = re.compile(r"(?m)^[ \t\xa0]+$")
# Blanks of any kind in the only keys that have one.
_SPACED_KEY = re.compile(r"new(doc|par)(?! id)[^\S\n]+id(?=[^\S\n]*=)")
# A row that stops after its number, or after a word that is a line break too.
_CUT_ROW = re.compile(r"(?m)^\d+\t[ \t\n]*\Z")
_WORD_LINE = re.compile(r"(?m)^[ \t]*[^#\s]")


def paragraphs(source: Source) -> Iterator[tuple[int, str]]:
    """The stretches between blank lines, each with the number of its first line."""
    line, rest = 1, ""
    for block in source.blocks():
        if block.startswith((" ", "\t", "\xa0")) or _INDENT.search(block):
            block = _BLANK_LINE.sub("", block)
        block = _with_plain_keys(block, line + rest.count("\n"), source)
        *whole, rest = (rest + block).split("\n\n")
        for text in whole:
            yield line, text
            line += text.count("\n") + 2
        source.check_length(rest, line)
    yield line, rest.rstrip("\n")


def _with_plain_keys(block: str, first_line: int, source: Source) -> str:
    if not _SPACED_KEY.search(block):
        return block
    lines = block.split("\n")
    for place, text in enumerate(lines):
        if (key := _SPACED_KEY.search(text)) and text[: key.start()].strip() == "#":
            source.warn(f"the blank in “new{key[1]} id” was read as one space", first_line + place)
            lines[place] = text.replace(key[0], f"new{key[1]} id", 1)
    return "\n".join(lines)


def numbered_blocks(source: Source) -> Iterator[tuple[int, str]]:
    """Like `paragraphs`, but a blank line in the middle of a numbered sentence does not end it."""
    start, held, held_words = 1, "", False
    for line, text in paragraphs(source):
        if not text:
            continue
        if text[0] == "\n":
            stripped = text.lstrip("\n")
            line, text = line + len(text) - len(stripped), stripped
        if held and text[0] == "\t" and _CUT_ROW.search(held[-200:]):
            held += "\n" * (line - start - held.count("\n")) + text
        elif held and (not held_words or (not _OPENING.match(text) and _continues(held, text))):
            source.warn("a blank line inside a sentence was ignored", line - 1)
            held += "\n" * (line - start - held.count("\n")) + text
            source.check_length(held, start)
        else:
            if held:
                yield start, held
            start, held = line, text
        held_words = held[held.rfind("\n") + 1 :][:1] != "#" or bool(_WORD_LINE.search(held))
    if held:
        yield start, held


def _continues(held: str, text: str) -> bool:
    last, following = (re.match(r"\s*(\d{1,9})", part) for part in (held.rpartition("\n")[2], text))
    return bool(last and following and 0 <= int(following[1]) - int(last[1]) <= 1)


def sentences(block: str, first_line: int, source: Source) -> Iterator[list[tuple[int, str]]]:
    """The sentences of a block: more than one where a blank line is missing, as after `cat`."""
    lines: list[tuple[int, str]] = []
    # How many of the lines end with the last that held a word, and whether word 1 was among them.
    end, begun = 0, False
    for line, text in enumerate(block.split("\n"), first_line):
        if not text.strip():
            continue
        number = text.split(None, 1)[0]
        follows_first = end == len(lines) and lines and lines[-1][1].split(None, 1)[0] == "1"
        if begun and (number in ("1", "0.1") or number.startswith("1-")) and not follows_first:
            source.warn("no blank line before this sentence", (lines[end:] or [(line, "")])[0][0])
            yield lines[:end]
            lines, end, begun = lines[end:], 0, False
        lines.append((line, text))
        if not number.startswith("#"):
            end, begun = len(lines), begun or number == "1"
    if end:
        yield lines
    elif lines:
        source.warn("comments with no sentence after them were dropped", first_line)


def refuse_line_breaks(lines: list[tuple[int, str]], source: Source) -> None:
    """Some tokenisers, spaCy's among them, make a word of a line break."""
    for (line, text), (_, following) in pairwise(lines):
        if following.lstrip(" ")[:1] == "\t" and re.fullmatch(r"\d+\t *", text):
            cause = f"word {text.strip()} is a line break, which this format cannot hold"
            raise source.error(f"{cause}: delete its row, and renumber those after it", line)


def cells(text: str, width: int, source: Source, line: int) -> list[str]:
    """A line's fields, repaired with a warning where only one reading fits."""
    fields = text.split("\t")
    while len(fields) > width and not fields[-1].strip():
        fields.pop()
    while len(fields) > width and not fields[0].strip():
        fields.pop(0)
    if len(fields) != width:
        if len(text.split()) != width:
            raise source.error(f"expected {width} tab-separated columns, found {len(fields)}", line)
        source.warn("columns were separated by spaces or doubled tabs; read as single tabs", line)
        return text.split()
    stripped = [field.strip(" ") for field in fields]
    if "" in stripped:
        source.warn("an empty column was read as _", line)
    elif "\t".join(stripped) != text:
        source.warn("stray blanks around a column were dropped", line)
    return [field or UNSET for field in stripped]
