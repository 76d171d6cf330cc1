import io
import os
import re
import zipfile

import pytest

from annotator.corpus.actions import create_treebank
from annotator.corpus.models import Document, Sentence
from annotator.storage.backend import keep, open_kept
from tests.samples import AWKWARD, PLUS, TELESCOPE, read_text, tree, written

BROKEN = TELESCOPE.replace("\t5\tcase", "\tfive\tcase")


@pytest.mark.parametrize("role", ["gold", "prior"])
@pytest.mark.parametrize(
    "text", [TELESCOPE + AWKWARD, PLUS, written([tree("no heads"), tree("a/1/x")])]
)
def test_a_file_comes_back_through_the_database(lead, treebank, text, role):
    lead.imports(treebank, text, role)
    assert lead.exports(treebank, layer="all") == text


@pytest.mark.one_database
@pytest.mark.parametrize("most", [100, pytest.param(None, marks=pytest.mark.whole_corpus)])
def test_real_treebanks_come_back_through_the_database(lead, treebank, corpora, most):
    paths = sorted(corpora.glob("conllu/*.conllu"))
    assert len(paths) >= 14
    for path in paths:
        bank = create_treebank(lead.user, treebank.project, name=path.name, learns=False)
        content = b"".join(re.split(rb"(?<=\n\n)", path.read_bytes())[:most])
        upload = lead.uploads(bank, content)["upload"]
        lead.finished(lead.post(f"uploads/{upload}/import/", {"role": "gold"}))
        assert lead.exports(bank).encode() == content, path.name


def test_the_preview_shows_what_was_detected_and_imports_nothing(lead, treebank):
    preview = lead.uploads(treebank, (TELESCOPE + BROKEN).encode("cp1252"))
    assert (preview["formats"], preview["encodings"], preview["sentences"]) == (
        ["conllu"],
        ["cp1252"],
        1,
    )
    assert preview["trees"][0]["text"].startswith("Åsa")
    assert [(error["line"], "five" in error["source"]) for error in preview["errors"]] == [
        (15, True)
    ]
    assert lead.get(f"uploads/{preview['upload']}/?encoding=cp1251")["trees"][0]["text"][0] != "Å"
    assert not Sentence.everything.exists()


def test_with_a_bad_sentence_the_person_chooses_to_stop_or_go_on(lead, treebank):
    job = lead.imports(treebank, AWKWARD + BROKEN)
    assert (job["state"], len(job["errors"])) == ("failed", 1)
    assert not Sentence.everything.exists()
    assert not Document.objects.exists()
    assert lead.imports(treebank, AWKWARD + BROKEN, skip_bad=True)["counts"]["sentences"] == 1


def test_raw_text_is_cut_as_the_gold_is(lead, treebank):
    lead.imports(treebank, AWKWARD)
    lead.imports(treebank, "Dámelo ya. Gracias.", "words")
    *_, cut, last = read_text(lead.exports(treebank, layer="all"))
    assert ([word.form for word in cut.words], last.text) == (
        ["Da", "me", "lo", "ya", "."],
        "Gracias.",
    )


def test_documents_can_be_exported_renamed_and_deleted(lead, treebank):
    lead.imports(treebank, TELESCOPE + AWKWARD)
    first, second = lead.get(f"treebanks/{treebank.pk}/documents/")["results"]
    assert lead.exports(treebank, document=second["id"]) == AWKWARD
    assert lead.ask("put", f"documents/{first['id']}/", {"name": "Birds"})["name"] == "Birds"
    lead.ask("delete", f"documents/{second['id']}/")
    assert lead.exports(treebank) == TELESCOPE


def test_the_parsers_trees_are_exported_only_on_request_and_marked(lead, treebank, parsed):
    lead.steps(parsed, "accept")
    trees = read_text(lead.exports(treebank, layer="parsed"))
    assert [(s.has_arcs, s.metadata("annotation")) for s in trees] == [
        (True, None),
        *[(True, "unchecked output of parser 1")] * 2,
    ]
    assert [s.has_arcs for s in read_text(lead.exports(treebank, layer="all"))] == [
        True,
        False,
        False,
    ]
    assert len(read_text(lead.exports(treebank, layer="mine"))) == 1


def test_the_list_is_paged_filtered_and_costs_the_same_at_any_size(
    lead, treebank, django_assert_max_num_queries
):
    lead.imports(treebank, TELESCOPE * 120 + AWKWARD)
    path = f"treebanks/{treebank.pk}/sentences/"
    with django_assert_max_num_queries(4):
        page = lead.get(f"{path}?page=3")
    assert (page["count"], page["pages"], page["results"][0]["position"]) == (121, 3, 101)
    assert lead.get(f"{path}?text=DÁMELO")["count"] == 1
    assert lead.get(f"{path}?progress=open")["count"] == 0
    assert lead.get(f"{path}?order=shortest")["results"][0]["position"] == 121


def test_an_upload_over_the_limit_is_refused_by_name(lead, treebank, monkeypatch):
    monkeypatch.setenv("TREEWRIGHT_MAX_UPLOAD_BYTES", "100")
    refusal = lead.uploads(treebank, TELESCOPE)
    assert (refusal["code"], "TREEWRIGHT_MAX_UPLOAD_BYTES" in refusal["message"]) == (
        "limit_exceeded",
        True,
    )


def test_a_stored_file_of_several_blocks_can_be_read_at_any_place():
    content, archive = os.urandom(2_500_000), io.BytesIO()
    with zipfile.ZipFile(archive, "w") as zipped:
        zipped.writestr("big", content)
    assert zipfile.ZipFile(open_kept(keep("tests", archive))).read("big") == content
