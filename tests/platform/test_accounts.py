from pathlib import Path

import pytest
from django.core.management import call_command

from annotator.accounts import actions
from annotator.accounts.models import ApiToken, User
from tests.platform.people import Person
from tests.samples import TELESCOPE

PASSWORD = "a long walk on the pier"


def test_a_sign_in_link_works_once_and_stays_on_the_site(client, stranger):
    link = f"/sign-in/{actions.issue_sign_in_link(actions.owner())}"
    assert client.get(f"{link}?next=//elsewhere.example").url == "/"
    assert client.get("/api/v1/session/").json()["account"]["username"] == "owner"
    assert stranger.get(link).url == "/?link=used"
    assert stranger.get("/api/v1/projects/").json()["code"] == "not_signed_in"


def test_signing_in_needs_the_password_and_the_csrf_token(lead, stranger):
    lead.user.set_unusable_password()
    assert (
        "too short"
        in lead.post("account/password/", {"new_password": "abc"}, expect=400)["message"]
    )
    lead.post("account/password/", {"new_password": PASSWORD})
    lead.post("account/password/", {"new_password": PASSWORD * 2}, expect=400)
    csrf = stranger.get("/api/v1/session/").cookies["treewright_csrf"].value

    def sign_in(password, token):
        body = {"username": "lead", "password": password}
        return stranger.post(
            "/api/v1/session/", body, format="json", HTTP_X_CSRFTOKEN=token
        ).status_code

    assert [sign_in(PASSWORD, ""), sign_in("wrong", csrf), sign_in(PASSWORD, csrf)] == [
        403,
        400,
        200,
    ]


def test_a_token_works_until_revoked_and_is_not_stored(lead, stranger):
    token = lead.post("tokens/", {"name": "script"})
    stranger.credentials(HTTP_AUTHORIZATION=f"Bearer {token['secret']}")
    assert (
        stranger.post("/api/v1/projects/", {"name": "By script"}, format="json").status_code == 201
    )
    assert token["secret"] not in str(ApiToken.objects.values().get())
    lead.ask("delete", f"tokens/{token['id']}/")
    assert stranger.get("/api/v1/projects/").status_code == 401


def test_the_profile_changes_only_what_is_named(lead, member):
    member("reader")
    lead.ask("patch", "account/", {"name": "Kept", "email": ""})
    assert lead.ask("patch", "account/", {"email": "lead@example.org"})["name"] == "Kept"
    lead.ask("patch", "account/", {"username": "Reader"}, expect=400)
    lead.ask("patch", "account/", {"email": "not an address"}, expect=400)


@pytest.mark.parametrize(
    "path",
    [
        "projects/{p}/",
        "treebanks/{t}/",
        "treebanks/{t}/sentences/",
        "sentences/{s}/",
        "sentences/{s}/history/",
        "jobs/{j}/",
    ],
)
def test_another_projects_things_do_not_exist(lead, treebank, path):
    job = lead.imports(treebank, TELESCOPE)
    path = path.format(
        p=treebank.project_id, t=treebank.pk, s=treebank.sentences.get().pk, j=job["id"]
    )
    assert lead.get(path)
    assert Person(User.objects.create_user("outsider")).get(path, expect=404)["code"] == "not_found"


def test_roles_limit_what_members_do(lead, member, treebank):
    lead.imports(treebank, TELESCOPE)
    sentence, reader, annotator = treebank.sentences.get().pk, member("reader"), member("annotator")
    assert reader.steps(sentence, "accept", expect=403)["code"] == "forbidden"
    assert annotator.uploads(treebank, TELESCOPE)["code"] == "forbidden"
    annotator.ask("delete", f"treebanks/{treebank.pk}/", expect=403)
    lead.decides(sentence, "head", 6, 3)
    assert [
        entry["owner"] for entry in annotator.get(f"sentences/{sentence}/history/")["results"]
    ] == [None]


def test_treebank_names_are_unique_among_the_living(lead, treebank):
    path = f"projects/{treebank.project_id}/treebanks/"
    assert "already has" in lead.post(path, {"name": "Bank"}, expect=400)["message"]
    lead.ask("delete", f"treebanks/{treebank.pk}/")
    assert lead.post(path, {"name": "Bank"})["tally"]["sentences"] == 0


@pytest.mark.one_database
def test_the_openapi_document_and_the_migrations_are_up_to_date(tmp_path):
    call_command("makemigrations", check=True, dry_run=True, verbosity=0)
    call_command("spectacular", validate=True, fail_on_warn=True, file=tmp_path / "now.yaml")
    kept = Path(__file__).parents[2] / "docs/openapi.yaml"
    assert (tmp_path / "now.yaml").read_text() == kept.read_text(), "run `make schema`"
