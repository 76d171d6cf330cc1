"""The layers of a release: their gold, on the released trees, in CorefUD's CoNLL-U."""

import io
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence

from django.utils.text import slugify

from annotator.accounts.models import User
from annotator.corpus.models import Treebank
from annotator.layers import access
from annotator.layers.loading import Words, count_lost
from annotator.layers.models import Layer
from annotator.releases.gold import Gold
from conversion.report import Report
from conversion.spans import corefud
from conversion.spans.contract import Marked
from treebank.editing.word_map import WordMap
from treebank.spans.text import Text


def layer_files(
    user: User,
    treebank: Treebank,
    chosen: Sequence[int],
    gold: Gold,
    places: Mapping[str, Sequence[int]],
    report: Report,
) -> Iterator[tuple[str, str, bytes]]:
    """Yield a folder's name, a part and a file's content, for each layer and part that has any."""
    folders: set[str] = set()
    for layer in access.layers_of(user).filter(project=treebank.project_id, pk__in=chosen):
        folder = slugify(str(layer), allow_unicode=True) or "layer"
        folder += f"-{layer.pk}" * (folder in folders)
        folders.add(folder)
        parts: dict[str, list[Marked]] = defaultdict(list)
        for part, document in _documents(user, treebank, layer, gold, places, report):
            parts[part].append(document)
        if not parts:
            report.warn(f"the layer {layer} has no gold on the released sentences")
        for part, documents in parts.items():
            stream = io.BytesIO()
            corefud.write(documents, stream, layer.scheme, report)
            yield folder, part, stream.getvalue()


def _documents(
    user: User,
    treebank: Treebank,
    layer: Layer,
    gold: Gold,
    places: Mapping[str, Sequence[int]],
    report: Report,
) -> Iterator[tuple[str, Marked]]:
    """Spans cross sentences, so a document stays whole, in the part that has most of it."""
    released = {gold.ids[n]: (part, gold.trees[n]) for part, own in places.items() for n in own}
    for marking in access.chosen(user, layer, treebank, None).iterator(20):
        words = Words(marking.sheet.document)
        shares = Counter(released[row.pk][0] for row in words.rows if row.pk in released)
        if not shares:
            continue
        ((part, size),), trees = shares.most_common(1), []
        for row in words.rows:
            home, tree = released.get(row.pk, ("", row.tokens))
            # No tree of the test set may reach the training set by this way.
            tree = tree if home == part else row.tokens.bare()
            trees.append(WordMap.between(tree, row.tokens).applied(tree))
            trees[-1].set_metadata("sent_id", tree.id or row.name)
        if size < len(trees):
            report.warn(f"in the layer {layer}, sentences from outside a file's part have no trees")
        marks = words.found(marking.marks)
        if lost := count_lost(marking.marks, marks):
            report.warn(f"{lost:,} spans of {words.document} were left out: their words are gone")
        yield part, Marked(words.document.name, Text(trees), marks)
