"""What holds for every kind of assigned work: trees, layers and links."""

import pytest

from annotator import work_kinds
from annotator.projects.models import Membership
from tests.platform.people import assigns, hands_in, rules, run_jobs
from tests.platform.test_layers import Layered
from tests.platform.test_parallel import paired, rows, steps
from tests.samples import tree, written

GOLD = written([tree("Anna/2/nsubj sings/0/root")])


class Sentences:
    """One item of a kind, with two answers, 0 and 1, that people can give."""

    def __init__(self, lead, treebank):
        lead.imports(treebank, GOLD, "words")
        self.lead, self.treebank, self.id = lead, treebank, treebank.sentences.get().pk

    def assign(self, *people):
        assigns(self.lead, self.treebank, *people, overlap=100)

    def hand_in(self, person, answer):
        hands_in(person, self.id, ["2/nsubj 0/root", "2/obj 0/root"][answer])

    def send_back(self, reviewer):
        members = self.treebank.project.memberships.filter(role="annotator")
        people = list(members.values_list("user", flat=True))
        rules(reviewer, self.id, "send_back", comment="Look again", people=people)

    def approve(self, reviewer):
        rules(reviewer, self.id, "approve")

    def is_gold(self):
        return self.treebank.sentences.get().progress == "gold"


class Documents:
    def __init__(self, lead, treebank):
        lead.imports(treebank, GOLD)
        self.lead, self.layer = lead, Layered(lead, treebank, "entities")
        self.label = lead.get(self.layer.sheet)["scheme"]["types"][0]["name"]

    def assign(self, *people):
        self.layer.assigns(*people)

    def hand_in(self, person, answer):
        span = {"id": "s", "words": [answer], "label": self.label}
        self.layer.steps(person, "change", spans=[span])
        self.layer.steps(person, "accept")

    def send_back(self, reviewer):
        reviewer.post(f"{self.layer.sheet}send-back/", {"comment": "Look again"})

    def approve(self, reviewer):
        self.layer.steps(reviewer, "accept")

    def is_gold(self):
        return self.lead.get(self.layer.sheet)["stage"] == "gold"


class Pairs:
    def __init__(self, lead, treebank):
        self.lead, (self.at, _) = lead, paired(lead, treebank, [GOLD, GOLD])
        self.id = rows(lead, self.at)[0]["id"]

    def assign(self, *people):
        order = {"people": [person.user.pk for person in people], "copies": len(people)}
        self.lead.post(f"{self.at}shares/", order)

    def hand_in(self, person, answer):
        steps(person, self.id, "accept", ["1-1", "1-2"][answer])

    def send_back(self, reviewer):
        reviewer.post(f"pairs/{self.id}/send-back/", {"comment": "Look again"})

    def approve(self, reviewer):
        steps(reviewer, self.id, "accept")

    def is_gold(self):
        return self.lead.get(f"pairs/{self.id}/")["stage"] == "gold"


DRIVERS = {"sentences": Sentences, "documents": Documents, "pairs": Pairs}


@pytest.fixture(params=sorted(work_kinds.KINDS))
def item(request, lead, treebank):
    """A kind that registers itself fails here until it has a driver."""
    made = DRIVERS[request.param](lead, treebank)
    made.kind = work_kinds.KINDS[request.param]
    return made


def waits_for(person):
    """How many items the person's queue gives them to annotate, and to review."""
    queue = person.get("queue/")
    own = sum(one["share"]["sentences"] - one["share"]["done"] for one in queue["assignments"])
    reviews = sum(pile["sentences"] for pile in queue["to_review"])
    own += sum(pile["count"] for pile in queue["other"] if not pile["to_review"])
    return own, reviews + sum(pile["count"] for pile in queue["other"] if pile["to_review"])


def membership(person):
    return f"members/{Membership.objects.get(user=person.user).pk}/"


def test_agreement_makes_gold_and_ends_blind_mode(item, team, treebank):
    ann, bo, _ = team
    item.assign(ann, bo)
    assert [pile.count for pile in item.kind.queue(ann.user)] == [1]
    assert list(work_kinds.blind_in(ann.user).filter(pk=treebank.pk)) == [treebank]
    item.hand_in(ann, 0)
    assert [waits_for(person) for person in team] == [(0, 0), (1, 0), (0, 0)]
    assert [item.kind.hidden_from(person.user).exists() for person in team] == [True, True, False]
    item.hand_in(bo, 0)
    assert item.is_gold()
    assert not item.kind.hidden_from(bo.user).exists()
    assert not work_kinds.blind_in(bo.user).exists()


def test_a_difference_waits_for_a_reviewer_who_can_send_it_back(item, team):
    ann, bo, rae = team
    item.assign(ann, bo)
    item.hand_in(ann, 0)
    item.hand_in(bo, 1)
    assert not item.is_gold()
    assert [waits_for(person) for person in team] == [(0, 0), (0, 0), (0, 1)]
    assert item.kind.hidden_from(ann.user).exists()
    item.send_back(rae)
    assert [waits_for(person) for person in team] == [(1, 0), (1, 0), (0, 0)]


@pytest.mark.parametrize("leaves", ["removed", "made a reader"])
def test_no_one_waits_for_a_member_who_has_left(item, lead, team, leaves):
    ann, bo, rae = team
    item.assign(ann, bo)
    item.hand_in(ann, 0)
    if leaves == "removed":
        lead.ask("delete", membership(bo))
    else:
        lead.ask("put", membership(bo), {"role": "reader"})
    assert not work_kinds.blind_in(bo.user).exists()
    assert (item.is_gold(), waits_for(rae)) == (False, (0, 1))
    item.approve(rae)
    assert item.is_gold()


def test_nothing_is_sent_back_to_a_member_who_has_left(item, lead, team):
    ann, bo, rae = team
    item.assign(ann, bo)
    item.hand_in(ann, 0)
    item.hand_in(bo, 1)
    lead.ask("delete", membership(bo))
    item.send_back(rae)
    item.hand_in(ann, 0)
    assert waits_for(rae) == (0, 1)


def test_a_blind_lead_gets_no_project_file_until_the_treebank_is_deleted(
    item, lead, member, treebank
):
    other, export = member("lead", "other"), f"projects/{treebank.project_id}/export/"
    item.assign(lead, member("annotator"))
    lead.post(export, expect=403)
    job = other.post(export)["id"]
    run_jobs()
    lead.get(f"jobs/{job}/file/", expect=404)
    lead.ask("delete", f"treebanks/{treebank.pk}/")
    assert lead.finished(lead.post(export))["state"] == "done"
