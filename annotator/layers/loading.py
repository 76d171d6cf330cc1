"""A document's present words and trees, and stored marks as they stand on those."""

import hashlib
import json
import threading
from collections import OrderedDict
from collections.abc import Callable, Hashable
from typing import Any, TypeVar

from django.db.models import Count, Max, Sum

from annotator.accounts.models import User
from annotator.annotation.access import common_gold
from annotator.annotation.selection import Selection
from annotator.corpus.models import Document, Sentence
from annotator.layers.models import Wording
from treebank.cached import cached_property
from treebank.editing.word_map import WordMap
from treebank.errors import check_version
from treebank.spans import following, marks
from treebank.spans.marks import Marks
from treebank.spans.text import Text
from treebank.stored import from_json

T = TypeVar("T")
Stored = dict[str, Any]
VERSION = 1
_MOST_KEPT, _BATCH = 64, 500
_kept: OrderedDict[Hashable, Any] = OrderedDict()
_lock = threading.Lock()


def remembered(key: Hashable, make: Callable[[], T], *, anew: bool = False) -> T:
    """A long document would otherwise be read again at each step."""
    with _lock:
        found: T | None = _kept.get(key)
    if found is None or anew:
        found = make()
    with _lock:
        _kept[key] = found
        _kept.move_to_end(key)
        while len(_kept) > _MOST_KEPT:
            _kept.popitem(last=False)
    return found


def count_lost(stored: Stored | None, found: Marks) -> int:
    """The spans whose words have all been deleted."""
    return len(stored["spans"]) - len(found.spans) if stored else 0


class Words:
    """The words that everyone starts from. Spans stand on these, whatever a person's tree has."""

    def __init__(self, document: Document) -> None:
        self.document = document
        self.rows = list(Sentence.objects.filter(document=document).order_by("position"))
        self.text = Text([row.tokens for row in self.rows])
        self._moves: dict[str, following.Moves] = {}

    @classmethod
    def of(cls, document: Document) -> "Words":
        sentences = Sentence.objects.filter(document=document)
        state = sentences.aggregate(Count("pk"), Sum("pk"), Max("treebank__sources_changed_at"))
        return remembered(
            (document.pk, document.created_at, *state.values()), lambda: cls(document)
        )

    @cached_property
    def wording(self) -> following.Wording:
        return following.wording_of((row.pk, row.tokens) for row in self.rows)

    @cached_property
    def digest(self) -> str:
        return hashlib.blake2b(json.dumps(self.wording).encode(), digest_size=12).hexdigest()

    def keep(self) -> None:
        """Before any numbers that refer to these words are stored."""
        if not Wording.objects.filter(document=self.document, digest=self.digest).exists():
            words = {"version": VERSION, "sentences": self.wording}
            row = Wording(document=self.document, digest=self.digest, words=words)
            Wording.objects.bulk_create([row], ignore_conflicts=True)

    def stored(self, own: Marks) -> Stored:
        self.keep()
        return marks.to_json(own) | {"wording": self.digest}

    def found(self, stored: Stored | None) -> Marks:
        if not stored:
            return Marks()
        then, own = stored["wording"], marks.from_json(stored)
        if then != self.digest and then not in self._moves:
            old = Wording.objects.get(document=self.document, digest=then).words
            check_version("wording", old.get("version"), VERSION)
            self._moves[then] = following.moves_between(old["sentences"], self.wording)
        return own if then == self.digest else following.followed(own, self._moves[then])

    def seen_by(self, user: User, *, anew: bool = False) -> Text:
        """The trees as they were when the person last opened the document."""
        key = self.document.pk, self.document.created_at, self.digest, user.pk
        return remembered(key, lambda: self.trees(user), anew=anew)

    def trees(self, user: User | None) -> Text:
        """The gold that the person may see, or else the parser's best. For no one: common gold."""
        if user is None:
            gold = common_gold().filter(sentence__document=self.document)
            trees = {pk: from_json(tree) for pk, tree in gold.values_list("sentence", "analysis")}
        else:
            selection = Selection(user, self.document.treebank, "parsed")
            batches = (self.rows[at : at + _BATCH] for at in range(0, len(self.rows), _BATCH))
            trees = {row.pk: tree for rows in batches for row, tree in selection.analyses(rows)}
        fitted = []
        for row in self.rows:
            tree = trees.get(row.pk, row.tokens)
            fitted.append(WordMap.between(tree, row.tokens).applied(tree))
        return Text(fitted)
