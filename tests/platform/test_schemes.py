"""A project's scheme: its checks, waivers, renaming, and its hold on the parser."""

import pytest

from tests.platform.people import arcs_of, assigns, hands_in, rules, run_jobs, sentence_ids
from tests.samples import TELESCOPE


@pytest.fixture
def adopt(lead, treebank):
    path = f"projects/{treebank.project_id}/scheme/"

    def save(start="preset=ud", keep=lambda entry: True):
        scheme = lead.get(f"{path}start/?{start}")
        scheme["entries"] = list(filter(keep, scheme["entries"]))
        return lead.ask("put", path, {"number": lead.get(path)["number"], "scheme": scheme})

    return save


def checks(work):
    return [(found["check"], found["level"], found["words"]) for found in work["findings"]]


def test_errors_block_until_waived_and_warnings_do_not(lead, treebank, adopt):
    lead.imports(treebank, TELESCOPE)
    (sentence,) = sentence_ids(treebank)
    adopt(keep=lambda entry: entry["value"] != "obl")
    assert checks(lead.opens(sentence)) == [("scheme-deprel", "error", [5])]
    assert lead.steps(sentence, "accept", expect=422)["code"] == "blocked"
    assert lead.steps(sentence, "accept", waive="on trial")["findings"][0]["waived"] == "on trial"
    assert "waiving scheme-deprel: on trial" in str(lead.get(f"sentences/{sentence}/history/"))
    lead.finished(lead.post(f"treebanks/{treebank.pk}/checks/"))
    (total,) = lead.get(f"treebanks/{treebank.pk}/checks/")["checks"]
    assert (total["check"], total["findings"], total["waived"]) == ("scheme-deprel", 1, 1)
    saved = adopt()
    next(e for e in saved["scheme"]["entries"] if e["value"] == "obj")["on"] = ["PRON"]
    lead.ask("put", f"projects/{treebank.project_id}/scheme/", saved)
    lead.ask("put", f"projects/{treebank.project_id}/scheme/", saved, expect=409)
    assert checks(lead.steps(sentence, "accept")) == [("scheme-unusual-word", "warning", [3])]


def test_a_reviewer_sees_errors_and_must_mend_or_waive_them(lead, treebank, team, adopt):
    ann, bo, rae = team
    lead.imports(treebank, TELESCOPE, "prior")
    assigns(lead, treebank, ann, bo, overlap=100)
    (sentence,) = sentence_ids(treebank)
    hands_in(ann, sentence, "2/nsubj 0/root 2/obj 5/case 2/obl 2/punct")
    hands_in(bo, sentence, "2/nsubj 0/root 2/obj 5/case 3/nmod 2/punct")
    adopt(keep=lambda entry: entry["value"] != "obl")
    assert checks(rules(rae, sentence, "take_side", side=1)) == []
    rules(rae, sentence, "undo")
    assert checks(rules(rae, sentence, "take_side", side=0)) == [("scheme-deprel", "error", [5])]
    assert rules(rae, sentence, "approve", expect=422)["code"] == "blocked"
    decided = rules(rae, sentence, "approve", comment="on trial")
    assert (decided["stage"], decided["findings"][0]["waived"]) == ("adjudicated", "on trial")


def test_a_renaming_reaches_everyone_and_can_be_reverted(lead, treebank, member, adopt):
    lead.imports(treebank, TELESCOPE)
    ann, (sentence,) = member("annotator"), sentence_ids(treebank)
    path = f"projects/{treebank.project_id}/scheme/"
    before = adopt(f"treebank={treebank.pk}")["scheme"]
    ann.decides(sentence, "arc", 5, 3, "obl")
    rewrite = lead.post(f"{path}rename/", {"column": "deprel", "old": "obl", "new": "adjunct"})
    run_jobs()
    assert lead.exports(treebank) == TELESCOPE.replace("obl", "adjunct")
    work = ann.opens(sentence)
    assert (arcs_of(work)[4], work["decisions"][0]["choice"]["value"]) == (
        (3, "adjunct"),
        "adjunct",
    )
    assert work["findings"] == []
    lead.post(f"rewrites/{rewrite['id']}/revert/")
    run_jobs()
    assert lead.exports(treebank) == TELESCOPE
    assert arcs_of(ann.opens(sentence))[4] == (3, "obl")
    assert lead.get(path)["scheme"] == before


def test_the_parser_proposes_only_what_the_scheme_allows(lead, parsed, adopt):
    def proposed():
        work = lead.opens(parsed)
        offered = {a["label"] for question in work["questions"] for a in question["alternatives"]}
        return offered | {
            word[name] for word in work["tree"]["words"] for name in ("deprel", "upos")
        }

    assert {"det", "DET"} <= proposed()
    adopt(keep=lambda entry: entry["value"].lower() != "det")
    assert not {"det", "DET"} & proposed()


def test_a_link_must_be_a_web_address(lead, treebank):
    scheme = {"name": "Own", "entries": [{"column": "upos", "value": "N", "link": "javascript:1"}]}
    path = f"projects/{treebank.project_id}/scheme/"
    assert "http" in lead.ask("put", path, {"number": 0, "scheme": scheme}, expect=400)["message"]
