"""An import too large for one short transaction is still whole or absent."""

import json
import sys
from contextlib import suppress
from datetime import timedelta
from itertools import count

import pytest
from django.utils import timezone
from hypothesis import given
from hypothesis import strategies as st

from annotator.annotation import selection
from annotator.corpus.models import Document, Sentence
from annotator.jobs import dispatch
from annotator.jobs.models import Chunk, Job, State
from annotator.transfer import entering, reimport, staging
from annotator.transfer.rows import RowMaker
from conversion import parallel, pieces
from tests.platform.people import run_jobs
from tests.samples import AWKWARD, PLUS, SPOKEN, TELESCOPE, read_text
from treebank.inventory import Inventory


def numbered(*numbers):
    return "".join(
        f"# newdoc id = d{n}\n" * (n % 40 == 0)
        + TELESCOPE.replace("telescope", f"s{n}").replace("Åsa", f"Åsa{n}")
        for n in numbers
    )


TEXT = numbered(*range(0, 90, 10))


@pytest.fixture(autouse=True)
def in_small_parts(monkeypatch):
    monkeypatch.setattr(entering, "TRANSACTION_SECONDS", 0)
    for module in (entering, reimport):
        monkeypatch.setattr(module, "AT_A_TIME", 2)
    monkeypatch.setattr(staging, "_MOST_ROWS", 2)


def interrupted(lead, treebank, monkeypatch, at, interruption, text=TEXT, **order):
    """Run an import, with `interruption` before the `at`th transaction that publishes it."""
    upload = lead.uploads(treebank, text)["upload"]
    job = lead.post(f"uploads/{upload}/import/", {"role": "gold", **order})
    write, turns = entering.write, count(1)

    def with_interruption(treebank, writes, begin):
        def beginning():
            if next(turns) == at:
                interruption(job["id"])
            begin()

        write(treebank, writes, beginning)

    with monkeypatch.context() as patch, suppress(SystemExit):
        patch.setattr(entering, "_has_one_writer", lambda: True)
        patch.setattr(entering, "write", with_interruption)
        run_jobs()
    return job


def start_again():
    Chunk.objects.update(touched_at=timezone.now() - timedelta(hours=1))
    dispatch.sweep()


@pytest.mark.parametrize(("at", "seen"), [(1, 0), (3, 4), (6, 9)])
def test_it_is_whole_after_its_worker_died_at_any_point(lead, treebank, monkeypatch, at, seen):
    job = interrupted(lead, treebank, monkeypatch, at, sys.exit)
    assert Sentence.objects.count() == seen
    start_again()
    job = lead.finished(job)
    assert (job["state"], job["counts"]["sentences"], job["counts"]["documents"]) == ("done", 9, 3)
    assert lead.exports(treebank) == TEXT
    assert list(Sentence.everything.order_by("pk").values_list("position", flat=True)) == [
        *range(1, 10)
    ]
    assert not Sentence.everything.filter(gold_changed_at=None).exists()


def test_it_is_finished_within_the_hour_if_its_job_is_given_up(lead, treebank, monkeypatch):
    job = interrupted(lead, treebank, monkeypatch, 2, sys.exit)
    dispatch.end(job["id"], State.CANCELLED)
    entering.every_hour()
    assert lead.exports(treebank) == TEXT


def test_cancelling_comes_too_late_once_a_part_is_seen(lead, treebank, monkeypatch):
    job = interrupted(lead, treebank, monkeypatch, 2, lambda pk: dispatch.end(pk, State.CANCELLED))
    assert "everything was imported" in Job.objects.get(pk=job["id"]).error
    assert lead.exports(treebank) == TEXT


def test_a_person_who_cancels_too_late_is_told_so(lead, treebank, monkeypatch):
    def cancel(pk):
        assert "too late" in lead.post(f"jobs/{pk}/cancel/", expect=400)["message"]

    job = lead.finished(interrupted(lead, treebank, monkeypatch, 2, cancel))
    assert (job["state"], job["counts"]["sentences"]) == ("done", 9)


def test_a_document_that_is_deleted_meanwhile_stays_deleted(lead, treebank, monkeypatch):
    def delete(_):
        lead.ask("delete", f"documents/{Document.objects.order_by('pk')[1].pk}/")

    interrupted(lead, treebank, monkeypatch, 2, delete)
    assert lead.exports(treebank) == numbered(0, 10, 20, 30, 80)


@pytest.mark.parametrize("at", [0, 3, 7, 11])
def test_a_new_version_is_whole_too(lead, treebank, monkeypatch, at):
    lead.imports(treebank, TEXT)
    new = numbered(0, 1, 2, 10, 20, 30, 40, 50, 51, 60, 70, 80, 81, 120).replace("Past", "Pres", 5)
    job = interrupted(lead, treebank, monkeypatch, at, sys.exit, new, update=True)
    start_again()
    assert lead.finished(job)["state"] == "done"
    assert lead.exports(treebank) == new
    positions = list(Sentence.everything.values_list("position", flat=True))
    assert (len(positions), len(set(positions)), Document.objects.count()) == (14, 14, 4)


def test_it_is_the_same_on_all_the_cores(lead, treebank, monkeypatch):
    monkeypatch.setattr(parallel, "SMALL_INPUT", 500)
    monkeypatch.setattr(pieces, "PIECE_SIZE", 500)
    monkeypatch.setattr(selection, "_BATCH", 1)
    monkeypatch.setenv("TREEWRIGHT_CORES", "2")
    text = TEXT + AWKWARD + TELESCOPE * 2 + PLUS + PLUS.partition("\n")[2] * 3
    job = lead.imports(treebank, text)
    assert [warning["cause"] for warning in job["warnings"]] == [
        "more than one sentence has the same id: “telescope”"
    ]
    assert lead.exports(treebank) == text


@given(
    st.sampled_from([TELESCOPE, AWKWARD, SPOKEN, TELESCOPE.replace("\t2\tobj", "\t3\tobj")]),
    st.text(st.sampled_from('a"\\xU,:]é\x7f\x08\x1fש😀\u2028'), min_size=1, max_size=4),
    st.sampled_from(["gold", "prior"]),
)
def test_rows_made_by_column_are_those_made_by_word(text, value, role):
    def made(sentence):
        inventory = Inventory()
        row = RowMaker(role, None).row(sentence, None, inventory)
        stored = {"source": json.loads(row.source), "gold": row.gold and json.loads(row.gold)}
        return row._replace(**stored), inventory.merged({})

    (sentence,) = read_text(text.replace("\t_\t", f"\t{value}\t", 1))
    assert sentence.unbuilt_rows
    assert made(sentence) == made(sentence.copy())
