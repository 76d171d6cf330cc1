"""Text as people have it, and the files of other tools, through an upload."""

import json

import pytest

from annotator.jobs.models import Job
from annotator.layers.models import Layer
from tests.conversion.documents import HEADING, docx
from tests.conversion.specimens import SPECIMENS
from tests.samples import TELESCOPE, read_text
from treebank.stored import from_json

pytestmark = pytest.mark.one_database


def texts(treebank):
    return list(treebank.sentences.order_by("position").values_list("text", flat=True))


def test_a_layout_is_proposed_and_can_be_overruled(lead, treebank):
    text = "so we went to the barn\nand there was an owl\nit looked right at us\n"
    seen = lead.uploads(treebank, text)
    assert (seen["sentence_per_line"], seen["tokenised"], seen["sentences"]) == (True, False, 3)
    at = f"uploads/{seen['upload']}/"
    assert lead.get(f"{at}?tokenised=true")["sentences"] == 3
    assert lead.get(f"{at}?sentence_per_line=false")["sentences"] == 1
    lead.imports(treebank, text, "words", sentence_per_line=False)
    lead.imports(treebank, "Stop. Listen!\n", "words", sentence_per_line=True, tokenised=True)
    assert texts(treebank) == [" ".join(text.split()), "Stop. Listen!"]
    assert treebank.sentences.order_by("position").last().length == 2


def test_a_document_is_imported_or_cleaned_first(lead, treebank):
    seen = lead.uploads(treebank, docx())
    assert (seen["formats"], seen["encodings"], seen["is_text"]) == (["docx"], [], True)
    lead.finished(lead.post(f"uploads/{seen['upload']}/import/", {"role": "words"}))
    assert texts(treebank)[0] == HEADING
    job = lead.finished(lead.post(f"treebanks/{treebank.pk}/texts/", {"upload": seen["upload"]}))
    assert job["counts"]["paragraphs"] == 3


def test_a_file_in_another_tools_format_is_named_and_not_imported(lead, treebank):
    text = "\\lx bundi\n\\ps n\n\\ge owl\n"
    assert "Toolbox" in lead.uploads(treebank, text)["refusal"]
    assert "Toolbox" in lead.imports(treebank, text)["error"]
    assert texts(treebank) == []


def test_a_repeated_id_is_named(lead, treebank):
    job = lead.imports(treebank, TELESCOPE + TELESCOPE.replace("Åsa", "Bo"))
    assert "same id: “telescope”" in job["warnings"][0]["cause"]
    assert len(texts(treebank)) == 2


@pytest.mark.parametrize("role", ["gold", "prior", "words"])
def test_a_cohorts_readings_survive_any_import(lead, treebank, role):
    lead.imports(treebank, SPECIMENS["cg3"], role)
    word = from_json(treebank.sentences.first().source).words[1]
    assert [lemma for lemma, *_ in json.loads(word.attributes["readings"])] == ["se", "såg"]


def test_proiel_comes_back_through_the_database(lead, treebank):
    lead.imports(treebank, SPECIMENS["proiel"])
    again = lead.exports(treebank, format="proiel")
    assert read_text(again, "proiel") == read_text(SPECIMENS["proiel"], "proiel")


def test_the_entities_of_conll2003_go_to_one_layer(lead, treebank):
    for name in ("Åsa", "Bo"):
        lead.imports(treebank, SPECIMENS["conll2003"].replace("Åsa", name), "prior")
        job = lead.finished({"id": Job.objects.filter(kind="import_layer").latest("pk").pk})
        assert (job["state"], job["counts"]["spans"]) == ("done", 4)
    assert [str(layer) for layer in Layer.objects.all()] == ["Named entities"]
