"""What is stored is brought up to date: lemmas are split off, and a lexicon comes late."""

import pytest

from tests.conversion.test_psd import SAGA, TALE
from tests.platform.people import run_jobs, sentence_ids
from tests.platform.test_grammars import packed

pytestmark = pytest.mark.one_database


def words(work):
    return [(word["form"], word["lemma"]) for word in work["tree"]["words"]]


def test_words_imported_with_their_lemmas_are_split_and_joined_again(lead, treebank):
    lead.imports(treebank, SAGA, format="penn")
    lead.imports(treebank, SAGA.replace(",.1", ",.2"), "prior", format="penn")
    lead.imports(treebank, TALE, format="penn")
    gold, started, tale = sentence_ids(treebank)
    lead.steps(started, "edit", edit={"kind": "group", "nodes": [6], "value": "NX"})
    before = [lead.opens(sentence) for sentence in (gold, started, tale)]
    exported = lead.exports(treebank, format="psd", layer="all")
    path = f"treebanks/{treebank.pk}/joined-lemmas/"
    assert lead.get(path) == {"joined": True, "split": False}
    lead.post(path, {"undo": True}, expect=400)

    assert lead.finished(lead.post(path, {}))["state"] == "done"
    assert lead.get(path) == {"joined": False, "split": True}
    for work in map(lead.opens, (gold, started)):
        assert words(work)[1:3] == [("til", "til"), ("Norður-Noregs", "norður-noregur")]
        assert not work["own_words"]
    assert lead.opens(gold)["is_gold"]
    (decided,) = lead.opens(started)["decisions"]
    assert decided["choice"] == before[1]["decisions"][0]["choice"]
    assert lead.opens(tale)["tree"] == before[2]["tree"]
    # Among words that have lemmas, one with a hyphen says that it has none.
    exported = exported.replace("well-known", "well-known-_")
    assert lead.exports(treebank, format="psd", layer="all") == exported

    lead.finished(lead.post(path, {"undo": True}))
    assert [lead.opens(work["id"])["tree"] for work in before] == [w["tree"] for w in before]


def test_the_golds_empty_categories_are_offered(lead, treebank):
    lead.imports(treebank, SAGA)
    lead.imports(treebank, "(S (NP-SBJ (-NONE- *PRO*-1)) (VP (VB go)))")
    traces = lead.get(f"treebanks/{treebank.pk}/phrase-habits/")["traces"]
    assert (traces["IP"], traces["S"]) == (["NP-SBJ *con*"], ["NP-SBJ -NONE- *PRO*"])


def test_a_late_lexicon_gives_what_an_early_one_does(lead, treebank, corpora, tmp_path):
    zhong = corpora / "tsdb/zhong"
    content = packed(zhong / "forest-tiniest", tmp_path)

    def give_lexicon(bank):
        upload = lead.uploads(bank, (zhong / "lexical-types.tsv").read_bytes(), "types.tsv")
        lead.post(f"treebanks/{bank.pk}/grammar/lexical-types/", {"upload": upload["upload"]})
        run_jobs()

    def state(bank):
        return [
            (
                w["is_gold"] and w["tree"],
                w["forest"]["left"],
                {str(d["choice"]) for d in w["decisions"]},
            )
            for w in map(lead.opens, sentence_ids(bank))
        ]

    early = treebank.project.treebanks.create(name="early", learns=False)
    give_lexicon(early)
    lead.imports(early, content)
    lead.imports(treebank, content)
    assert state(treebank) != state(early)
    give_lexicon(treebank)
    assert state(treebank) == state(early)
    waiting = [lead.get(f"treebanks/{bank.pk}/changes/")["count"] for bank in (treebank, early)]
    assert waiting == [0, 0]
