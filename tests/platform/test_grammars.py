"""Grammars, profiles, XLE's output and outside parsers, from upload to export."""

import io
import json
import shutil
import sys
import zipfile

import pytest
from delphin import derivation, itsdb, tsdb
from delphin.codecs import simplemrs
from ufal import udpipe

from tests.platform.people import arcs_of, run_jobs, sentence_ids
from tests.samples import read_text, written

pytestmark = pytest.mark.one_database

GRAMMAR = """S -> NP VP
NP -> N | NP PP
VP -> V NP | VP PP
PP -> 'with' NP
N -> 'we' | 'gulls' | 'boats' | 'lamps' | 'nets'
V -> 'saw'
"""
AMBIGUOUS = [f"we saw {a} with {b}" for a in ("gulls", "boats", "nets") for b in ("lamps", "nets")]


def saves(lead, treebank, text, **options):
    path = f"treebanks/{treebank.pk}/grammar/text/"
    reply = lead.post(path, {"number": lead.get(path)["number"], "text": text}, **options)
    run_jobs()
    return reply


def categories(work):
    return sorted(node["category"] for node in work["tree"]["phrases"]["nodes"])


def packed(folder, tmp_path):
    return (tmp_path / shutil.make_archive(tmp_path / folder.name, "zip", folder)).read_bytes()


def exported_folder(lead, treebank, folder, **order):
    job = lead.finished(lead.post(f"treebanks/{treebank.pk}/export/", order))
    assert job["state"] == "done", job["error"]
    content = b"".join(lead.client.get(f"/api/v1/jobs/{job['id']}/file/").streaming_content)
    zipfile.ZipFile(io.BytesIO(content)).extractall(folder)
    return folder


def test_every_outcome_of_an_update(lead, treebank):
    texts = [*AMBIGUOUS[:2], "we saw gulls", "we saw boats", "gulls saw whales"]
    lead.imports(treebank, "\n\n".join(texts), "words")
    assert saves(lead, treebank, "S -> NP\nNP -> 'we", expect=400)["line"] == 2
    saves(lead, treebank, GRAMMAR)
    low, high, gulls, boats, whales = sentence_ids(treebank)
    assert lead.opens(whales)["forest"]["note"] == "The grammar lacks “whales”"
    assert lead.decides(low, "constituent", 3, 5, "NP")["forest"]["left"] == "1"
    lead.decides(high, "constituent", 2, 3, "VP")
    for sentence in (low, high, gulls, boats):
        lead.steps(sentence, "accept")
    gold = lead.exports(treebank, format="penn")

    def update(text):
        saves(lead, treebank, text)
        report = lead.get(f"treebanks/{treebank.pk}/grammar/")["updates"][0]
        queue = lead.get(f"treebanks/{treebank.pk}/changes/")["results"]
        waiting = {change["sentence"]: change["reparse"]["outcome"] for change in queue}
        return (report["covered_before"], report["covered"]), report["outcomes"]["same"], waiting

    changed = GRAMMAR.replace(" | NP PP", "").replace("'boats'", "'whales'")
    assert update(changed) == ((4, 4), 2, {low: "over_constrained", boats: "no_parse"})
    assert lead.opens(low)["reparse"]["notes"] == ["“gulls” to “lamps” is NP"]
    assert update(GRAMMAR) == ((4, 4), 4, {})
    assert update(GRAMMAR + "VP -> V N")[2][gulls] == "ambiguous"
    assert update(GRAMMAR.replace("VP", "Pred"))[2][gulls] == "different"
    assert lead.exports(treebank, format="penn") == gold


def test_accepted_trees_teach_a_ranking_and_a_fallback(lead, treebank):
    lead.imports(treebank, "\n\n".join([*AMBIGUOUS, "we saw nets", "we saw whales"]), "words")
    saves(lead, treebank, GRAMMAR)
    *taught, fresh, plain, whales = sentence_ids(treebank)
    first = categories(lead.opens(fresh))
    for sentence in taught:
        assert categories(lead.steps(sentence, "choose", to=1)) != first
        lead.steps(sentence, "accept")
    lead.steps(plain, "accept")
    assert lead.opens(whales)["forest"]["trees"] == "0"
    lead.finished(lead.post(f"treebanks/{treebank.pk}/grammar/learn/"))
    assert categories(lead.opens(fresh)) != first
    work = lead.opens(whales)
    assert work["forest"]["learnt"]
    assert categories(work) == ["NP", "NP", "S", "VP"]
    phrase = next(node for node in work["tree"]["phrases"]["nodes"] if node["category"] == "VP")
    repair = {"kind": "category", "nodes": [phrase["node"]], "value": "XP"}
    work = lead.steps(whales, "edit", edit=repair)
    assert work["forest"]["repaired"]
    assert "left_grammar = grammar 1" in lead.steps(whales, "accept")["tree"]["comments"]


def test_a_corrected_word_is_parsed_again(lead, treebank):
    lead.imports(treebank, "we saw gulls with lamsp", "words")
    saves(lead, treebank, GRAMMAR)
    (sentence,) = sentence_ids(treebank)
    cell = {"id": "5", "column": "form", "value": "lamps"}
    assert lead.steps(sentence, "edit", edit={"kind": "cells", "cells": [cell]})["parsing"]
    run_jobs()
    work = lead.opens(sentence)
    assert (work["forest"]["trees"], "PP" in categories(work)) == ("2", True)


def test_a_profile_comes_back_with_new_decisions(lead, treebank, corpora, tmp_path):
    content = packed(corpora / "tsdb/zhong/nbest-classifiers", tmp_path)
    assert lead.imports(treebank, content, "prior")["state"] == "done"
    works = [lead.opens(sentence) for sentence in sentence_ids(treebank)]
    assert sum(int(work["forest"]["trees"]) for work in works) == 51
    work = max(works, key=lambda work: int(work["forest"]["trees"]))
    assert "semantics" in {question["family"] for question in work["forest"]["questions"]}
    while questions := work["forest"]["questions"]:
        work = lead.steps(work["id"], "decide", choice=questions[0]["choice"])
    lead.steps(work["id"], "accept")
    shown = lead.get(f"sentences/{work['id']}/readings/")["mrs"]["predications"]

    folder = exported_folder(lead, treebank, tmp_path / "out", format="tsdb", layer="all")
    profile = itsdb.TestSuite(next(folder.rglob("relations")).parent)
    assert (len(profile["item"]), len(profile["result"])) == (15, 51)
    assert len(profile["decision"]) > 0
    (preferred,) = profile["preference"]
    keys = ("parse-id", "result-id")
    (result,) = (r for r in profile["result"] if all(r[key] == preferred[key] for key in keys))
    assert [ep.predicate for ep in simplemrs.decode(result["mrs"]).rels] == [
        p["predicate"] for p in shown
    ]
    assert derivation.from_string(result["derivation"]).terminals()
    (brackets,) = read_text(lead.exports(treebank, format="penn", recipe="hpsg-labels"), "penn")
    assert not any("-" in phrase.category for phrase in brackets.phrases.nodes.values())
    (semantic,) = read_text(
        lead.exports(treebank, format="conll2008", recipe="hpsg-dependencies"), "conll2008"
    )
    assert semantic.predicates
    assert semantic.heads.count(0) == 1


def test_stored_decisions_and_preferences_arrive(lead, treebank, corpora, tmp_path):
    zhong = corpora / "tsdb/zhong"
    upload = lead.uploads(treebank, (zhong / "lexical-types.tsv").read_bytes(), "types.tsv")
    lead.post(f"treebanks/{treebank.pk}/grammar/lexical-types/", {"upload": upload["upload"]})
    content = packed(zhong / "forest-tiniest", tmp_path)
    lead.imports(treebank, content)
    works = [lead.opens(sentence) for sentence in sentence_ids(treebank)]
    assert [(work["is_gold"], work["forest"]["left"]) for work in works] == [(True, "1")] * 4
    assert sum(len(work["decisions"]) for work in works) == 2

    # A newer profile, in which the grammar no longer parses the first item.
    newer = shutil.copytree(zhong / "forest-tiniest", tmp_path / "newer/forest-tiniest")
    profile = itsdb.TestSuite(newer)
    lost = profile["parse"][0]["parse-id"]
    for name in ("edge", "result", "decision", "preference", "tree"):
        kept = [row for row in profile[name] if row["parse-id"] != lost and name == "edge"]
        tsdb.write(newer, name, kept, profile.schema[name])
    lead.imports(treebank, packed(newer, newer.parent), "prior", update=True)
    (report,) = lead.get(f"treebanks/{treebank.pk}/grammar/")["updates"]
    assert (report["covered_before"], report["covered"]) == (4, 3)
    assert (report["outcomes"]["same"], report["outcomes"]["no_parse"]) == (3, 1)
    assert [lead.opens(work["id"])["tree"] for work in works] == [work["tree"] for work in works]


def test_xle_is_exported_with_the_chosen_solution(lead, treebank, corpora):
    lead.imports(treebank, (corpora / "xle-prolog/lfgalign/mrs-nb/6.pl").read_bytes(), "prior")
    (sentence,) = sentence_ids(treebank)
    selected = lead.get(f"sentences/{sentence}/readings/")
    forest = lead.steps(sentence, "clear")["forest"]
    assert forest["left"] == "18"
    assert {"structure", "functions"} <= {question["family"] for question in forest["questions"]}
    lead.steps(sentence, "choose", to=3)
    lead.steps(sentence, "accept")
    chosen = lead.get(f"sentences/{sentence}/readings/")
    assert chosen != selected
    lead.imports(treebank, lead.exports(treebank, format="xle"), "prior")
    assert lead.get(f"sentences/{sentence_ids(treebank)[1]}/readings/") == chosen


@pytest.fixture
def outside(lead, treebank, settings, tmp_path):
    settings.OUTSIDE_PARSERS = tmp_path / "parsers.toml"

    def run(**definition):
        lines = (f"{key} = {json.dumps(value)}" for key, value in definition.items())
        settings.OUTSIDE_PARSERS.write_text("\n".join(["[theirs]", *lines]))
        path = f"treebanks/{treebank.pk}/outside-parse/"
        lead.post(path, {"parser": "another"}, expect=400)
        return lead.finished(lead.post(path, {"parser": "theirs"}))

    return run


def test_a_udpipe_model_gives_the_first_trees(lead, treebank, outside, demo_trees, tmp_path):
    reader, trees = udpipe.InputFormat.newConlluInputFormat(), udpipe.Sentences()
    reader.setText(written(demo_trees[:20]))
    while reader.nextSentence(sentence := udpipe.Sentence()):
        trees.push_back(sentence)
    options = "none", "iterations=2", "iterations=4;hidden_layer=30"
    (model := tmp_path / "model").write_bytes(
        udpipe.Trainer.train("morphodita_parsito", trees, udpipe.Sentences(), *options)
    )
    words = written([demo_trees[0].bare()])
    lead.imports(treebank, words, "words")
    assert outside(udpipe=str(model))["state"] == "done"
    loaded = udpipe.Model.load(str(model))
    (theirs,) = read_text(udpipe.Pipeline(loaded, "conllu", "", "", "conllu").process(words))
    assert arcs_of(lead.opens(sentence_ids(treebank)[0])) == [
        (w.head, w.deprel) for w in theirs.words
    ]


def test_a_command_has_no_shell_and_a_time_limit(lead, treebank, outside):
    lead.imports(treebank, "Gulls $HOME\n", "words")
    wrap = "print('(S', *(f'(W {w})' for w in input().split()), ')')"
    assert outside(command=[sys.executable, "-c", wrap], input="tokens")["state"] == "done"
    work = lead.opens(sentence_ids(treebank)[0])
    assert (categories(work), work["tree"]["text"]) == (["S"], "Gulls $HOME")
    slow = outside(command=[sys.executable, "-c", "import time; time.sleep(60)"], seconds=0.3)
    assert "stopped after 0.3 s" in slow["error"]
    assert "cannot be started" in outside(command=["echo hello | cat"])["error"]
