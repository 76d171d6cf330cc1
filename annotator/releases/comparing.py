"""What differs between two releases."""

import json
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from hashlib import blake2b
from typing import Literal, NamedTuple

from annotator.accounts.models import User
from annotator.corpus.drawing import TreeView, tree_view
from annotator.releases.access import released_to
from annotator.releases.models import Release, ReleasedSentence
from treebank.sentence import Sentence
from treebank.stored import from_json, to_json

Kind = Literal[
    "added", "removed", "moved", "changed",
    "words", "lemmas", "tags", "features", "heads", "labels", "phrases", "other",
]  # fmt: skip


def _rest(tree: Sentence) -> object:
    stored = to_json(tree)
    # Where a document starts depends on the split.
    comments = [comment for comment in stored["comments"] if "newdoc" not in comment[:8]]
    others = [stored.get(key) for key in ("multiword_tokens", "empty_nodes", "predicates")]
    return comments, others, [(word.deps, word.misc) for word in tree.words]


def _phrases(tree: Sentence) -> object:
    graph = tree.phrases and tree.phrases.canonical(len(tree.words))
    return graph and ([p.category for p in graph.nodes.values()], graph.edges, graph.secondary)


# Stored digests follow this order: add only at the end.
_ASPECTS: dict[Kind, Callable[[Sentence], object]] = {
    "words": lambda tree: [word.form for word in tree.words],
    "lemmas": lambda tree: [word.lemma for word in tree.words],
    "tags": lambda tree: [(word.upos, word.xpos) for word in tree.words],
    "features": lambda tree: [word.feats for word in tree.words],
    "heads": lambda tree: tree.heads,
    "labels": lambda tree: [word.deprel for word in tree.words],
    "phrases": _phrases,
    "other": _rest,
}


def digest(tree: Sentence) -> str:
    """A short hash of each aspect, so that releases are compared without reading their trees."""
    values = (json.dumps(aspect(tree)).encode() for aspect in _ASPECTS.values())
    return " ".join(blake2b(value, digest_size=6).hexdigest() for value in values)


class Difference(NamedTuple):
    # Rows of `ReleasedSentence`.
    old: int | None
    new: int | None
    kinds: list[Kind]


@dataclass
class ChangeCount:
    kind: Kind
    sentences: int


@dataclass
class ReleasedVersion:
    part: str
    tree: TreeView


@dataclass
class ReleaseChange:
    sentence: int
    name: str
    kinds: list[Kind]
    old: ReleasedVersion | None
    new: ReleasedVersion | None


def differences(user: User, old: Release, new: Release) -> list[Difference]:
    """In the newer one's order; then what was removed."""
    columns = "sentence", "pk", "part", "digest"
    before, after = (
        {row[0]: row[1:] for row in released_to(user, one).order_by("place").values_list(*columns)}
        for one in (old, new)
    )
    found = []
    for sentence, (pk, part, hashes) in after.items():
        if sentence not in before:
            found.append(Difference(None, pk, ["added"]))
            continue
        old_pk, old_part, old_hashes = before[sentence]
        aspects = zip(_ASPECTS, hashes.split(), old_hashes.split(), strict=False)
        changed = [aspect for aspect, a, b in aspects if a != b]
        # With other words, every column differs.
        kinds: list[Kind] = ["words"] if "words" in changed else changed
        if kinds:
            kinds.insert(0, "changed")
        if part != old_part:
            kinds.append("moved")
        if kinds:
            found.append(Difference(old_pk, pk, kinds))
    gone = (pk for sentence, (pk, _, _) in before.items() if sentence not in after)
    return found + [Difference(pk, None, ["removed"]) for pk in gone]


def counted(found: list[Difference]) -> list[ChangeCount]:
    counts = Counter(kind for difference in found for kind in difference.kinds)
    kinds: list[Kind] = ["added", "removed", "changed", "moved", *_ASPECTS]
    return [ChangeCount(kind, counts[kind]) for kind in kinds if counts[kind]]


def shown(found: list[Difference]) -> list[ReleaseChange]:
    rows = ReleasedSentence.objects.in_bulk([pk for d in found for pk in (d.old, d.new) if pk])

    def version(pk: int | None) -> ReleasedVersion | None:
        return ReleasedVersion(rows[pk].part, tree_view(from_json(rows[pk].tree))) if pk else None

    return [
        ReleaseChange(row.sentence_id, row.name, kinds, version(old), version(new))
        for old, new, kinds in found
        for row in [rows[new or old or 0]]
    ]
