"""Rule systems on the site, and the table of the gold's words, together with the other features."""

import io
import zipfile

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from annotator.corpus.actions import create_treebank
from tests.platform.people import arcs_of, assigns, hands_in, rules, run_jobs, sentence_ids
from tests.platform.test_targets import tried, view_of
from tests.query.rule_files import IN_UD, RULES, SAT
from tests.samples import arcs, read_text, tree, written

pytestmark = pytest.mark.one_database


def recipe(strategy="main"):
    return (
        f'[[step]]\ntransform = "grew"\nsystem = "To UD"\ngrs = "main.grs"\nstrategy = "{strategy}"'
    )


def uploaded(lead, treebank, files=RULES, expect=201):
    with zipfile.ZipFile(content := io.BytesIO(), "w") as archive:
        for name, text in {**files, "corpus.conllu": "not a rule"}.items():
            archive.writestr(f"tools/grs/{name}", text)
    file = SimpleUploadedFile("tools.zip", content.getvalue())
    path = f"/api/v1/projects/{treebank.project_id}/rule-systems/?name=To UD"
    response = lead.client.post(path, {"file": file})
    assert response.status_code == expect, response.content
    return response.json()


def saves(lead, system, path, text, revision=1, **options):
    edit = {"path": path, "text": text, "revision": revision}
    return lead.post(f"rule-systems/{system}/file/", edit, **options)


def test_a_view_follows_the_annotation_and_the_files(lead, treebank):
    lead.imports(treebank, written([SAT]))
    system, (sentence,) = uploaded(lead, treebank), sentence_ids(treebank)
    assert system["files"] == sorted(RULES)
    view = view_of(lead, treebank, recipe=recipe())
    assert arcs_of(lead.get(f"sentences/{sentence}/targets/")[0]) == IN_UD
    waiting = lead.post(f"treebanks/{treebank.pk}/export/", {"target": view})
    saves(lead, system["id"], "parts/names.lex", "old\tnew\nsubj\tS\n")
    assert arcs_of(lead.get(f"sentences/{sentence}/targets/")[0])[0] == (2, "S")
    lead.decides(sentence, "label", 1, value="vocative")
    assert arcs_of(lead.get(f"sentences/{sentence}/targets/")[0])[0] == (2, "vocative")
    run_jobs()
    exported = lead.client.get(f"/api/v1/jobs/{waiting['id']}/file/").getvalue().decode()
    assert arcs(read_text(exported)[0]) == IN_UD, "a job keeps the rules that it was started with"


def test_errors_have_lines_and_no_edit_breaks_a_view(lead, treebank):
    system = uploaded(lead, treebank, RULES | {"spare.grs": "\nrule {"})["id"]
    (problem,) = lead.get(f"rule-systems/{system}/file/?path=spare.grs")["check"]["problems"]
    assert (problem["file"], problem["line"]) == ("spare.grs", 2)
    view = view_of(lead, treebank, recipe=recipe())
    draft = {"path": "parts/labels.grs", "text": "package other { }"}
    (problem,) = lead.post(f"rule-systems/{system}/check/", draft)["problems"]
    assert (problem["file"], problem["line"]) == ("main.grs", 2)
    assert "the view View" in saves(lead, system, *draft.values(), expect=400)["message"]
    assert "outside" in saves(lead, system, "main.grs", 'include "../a"', expect=400)["message"]
    saves(lead, system, "../a.grs", "", 0, expect=400)
    uploaded(lead, treebank, {"other.grs": ""}, expect=400)
    saves(lead, system, "spare.grs", "% mended")
    saves(lead, system, "spare.grs", "% too late", expect=409)
    lead.ask("delete", f"rule-systems/{system}/", expect=400)
    lead.ask("delete", f"targets/{view}/")
    lead.ask("delete", f"rule-systems/{system}/")
    order = {"name": "Again", "recipe": recipe()}
    refused = lead.post(f"treebanks/{treebank.pk}/targets/", order, expect=400)
    assert "no rule system named “To UD”" in refused["message"]


def test_the_workbench_blames_rules_and_steps_through_them(lead, treebank):
    lead.imports(treebank, written([SAT]))
    sample = create_treebank(lead.user, treebank.project, name="Sample", learns=False)
    lead.imports(sample, written([tree("cats/2/agent sat/0/root on/4/case mats/2/obl")]))
    uploaded(lead, treebank)
    view, (sentence,) = view_of(lead, treebank, recipe=recipe()), sentence_ids(treebank)
    lead.ask("patch", f"targets/{view}/", {"sample": sample.pk})
    (group,) = tried(lead, view, recipe())["outcome"]["differences"]
    place = [group[key] for key in ("rule", "system", "file", "file_line", "line")]
    assert place == ["labels.rename", "To UD", "parts/labels.grs", 2, None]
    steps = lead.get(f"targets/{view}/steps/?sentence={sentence}&step=1")
    assert [one["rule"] for one in steps["fired"]] == ["turn", "labels.rename"]
    assert (arcs_of(steps), steps["arcs"]) == ([(2, "subj"), *IN_UD[1:]], [3, 4])
    assert steps["matched"] == ["V = sat", "P = on", "N = mats"]


def test_a_rewrite_that_merges_words_is_reverted_whole(lead, member, treebank):
    morphs = tree("cat/3/subj s/1/det sat/0/root")
    morphs.words[1].deprel, morphs.words[0].misc = "det/m", "SpaceAfter=No"
    lead.imports(treebank, written([morphs, SAT]))
    before, (first, _) = lead.exports(treebank), sentence_ids(treebank)
    annotator = member("annotator")
    annotator.decides(first, "label", 1, value="vocative")
    own = annotator.opens(first)
    uploaded(lead, treebank)
    view = view_of(lead, treebank, recipe=recipe("Seq(Onf(merge), main)"))
    assert len(lead.get(f"targets/{view}/rewrite/")["results"]) == 2
    rewrite = lead.post(f"targets/{view}/rewrite/", {})["id"]
    run_jobs()
    merged, other = read_text(lead.exports(treebank))
    assert [(w.form, w.deprel) for w in merged.words] == [("cats", "nsubj"), ("sat", "root")]
    assert arcs(other) == IN_UD
    assert arcs_of(annotator.opens(first)) == [(2, "vocative"), (0, "root")]
    lead.post(f"rewrites/{rewrite}/revert/")
    run_jobs()
    assert lead.exports(treebank) == before
    again = annotator.opens(first)
    assert again["tree"] == own["tree"]
    assert [one["choice"] for one in again["decisions"]] == [
        one["choice"] for one in own["decisions"]
    ]
    assert arcs_of(annotator.decides(first, "label", 2, value="mod/m"))[1] == (1, "mod/m")


def test_a_sentence_on_which_the_rules_loop_is_left_and_named(lead, treebank):
    lead.imports(treebank, written([SAT]))
    flip = "rule %s { pattern { e: X -[%s]-> Y } commands { e.label = %s } }\n"
    loop = "package main {" + flip % ("there", "subj", "x") + flip % ("back", "x", "subj") + "}"
    uploaded(lead, treebank, {"main.grs": loop})
    view, (sentence,) = view_of(lead, treebank, recipe=recipe("Onf(main)")), sentence_ids(treebank)
    (previewed,) = lead.get(f"targets/{view}/rewrite/")["results"]
    (shown,) = lead.get(f"sentences/{sentence}/targets/")
    steps = lead.get(f"targets/{view}/steps/?sentence={sentence}&step=3")
    for told in (previewed["problem"], shown["undecided"][0]["cause"], steps["failures"][0]):
        assert "`main.there`, `main.back`" in told
    assert steps["changes"] == ["Relabelled subj from sat to cats as x."]


def test_nothing_shows_a_blind_annotator_the_gold(lead, member, treebank):
    lead.imports(treebank, written([SAT]))
    ann, bob, (sentence,) = member("annotator"), member("reviewer"), sentence_ids(treebank)
    uploaded(lead, treebank)
    view = view_of(lead, treebank, recipe=recipe())
    assigns(lead, treebank, ann, bob, overlap=100, include_gold=True)
    for person in (ann, bob):
        assert person.get(f"targets/{view}/steps/?sentence={sentence}")["fired"] == []
        assert person.get(f"targets/{view}/rewrite/")["results"] == []
        assert person.get(f"treebanks/{treebank.pk}/gold-words/")["forms"] == 0
    hands_in(ann, sentence, "2/subj 0/root 2/mod 3/mod")
    assert len(ann.get(f"targets/{view}/steps/?sentence={sentence}")["fired"]) == 1


def test_what_sud_keeps_in_misc_is_hidden_with_the_gold_and_not_lost(lead, member, treebank):
    morphs = tree("cat/0/root s/1/det")
    marks = ["Gender[lex]=Fem|Idiom=Yes|SpaceAfter=No|TokenType=Root", "TokenType=InflAff"]
    morphs.words[0].misc, morphs.words[1].misc = marks
    lead.imports(treebank, written([morphs]))
    ann, bob, (sentence,) = member("annotator"), member("reviewer"), sentence_ids(treebank)

    def misc(state):
        return [set(word["misc"].split("|")) for word in state["tree"]["words"]]

    whole = [set(one.split("|")) for one in marks]
    assert misc(lead.steps(sentence, "clear")) == whole
    assigns(lead, treebank, ann, bob, overlap=100, include_gold=True)
    assert misc(ann.opens(sentence)) == [{"SpaceAfter=No"}, {"_"}]
    assert "TokenType" not in ann.exports(treebank, layer="all")
    for person in (ann, bob):
        hands_in(person, sentence, "0/root 1/mod")
    rules(lead, sentence, "take_side", side=0)
    rules(lead, sentence, "approve")
    (gold,) = read_text(lead.exports(treebank))
    assert arcs(gold) == [(0, "root"), (1, "mod")]
    assert [set(word.misc.split("|")) for word in gold.words] == whole


def test_a_row_of_the_gold_words_is_corrected_and_put_back(lead, treebank):
    trees = [tree("the/2/det saw/0/root saw/2/obj") for _ in range(3)]
    for one, lemma in zip(trees, ("see", "see", "saw"), strict=True):
        one.words[1].lemma, one.words[1].upos, one.words[1].feats = lemma, "VERB", "Tense=Past"
        one.words[2].lemma, one.words[2].upos, one.words[2].misc = "saw", "NOUN", "Gloss=tool"
    lead.imports(treebank, written(trees))
    before, path = lead.exports(treebank), f"treebanks/{treebank.pk}/gold-words/"
    saw, the = lead.get(path)["results"]
    assert [(row["word"]["lemma"], row["count"]) for row in saw["rows"]] == [
        ("saw", 3),
        ("see", 2),
        ("saw", 1),
    ]
    assert (saw["suspect"], saw["differ"], the["differ"]) == (
        True,
        ["lemma", "UPOS", "features", "gloss"],
        [],
    )
    for row in saw["rows"]:
        found = lead.client.get(
            f"/api/v1/projects/{treebank.project_id}/search/", {"query": row["query"]}
        )
        assert found.json()["count"] == row["count"]
    old = saw["rows"][2]["word"]
    lead.post(f"{path}preview/", {"old": old, "new": old | {"upos": "A B"}}, expect=400)
    change = {"old": old, "new": old | {"lemma": "see"}}
    assert [one["words"] for one in lead.post(f"{path}preview/", change)["results"]] == [[2]]
    rewrite = lead.post(f"{path}rewrite/", {"change": change, "ticked": {}})["id"]
    run_jobs()
    assert [row["count"] for row in lead.get(f"{path}?search=SEE")["results"][0]["rows"]] == [3, 3]
    lead.post(f"rewrites/{rewrite}/revert/")
    run_jobs()
    assert lead.exports(treebank) == before


def test_the_scheme_says_how_labels_are_read(lead, treebank):
    lead.imports(treebank, written([tree("it/2/subj@expl rains/0/root")]))
    project, counts = f"projects/{treebank.project_id}", []
    for number, name in enumerate(("sud", "ud")):
        scheme = lead.get(f"{project}/scheme/start/?preset={name}")
        lead.ask("put", f"{project}/scheme/", {"number": number, "scheme": scheme})
        counts.append(
            lead.get(f"{project}/search/?query=X -[1=subj]-> Y".replace("X", "pattern { X") + " }")[
                "count"
            ]
        )
    assert counts == [1, 0]
