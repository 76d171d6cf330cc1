"""The glosses that a person may see in a treebank, for proposing more.

Each web process remembers the glosses of the trees that it has read, and reads only those that have
changed. Which trees a person may see is asked anew every time.
"""

import threading
from collections import Counter, OrderedDict
from collections.abc import Hashable, Iterator
from typing import Any, NamedTuple

from django.db.models import Q, QuerySet

from annotator.accounts.models import User
from annotator.annotation.access import annotations_of
from annotator.annotation.models import Annotation, Status
from annotator.annotation.opened import OpenSentence
from annotator.corpus.models import Sentence, Treebank
from parsing.glossing import Occurrence, Proposed, key_of, occurrences, propose
from treebank.glosses import grammatical_labels
from treebank.stored import from_json

_MOST_TREEBANKS, _BATCH = 6, 500


class _Tree(NamedTuple):
    """An annotation, or else a sentence's source."""

    is_source: bool
    pk: int


class _Memory:
    def __init__(self) -> None:
        self.lock = threading.Lock()
        self.versions: dict[_Tree, Hashable] = {}
        self.keys: dict[_Tree, set[str]] = {}
        self.by_key: dict[str, dict[_Tree, list[Occurrence]]] = {}

    def refresh(self, wanted: dict[_Tree, Hashable]) -> None:
        stale = [tree for tree, version in wanted.items() if self.versions.get(tree) != version]
        for tree, stored in _read(stale):
            for key in self.keys.pop(tree, ()):
                del self.by_key[key][tree]
            for one in occurrences(from_json(stored)):
                key = key_of(one.form)
                self.by_key.setdefault(key, {}).setdefault(tree, []).append(one)
                self.keys.setdefault(tree, set()).add(key)
            self.versions[tree] = wanted[tree]

    def under(self, key: str, visible: dict[_Tree, Hashable]) -> list[Occurrence]:
        found = self.by_key.get(key, {})
        return [one for tree in sorted(found) if tree in visible for one in found[tree]]


_memories: OrderedDict[Hashable, _Memory] = OrderedDict()
_lock = threading.Lock()


def proposals_for(opened: OpenSentence) -> list[list[Proposed]]:
    """Return each word's likeliest glosses. Whoever works without suggestions gets none."""
    tree, treebank = opened.draft.analysis, opened.sentence.treebank
    if opened.unaided:
        return [[] for _ in tree.words]
    visible, memory = _visible(opened.user, treebank, opened.sentence.pk), _memory_of(treebank)
    with memory.lock:
        memory.refresh(visible)
        keys = {key_of(word.form) for word in tree.words}
        earlier = {key: memory.under(key, visible) for key in keys}
    return propose(tree, earlier.__getitem__)


def labels_in_use(user: User, treebank: Treebank) -> Counter[str]:
    """Count the grammatical labels, such as `PL`, in the glosses that the person may see."""
    visible, memory = _visible(user, treebank, None), _memory_of(treebank)
    with memory.lock:
        memory.refresh(visible)
        seen = (one for key in memory.by_key for one in memory.under(key, visible))
        glosses = Counter(one.gloss for one in seen if one.context)
    labels = Counter[str]()
    for gloss, count in glosses.items():
        labels.update(dict.fromkeys(grammatical_labels(gloss), count))
    return labels


def _memory_of(treebank: Treebank) -> _Memory:
    name = treebank.pk, treebank.created_at
    with _lock:
        memory = _memories.setdefault(name, _Memory())
        _memories.move_to_end(name)
        if len(_memories) > _MOST_TREEBANKS:
            _memories.popitem(last=False)
    return memory


def _visible(user: User, treebank: Treebank, current: int | None) -> dict[_Tree, Hashable]:
    """One tree of each sentence: its gold, or else the person's own, or else what was imported.

    Of the sentence that is open, the person's own comes first.
    """
    chosen: dict[int, tuple[_Tree, Hashable]] = {
        pk: (_Tree(True, pk), (treebank.sources_changed_at, *version))
        for pk, *version in treebank.sentences.values_list("pk", "digest", "length")
    }
    rows = annotations_of(user).filter(sentence__treebank=treebank)
    rows = rows.filter(Q(owner=user) | Q(owner=None, status=Status.ACCEPTED))
    listed = rows.exclude(status=Status.NEW).values_list("sentence", "owner", "pk", "revision")
    for sentence, _, pk, revision in sorted(listed, key=lambda r: bool(r[1]) == (r[0] == current)):
        chosen[sentence] = _Tree(False, pk), revision
    return dict(chosen.values())


def _read(trees: list[_Tree]) -> Iterator[tuple[_Tree, Any]]:
    tables: dict[bool, QuerySet[Any, Any]] = {
        True: Sentence.everything.values_list("pk", "source"),
        False: Annotation.objects.values_list("pk", "analysis"),
    }
    for is_source, table in tables.items():
        ids = [tree.pk for tree in trees if tree.is_source == is_source]
        for start in range(0, len(ids), _BATCH):
            for pk, stored in table.filter(pk__in=ids[start : start + _BATCH]):
                yield _Tree(is_source, pk), stored
