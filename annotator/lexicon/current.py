"""A treebank's lexicon as it is now. Each source is read again only once it has changed."""

import threading
from collections import Counter
from datetime import datetime
from functools import lru_cache
from itertools import chain

from django.db.models import Count, Max, QuerySet, Sum

from annotator.annotation.access import common_gold
from annotator.corpus.models import Treebank
from annotator.grammars.models import GrammarVersion
from annotator.lexicon.models import Entry, WordSource
from annotator.lexicon.stored import load_words
from annotator.prepared import prepared
from conversion.input.source import Source
from parsing.grammars.notation import Grammar, read_grammar
from parsing.lexicon import Lexicon, Part
from parsing.lexicon.forms import Form, FormList, forms_in
from parsing.lexicon.grammar import GrammarWords
from treebank.stored import from_json

# The ids of the treebanks that share a lexicon, and a time that tells reused ids apart.
_Sharing = tuple[tuple[int, ...], datetime]


def siblings(treebank: Treebank) -> QuerySet[Treebank]:
    """The project's treebanks in the same language, itself among them."""
    return Treebank.objects.filter(
        project=treebank.project_id, language__iexact=treebank.language, deleted_at=None
    )


def entries_in(treebank: Treebank) -> QuerySet[Entry]:
    return Entry.objects.filter(treebank__in=siblings(treebank), deleted_at=None)


def sources_in(treebank: Treebank) -> QuerySet[WordSource]:
    return WordSource.objects.filter(treebank__in=siblings(treebank), deleted_at=None)


def lexicon_of(treebank: Treebank, *, gold: bool = True) -> Lexicon:
    sharing = _sharing(treebank)
    parts = [_entries(sharing)]
    if gold:
        parts.append(Part("gold", "Gold", _gold(sharing).words()))
    if version := _grammar(treebank):
        parts.append(Part("grammar", "Grammar", _grammar_forms(*version)))
    return _lexicon((*parts, *_uploaded(sources_in(treebank))))


def added_words(treebank: Treebank) -> Lexicon | None:
    """What parsers are told beyond their gold and their rules, if there is anything."""
    # Every step that changes a reading asks, and most projects have nothing.
    if not (_any_entry(treebank.project_id) or _any_tagged_list(treebank.project_id)):
        return None
    parts = (_entries(_sharing(treebank)), *_uploaded(sources_in(treebank).filter(tagged=True)))
    return _lexicon(parts) if any(part.words for part in parts) else None


@prepared
def _any_entry(project: int) -> QuerySet[Entry, int]:
    return Entry.objects.filter(treebank__project=project).values_list("pk", flat=True)[:1]


@prepared
def _any_tagged_list(project: int) -> QuerySet[WordSource, int]:
    lists = WordSource.objects.filter(treebank__project=project, tagged=True)
    return lists.values_list("pk", flat=True)[:1]


def words_of_grammar(treebank: Treebank) -> GrammarWords | None:
    version = _grammar(treebank)
    return grammar_words(*version) if version else None


@lru_cache(maxsize=4)
def rules_of(version: int, made_at: object) -> Grammar:
    return read_grammar(Source.from_text(GrammarVersion.objects.get(pk=version).text, "grammar"))


@lru_cache(maxsize=4)
def grammar_words(version: int, made_at: object) -> GrammarWords:
    return GrammarWords(rules_of(version, made_at))


@lru_cache(maxsize=4)
def _grammar_forms(version: int, made_at: object) -> FormList:
    return grammar_words(version, made_at).forms()


def _grammar(treebank: Treebank) -> tuple[int, datetime] | None:
    latest = treebank.grammars.values_list("pk", "made_at", "rules").first()
    return latest[:2] if latest and latest[2] else None


@lru_cache(maxsize=16)
def _lexicon(parts: tuple[Part, ...]) -> Lexicon:
    return Lexicon(parts)


def _sharing(treebank: Treebank) -> _Sharing:
    rows = list(siblings(treebank).order_by("pk").values_list("pk", "created_at"))
    rows = rows or [(treebank.pk, treebank.created_at)]
    return tuple(pk for pk, _ in rows), rows[0][1]


def _uploaded(sources: QuerySet[WordSource]) -> list[Part]:
    return [Part(row.kind, row.name, load_words(row.file)) for row in sources.order_by("pk")]


def _entries(sharing: _Sharing) -> Part:
    rows = Entry.objects.filter(treebank__in=sharing[0])
    stamp = rows.aggregate(revisions=Sum("revision"), latest=Max("changed_at"))
    return Part("entries", "Entries", _entry_forms(sharing, *stamp.values()))


@lru_cache(maxsize=16)
def _entry_forms(sharing: _Sharing, *stamp: object) -> FormList:
    rows = Entry.objects.filter(treebank__in=sharing[0], deleted_at=None).order_by("pk")
    return FormList((form, 0) for entry in rows for form in entry.readings)


class _Gold:
    """The words of the gold that is hidden from no one. Only changed sentences are read."""

    def __init__(self, treebanks: tuple[int, ...]) -> None:
        self._treebanks, self._lock = treebanks, threading.Lock()
        self._stamp: object = None
        self._words = FormList()
        self._sentences: dict[tuple[int, int], list[Form]] = {}
        self._shared: dict[Form, Form] = {}

    def words(self) -> FormList:
        rows = common_gold().filter(sentence__treebank__in=self._treebanks)
        stamp = rows.aggregate(count=Count("pk"), revisions=Sum("revision"), ids=Sum("pk"))
        with self._lock:
            if stamp != self._stamp:
                now = set(rows.values_list("pk", "revision"))
                known = {key: forms for key, forms in self._sentences.items() if key in now}
                new = [pk for pk, _ in now - known.keys()]
                for start in range(0, len(new), 500):
                    some = rows.filter(pk__in=new[start : start + 500])
                    for pk, revision, tree in some.values_list("pk", "revision", "analysis"):
                        forms = forms_in(from_json(tree))
                        known[pk, revision] = [self._shared.setdefault(f, f) for f in forms]
                counts = Counter(chain.from_iterable(known.values()))
                self._sentences, self._stamp = known, stamp
                self._words = FormList(counts.most_common())
            return self._words


@lru_cache(maxsize=8)
def _gold(sharing: _Sharing) -> _Gold:
    return _Gold(sharing[0])
