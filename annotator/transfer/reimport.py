"""The part of an import that concerns sentences which the treebank already has."""

import json
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from itertools import count
from tempfile import SpooledTemporaryFile

from django.db.models import Case, F, When
from django.utils import timezone

from annotator.corpus.models import Progress, Sentence, Treebank
from annotator.grammars.actions import queue_parse
from annotator.grammars.origins import renew_forest
from annotator.transfer.arrivals import Identity
from annotator.transfer.changes import Outcome
from annotator.transfer.entering import AT_A_TIME, Writes, last_position
from annotator.transfer.matching import Known, match, rest_after
from annotator.transfer.rows import digest
from annotator.transfer.updating import Updater, with_id
from parsing.grammars.items import Unpacked
from treebank import sentence as model
from treebank.stored import Json, from_json, to_json

_MOST_LISTED = 100
_LONGEST_DRAWN = 120


class Reimport:
    """Judges each sentence as it is read, and changes nothing until `apply`."""

    def __init__(self, treebank: Treebank, arriving: list[Identity], updater: Updater) -> None:
        self.treebank, self.updater = treebank, updater
        sentences = Sentence.objects.filter(treebank=treebank)
        self.matches = match(sentences, arriving)
        self.places = list(_places(arriving, self.matches))
        self.counts: Counter[str] = Counter()
        self.listed: list[Json] = []
        self._digests = dict(sentences.values_list("pk", "digest")) if any(self.matches) else {}
        self._waiting = SpooledTemporaryFile(1 << 22, "w+")  # noqa: SIM115 (closed by `close`)
        # The ids of the rows that go after each position, each with that of its document.
        self._inserted: dict[int, list[tuple[int, int]]] = defaultdict(list)
        # New ids for the sentences that have left the file, where it gives theirs to another.
        self._displaced: dict[int, str] = {}
        # The id of a sentence that was just kept, and what its text has beyond the file's.
        self._joined = ("", "")
        if any(self.matches):
            self._list_missing(arriving)

    def _list_missing(self, arriving: list[Identity]) -> None:
        matched = {old.pk for old in self.matches if old}
        documents = {old.document for old in self.matches if old}
        claimed = {
            (place[1], new.name)
            for new, place in zip(arriving, self.places, strict=True)
            if place and not new.positional
        }
        sentences = Sentence.objects.filter(treebank=self.treebank).order_by("position")
        taken = {name for _, name in claimed}
        taken.update(sentences.filter(name__contains="-old").values_list("name", flat=True))
        rows = sentences.values_list("pk", "document", "name", "text")
        for pk, document, name, text in rows.iterator():
            if document not in documents or pk in matched:
                continue
            summary = ""
            if (document, name) in claimed:
                free = next(new for n in count(1) if (new := f"{name}-old{n}") not in taken)
                taken.add(free)
                self._displaced[pk] = free
                summary = f"its id is now {free}, since the file gives {name} to another sentence"
            self._list("missing", name, text, summary)

    def takes(self, number: int, sentence: model.Sentence, identity: Identity) -> bool:
        """Whether the treebank has this sentence, the upload's `number`th from 0."""
        old, updater = self.matches[number], self.updater
        (name, rest), self._joined = self._joined, ("", "")
        if old is None and rest and rest.startswith(identity.text):
            self._list("kept", identity.name, identity.text, f"here it is a part of {name}")
            self._joined = (name, rest_after(rest, identity.text))
            return True
        if old is None:
            self.adds(identity)
            return False
        if identity.name != old.name and not identity.positional:
            return self._takes_renamed(old, sentence, identity)
        same = self._digests.get(old.pk) == digest(sentence, updater.role)
        if same and not updater.replace_gold:
            self.counts["unchanged"] += 1
            return True
        verdict = updater.judge(Sentence.everything.get(pk=old.pk), sentence)
        if verdict.outcome is None:
            self.counts["unchanged"] += 1
            return True
        self._list(verdict.outcome, old.name, identity.text, verdict.summary)
        if verdict.outcome == "kept":
            self._joined = (old.name, rest_after(old.text, identity.text))
        if (
            verdict.before
            and self._has_room(verdict.outcome)
            and len(sentence.words) < _LONGEST_DRAWN
        ):
            self.listed[-1] |= {"before": to_json(verdict.before), "after": to_json(sentence)}
        if verdict.outcome == "changed":
            self._waiting.write(json.dumps([old.pk, to_json(sentence)]) + "\n")
        return True

    def adds(self, identity: Identity) -> None:
        self._list("added", identity.name, identity.text)

    def _takes_renamed(self, old: Known, sentence: model.Sentence, identity: Identity) -> bool:
        """It takes its new id whatever else becomes of it, or two sentences would have one."""
        row = Sentence.everything.get(pk=old.pk)
        verdict = self.updater.judge(row, with_id(sentence, old.name))
        summary = "; ".join(filter(None, (f"its id is now {identity.name}", verdict.summary)))
        self._list(verdict.outcome or "changed", old.name, identity.text, summary)
        if verdict.outcome == "kept":
            self._joined = (identity.name, rest_after(old.text, identity.text))
        self._waiting.write(json.dumps([old.pk, to_json(sentence), identity.name]) + "\n")
        return True

    def renews(self, number: int, forest: Unpacked, identity: Identity) -> bool:
        """A known sentence takes the new forest. Its annotations stay, and are replayed on it."""
        if old := self.matches[number]:
            self._list("changed", old.name, identity.text, "a new forest")
            self._waiting.write(json.dumps([old.pk, {"origin": forest[1]}]) + "\n")
        return old is not None

    def place(self, number: int, pk: int) -> None:
        """A new sentence among known ones will join their document, where the file has it."""
        if where := self.places[number]:
            self._inserted[where[0]].append((pk, where[1]))

    def apply(self, warn: Callable[[str], None]) -> Writes:
        """Once all of the upload has been read, and while its new rows are not yet live."""
        self._waiting.seek(0)
        for line in self._waiting:
            yield
            pk, stored, *name = json.loads(line)
            if "origin" in stored:
                renew_forest(pk, stored["origin"], self.updater.origin)
                queue_parse(self.treebank, self.updater.user, "origins")
                continue
            row, new = Sentence.everything.select_for_update().get(pk=pk), from_json(stored)
            if name:
                self.updater.apply_renamed(row, new, name[0])
            elif self.updater.judge(row, new).outcome == "kept":
                self.counts.update(changed=-1, kept=1)
                warn(f"{row.name} was edited during the import, and stays as it is")
            else:
                self.updater.apply(row, new)
        for pk, free in self._displaced.items():
            yield
            self.updater.rename(Sentence.everything.select_for_update().get(pk=pk), free)
        yield from self._insert()
        if self.counts["changed"] or self.counts["kept"] or self._inserted or self._displaced:
            Treebank.objects.filter(pk=self.treebank.pk).update(sources_changed_at=timezone.now())

    def close(self) -> None:
        self._waiting.close()

    def _insert(self) -> Writes:
        """From the end, so that each row moves once, and all are in order between any two writes.

        Someone may split a sentence meanwhile, so each write starts from where the rows are now.
        """
        rows = Sentence.everything.filter(treebank=self.treebank).order_by("-position")
        shift, lowest = sum(map(len, self._inserted.values())), None

        def ceiling() -> int:
            """The position of the first row that is done, below which `shift` are free."""
            if lowest is None:
                return last_position(self.treebank) + shift + 1
            return rows.values_list("position", flat=True).get(pk=lowest)

        for after, new in sorted(self._inserted.items(), reverse=True):
            later = rows.filter(position__gt=after).values_list("pk", flat=True)
            while some := list(later.filter(position__lt=ceiling())[:AT_A_TIME]):
                Sentence.everything.filter(pk__in=some).update(position=F("position") + shift)
                lowest = some[-1]
                yield
            for pk, document in reversed(new):
                now = Case(When(progress=Progress.GOLD, then=timezone.now()))
                Sentence.everything.filter(pk=pk).update(
                    position=ceiling() - 1, document=document, live=True, gold_changed_at=now
                )
                shift, lowest = shift - 1, pk
                yield

    def _has_room(self, outcome: Outcome) -> bool:
        return self.counts[outcome] <= _MOST_LISTED

    def _list(self, outcome: Outcome, name: str, text: str, summary: str = "") -> None:
        self.counts[outcome] += 1
        if self._has_room(outcome):
            self.listed.append({"outcome": outcome, "name": name, "text": text, "summary": summary})


def _places(
    arriving: list[Identity], matches: list[Known | None]
) -> Iterator[tuple[int, int] | None]:
    """For each sentence, if its document is known: the position it follows, and that document."""
    first: dict[tuple[str, str], tuple[int, int]] = {}
    for new, old in zip(arriving, matches, strict=True):
        if old:
            first.setdefault(new[:2], (old.position - 1, old.document))
    for new, old in zip(arriving, matches, strict=True):
        if old:
            first[new[:2]] = (old.position, old.document)
        yield first.get(new[:2])
