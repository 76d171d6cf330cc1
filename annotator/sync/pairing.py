"""Which of the sentences that a repository had is which of those that it has now."""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass

from rapidfuzz import fuzz

# How alike two texts must be, out of 100, for one to be a new version of the other.
_ALIKE, _ALIKE_WITH_ID = 75, 50


@dataclass(slots=True)
class Item:
    """A block or a sentence. Its id and text are read only if its digest does not settle it."""

    digest: str
    file: str = ""
    name: str = ""
    text: str = ""
    # An item that is not to be paired at all, such as a block that cannot be read.
    barred: bool = False


Key = Callable[[Item], Hashable]


class Pairing:
    """From the surest evidence to the weakest.

    The text counts for more than the id, since ids that number the sentences shift when one is
    added. Sentences that are there several times are told apart by their neighbours.
    """

    def __init__(self, olds: Sequence[Item], news: Sequence[Item]) -> None:
        self.olds, self.news = olds, news
        # From places in `news` to places in `olds`.
        self.pairs: dict[int, int] = {}
        # The places that have no partner yet, in order.
        self._free = dict.fromkeys(range(len(olds))), dict.fromkeys(range(len(news)))

    def by_digest(self) -> None:
        olds, news = ([item.digest for item in items] for items in (self.olds, self.news))
        counts = Counter(olds), Counter(news)
        places = {digest: place for place, digest in enumerate(olds)}
        for new, digest in enumerate(news):
            if counts[0][digest] == counts[1][digest] == 1:
                self._pair(new, places[digest])
        self._extend(lambda old, new: old.digest == new.digest)

    def by_content(self, *, strangers: bool = False) -> None:
        """`strangers` have never been in the repository, so an id alone says nothing of them."""
        keys: tuple[Key, ...] = (
            lambda item: item.digest,
            lambda item: item.name and (item.name, item.text),
            lambda item: item.text and (item.file, item.text),
            lambda item: item.text,
        )
        for key in keys:
            self._by(key)
        self._extend(lambda old, new: old.digest == new.digest)
        renumbered = any(
            self.olds[old].name != self.news[new].name
            for new, old in self.pairs.items()
            if self.olds[old].name and self.news[new].name
        )
        for olds, news in self._groups(lambda item: item.name):
            if len(olds) == len(news) == 1 and _likeness(self.olds[olds[0]], self.news[news[0]]) > (
                _ALIKE if renumbered or strangers else _ALIKE_WITH_ID
            ):
                self._pair(news[0], olds[0])

        def corrected(old: Item, new: Item) -> bool:
            """Where ids have held, another id means another sentence, however alike."""
            other_id = old.name and new.name and not renumbered
            return bool(old.file) and not other_id and _likeness(old, new) > _ALIKE

        self._extend(corrected)
        for key in keys:
            for olds, news in self._groups(key):
                for old, new in zip(olds, news, strict=False):
                    self._pair(new, old)
        self._extend(corrected)
        if renumbered or strangers:
            return
        for olds, news in self._groups(lambda item: item.name and (item.file, item.name)):
            if len(olds) == len(news) == 1:
                self._pair(news[0], olds[0])

    def left(self) -> tuple[list[int], list[int]]:
        """The places of the old and of the new items that have no partner yet."""
        olds = [place for place in self._free[0] if not self.olds[place].barred]
        news = [place for place in self._free[1] if not self.news[place].barred]
        return olds, news

    def _by(self, key: Key) -> None:
        for olds, news in self._groups(key):
            if len(olds) == len(news) == 1:
                self._pair(news[0], olds[0])
        self._extend(lambda old, new: bool(key(old)) and key(old) == key(new))

    def _groups(self, key: Key) -> list[tuple[list[int], list[int]]]:
        groups = defaultdict[Hashable, tuple[list[int], list[int]]](lambda: ([], []))
        for side, (items, places) in enumerate(
            zip((self.olds, self.news), self.left(), strict=True)
        ):
            for place in places:
                groups[key(items[place])][side].append(place)
        return [group for value, group in groups.items() if value and all(group)]

    def _extend(self, fits: Callable[[Item, Item], bool]) -> None:
        """Pair what follows or precedes a pair on both sides, or stands at an end of both."""
        for step in (1, -1):
            for new in self.left()[1][::step]:
                beside = self.pairs.get(new - step)
                if beside is None and 0 <= new - step < len(self.news):
                    continue
                old = (0 if step > 0 else len(self.olds) - 1) if beside is None else beside + step
                free = old in self._free[0]
                if free and not self.olds[old].barred and fits(self.olds[old], self.news[new]):
                    self._pair(new, old)

    def _pair(self, new: int, old: int) -> None:
        self.pairs[new] = old
        del self._free[0][old], self._free[1][new]


def _likeness(old: Item, new: Item) -> float:
    """One may also be the start of the other, as after a split or a join."""
    shorter, longer = sorted((old.text, new.text), key=len)
    return 100 if shorter and longer.startswith(shorter) else fuzz.ratio(shorter, longer)
