"""Blind mode, by every route. Each analysis has a label of its own, which must not get through."""

import io
import json
import zipfile
from urllib.parse import urlencode

import pytest
from django.core import mail
from rest_framework.test import APIClient

from annotator.annotation.models import Parse
from annotator.corpus.models import Treebank
from parsing.proposal import Proposal
from tests.platform.people import assigns, hands_in, rules, run_jobs, sentence_ids
from tests.platform.test_routes import OPERATIONS
from tests.samples import TELESCOPE

pytestmark = pytest.mark.one_database

GOLD, OTHERS = "zgold", "zother"
ARCS = "2/nsubj 0/root 2/obj 5/case 2/{} 2/punct"


@pytest.fixture
def sentence(lead, treebank, team, parsed):
    """Gold, with a parse that has learnt it by heart, in a project that is public."""
    lead.imports(treebank, TELESCOPE.replace("obl", GOLD))
    lead.ask("patch", f"projects/{treebank.project_id}/", {"public": True})
    pk = sentence_ids(treebank)[-1]
    parse = Parse.objects.get(sentence=pk)
    proposal = Proposal.from_json(parse.forest)
    proposal.arcs[4] = [(2, GOLD, 0.999)]
    Parse.objects.filter(pk=parse.pk).update(forest=proposal.to_json())
    # The list of labels in use is the scheme, which annotators need; it says nothing of a sentence.
    Treebank.objects.update(inventory={})
    lead.finished(lead.post(f"treebanks/{treebank.pk}/export/", {}))
    return pk


def text_of(response):
    content = b"".join(response.streaming_content) if response.streaming else response.content
    if content.startswith(b"PK"):
        archive = zipfile.ZipFile(io.BytesIO(content))
        content = b"".join(map(archive.read, archive.namelist()))
    return content.decode(errors="replace")


def everything_for(person, treebank, sentence):
    """All that a person can get, by route."""
    client, bank = person.client, f"treebanks/{treebank.pk}"
    seen = {
        f"export {layer}": person.exports(treebank, layer=layer)
        for layer in ("gold", "silver", "mine", "all", "parsed")
    }
    members = treebank.project.memberships.values_list("user", flat=True)
    for pk in members:
        job = client.post(f"/api/v1/{bank}/export/", {"layer": "person", "person": pk}, "json")
        assert job.status_code in (202, 400, 403, 404)
    stale = {"kind": "accept", "revision": 99}
    seen["conflict"] = json.dumps(person.post(f"sentences/{sentence}/steps/", stale, expect=409))
    about_arc = {"text": "Own", "sentence": sentence, "part": {"kind": "arc", "word": 5}}
    seen["issue preview"] = json.dumps(person.post("issues/", about_arc))
    run_jobs()
    seen["e-mail"] = str([(m.subject, m.body) for m in mail.outbox if person.user.email in m.to])
    ids = {
        "projects": [treebank.project_id],
        "treebanks": [treebank.pk],
        "sentences": [sentence],
        "documents": treebank.documents.values_list("pk", flat=True),
        "jobs": treebank.jobs.values_list("pk", flat=True),
        "uploads": treebank.uploads.values_list("pk", flat=True),
        "issues": treebank.issues.values_list("pk", flat=True),
    }
    for name, (method, path) in OPERATIONS.items():
        owner = path.removeprefix("/api/v1/").removeprefix("public/").split("/")[0]
        if method == "get" and path.count("{") == path.count("{id}") and "uploads" not in path:
            reader = APIClient() if "/public/" in path else client
            addresses = [path.format(id=pk) for pk in ids.get(owner, [0])]
            seen[name] = "".join(text_of(reader.get(address)) for address in addresses)
    for word in (GOLD, OTHERS):
        if person.get(f"issues/?comments={word}")["count"]:
            seen[f"issue search for {word}"] = word
        for among in ({}, {"parser": True}, *({"person": pk} for pk in members)):
            asked = urlencode({"query": f"pattern {{ V -[{word}]-> N }}", **among})
            found = client.get(f"/api/v1/projects/{treebank.project_id}/search/?{asked}")
            if found.json().get("count"):
                seen["search"] = word
    if client.get(f"/api/v1/{bank}/agreement/sentences/").json().get("count"):
        seen["disagreements"] = OTHERS
    return seen


def leaks(seen):
    return {route for route, text in seen.items() if GOLD in text or OTHERS in text}


def works_and_talks(person, sentence, to):
    person.decides(sentence, "arc", 5, 2, OTHERS)
    hands_in(person, sentence, ARCS.format(OTHERS))
    issue = {"text": f"@{to.user.username} I chose {OTHERS}", "sentence": sentence}
    return person.post("issues/", {**issue, "part": {"kind": "arc", "word": 5}})["issue"]["id"]


def test_an_annotator_learns_nothing_until_adjudication(lead, treebank, team, sentence):
    ann, bo, rae = team
    assigns(lead, treebank, ann, bo, first=4, overlap=100, include_gold=True)
    issue = works_and_talks(bo, sentence, ann)
    rae.ask("patch", f"issues/{issue}/", {"text": f"@ann, the gold has {GOLD}"})
    rae.ask("patch", f"issues/{issue}/", {"assignee": ann.user.pk}, expect=400)
    assert leaks(everything_for(ann, treebank, sentence)) == set()
    ann.steps(sentence, "take_gold", expect=400)
    hands_in(ann, sentence, ARCS.format("own"))
    assert leaks(everything_for(ann, treebank, sentence)) == set()
    assert GOLD not in json.dumps(bo.opens(sentence))

    # The same walk does find both labels for someone who may see them.
    assert leaks(everything_for(rae, treebank, sentence)) >= {
        "sentences_get", "sentences_history", "adjudication_get", "agreement_get", "export gold",
        "issues_list", "issues_get", "issue preview", "notifications_list", "e-mail", "conflict",
        "search",
    }  # fmt: skip
    rules(rae, sentence, "take_side", side=2)
    rules(rae, sentence, "approve")
    assert leaks(everything_for(ann, treebank, sentence)) >= {
        "sentences_get", "export gold", "issues_get", "public_sentences", "public_download",
    }  # fmt: skip


@pytest.mark.whole_corpus
def test_a_lead_who_annotates_is_as_blind_until_they_hand_in(
    lead, member, treebank, team, sentence
):
    second = member("lead", "second")
    assigns(lead, treebank, second, team[1], first=4, overlap=100, include_gold=True)
    works_and_talks(team[1], sentence, second)
    assert leaks(everything_for(second, treebank, sentence)) == set()
    hands_in(second, sentence, ARCS.format("own"))
    assert {"adjudication_get", "jobs_download"} <= leaks(
        everything_for(second, treebank, sentence)
    )


def test_a_trainee_sees_the_gold_only_after_answering(lead, treebank, team, sentence):
    ann = team[0]
    lead.post("issues/", {"text": f"Why {GOLD}?", "sentence": sentence})
    assigns(lead, treebank, ann, training=True)
    assert leaks(everything_for(ann, treebank, sentence)) == set()
    assert GOLD in json.dumps(hands_in(ann, sentence, ARCS.format("own")))


@pytest.mark.parametrize("order", [{"include_gold": True, "first": 4}, {"training": True}])
def test_having_touched_the_gold_is_no_way_back_to_it(lead, treebank, team, sentence, order):
    ann = team[0]
    ann.decides(sentence, "arc", 5, 2, GOLD)
    ann.post("issues/", {"text": "Why?", "sentence": sentence, "part": {"kind": "arc", "word": 5}})
    if "training" in order:
        ann.steps(sentence, "undo")
    open_tab = ann.opens(sentence)
    assigns(lead, treebank, ann, **order)
    assert leaks(everything_for(ann, treebank, sentence)) == set()
    stale = {"kind": "accept", "revision": open_tab["revision"]}
    ann.post(f"sentences/{sentence}/steps/", stale, expect=409)
    ann.steps(sentence, "redo", expect=400)
    ann.steps(sentence, "undo", expect=400)
    for revision in (0, 1):
        ann.steps(sentence, "restore", to=revision, expect=403)
    hands_in(ann, sentence, ARCS.format("own"))
    if "training" not in order:
        rules(team[2], sentence, "take_side", side=0)
        rules(team[2], sentence, "approve")
    assert GOLD in json.dumps(ann.steps(sentence, "restore", to=1)["tree"])


def test_nor_is_being_passed_the_task_of_someone_who_left(lead, treebank, team, sentence):
    ann, bo, _ = team
    ann.decides(sentence, "upos", 1, value="NOUN")
    assigns(lead, treebank, ann, bo, first=3, include_gold=True)
    member = treebank.project.memberships.get(user=bo.user)
    lead.ask("delete", f"members/{member.pk}/")
    assert ann.opens(sentence)["teamwork"]["blind"]
    assert leaks(everything_for(ann, treebank, sentence)) == set()


def test_nor_is_a_join_with_a_sentence_that_one_had_touched(lead, treebank, team):
    ann = team[0]
    lead.imports(treebank, TELESCOPE + TELESCOPE.replace("obl", GOLD))
    first, second = sentence_ids(treebank)
    ann.decides(second, "upos", 1, value="NOUN")
    assigns(lead, treebank, ann, last=1, include_gold=True)
    lead.post(f"sentences/{first}/join/", {"revision": 0})
    assert GOLD in json.dumps(lead.opens(first))
    assert GOLD not in json.dumps(ann.opens(first))
