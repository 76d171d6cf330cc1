"""Whether a file is running text, verse, a list or a dialogue, and not data of some kind."""

import re
from collections import Counter
from functools import lru_cache

_SAMPLE = 20_000
# What prose has too, though it is written with the symbols of data.
_HARMLESS = re.compile(
    r"\w{2,8}://\S+|\bwww\.\S+|\S{1,64}@\w+\.\S+|(?<!\S)[@#$]\w+|\[[\w .,'’:;?!…-]{1,60}\]"
    r"|(?<!\S)(\*{1,2}|_)[^\W_][^*_\n]{0,200}\1(?!\w)|(?m:^[ \t]*(?:[#>*=]+ |[\W_]+$))"
    r"|(?<!\S)\{[^\W_](?:[^\W_]| ){0,40}\}|\*{3,}|(?<!\S)(?:<<|>>)(?!\S)"
)
# A noise in a transcript or a name in a chat, as long as nothing closes it as a tag is closed.
_IN_ANGLES = re.compile(r"(?<!\S)<[\w@][\w -]{0,30}>(?!\S)")
# A clitic's boundary, or the join in a word of several syllables, as in segmented Vietnamese.
_JOIN = re.compile(r"(?<=[^\W\d_])[=_](?=[^\W\d_A-Z]|[A-Z][^\W\d_A-Z])")
_FIELD = re.compile(r"(?m)^[ \t]+[a-z]\w*: (?:\S+|\".*\")$")
_SYMBOLS = r"[<>{}\[\]|\\=_@^*#$~]"
_OF_DATA = re.compile(
    rf"(?<=\S){_SYMBOLS}+|{_SYMBOLS}+(?=\S)|(?<!\S)(?:->|-->|::?=)(?!\S)"
    r"|(?<=[a-z])\((?![a-z]{1,2}\))|(?<=\S)/[A-Z]+\$?(?!\S)|\":"
)
_TAGGED = re.compile(r"\S+[/_|][A-Za-z$.,:][\w$+*-]{0,11}")
_CODE = re.compile(r"[A-Z][A-Z\d$_+:.-]*|[A-Z]-\w+|\d+|[_*-]")
# A speaker and a turn, or the mark and the text of an item in a list.
_TURN = re.compile(r"(?:(?:\S+ )?\w+:|\(?\w+[.)]|[-•*–]|(?:\w+ )?\w+(?=\t+\S+ \S))\t+[^\t]+")
_SPACED_OUT = re.compile(r"\S {3,}\S+ {3,}\S")
# A line that starts with a letter, and has many plain words.
_RUNNING = re.compile(r"(?m)^ *[^\W\d_](?=[^\t\n]*?(?: [^\W\d_]++[,.]?){5})[^\t\n]*$")
_UNSPACED = re.compile("[\u0e00-\u109f\u1780-\u17ff\u3040-\u9fff]")


# Detection asks several times about one file.
@lru_cache(1)
def other_than_prose(head: str) -> str | None:
    """What the file is instead, in a few words, or None if it is prose."""
    text = head[:_SAMPLE]
    lines = [line.strip() for line in text.split("\n")]
    lines = [line for line in lines[: -1 if len(head) > _SAMPLE else None] or lines if line]
    if not lines:
        return None
    if re.match(r"\s*(<\?xml|<!DOCTYPE|<\w[^>\n]*>\s*<|<\w+ \w+=)", text):
        return "markup"
    if re.match(r"\s*\(\s*\(?[A-Z][\w-]*\s*\(", text):
        return "brackets"
    if all(line.startswith((";;", "//", "%%")) for line in lines):
        return "nothing but comments"
    if width := _table([line for line in lines if line[0] != "#"] or lines):
        return f"a table of {width} columns"
    tokens = text.split()
    if len(tokens) > 2 and sum(bool(_TAGGED.fullmatch(t)) for t in tokens) > 0.7 * len(tokens):
        return "words with their tags attached"
    if len(_FIELD.findall(text)) > max(3, len(lines) / 2):
        return "a list of fields and their values"
    plain = _HARMLESS.sub(" w ", text)
    if "</" not in text:
        plain = _IN_ANGLES.sub(" w ", plain)
    if len(_JOIN.findall(plain)) < 0.7 * len(tokens):
        plain = _JOIN.sub("", plain)
    words = len(plain.split()) + len(_UNSPACED.findall(plain)) / 2
    if len(_OF_DATA.findall(plain)) > max(1, 0.15 * words):
        return "code or annotation"
    if len(lines) > 2 and sum(any(map(str.isalpha, t)) for t in tokens) < 0.1 * len(tokens):
        return "numbers and symbols"
    return None


def is_running_text(head: str) -> bool:
    """Whether it is prose beyond doubt, even if it quotes some data, as a paper or a manual may."""
    text = head[:_SAMPLE]
    sentences = sum(map(len, _RUNNING.findall(text)))
    return sentences > max(200, len(text) / 2) and not other_than_prose(head)


def _table(lines: list[str]) -> int:
    """Its number of columns, or 0."""
    tabbed = [line for line in lines if "\t" in line and not _TURN.fullmatch(line)]
    if len(tabbed) > len(lines) / 2:
        return _usual([line.count("\t") + 1 for line in tabbed])[0]
    if len(lines) < 2:
        return 0
    for separator in ",;|@":
        # In prose, a blank follows.
        mark = re.compile(rf"(?<=\S)[{separator}](?! )(?=.)|@$")
        width, share = _usual([len(mark.findall(line)) + 1 for line in lines])
        if width > 1 and share > 0.8 and (len(lines) > 2 or width > 2):
            sentences = sum(line.endswith((".", "!", "?", "。")) for line in lines)
            if sentences < len(lines) / 2:
                return width
    rows = [line.split() for line in lines]
    width, share = _usual(list(map(len, rows)))
    if width < 2 or share < 0.8 or len(rows) < 3:
        return 0
    first, *others = zip(*(row for row in rows if len(row) == width), strict=True)
    if sum(bool(_SPACED_OUT.search(line)) for line in lines) > 0.8 * len(lines):
        return width
    shouted = all(line.isupper() for line in lines)
    for column in others:
        coded = sum(bool(_CODE.fullmatch(cell)) for cell in column) >= 0.7 * len(column)
        few = len(column) >= 20 and 1 < len(set(column)) < len(set(first)) / 4 and width < 5
        counts = width == 2 and len(rows) < 20 and all(map(str.isdecimal, column))
        if (coded and not shouted and not counts) or (few and all(c[-1].isalpha() for c in column)):
            return width
    return 0


def _usual(values: list[int]) -> tuple[int, float]:
    value, count = Counter(values).most_common(1)[0]
    return value, count / len(values)
