"""The files as they are with our changes in them, and every other byte as it was."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable
from pathlib import PurePosixPath
from typing import NamedTuple

from django.utils.text import slugify

from annotator.corpus.models import Document, Sentence
from annotator.sync import blocks
from annotator.sync.models import PushedSentence, Repository
from annotator.sync.outgoing import Change, Outgoing


class Place(NamedTuple):
    path: str
    # The number of a block, or -1 for the start of a file that has none.
    block: int
    # Whether the sentence goes before that block, in its place, or after it.
    side: int = 0
    opens_document: bool = False


def places_of(repository: Repository, going: Outgoing) -> dict[int, Place]:
    """Return where each sentence goes. Those that have nowhere to go are held back."""
    files = {file.path: file for file in repository.files.all()}
    filed = {
        pk: Place(path, block)
        for path, file in files.items()
        for block, pk in enumerate(file.order["sentences"])
    }
    new = [change.sentence for change in going.changes if change.sentence.pk not in filed]
    places = {c.sentence.pk: filed[c.sentence.pk] for c in going.changes if c.sentence.pk in filed}
    wanted = {row.pk for row in new}
    for document in dict.fromkeys(row.document for row in new):
        rows = Sentence.everything.filter(document=document, joined_to=None).order_by("position")
        ids = list(rows.values_list("pk", flat=True))
        place = next((filed[pk]._replace(side=-1) for pk in ids if pk in filed), None)
        if place is None:
            path = _file_for(repository, document, files)
            if any(file.problems for file in files.values()):
                continue
            size = len(files[path].order["sentences"]) if path in files else 0
            place = Place(path, size - 1, side=2, opens_document=True)
        for pk in ids:
            if pk in filed:
                place = filed[pk]._replace(side=1)
            elif pk in wanted:
                places[pk], place = place, place._replace(opens_document=False)
    if homeless := len(going.changes) - len(places):
        going.held["unread"] += homeless
        going.changes = [change for change in going.changes if change.sentence.pk in places]
    return places


def _file_for(repository: Repository, document: Document, existing: Iterable[str]) -> str:
    """The file that the document came from, or the one for new documents, or one of its own."""
    name = PurePosixPath(document.file_name).name
    if namesake := next((path for path in existing if PurePosixPath(path).name == name), None):
        return namesake
    if repository.new_file:
        return repository.new_file
    pattern = repository.pattern.split(",")[0].strip().strip("/").replace("**/", "")
    stem = slugify(PurePosixPath(name).stem or document.name, allow_unicode=True) or "treebank"
    own = str(PurePosixPath(pattern).with_name(name or stem))
    if blocks.matches(own, repository.pattern) and not re.search(r"[*?\[]", own):
        return own
    return re.sub(r"\[!?(.).*?\]", r"\1", re.sub(r"\*+", stem, pattern).replace("?", "x"))


def changed_files(
    changes: list[Change], places: dict[int, Place], read: Callable[[str], bytes]
) -> tuple[dict[str, bytes], list[PushedSentence]]:
    """Return the content of each file that changes, and a record of each sentence in them."""
    by_file = defaultdict[str, list[Change]](list)
    for change in sorted(changes, key=lambda change: places[change.sentence.pk][:3]):
        by_file[places[change.sentence.pk].path].append(change)
    contents, records = {}, []
    for path, own in by_file.items():
        file = _Editing(blocks.File(read(path)))
        for change in own:
            block = file.put(change, places[change.sentence.pk])
            records.append(
                PushedSentence(
                    sentence=change.sentence, before=change.before, after=change.after,
                    written=blocks.text_of(block), digest=blocks.digest_of(block) if block else "",
                )
            )  # fmt: skip
        contents[path] = file.content()
    return contents, records


class _Editing:
    def __init__(self, file: blocks.File) -> None:
        self.file = file
        # For each block that is touched, what comes before it, in its place, and after it.
        self.parts = defaultdict[int, dict[int, list[bytes]]](dict)

    def put(self, change: Change, place: Place) -> bytes:
        parts = self.parts[place.block]
        if place.side:
            block = self.file.block_for(_labelled(change, place))
        else:
            block = change.after.encode() and self.file.block_for(
                change.after, self._old(place.block)
            )
        parts.setdefault(place.side, []).extend([block] if block else [])
        return block

    def _old(self, number: int) -> bytes:
        return self.file.blocks[number] if number >= 0 else b""

    def content(self) -> bytes:
        file = self.file
        replacements = {}
        for number, parts in self.parts.items():
            parts.setdefault(0, [self._old(number)] * (number >= 0))
            replacements[number] = [block for side in sorted(parts) for block in parts[side]]
        for number in sorted(self.parts):
            # A document's opening comment stays with whichever sentence is now its first.
            opening, parts = blocks.newdoc_in(self._old(number)), self.parts[number]
            if opening and parts.get(-1) and parts[0]:
                own = len(parts[-1])
                lines = replacements[number][own].split(file.newline)
                replacements[number][own] = file.newline.join(x for x in lines if x != opening)
            if opening and (parts.get(-1) or not parts[0]):
                self._open_with(opening, number, replacements)
        return file.written(replacements)

    def _open_with(self, opening: bytes, first: int, replacements: dict[int, list[bytes]]) -> None:
        for number in range(first, len(self.file.blocks)):
            if number > first and blocks.newdoc_in(self._old(number)):
                return
            if own := replacements.setdefault(number, [self._old(number)]):
                if not blocks.newdoc_in(own[0]):
                    own[0] = opening + self.file.newline + own[0]
                return


def _labelled(change: Change, place: Place) -> str:
    """A sentence that is new to the repository gets the comments that UD asks for."""
    tree, row = blocks.parsed(change.after), change.sentence
    if not tree.id:
        tree.set_metadata("sent_id", re.sub(r"[\s/]+", "_", row.name))
    if not tree.metadata("text"):
        tree.set_metadata("text", tree.text_from_tokens())
    if place.opens_document and tree.starts("doc") is None:
        tree.comments.insert(0, f" newdoc id = {'_'.join(row.document.name.split())}")
    return blocks.written(tree)
