"""The comments of a sentence: its ids, and a text that its tokens spell."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterator

from treebank.checks import Finding
from treebank.sentence import Sentence

_PARALLEL_ID = re.compile(
    r"[a-z]+/[-0-9a-z]+(/(alt[1-9]\d*|part[1-9]\d*|alt[1-9]\d*part[1-9]\d*))?"
)
_PLAIN_START = re.compile(r"\s*(newdoc|newpar)(?:\s+\S+)?")
_ID = re.compile(r" ?sent_id\s*=\s*(\S+( +\S+)*)?")


class Metadata:
    def __init__(self, *, one_language: bool = False) -> None:
        self._one_language = one_language
        # For each parallel sentence and each of "alt" and "part", the last number seen.
        self._numbers: dict[tuple[str, str], int | None] = {}
        self._seen: set[tuple[str, str]] = set()
        self._space_before = True

    def check(self, sentence: Sentence) -> Iterator[Finding]:
        keys = Counter(c.partition("=")[0].strip().removesuffix(" id") for c in sentence.comments)
        # The official validator overlooks the form `newpar id = name`, so that only warns.
        plain = Counter(m[1] for c in sentence.comments if (m := _PLAIN_START.fullmatch(c)))
        for key in ("sent_id", "text", "parallel_id", "newdoc", "newpar"):
            if keys[key] > 1 or plain[key] > 1:
                finding = Finding(
                    f"multiple-{key.replace('_', '-')}", f"has more than one {key} comment"
                )
                overlooked = key.startswith("new") and plain[key] < 2
                yield finding._replace(level="warning") if overlooked else finding
        if not all(unicodedata.is_normalized("NFC", comment) for comment in sentence.comments):
            yield Finding("unicode-normalization", "a comment is not in Unicode's form NFC")
        if (keys["newdoc"] or keys["newpar"] or plain) and not self._space_before:
            message = "starts a paragraph, but no space came before it"
            yield Finding("spaceafter-newdocpar", message, level="error" if plain else "warning")
        self._space_before = list(sentence.tokens())[-1].surface.space_after
        yield from self._ids(sentence)
        yield from _text(sentence)

    def _ids(self, sentence: Sentence) -> Iterator[Finding]:
        if not sentence.id:
            yield Finding("missing-sent-id", "has no sent_id")
        elif len(sentence.id.split()) > 1 or sentence.id.count("/") > 1:
            yield Finding("invalid-sent-id", "a sent_id may have no blank and at most one slash")
        elif "/" in sentence.id and self._one_language:
            yield Finding("slash-in-sent-id", "only a parallel treebank's sent_id may have a slash")
        for comment in sentence.comments:
            if comment.startswith(("sent_id", " sent_id")) and not _ID.fullmatch(comment):
                message = f"the comment “#{comment}” is not like “# sent_id = name”"
                yield Finding("invalid-sent-id", message)
        parallel = sentence.metadata("parallel_id")
        if parallel is not None and not _PARALLEL_ID.fullmatch(parallel):
            yield Finding(
                "invalid-parallel-id", f"{parallel} is not like corpus/sentence/alt1part2"
            )
        elif parallel and ("parallel-id", parallel) not in self._seen:
            yield from self._numbering(parallel)
        for key, value in (("sent-id", sentence.id), ("parallel-id", parallel)):
            if value and (key, value) in self._seen:
                yield Finding(f"non-unique-{key}", f"an earlier sentence has the id {value}")
            self._seen.add((key, value or ""))

    def _numbering(self, parallel: str) -> Iterator[Finding]:
        """The versions of one parallel sentence count from 1, and so do its parts."""
        corpus, sentence, *suffix = parallel.split("/")
        for kind in ("alt", "part"):
            found = re.search(rf"{kind}(\d{{1,9}})", "".join(suffix))
            number, key = int(found[1]) if found else None, (f"{corpus}/{sentence}", kind)
            last = self._numbers.get(key, 0 if number else None)
            if number != (None if last is None else last + 1):
                message = f"{parallel} does not continue the numbering of {kind} for {key[0]}"
                yield Finding(f"parallel-id-{kind}", message)
            self._numbers[key] = number


def _text(sentence: Sentence) -> Iterator[Finding]:
    text = sentence.metadata("text")
    if not text:
        yield Finding("missing-text", "has no text comment")
        return
    if any(c.partition("=")[0].strip() == "text" and c != c.rstrip() for c in sentence.comments):
        yield Finding("text-trailing-whitespace", "the text ends in a blank")
    for surface, first, _ in sentence.tokens():
        if not text.startswith(surface.form):
            yield Finding(
                "text-form-mismatch",
                f"the text has {text[:20]!r} where the token is {surface.form!r}",
                (first,),
            )
            return
        text = text[len(surface.form) :]
        if surface.space_after and text and not text[0].isspace():
            yield Finding(
                "missing-spaceafter", f"{surface.form} ({first}) lacks SpaceAfter=No", (first,)
            )
        text = text.lstrip() if surface.space_after else text
    if text:
        yield Finding("text-extra-chars", f"the text goes on after the last token: {text[:20]!r}")
