"""The job that learns from the gold phrase trees."""

import json
from functools import lru_cache
from io import BytesIO
from typing import NamedTuple

from django.core.files.storage import default_storage
from django.db import transaction
from django.utils import timezone

from annotator.annotation.access import gold
from annotator.annotation.models import Parse, ParseKind
from annotator.corpus.models import Treebank
from annotator.grammars import actions
from annotator.grammars.models import PhraseModel
from annotator.jobs.work import Work
from annotator.schemes.current import scheme_of
from annotator.storage.backend import keep, open_kept
from parsing import ranking
from parsing.forests.discriminants import Discriminant, properties
from parsing.forests.listed import ListForest
from parsing.forests.questions import find_tree, same_tree
from parsing.forests.stored import GrammarForest, forest_from_json
from parsing.pcfg.grammar import Pcfg
from parsing.pcfg.parser import PcfgParser
from treebank.inventory import Inventory
from treebank.sentence import Sentence
from treebank.stored import from_json

# The ranking learns from the latest so many ambiguous sentences.
_MOST_RANKED = 1500


class Learnt(NamedTuple):
    parser: PcfgParser | None
    ranking: ranking.Ranking


@lru_cache(maxsize=2)
def load_learnt(file: str) -> Learnt:
    with open_kept(file) as stream:
        stored = json.load(stream)
    grammar = Pcfg.from_json(stored["grammar"])
    parser = PcfgParser(grammar) if grammar.words else None
    return Learnt(parser, ranking.Ranking.from_json(stored["ranking"]))


def run(work: Work) -> None:
    treebank, read_at = work.treebank, timezone.now()
    latest, scheme = treebank.phrase_models.first(), scheme_of(treebank)
    rows = gold().filter(sentence__treebank=treebank, analysis__has_key="phrases")
    columns = rows.order_by("-sentence__gold_changed_at").values_list(
        "sentence", "analysis", "sentence__gold_changed_at"
    )
    trees, new, inventory = {}, set(), Inventory()
    for sentence, analysis, changed_at in columns.iterator():
        inventory.add(tree := from_json(analysis))
        if scheme is None or all(scheme.allows(*pair) for pair, _ in scheme.used_in(tree)):
            trees[sentence] = tree
        if latest and changed_at and changed_at > latest.gold_read_at:
            new.add(sentence)
    examples, tested, unranked, ranked = [], 0, 0, 0
    for sentence, forest, tree in _ambiguous(treebank, trees, work):
        examples.append((forest, _true_of(forest, tree)))
        if latest and sentence in new:
            tested, unranked = tested + 1, unranked + same_tree(forest.best(), tree)
            ranked += same_tree(load_learnt(latest.file).ranking.rank(forest).best(), tree)
    model = ranking.learn(examples, lambda share: work.progress(0.2 + 0.8 * share))
    stored = {"grammar": Pcfg.learn(trees.values()).to_json(), "ranking": model.to_json()}
    file = keep("parsers", BytesIO(json.dumps(stored).encode()))
    work.log(f"A grammar from {len(trees):,} trees, and a ranking from {len(examples):,} forests.")
    with work.commit():
        version = treebank.phrase_models.create(
            number=latest.number + 1 if latest else 1,
            file=file,
            sentences=len(trees),
            gold_read_at=read_at,
            tested=tested,
            right_unranked=unranked,
            right_ranked=ranked,
        )
        merged = inventory.merged(treebank.inventory)
        Treebank.objects.filter(pk=treebank.pk).update(inventory=merged)
        work.counts.update(trees=len(trees))
        actions.queue_parse(treebank, work.job.started_by, "learnt")
        transaction.on_commit(lambda: _after(version))


def _after(newest: PhraseModel) -> None:
    # The one before stays: a reparse of one sentence may be loading it.
    for old in newest.treebank.phrase_models.filter(number__lt=newest.number - 1).exclude(file=""):
        default_storage.delete(old.file)
        PhraseModel.objects.filter(pk=old.pk).update(file="")
    actions.learn_if_due(newest.treebank)


def _ambiguous(
    treebank: Treebank, trees: dict[int, Sentence], work: Work
) -> list[tuple[int, GrammarForest, Sentence]]:
    """Forests of a grammar or a file, without their ranking, that hold the gold tree and others."""
    parses = Parse.objects.filter(sentence__treebank=treebank, annotation=None)
    stored = parses.filter(kind__in=(ParseKind.GRAMMAR, ParseKind.FILE))
    by_sentence, found = dict(stored.values_list("sentence", "pk")), []
    for sentence in (pk for pk in trees if pk in by_sentence):
        for packed in stored.filter(pk=by_sentence[sentence]).values_list("packed", flat=True):
            forest = forest_from_json((packed or {}) | {"ranking": None})
            if forest.count() > 1 and (tree := find_tree(forest, trees[sentence])):
                found.append((sentence, forest, tree))
        work.progress(0.2 * len(found) / min(len(by_sentence), _MOST_RANKED))
        if len(found) == _MOST_RANKED:
            break
    return found


def _true_of(forest: GrammarForest, tree: Sentence) -> set[Discriminant]:
    return forest.true_of(tree) if isinstance(forest, ListForest) else set(properties(tree))
