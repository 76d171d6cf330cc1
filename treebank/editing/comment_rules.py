"""What becomes of the comments when a sentence is broken in two, or two are joined.

A comment without a rule of its own, such as `sound_url` or `speaker`, is taken to hold of all of
its sentence: both halves get it, and a join keeps each different value as a line.
"""

import re

from treebank.anchors import anchored_text
from treebank.editing.misc_rules import BEGIN, END, is_number
from treebank.sentence import Sentence, pairs

# These speak of where the sentence begins, or are its own in each half.
_OF_THE_START = re.compile(r"new(doc|par)\b.*|global\..*|meta::.*")
_OWN = ("sent_id", "text")
# These say the sentence again: word for word, or in another language.
_TRANSCRIPTION = re.compile(r"translit|phonetic_text|text_(orig|ortho|phon)|macrosyntax|gloss")
_TRANSLATION = re.compile(r"text_[a-z]{2,3}(-\w+|_orig)?|text\[.*\]|translation.*", re.IGNORECASE)
_TIMECODE = "sent_timecode"
_TIMES = re.compile(r"([0-9]+(?:\.[0-9]+)?)(\s*[,;\s-]\s*)([0-9]+(?:\.[0-9]+)?)")
_PARALLEL = "parallel_id"


def _parts(comment: str) -> tuple[str, str]:
    key, _, value = comment.partition("=")
    return key.strip(), value.strip()


def divide_comments(whole: Sentence, first: Sentence, second: Sentence) -> None:
    """The halves come with all the comments of the whole, and with their own `text`."""
    kept: list[str] = []
    for place, comment in enumerate(first.comments):
        key, value = _parts(comment)
        if key in _OWN:
            kept.append(second.comments[place])
        elif halves := _halves(key, value, whole, first, second):
            first.comments[place] = f" {key} = {halves[0]}"
            kept.append(f" {key} = {halves[1]}")
        elif value and not any(
            rule.fullmatch(key) for rule in (_OF_THE_START, _TRANSCRIPTION, _TRANSLATION)
        ):
            kept.append(comment)
    second.comments = kept


def _halves(
    key: str, value: str, whole: Sentence, first: Sentence, second: Sentence
) -> tuple[str, str] | None:
    if key == _TIMECODE and (times := _TIMES.fullmatch(value)):
        begin, between, end = times.groups()
        ends, begins = _times(first, END)[-1:], _times(second, BEGIN)[:1]
        # Without times on the words, all that is known of either half is the span of the whole.
        inner = [time for time in (*ends, *begins) if float(begin) <= float(time) <= float(end)]
        if inner:
            return f"{begin}{between}{inner[0]}", f"{inner[-1]}{between}{end}"
    if key == _PARALLEL and not re.search(r"part\d+$", value):
        slash = "" if re.search(r"/alt\d+$", value) else "/"
        return f"{value}{slash}part1", f"{value}{slash}part2"
    if _TRANSCRIPTION.fullmatch(key):
        pieces, before, after = value.split(), first.text.split(), second.text.split()
        if len(pieces) == len(anchored_text(whole)[0].split()) == len(before) + len(after):
            return " ".join(pieces[: len(before)]), " ".join(pieces[len(before) :])
    return None


def _times(sentence: Sentence, name: str) -> list[str]:
    found = (pairs(word.misc).get(name, "") for word in sentence.words)
    return [time for time in found if is_number(time)]


def join_comments(result: Sentence, first: Sentence, second: Sentence) -> None:
    """`result` comes with the comments of the first."""
    if first.metadata("text") is not None:
        space = " " * list(first.tokens())[-1].surface.space_after
        result.set_metadata("text", first.text + space + second.text)
    recordings = {first.metadata("sound_url"), second.metadata("sound_url")} - {None}
    for comment in second.comments:
        key, value = _parts(comment)
        if key in _OWN or _OF_THE_START.fullmatch(key):
            continue
        own = result.metadata(key)
        # Times in two recordings cannot be made one span.
        apart = key == _TIMECODE and len(recordings) > 1
        if own and not apart and (both := _joined(key, own, value)):
            result.set_metadata(key, both)
        elif (key, value) not in map(_parts, result.comments):
            result.comments.append(comment)


def _joined(key: str, first: str, second: str) -> str | None:
    if key == _TIMECODE and (a := _TIMES.fullmatch(first)) and (b := _TIMES.fullmatch(second)):
        return f"{min(a[1], b[1], key=float)}{a[2]}{max(a[3], b[3], key=float)}"
    if key == _PARALLEL and first.endswith("part1") and second == f"{first[:-1]}2":
        return first.removesuffix("part1").removesuffix("/")
    if _TRANSCRIPTION.fullmatch(key) or _TRANSLATION.fullmatch(key):
        return f"{first} {second}"
    return None
