"""What an import stores of each sentence. Other processes work that out, so Django is not used."""

import json
from dataclasses import dataclass
from functools import lru_cache
from hashlib import blake2b
from itertools import repeat
from typing import TYPE_CHECKING, NamedTuple

import msgspec

from conversion.formats.conll2003 import ENTITY
from conversion.pieces import Piece
from treebank.dependencies import faults, is_labelled_tree
from treebank.inventory import Inventory
from treebank.schemes import Scheme
from treebank.sentence import UNSET, Sentence, Word
from treebank.stored import Json, to_json
from treebank.unanalysed import unanalysed
from treebank.word_columns import WordColumns

if TYPE_CHECKING:
    from parsing.grammars.items import Unpacked

_dumps = json.JSONEncoder(check_circular=False).encode


class Row(NamedTuple):
    # The title of the document that begins with it, if one does.
    title: str | None
    id: str | None
    text: str
    length: int
    flagged: bool
    digest: str
    # As JSON: what everyone starts from, and the tree if it is gold.
    source: str
    gold: str | None
    has_entities: bool = False
    # From a profile or from XLE, with the tree that the file prefers.
    forest: "tuple[Sentence, Unpacked] | None" = None


@dataclass
class RowMaker:
    role: str
    scheme: Scheme | None

    def __call__(self, piece: Piece) -> tuple[list[tuple[int, Row]], Inventory]:
        """Each row after the number of its file, and the values that they use."""
        rows, inventory = [], Inventory()
        for sentence in piece:
            row = self.row(*self.taken(sentence), inventory)
            rows.append((piece.file.number, row))
        return rows, inventory

    def taken(self, sentence: Sentence) -> "tuple[Sentence, Unpacked | None]":
        """As much of a sentence that has just been read as the role asks for, and its forest."""
        forest = None
        if sentence.attributes:
            from parsing.grammars.items import unpacked

            forest = unpacked(sentence)
        return (sentence.bare(), None) if self.role == "words" else (sentence, forest)

    def row(self, sentence: Sentence, forest: "Unpacked | None", inventory: Inventory) -> Row:
        words = sentence.by_column()
        inventory.add(sentence, words)
        has_tree = sentence.phrases is not None or words.head.count(None) < len(words.head)
        gold = self.role == "gold" and has_tree and (not forest or forest[0].settled)
        checked = has_tree or (self.role == "gold" and not forest)
        if sentence.unbuilt_rows:
            whole, source, digested = self._of_columns(sentence, words, gold)
        else:
            start = sentence.bare() if gold or forest else sentence
            whole = _dumps(to_json(sentence)) if gold else ""
            source = _dumps(to_json(unanalysed(start) if gold else start))
            digested = digest(sentence, self.role)
        return Row(
            sentence.starts("doc"),
            sentence.id,
            sentence.text,
            len(words.form),
            checked and self._is_faulty(sentence, words),
            digested,
            source,
            whole if gold else None,
            has_entities(sentence),
            forest and (sentence, forest),
        )

    def _of_columns(self, sentence: Sentence, words: WordColumns, gold: bool) -> tuple[str, ...]:
        """The JSON, source and digest of a sentence as it was read from plain CoNLL-U."""
        others = Sentence([], sentence.comments, sentence.multiword_tokens, sentence.empty_nodes)
        stored = to_json(others)
        stored["words"] = list(zip(*words, repeat(None)))
        source = whole = msgspec.json.encode(stored)
        if gold:
            source = msgspec.json.encode(_unanalysed(stored, words))
        digested = _as_python_writes(whole)[:-1] + f', "attributes": "{self.role}"}}'.encode()
        return whole.decode(), source.decode(), _digest_of(digested)

    def _is_faulty(self, sentence: Sentence, words: WordColumns) -> bool:
        if not sentence.phrases and is_labelled_tree(words):
            return False
        return bool(faults(sentence, self.scheme.loose_words(sentence) if self.scheme else ()))


def has_entities(sentence: Sentence) -> bool:
    first = () if sentence.unbuilt_rows else sentence.words[:1]
    return any(ENTITY in (word.attributes or ()) for word in first)


def _unanalysed(stored: Json, words: WordColumns) -> Json:
    bare = [
        (form, UNSET, UNSET, UNSET, UNSET, None, UNSET, UNSET, misc, None)
        for form, misc in zip(words.form, map(_unanalysed_misc, words.misc), strict=True)
    ]
    return {key: value for key, value in stored.items() if key != "empty_nodes"} | {"words": bare}


@lru_cache(1 << 14)
def _unanalysed_misc(misc: str) -> str:
    return unanalysed(Sentence([Word(UNSET, misc=misc)])).words[0].misc


def digest(sentence: Sentence, role: str) -> str:
    """Tells whether a file's sentence is as it was when last imported."""
    return _digest_of(_dumps({**to_json(sentence), "attributes": role}).encode())


def _digest_of(written: bytes) -> str:
    return blake2b(written, digest_size=12).hexdigest()


def _as_python_writes(written: bytes) -> bytes:
    """Stored digests are of the text that `json.dumps` gives. This gets there in half the time."""
    spaced = msgspec.json.format(written, indent=0).decode()
    escaped = spaced.encode("ascii", "backslashreplace")
    if "\x7f" not in spaced and len(escaped) == len(spaced):
        return escaped
    if "\x7f" in spaced or "\\\\" in spaced or b"\\U" in escaped:
        return _dumps(json.loads(spaced)).encode()
    return escaped.replace(b"\\x", b"\\u00")
