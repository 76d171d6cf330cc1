"""The stored index: held to the naive matcher and to lxml, whatever happens to it."""

import io
import shutil
from collections import Counter
from datetime import timedelta
from urllib.parse import urlencode

import pytest
from django.db import transaction
from django.utils import timezone
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from annotator.annotation import gold
from annotator.annotation.models import Annotation
from annotator.annotation.new_words import put_source
from annotator.assignments.models import Round
from annotator.backup import saving
from annotator.backup.archive import Archive
from annotator.corpus.models import Sentence, Treebank
from annotator.jobs.models import Job
from annotator.search import index, index_files, index_queue, indexing, selection
from annotator.search.models import IndexFile
from annotator.search.results import matches_in
from annotator.search.selection import SearchQuestion, selections
from annotator.storage.models import Block
from tests.platform.people import run_jobs, sentence_ids
from tests.query import naive, xpaths
from tests.samples import TELESCOPE
from treebank.query.clock import Clock
from treebank.query.graph import graph_of
from treebank.query.search import Search
from treebank.query.segment import Segment

OBL = "pattern { V -[obl]-> N }"
SEGMENTS = IndexFile.objects.filter(kind="segment")


@pytest.fixture(autouse=True)
def small_scale(monkeypatch, settings, tmp_path):
    """A few sentences count as many, and a segment holds two or three."""
    settings.DATA_DIR = tmp_path
    monkeypatch.setattr(index, "SEGMENT_NODES", 9)
    monkeypatch.setattr(index_queue, "LEAST_TREES", 2)
    monkeypatch.setattr(indexing, "_SECONDS_A_CHUNK", 0)
    monkeypatch.setattr(indexing, "_SMALL", 5)
    monkeypatch.setattr(indexing, "_MOST_SMALL", 2)
    for module in (index, selection):
        monkeypatch.setattr(module, "MOST_UNSTORED", 3)


@pytest.fixture
def ids(lead, treebank):
    lead.imports(treebank, "".join(TELESCOPE.replace("telescope", f"s{n}") for n in range(8)))
    return sentence_ids(treebank)


@pytest.fixture
def ask(treebank):
    def get(asker, query=OBL, **more):
        asked = urlencode({"query": query, **more})
        return asker.get(f"projects/{treebank.project_id}/search/?{asked}")

    return get


@pytest.fixture
def read(monkeypatch):
    """The stamps of the trees that have been read from the database into an index."""
    stamps, segment = [], index.Index._segment

    def noting(self, trees):
        made = segment(self, trees)
        stamps.extend(made[1].stamps.tolist())
        return made

    monkeypatch.setattr(index.Index, "_segment", noting)
    return stamps


def restart():
    index._indexes.clear()


def copies():
    return sorted(index_files._all_copies().glob("*/*"))


def move_to_another_host():
    restart()
    shutil.rmtree(index_files._all_copies(), ignore_errors=True)


def cut_short(path, share):
    with path.open("r+b") as file:
        file.truncate(int(path.stat().st_size * share))


def change_a_byte(path, share):
    with path.open("r+b") as file:
        file.seek(place := int(path.stat().st_size * share))
        byte = file.read(1)
        file.seek(place)
        file.write(bytes([byte[0] ^ 1]) if byte else b"x")


def found(user, treebank, query):
    (chosen,) = selections(user, treebank.project, SearchQuestion(query))
    batches = matches_in(Search(query), chosen, Clock(600))
    return [
        (int(p), match) for places, rows in batches for p, match in zip(places, rows, strict=True)
    ]


def assert_finds(user, treebank, trees, query, xpath):
    numbers = [graph_of(tree).numbers() for tree in trees]
    assert Counter(
        (place, frozenset((name, numbers[place][node]) for name, node in match.nodes.items()))
        for place, match in found(user, treebank, repr(query))
    ) == Counter(
        (place, frozenset(match.items()))
        for place, tree in enumerate(trees)
        for match in query.matches(tree)
    ), query
    selected = [(place, m.nodes["X"], m.subtree) for place, m in found(user, treebank, xpath)]
    assert sorted(selected) == xpaths.Lxml(Segment.of(trees)).matches(xpath), xpath


EVENTS = (
    *["gold", "source", "no gold", "job"] * 2, "restart", "other host", "copy cut short",
    "copy changed", "stored file cut short", "stored file lost", "remove", "move",
)  # fmt: skip


@settings(max_examples=6, phases=[Phase.generate])
@given(
    st.lists(naive.sentences(), min_size=12, max_size=12),
    st.lists(naive.queries(), min_size=3, max_size=3),
    st.randoms(use_true_random=True),
)
def test_the_stored_index_finds_what_trying_everything_finds(lead, treebank, some, queries, random):
    """The model is a list of each sentence's row, source and gold."""
    pick, everything = random.choice, "//node[@word or @cat]"

    def set_source(entry, tree):
        put_source(entry[0], tree)
        entry[0].save()
        entry[1] = tree

    def set_gold(entry, tree):
        gold.promote(lead.user, entry[0], tree, "")
        # The words of the gold become everyone's.
        entry[1:] = Sentence.objects.get(pk=entry[0].pk).tokens, tree

    def happen(event):
        entry, stored = pick(model), list(IndexFile.objects.all())
        if event in ("gold", "source"):
            (set_gold if event == "gold" else set_source)(entry, pick(some))
        elif event == "no gold":
            gold.refuse(lead.user, entry[0], "")
            entry[2] = None
        elif event == "remove":
            Sentence.objects.filter(pk=entry[0].pk).update(live=False)
            model.remove(entry)
        elif event == "move":
            entry[0].position = model[-1][0].position + 1
            entry[0].save(update_fields=["position"])
            model.sort(key=lambda one: one[0].position)
        elif event.startswith("copy") and copies():
            (cut_short if "cut" in event else change_a_byte)(pick(copies()), random.random())
        elif event.startswith("stored") and stored:
            blocks = Block.objects.filter(file=pick(stored).file)
            if "lost" in event:
                blocks.delete()
            for block in blocks:
                blocks.update(content=bytes(block.content)[: random.randrange(5000)])
            move_to_another_host()
        else:
            {"job": run_jobs, "other host": move_to_another_host}.get(event, restart)()

    with transaction.atomic():
        move_to_another_host()
        document, model = treebank.documents.create(name="D"), []
        for position, tree in enumerate(some[:8]):
            model.append(
                [Sentence(treebank=treebank, document=document, position=position), 0, None]
            )
            set_source(model[-1], tree)
            if position % 2:
                set_gold(model[-1], tree)
        index_queue.after_import(treebank)
        for event in [pick(["job", "restart"]), *random.sample(EVENTS, 10)]:
            happen(event)
            trees = [best or source for _, source, best in model]
            xpath = pick([everything, xpaths.expression(random)])
            assert_finds(lead.user, treebank, trees, pick(queries), xpath)
        assert not Job.objects.filter(state="failed").exists()
        transaction.set_rollback(True)


def test_an_import_leaves_an_index_that_any_host_maps(lead, ids, ask, read):
    for happening in (restart, move_to_another_host):
        happening()
        assert ask(lead, wait=False)["count"] == ask(lead, '//node[@rel="obl"]')["count"] == 8
    assert read == []


def test_only_what_has_changed_is_read_again(lead, treebank, ids, ask, read):
    lead.decides(ids[0], "arc", 5, 2, "nmod")
    lead.steps(ids[0], "accept")
    Treebank.objects.update(sources_changed_at=timezone.now())
    restart()
    assert (ask(lead)["count"], len(read)) == (7, 1)


def test_a_page_is_told_how_far_a_lost_index_has_come(lead, ids, ask):
    for path in copies():
        cut_short(path, 0.5)
    Block.objects.filter(file__in=SEGMENTS.order_by("pk")[:3].values("file")).update(content=b"x")
    waiting = ask(lead, wait=False)
    assert (waiting["indexed"], waiting["count"], waiting["searched"]) == (0.25, 0, 8)
    run_jobs()
    ready = ask(lead, wait=False)
    assert (ready["indexed"], ready["count"], SEGMENTS.count()) == (None, 8, 4)


def test_without_a_worker_searches_build_it(lead, ids, ask):
    IndexFile.objects.all().delete()
    assert [ask(lead, wait=False)["indexed"] for _ in range(2)] == [0, 0]
    Job.objects.update(created_at=timezone.now() - timedelta(minutes=1))
    Job.objects.filter(state="done").delete()
    assert [ask(lead, wait=False)["indexed"] for _ in range(4)] == [0, 0.25, 0.5, None]
    IndexFile.objects.all().delete()
    assert (ask(lead)["count"], SEGMENTS.count()) == (8, 4)


def test_a_host_that_can_keep_no_copy_still_answers(lead, ids, ask, tmp_path):
    move_to_another_host()
    (tmp_path / "search-index").write_text("")
    assert ask(lead, "pattern { V ->> N; V [upos=VERB]; N [lemma=bird] }")["count"] == 8


def test_hidden_gold_is_masked_in_the_stored_index(lead, member, ids, ask):
    ann = member("annotator")
    Round.objects.bulk_create(Round(sentence_id=pk, blind=True) for pk in ids[:5])
    for happening in (restart, run_jobs, move_to_another_host):
        happening()
        for query in (OBL, '//node[@rel="obl"]'):
            assert (ask(ann, query)["count"], ask(lead, query)["count"]) == (3, 8)
        assert ask(ann, "birds")["count"] == 8
    assert ask(ann, '//node[@rel="obl" and name()]', page=2)["count"] == 3


def test_past_revisions_do_not_pile_up(lead, treebank, ids, ask):
    for label in ("nmod", "obl", "nmod"):
        for pk in ids:
            lead.decides(pk, "arc", 5, 2, label)
            lead.steps(pk, "accept")
        assert ask(lead)["count"] == 8 * (label == "obl")
        run_jobs()
    files = set(IndexFile.objects.values_list("file", flat=True))
    assert (
        set(Block.objects.filter(file__startswith="caches/").values_list("file", flat=True))
        == files
    )
    assert len(files) == len(copies()) == 5


def test_a_backup_leaves_it_out_and_it_comes_back_by_itself(lead, ids, ask, read):
    saving.write_site(backup := io.BytesIO())
    saved = {row["file"] for row in Archive(backup, "backup").rows("storage.Block")}
    assert saved
    assert not saved & set(IndexFile.objects.values_list("file", flat=True))
    # As after restoring it into the same data folder.
    IndexFile.objects.all()._raw_delete("default")
    index_queue.every_hour()
    assert copies() == []
    run_jobs()
    del read[:]
    assert (ask(lead)["count"], read) == (8, [])
    index_queue.every_hour()
    assert not Job.objects.filter(state="queued").exists()


@pytest.mark.parametrize("how", ["deleted", "erased", "outdated"])
def test_nothing_is_left_of_an_index_that_is_of_no_use(lead, treebank, ids, ask, how):
    ask(lead, "pattern { V ->> N }")
    if how == "erased":
        Annotation.objects.all().delete()
        treebank.delete()
    else:
        if how == "deleted":
            lead.ask("delete", f"treebanks/{treebank.pk}/")
        else:
            IndexFile.objects.update(version=0)
        index_queue.every_hour()
    assert (copies(), IndexFile.objects.count()) == ([], 0)
    assert not Block.objects.filter(file__startswith="caches/").exists()
