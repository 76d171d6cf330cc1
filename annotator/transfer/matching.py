"""Which sentences of a treebank an upload holds new versions of."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from itertools import groupby
from pathlib import PurePath
from typing import NamedTuple

from django.db.models import QuerySet

from annotator.corpus.models import Sentence
from annotator.transfer.arrivals import Identity

_BATCH = 500
# How alike two texts must be, and how far from its expected place a changed sentence is sought.
_ALIKE, _NEAR = 0.6, 3


class Known(NamedTuple):
    pk: int
    name: str
    text: str
    document: int
    document_name: str
    file: str
    position: int


def match(sentences: QuerySet[Sentence], arriving: Sequence[Identity]) -> list[Known | None]:
    """For each arriving sentence, the one that it takes the place of.

    The same or a similar text counts for more than the same id, since ids that number the
    sentences shift when one is added. And ids such as `s1` recur in unrelated files. So a file
    counts as a new version only if most of its sentences that have a namesake resemble some.
    """
    index = _Index(list(_candidates(sentences, arriving)), sentences)
    found: list[Known | None] = []
    for _, group in groupby(arriving, key=lambda identity: identity.file):
        file = list(group)
        namesakes = [index.namesake(new) for new in file]
        pairs = index.by_text(file, namesakes)
        expected = sum(
            bool(old or (namesake and not new.positional))
            for new, old, namesake in zip(file, pairs, namesakes, strict=True)
        )
        if 2 * sum(map(bool, pairs)) < expected:
            index.taken -= {old.pk for old in pairs if old}
            pairs = [None] * len(file)
        else:
            index.by_id_alone(file, pairs)
        found += pairs
    return found


def _candidates(sentences: QuerySet[Sentence], arriving: Sequence[Identity]) -> Iterator[Known]:
    """All sentences of the documents that hold a namesake."""
    fields = ("pk", "name", "text", "document", "document__name", "document__file_name", "position")
    names = list({identity.name for identity in arriving})
    if len(names) <= _BATCH:
        sentences = sentences.filter(
            document__in=sentences.filter(name__in=names).values("document")
        )
    return map(Known._make, sentences.order_by("position").values_list(*fields).iterator())


class _Index:
    def __init__(self, known: list[Known], sentences: QuerySet[Sentence]) -> None:
        self.taken: set[int] = set()
        self._known, self._sentences = known, sentences
        self._places = {old.pk: place for place, old in enumerate(known)}
        # The last is the earliest, so that repeated ids and texts pair up in order.
        self._named: dict[str, list[Known]] = defaultdict(list)
        self._in_document: dict[int, list[Known]] = defaultdict(list)
        for old in reversed(known):
            self._named[old.name].append(old)
            self._in_document[old.document].append(old)

    def by_text(self, file: list[Identity], namesakes: list[Known | None]) -> list[Known | None]:
        """Pair what is the same, and then what is similar."""
        pairs: list[Known | None] = [None] * len(file)
        documents: dict[str, list[int]] = defaultdict(list)
        for place, new in enumerate(file):
            documents[new.document].append(place)
        for places in documents.values():
            named = [(file[place], namesakes[place]) for place in places]
            homes = Counter(old.document for _, old in named if old and old.pk not in self.taken)
            shifted = any(new.positional or not old or old.text != new.text for new, old in named)
            if shifted and homes:
                self._same_texts(file, places, homes.most_common(1)[0][0], pairs)
        for place, new in enumerate(file):
            if not pairs[place] and (old := self.namesake(new)) and old.text == new.text:
                pairs[place] = self._take(old)
        self._similar_texts(file, pairs)
        return pairs

    def _same_texts(
        self, file: list[Identity], places: list[int], home: int, pairs: list[Known | None]
    ) -> None:
        """In order first, so that the right one of many a “Yes.” is found. Then what has moved."""
        olds = [old for old in reversed(self._in_document[home]) if old.pk not in self.taken]
        before, after = [old.text for old in olds], [file[place].text for place in places]
        counts = Counter(before)
        # A text that is there once anchors its neighbours.
        once = {text: n for n, text in enumerate(before) if counts[text] == 1}
        anchors = [(n, once[text]) for n, text in enumerate(after) if text in once]

        def pair(new: int, old: int) -> bool:
            fits = 0 <= new < len(after) and 0 <= old < len(before) and after[new] == before[old]
            if fits and not pairs[places[new]] and olds[old].pk not in self.taken:
                pairs[places[new]] = self._take(olds[old])
                return True
            return False

        anchors = [anchor for anchor in anchors if pair(*anchor)]
        for new, old in ((-1, -1), *anchors, (len(after), len(before))):
            for way in (1, -1):
                steps = 1
                while pair(new + way * steps, old + way * steps):
                    steps += 1
        left: dict[str, list[Known]] = defaultdict(list)
        for known in (known for known in reversed(olds) if known.pk not in self.taken):
            left[known.text].append(known)
        for place in places:
            if not pairs[place] and left[file[place].text]:
                pairs[place] = self._take(left[file[place].text].pop())

    def _similar_texts(self, file: list[Identity], pairs: list[Known | None]) -> None:
        """Among the namesake and what follows the last pair, the most alike first."""
        offers, last, gap = [], None, 0
        for place, new in enumerate(file):
            if paired := pairs[place]:
                last, gap = paired, 0
                continue
            namesake, gap = self.namesake(new), gap + 1
            near = [namesake] if namesake else []
            if centre := self._places[last.pk] + gap if last else None:
                near += self._around(centre, last)
            elif namesake:
                near += self._around(self._places[namesake.pk], namesake)
            for old in dict.fromkeys(near):
                begins = self._begin_alike(file[place : place + 2], old)
                if (likeness := 1 if begins else _likeness(new.text, old.text)) > _ALIKE:
                    offers.append((-likeness, old is not namesake, place, old))
        for _, _, place, old in sorted(offers):
            pairs[place] = pairs[place] or self._take(old)

    def _begin_alike(self, news: list[Identity], old: Known) -> bool:
        """Whether one side has as one sentence what the other has as this and the next."""
        place = self._places[old.pk]
        sides = [one.text for one in news], [one.text for one in self._known[place : place + 2]]
        return any(
            len(parts) == 2 and rest_after(whole[0], parts[0]).startswith(parts[1])
            for whole, parts in (sides, sides[::-1])
        )

    def _around(self, centre: int, beside: Known | None) -> list[Known]:
        near = self._known[max(0, centre - _NEAR) : centre + _NEAR + 1]
        home = beside and beside.document
        return [old for old in near if old.document == home and old.pk not in self.taken]

    def by_id_alone(self, file: list[Identity], pairs: list[Known | None]) -> None:
        """An unlike text replaces its namesake only where ids have held and no work is at stake."""
        if any(old and old.name != new.name for new, old in zip(file, pairs, strict=True)):
            return
        for place, new in enumerate(file):
            if not pairs[place] and not new.positional and (old := self.namesake(new)):
                worked_on = self._sentences.filter(pk=old.pk, annotations__owner__isnull=False)
                pairs[place] = None if worked_on.exists() else self._take(old)

    def namesake(self, new: Identity) -> Known | None:
        free = (old for old in reversed(self._named.get(new.name, ())) if old.pk not in self.taken)
        best, most = None, -1
        for old in free:
            same_file = PurePath(old.file).name == PurePath(new.file).name
            score = 4 * (old.text == new.text) + 2 * (old.document_name == new.document) + same_file
            if score > most:
                best, most = old, score
            if score >= 6:
                break
        return best

    def _take(self, old: Known) -> Known | None:
        if old.pk in self.taken:
            return None
        self.taken.add(old.pk)
        return old


def rest_after(whole: str, start: str) -> str:
    """What follows `start` in a text that begins with it, and otherwise nothing."""
    return whole[len(start) :].lstrip() if whole.startswith(start) else ""


def _likeness(new: str, old: str) -> float:
    """From 0 to 1. Texts that share few words are not looked at closely, which is slow."""
    new, old = new[:300], old[:300]
    words = set(new.split()), set(old.split())
    fewest = min(map(len, words))
    if fewest > 4 and 4 * len(words[0] & words[1]) < fewest:
        return 0
    return SequenceMatcher(None, new, old, autojunk=False).ratio()
