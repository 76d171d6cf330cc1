"""Finding the document that a file's spans belong to, and moving them onto its words."""

from collections import Counter
from collections.abc import Iterable
from hashlib import blake2b

from conversion.report import Report
from conversion.spans.contract import Marked
from treebank.spans.following import Wording, followed, letters, moves_between, wording_of
from treebank.spans.marks import Marks
from treebank.spans.text import Text

# A document of the same name is the same if it shares this much of its words.
_ALIKE = 0.8


def _whole(text: Text, *, surface: bool) -> Wording:
    """A file may have the text's tokens, or the words that they stand for."""
    if surface:
        return [(0, [t for _, tokens in wording_of(enumerate(text.sentences)) for t in tokens])]
    return [(0, [[word.form] for word in text.words])]


def _print(text: Text, *, surface: bool) -> bytes:
    return blake2b(letters(_whole(text, surface=surface)[0][1]).encode(), digest_size=16).digest()


class Shelf:
    """Documents under numbers of the caller's. Each is given out once."""

    def __init__(self, documents: Iterable[tuple[int, str, Text]]) -> None:
        self._by_text: dict[bytes, list[int]] = {}
        self._by_name: dict[str, list[int]] = {}
        self._words: dict[int, Counter[str]] = {}
        for number, name, text in documents:
            for key in {_print(text, surface=surface) for surface in (True, False)}:
                self._by_text.setdefault(key, []).append(number)
            self._by_name.setdefault(name, []).append(number)
            self._words[number] = Counter(word.form for word in text.words)

    def take(self, document: Marked) -> int | None:
        """One with the same letters or, failing that, the same name and nearly the same words."""
        named = [n for n in self._by_name.get(document.name, ()) if n in self._words]
        same = self._by_text.get(_print(document.text, surface=True), ())
        words = Counter(word.form for word in document.text.words)
        found = sorted((n for n in same if n in self._words), key=lambda n: n not in named) or [
            n for n in named if (words & self._words[n]).total() >= _ALIKE * words.total()
        ]
        if not found:
            return None
        del self._words[found[0]]
        return found[0]


def placed(document: Marked, text: Text, report: Report) -> Marks:
    own = _print(document.text, surface=True)
    surface = own == _print(text, surface=True) or own != _print(text, surface=False)
    if surface and own != _print(text, surface=True):
        cause = f"the text of “{document.name}” differs; its spans went to the closest words"
        report.warn(cause, document.file, document.line)
    moves = moves_between(_whole(document.text, surface=True), _whole(text, surface=surface))
    marks = followed(document.marks, moves)
    if lost := len(document.marks.spans) - len(marks.spans):
        cause = f"{lost:,} spans of “{document.name}” were dropped: their words are not in the text"
        report.warn(cause, document.file, document.line)
    return marks
