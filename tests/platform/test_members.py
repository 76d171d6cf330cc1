import re
import socket

from django.utils import timezone

from annotator.accounts.models import PasswordReset, User
from annotator.jobs.models import Chunk, Job
from annotator.mail.models import Letter
from annotator.projects.models import Invitation
from tests.platform.people import Person, assigns, hands_in, run_jobs, sentence_ids
from tests.samples import TELESCOPE
from tests.services import free_port
from tests.team_services import mail_server

PASSWORD = "a long walk on the pier"
JSON = {"content_type": "application/json"}


def joins(client, link, username, password=PASSWORD):
    body = {"account": {"username": username, "password": password}}
    return client.post(f"/api/v1/join/{link.split('/')[-1]}/", body, **JSON)


def test_a_mailed_invitation_works_once_and_leaves_no_secret(
    lead, treebank, team, client, mailoutbox
):
    path = f"projects/{treebank.project_id}/invitations/"
    made = lead.post(path, {"role": "reviewer", "email": "new@example.org"})
    run_jobs()
    assert made["link"] in mailoutbox[0].body
    assert lead.get(path)[0]["mail"] == "sent"
    assert not Letter.objects.exists()
    assert "taken" in joins(client, made["link"], "ANN").json()["message"]
    assert "too short" in joins(client, made["link"], "new", "abc").json()["message"]
    assert joins(client, made["link"], "new").status_code == 200
    assert client.get("/api/v1/projects/").json()["results"][0]["role"] == "reviewer"
    client.logout()
    assert joins(client, made["link"], "second").status_code == 404
    assert not User.objects.filter(username="second").exists()


def test_a_link_works_for_many_until_it_expires_and_changes_no_role(lead, treebank, client):
    link = lead.post(f"projects/{treebank.project_id}/invitations/", {"role": "reader"})["link"]
    path = f"join/{link.split('/')[-1]}/"
    for person in (
        lead,
        Person(User.objects.create_user("a")),
        Person(User.objects.create_user("b")),
    ):
        person.post(path, {})
    roles = [member["role"] for member in lead.get(f"projects/{treebank.project_id}/members/")]
    assert roles == ["reader", "reader", "lead"]
    Invitation.objects.update(expires_at=timezone.now())
    assert joins(client, link, "late").status_code == 404


def test_a_password_is_reset_once_by_mail(team, client, mailoutbox):
    for who in ("nobody", "ANN@example.org", "ann"):
        assert client.post("/api/v1/password-reset/", {"who": who}, **JSON).status_code == 204
    run_jobs()
    (letter,) = mailoutbox
    body = {"secret": re.search(r"/reset/(\S+)", letter.body)[1], "new_password": PASSWORD}
    assert body["secret"] not in str(PasswordReset.objects.values().get())
    assert (
        client.put("/api/v1/password-reset/", body, **JSON).json()["account"]["username"] == "ann"
    )
    assert User.objects.get(username="ann").check_password(PASSWORD)
    assert client.put("/api/v1/password-reset/", body, **JSON).status_code == 400


def test_mail_is_tried_again_until_the_server_answers(lead, treebank, team, settings):
    settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
    treebank.project.name = "Two\nBcc: lines"
    treebank.project.save()
    path = f"projects/{treebank.project_id}/invitations/"
    with mail_server(free_port(), busy_for=1) as server:
        settings.EMAIL_HOST, settings.EMAIL_PORT = "127.0.0.1", server.port
        lead.post(path, {"role": "reader", "email": "new@example.org"})
        run_jobs()
        assert (lead.get(path)[0]["mail"], server.letters) == ("waiting", [])
        assert "tried again" in Job.objects.get().log
        Chunk.objects.update(not_before=timezone.now())
        run_jobs()
    (letter,) = server.letters
    assert (letter["Subject"], letter["Bcc"]) == ("lead invites you to Two Bcc: lines", None)
    assert lead.get(path)[0]["mail"] == "sent"


def test_a_mail_server_that_never_answers_is_given_up_on(lead, treebank, team, settings):
    assert 0 < settings.EMAIL_TIMEOUT <= 20
    settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
    settings.EMAIL_TIMEOUT = 0.2
    path = f"projects/{treebank.project_id}/invitations/"
    # It takes the connection, and never greets.
    with socket.create_server(("127.0.0.1", 0)) as silent:
        settings.EMAIL_HOST, settings.EMAIL_PORT = silent.getsockname()
        lead.post(path, {"role": "reader", "email": "new@example.org"})
        run_jobs()
    assert re.search("tried again: .*timed out", Job.objects.get().log)
    assert lead.get(path)[0]["mail"] == "waiting"


def test_a_removed_members_open_issues_go_back_to_the_reviewers(lead, treebank, team):
    ann, bo, rae = team
    for assignee in (ann, ann, bo):
        lead.post(
            "issues/", {"text": "Why?", "treebank": treebank.pk, "assignee": assignee.user.pk}
        )
    closed, freed, other = sorted(issue["id"] for issue in lead.get("issues/")["results"])
    lead.ask("patch", f"issues/{closed}/", {"status": "closed"})
    members = {m["username"]: m["id"] for m in lead.get(f"projects/{treebank.project_id}/members/")}
    lead.ask("delete", f"members/{members['ann']}/")
    assigned = {issue["id"] for issue in lead.get("issues/")["results"] if issue["assignee"]}
    assert assigned == {closed, other}
    assert [note["issue"] for note in rae.get("notifications/")["results"]] == [freed]


def test_removing_a_member_keeps_their_work_and_passes_the_rest_on(lead, treebank, team):
    ann, bo, _ = team
    lead.imports(treebank, "Dogs bark.\nCats purr.\nFish swim.\nBirds sing.\n", "words")
    first = sentence_ids(treebank)[0]
    assigns(lead, treebank, ann, bo)
    hands_in(ann, first, "2/nsubj 0/root 2/punct")
    members = {m["username"]: m["id"] for m in lead.get(f"projects/{treebank.project_id}/members/")}
    lead.ask("delete", f"members/{members['ann']}/")
    ann.get(f"sentences/{first}/", expect=404)
    assert {e["author"] for e in lead.get(f"sentences/{first}/history/")["results"]} == {"ann"}
    assert "nsubj" in lead.exports(treebank)
    assert bo.get("queue/")["assignments"][0]["share"]["sentences"] == 3
    assert (
        "needs a lead" in lead.ask("delete", f"members/{members['lead']}/", expect=400)["message"]
    )
    bo.ask("delete", f"members/{members['bo']}/")


def test_gold_is_public_only_where_a_lead_says_so(lead, treebank, client):
    lead.imports(treebank, TELESCOPE)
    lead.imports(treebank, "Not gold.\n", "words")
    paths = [f"projects/{treebank.project_id}/"]
    paths += [f"treebanks/{treebank.pk}/{part}/" for part in ("sentences", "file")]
    assert {client.get(f"/api/v1/public/{path}").status_code for path in paths} == {404}
    lead.ask("patch", paths[0], {"public": True})
    project, sentences, file = (client.get(f"/api/v1/public/{path}") for path in paths)
    assert project.json()["treebanks"][0]["sentences"] == sentences.json()["count"] == 1
    assert b"".join(file.streaming_content).decode() == TELESCOPE
