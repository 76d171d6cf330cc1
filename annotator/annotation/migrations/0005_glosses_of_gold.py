"""Version 0.1.0 left what imported gold has in MISC in the source, where blind work starts."""

from django.apps.registry import Apps
from django.db import migrations
from django.db.backends.base.schema import BaseDatabaseSchemaEditor

# As in `treebank.unanalysed` and `treebank.stored` at the time.
TELLING = (
    "Gloss", "MGloss", "WordGloss", "MPos", "WordPos", "RX", "TokenType", "Idiom", "InIdiom",
    "Title", "InTitle", "ProperName", "InProperName", "Subject", "Shared", "ExtPos",
)  # fmt: skip
MISC = 8
BATCH = 500


def unglossed(misc: str) -> str:
    names = ((item, item.partition("=")[0]) for item in misc.split("|"))
    kept = (item for item, name in names if name not in TELLING and not name.endswith("]"))
    return "|".join(kept) or "_"


def leave_glosses_to_the_gold(apps: Apps, editor: BaseDatabaseSchemaEditor) -> None:
    sentences, annotations, revisions = (
        apps.get_model(name).objects.using(editor.connection.alias)
        for name in ("corpus.Sentence", "annotation.Annotation", "annotation.Revision")
    )
    imports = revisions.filter(action="import", annotation__owner=None)
    ids = sorted(set(imports.values_list("annotation__sentence", flat=True)))
    for start in range(0, len(ids), BATCH):
        batch = sentences.filter(pk__in=ids[start : start + BATCH])
        for pk, source in batch.values_list("pk", "source"):
            words = [[*w[:MISC], unglossed(w[MISC]), *w[MISC + 1 :]] for w in source["words"]]
            if words == source["words"]:
                continue
            # Work that was begun on the glossed words keeps them.
            begun = annotations.filter(sentence=pk, owner__isnull=False, tokens__isnull=True)
            begun.exclude(status="new").update(tokens=source)
            sentences.filter(pk=pk).update(source={**source, "words": words})


class Migration(migrations.Migration):
    dependencies = [("annotation", "0004_given_readings")]

    operations = [migrations.RunPython(leave_glosses_to_the_gold, migrations.RunPython.noop)]
