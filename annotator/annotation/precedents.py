"""What the gold that a person may see has done before, for the pickers of the annotation page."""

from collections import Counter
from dataclasses import dataclass

from django.db.models import QuerySet

from annotator.accounts.models import User
from annotator.annotation.access import annotations_of
from annotator.annotation.models import Annotation, Status
from annotator.corpus.models import Treebank
from annotator.schemes.current import scheme_of
from treebank.checks.ud.narrowed import LanguageScheme
from treebank.editing.gold_splits import splits_in
from treebank.inventory import FEATURES, Inventory, features_by_class
from treebank.stored import from_json

_MOST_TREES, _MOST_SPLITS = 300, 5


@dataclass
class GoldSplit:
    parts: list[str]
    # Whether the parts are the words of a multiword token, and not tokens of their own.
    multiword: bool
    count: int


def gold_splits(user: User, treebank: Treebank, form: str) -> list[GoldSplit]:
    """Return the ways in which the gold splits a stretch of text, commonest first."""
    rows = _gold(user, treebank).filter(sentence__folded__contains=form.casefold())
    found: Counter[tuple[tuple[str, ...], bool]] = Counter()
    for analysis in rows.values_list("analysis", flat=True)[:_MOST_TREES]:
        found.update(splits_in(from_json(analysis), form))
    return [
        GoldSplit(list(parts), whole, n) for (parts, whole), n in found.most_common(_MOST_SPLITS)
    ]


def features_in_use(user: User, treebank: Treebank) -> dict[str, list[str]]:
    """Return the features that each part of speech takes and the scheme allows, commonest first.

    After those in use come the others that the language has declared to UD.
    """
    inventory, scheme = treebank.inventory, scheme_of(treebank)
    if FEATURES not in inventory:
        # Version 0.1.0 did not count them. The next import or training will.
        counted = Inventory()
        for analysis in _gold(user, treebank).values_list("analysis", flat=True)[: 5 * _MOST_TREES]:
            counted.add(from_json(analysis))
        inventory = counted.merged({})
    used = {
        upos: [
            item
            for item in features
            if scheme is None or all(scheme.allows_on(upos, one) for one in scheme.features(item))
        ]
        for upos, features in features_by_class(inventory).items()
    }
    declared = scheme.features_by_class if isinstance(scheme, LanguageScheme) else {}
    return used | {
        upos: list(dict.fromkeys([*used.get(upos, ()), *own])) for upos, own in declared.items()
    }


def _gold(user: User, treebank: Treebank) -> QuerySet[Annotation]:
    gold = annotations_of(user).filter(owner=None, status=Status.ACCEPTED)
    return gold.filter(sentence__treebank=treebank)
