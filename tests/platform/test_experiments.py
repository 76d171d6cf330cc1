import pytest

from annotator.corpus.actions import create_treebank
from annotator.jobs.work import Work
from tests.platform.people import arcs_of, assigns, run_jobs, sentence_ids
from tests.samples import read_text, tree, written

pytestmark = pytest.mark.one_database

GOLD = [tree("Dogs/2/nsubj chase/0/root cats/2/obj"), tree("Cats/2/nsubj flee/0/root")]


def runs(lead, treebank, *systems, kind="evaluation", **order):
    order = {"kind": kind, "systems": list(systems), **order}
    started = lead.post(f"treebanks/{treebank.pk}/experiments/", order)
    run_jobs()
    return lead.get(f"experiments/{started['id']}/")


def output(lead, treebank, *trees):
    return {"upload": lead.uploads(treebank, written(trees))["upload"]}


def score(experiment, measure="las", system=0):
    scores = experiment["outcome"]["report"]["systems"][system]["scores"]
    return next(row["f1"] for row in scores if row["measure"] == measure)


def test_two_outputs_are_compared_and_a_cell_shows_the_trees_as_they_were(lead, treebank):
    lead.imports(treebank, written([*GOLD, tree("Unparsed/0/root")]))
    joined = tree("Dogs/2/nsubj chase/0/root cats/2/obl Cats/5/nsubj flee/2/conj")
    done = runs(lead, treebank, output(lead, treebank, joined), output(lead, treebank, *GOLD))
    assert done["headline"] == "LAS 60.0 and 100.0 on 2 sentences"
    lead.decides(sentence_ids(treebank)[0], "arc", 3, 2, "iobj")
    lead.steps(sentence_ids(treebank)[0], "accept")
    cell = lead.get(f"experiments/{done['id']}/sentences/?by=confusion&value=obj → obl")
    (found,) = cell["results"]
    assert (found["words"], found["gold"]["words"][2]["deprel"]) == ([3], "obj")
    assert [arcs_of(system)[2] for system in found["systems"]] == [(2, "obl"), (2, "obj")]
    assert [len(system["own"]) for system in found["systems"]] == [1, 0]
    table = lead.client.get(f"/api/v1/experiments/{done['id']}/table/").content.decode()
    assert "sample.conllu,label,nsubj,100.0,100.0,100.0,,,2,2," in table


def test_cross_validation_tests_every_tree_with_a_parser_that_has_not_seen_it(lead, treebank):
    lead.imports(treebank, written([tree(f"w{n}/0/label{n}") for n in range(6)]))
    done = runs(lead, treebank, {"given": "tags"}, folds=2)
    assert done["outcome"]["report"]["sentences"] == 6
    assert (score(done, "uas"), score(done)) == (100, 0)


def test_progress_moves_from_the_start_and_never_back(lead, treebank, monkeypatch):
    lead.imports(treebank, written(GOLD * 3))
    shares = []
    monkeypatch.setattr(Work, "progress", lambda work, share: shares.append(round(share, 6)))
    runs(lead, treebank, {}, {"given": "tags"}, folds=2)
    assert shares == sorted(shares)
    assert 0 < shares[0] < 0.1 < 0.9 < shares[-1] < 1


def test_phrase_trees_are_scored_by_their_brackets(lead, treebank):
    trees = read_text("(S (NP (D a) (N b)) (VP (V c)))\n" * 9 + "(S (XP (V c)))", "penn")
    lead.imports(treebank, written(trees, "penn"))
    assert score(runs(lead, treebank, {}, folds=2), "brackets") > 90
    (curve,) = runs(lead, treebank, {}, kind="curve")["outcome"]["curves"]
    assert [(p["sentences"], p["corrections"]) for p in curve["points"]] == [
        (2, None),
        (4, None),
        (8, None),
    ]


@pytest.mark.parametrize(
    ("order", "cause"),
    [({"folds": 5}, "too few sentences"), ({"whole_documents": True}, "too few documents")],
)
def test_gold_that_cannot_be_divided_fails_with_the_cause(lead, treebank, order, cause):
    lead.imports(treebank, written(GOLD))
    assert cause in runs(lead, treebank, {}, **order)["making"]["error"]


def test_blind_sentences_are_neither_shown_nor_used(lead, treebank, team):
    ann, bo, reviewer = team
    lead.imports(treebank, written(GOLD))
    system = output(lead, treebank, *GOLD)
    path = f"experiments/{runs(lead, treebank, system)['id']}/sentences/"
    assigns(lead, treebank, ann, bo, overlap=100, include_gold=True)
    assert (ann.get(path)["count"], reviewer.get(path)["count"]) == (0, 2)
    for figures in (path.removesuffix("sentences/"), path.replace("sentences", "table")):
        seen = [b"nsubj" in p.client.get(f"/api/v1/{figures}").content for p in (ann, reviewer)]
        assert seen == [False, True]
    ann.get(f"{path}?by=label&value=nsubj", expect=404)
    assert reviewer.get(f"{path}?by=label&value=nsubj")["count"]
    order = {"kind": "evaluation", "systems": [system]}
    lead.post(f"treebanks/{treebank.pk}/experiments/", order, expect=400)


def test_a_related_language_parses_before_there_is_gold_and_then_gives_way(
    lead, treebank, settings
):
    def clauses(subject, verb, label, count):
        trees = [tree(f"{subject}{n}/2/{label} {verb}/0/root") for n in range(count)]
        for one in trees:
            one.words[0].upos, one.words[1].upos = "NOUN", "VERB"
        return trees

    def proposed():
        run_jobs()
        return arcs_of(lead.opens(sentence_ids(treebank)[0]))[0]

    settings.TRAINING_EFFORT = 0.3
    source = create_treebank(lead.user, treebank.project, name="English", learns=False)
    lead.ask("put", f"treebanks/{treebank.pk}/parser/related/", {"source": source.pk}, expect=400)
    lead.imports(source, written(clauses("dog", "barks", "nsubj:pass", 24)))
    lead.imports(
        treebank, written([clauses("hund", "skäller", "_", 1)[0].bare(keep_tags=True)]), "prior"
    )
    path = f"treebanks/{treebank.pk}/parser/"
    lead.ask("put", f"{path}related/", {"source": source.pk, "recipe": "coarse-labels"})
    assert proposed() == (2, "nsubj")
    assert [(v["sentences"], v["started_from"]) for v in lead.get(path)["versions"]] == [
        (0, "English")
    ]
    for count, start in ((4, "English"), (24, "")):
        lead.imports(treebank, written(clauses("katt", "jamar", "vocative", count)))
        lead.post(f"treebanks/{treebank.pk}/train/", {})
        label = proposed()[1]
        assert lead.get(path)["versions"][0]["started_from"] == start
    assert label == "vocative"
