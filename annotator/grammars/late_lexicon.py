"""The job that gives a profile's sentences the types of a lexicon that came after them."""

import json
from collections.abc import Mapping
from dataclasses import replace
from functools import partial

from django.db import transaction

from annotator.accounts.models import User
from annotator.annotation import history
from annotator.annotation.decoding import Decoder
from annotator.annotation.draft import Draft
from annotator.annotation.editing import agreeing_with
from annotator.annotation.models import SETTLED, Annotation, ParseKind, Status
from annotator.annotation.recasting import recast
from annotator.corpus.models import Progress, Sentence
from annotator.grammars.actions import lexical_types_of
from annotator.grammars.models import Origin
from annotator.grammars.parsing import Parser, item_from, split_into_chunks
from annotator.grammars.replaying import Replayer
from annotator.jobs.work import Work
from parsing.forests.discriminants import Decision
from parsing.forests.questions import that_can_hold
from parsing.grammars.items import Item
from treebank import sentence as model

_CHUNK = 40
# For each entry whose type has changed: the old label, and the new.
Changes = Mapping[str, tuple[str, str]]


def run(work: Work) -> None:
    if work.chunk.part is None:
        split_into_chunks(work, work.treebank.sentences.filter(origin__format="tsdb"), _CHUNK)
        return
    types, parser = lexical_types_of(work.treebank), Parser(work)
    for origin in Origin.objects.filter(sentence__in=work.chunk.part):
        old, new = item_from(origin), item_from(origin, types)
        before, after = _types(old), _types(new)
        changes = {e: (before.get(e, e), to) for e, to in after.items() if before.get(e) != to}
        if changes and new.origin:
            with transaction.atomic():
                row = Sentence.everything.select_for_update().get(pk=origin.sentence_id)
                summary = "gave the words the lexicon's types"
                relabelled, renamed = partial(_relabelled, changes), partial(_renamed, changes)
                recast(work.job.started_by, row, relabelled, summary, renamed)
                _add_decisions(row, work.job.started_by, new, [*map(renamed, old.decisions)])
                origin.content = json.dumps(new.origin[1])
                origin.save(update_fields=["content"])
                parse = parser.stored(row, new.sentence, ParseKind.FILE, origin.made_by, new.forest)
                Replayer(work, reports=True).replace(row, parse, relabelled=True)
        work.progress(1)


def _types(item: Item) -> dict[str, str]:
    assert item.origin is not None
    assert isinstance(item.origin[1], dict)
    return {entry: label.lower() for entry, label in item.origin[1]["types"][0].items()}


def _relabelled(changes: Changes, tree: model.Sentence) -> model.Sentence:
    """A label that a person has put in the entry's place stays."""

    def label(attributes: dict[str, str] | None, now: str) -> str:
        old, new = changes.get((attributes or {}).get("entry", "").lower(), (now, now))
        return new if now == old else now

    result = tree.copy()
    for word in result.words:
        word.xpos = label(word.attributes, word.xpos)
    for phrase in result.phrases.nodes.values() if result.phrases else ():
        phrase.category = label(phrase.attributes, phrase.category)
    return result


def _renamed(changes: Changes, decision: Decision) -> Decision:
    found, holds = decision
    above, sign, last = found.value.rpartition("@")
    if found.kind not in ("lexical", "chain"):
        return decision
    return Decision(
        found._replace(value=above + sign + dict(changes.values()).get(last, last)), holds
    )


def _add_decisions(row: Sentence, lead: User | None, item: Item, had: list[Decision]) -> None:
    """Those that named a type, and were passed over, go to whoever imported the profile."""
    new = [decision for decision in item.decisions if decision not in had]
    imported = row.annotations.filter(owner__isnull=False, revisions__action="import").first()
    if not new or item.forest is None or (imported is None and row.annotations.filter(owner=lead)):
        return
    annotation = imported or Annotation(sentence=row, owner=lead)
    old = draft = Draft.of(annotation) if imported else Draft(row.tokens)
    if imported is None:
        gold = row.annotations.filter(owner=None, status=Status.ACCEPTED).first()
        tree = Draft.of(gold).analysis if gold else None
        draft = Draft(
            tree or row.tokens, held=tree, status=Status.ACCEPTED if gold else Status.STARTED
        )
    if draft.status in SETTLED or draft.held:
        new = list(agreeing_with(new, draft.analysis))
    own = Decoder.for_grammar(item.forest, draft)
    added = [d for d in that_can_hold(item.forest, [*own, *new]) if d not in draft.decisions]
    draft = replace(draft, decisions=(*draft.decisions, *added))
    summary = "imported the decisions that name a lexical type"
    history.record(
        annotation, old, draft, author=annotation.owner, action="import", summary=summary
    )
    if row.progress == Progress.OPEN:
        Sentence.everything.filter(pk=row.pk).update(progress=Progress.STARTED)
