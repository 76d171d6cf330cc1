"""Backups and project files. tests/running has them between real sites."""

import io
import json
import zipfile
from datetime import timedelta

import pytest
from django.apps import apps
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connections
from django.utils import timezone

from annotator.accounts.models import User
from annotator.backup import joining, restoring, saving
from annotator.backup.archive import Archive
from annotator.backup.tables import LEFT_OUT, applied, path_to, rows_in, tables_after
from annotator.corpus.actions import create_treebank
from annotator.corpus.models import Treebank
from annotator.projects.actions import create_project
from annotator.projects.models import Project
from annotator.storage.models import Block
from annotator.targets.models import Trial
from tests.platform.people import Person, assigns, run_jobs, sentence_ids
from tests.platform.world import fill, new_world
from tests.samples import AWKWARD, TELESCOPE
from treebank.errors import TreewrightError

OF_THE_SITE = {
    "accounts.User",
    "accounts.ApiToken",
    "accounts.PasswordReset",
    "mail.Letter",
    "storage.Block",
}


def saved(write=saving.write_site, *arguments):
    write(file := io.BytesIO(), *arguments)
    return file.getvalue()


def opened(content):
    return Archive(io.BytesIO(content), "backup.zip")


def rows_of(content):
    archive = opened(content)
    return {label: list(archive.rows(label)) for label in archive.manifest.tables}


@pytest.fixture
def root():
    return Person(User.objects.create_superuser("root"))


def test_every_model_is_backed_up_and_belongs_to_a_project_or_the_site():
    models = {model._meta.label: model for model in apps.get_models(include_auto_created=True)}
    tables = opened(saved()).manifest.tables
    assert set(tables) == set(models) - LEFT_OUT
    for label, contents in tables.items():
        assert set(contents.columns) == {f.attname for f in models[label]._meta.concrete_fields}
    assert {label for label in tables if not path_to(models[label], saving.PROJECT)} == OF_THE_SITE


def test_a_site_and_a_project_come_back_whole(lead, member, treebank, root, tmp_path):
    fill(new_world(lead, member, treebank))
    content = saved()
    assert sum(map(bool, rows_of(content).values())) > 45
    with pytest.raises(TreewrightError, match="would overwrite"):
        restoring.restore(opened(content))
    with joining.scratch_database(tmp_path) as other:
        restoring.restore(opened(content), other)
        assert rows_of(saved(saving.write_site, other)) == rows_of(content)

    other = create_project(root.user, "Private")
    root.imports(create_treebank(root.user, other, name="Secret"), AWKWARD)
    before = rows_of(saved(saving.write_project, treebank.project_id))
    job = root.finished(root.post(f"projects/{treebank.project_id}/export/"))
    file = b"".join(root.client.get(f"/api/v1/jobs/{job['id']}/file/").streaming_content)
    assert not any(word in str(rows_of(file)) for word in ("Dámelo", "Secret", "password"))
    root.client.post("/api/v1/projects/import/", {"file": SimpleUploadedFile("p.zip", file)})
    run_jobs()
    (arrival,) = (job for job in root.get("site/")["jobs"] if job["kind"] == "project-import")
    copy = Project.objects.get(pk=arrival["counts"]["project"])
    assert copy.name == f"{treebank.project.name} (2)"
    after = rows_of(saved(saving.write_project, copy.pk))
    for rows in (before, after):
        del rows["jobs.Job"], rows["accounts.User"]
    assert {k: len(rows) for k, rows in after.items()} == {
        k: len(rows) for k, rows in before.items()
    }
    assert not {b["file"] for b in after["storage.Block"]} & {
        b["file"] for b in before["storage.Block"]
    }
    twin = copy.treebanks.get(name=treebank.name)
    for view in ("", "history/"):
        ours, theirs = (
            lead.get(f"sentences/{sentence_ids(b)[0]}/{view}") for b in (treebank, twin)
        )
        assert [ours.get(key) for key in ("tree", "questions", "results")] == [
            theirs.get(key) for key in ("tree", "questions", "results")
        ]
    assert lead.exports(twin, layer="all") == lead.exports(treebank, layer="all")
    assert lead.finished(lead.post(f"treebanks/{twin.pk}/reparse/"))["state"] == "done"

    # Erasing the original leaves the copy, and nothing of the original.
    lead.ask("delete", f"projects/{treebank.project_id}/")
    thing = {"kind": "project", "id": treebank.project_id}
    root.post("deleted/erase/", thing, expect=400)
    Project.objects.filter(pk=thing["id"]).update(deleted_at=timezone.now() - timedelta(days=31))
    root.post("deleted/erase/", thing)
    run_jobs()
    assert not Project.objects.filter(pk=thing["id"]).exists()
    assert not Block.objects.filter(file__in=[b["file"] for b in before["storage.Block"]]).exists()
    assert rows_of(saved(saving.write_project, copy.pk))["storage.Block"] == after["storage.Block"]


def test_ids_in_json_and_people_are_those_of_the_new_site(lead, member, treebank):
    lead.imports(treebank, TELESCOPE)
    ann, (sentence,) = member("annotator", "ann"), sentence_ids(treebank)
    ann.decides(sentence, "arc", 5, 3, "nmod")
    target = treebank.targets.create(name="View", recipe="")
    outcome = {
        "differences": [{"cases": [{"sentence": sentence, "gold": None, "words": [sentence]}]}]
    }
    target.trials.create(recipe="", author=lead.user, job=treebank.jobs.first(), outcome=outcome)
    content = saved(saving.write_project, treebank.project_id)
    User.objects.filter(username="ann").update(email="another@example.org")
    copy = Treebank.objects.get(project=joining.add_project(opened(content)))
    (case,) = Trial.objects.get(target__treebank=copy).outcome["differences"][0]["cases"]
    assert case == {"sentence": sentence_ids(copy)[0], "gold": None, "words": [sentence]}
    assert sorted(m.user.username for m in copy.project.memberships.all()) == ["ann-2", "lead"]
    ann.get(f"treebanks/{copy.pk}/", expect=404)


def test_a_project_from_an_earlier_version_is_brought_up_to_date(lead, tmp_path):
    earlier = [
        m
        for m in applied("default")
        if m[1].startswith("0001") and m[0] in ("accounts", "projects", "storage", "contenttypes")
    ]
    earlier += [
        m for m in applied("default") if m[0] in ("auth", "contenttypes") and m not in earlier
    ]
    with joining.scratch_database(tmp_path) as old:
        restoring.migrate_to(earlier, old)
        assert "corpus_treebank" not in connections[old].introspection.table_names()
        project = rows_in(tables_after(earlier)[saving.PROJECT], old).create(
            name="Old", created_at=timezone.now()
        )
        content = saved(saving.write_project, project.pk, old)
    added = Project.objects.get(pk=joining.add_project(opened(content)))
    assert (added.name, added.scheme_number) == ("Old", 0)


@pytest.mark.parametrize(
    ("member_name", "change", "cause"),
    [
        (
            "accounts.User.jsonl",
            lambda text: text.replace("lead", "lend"),
            "checksum of accounts.User",
        ),
        ("manifest.json", lambda text: text[:-9], "damaged"),
        (
            "manifest.json",
            lambda text: json.dumps(json.loads(text) | {"version": 99}),
            "version 99",
        ),
        (
            "manifest.json",
            lambda text: text.replace("0001_initial", "9999_later"),
            "newer Treewright",
        ),
    ],
)
def test_a_damaged_or_newer_backup_is_refused(lead, member_name, change, cause):
    whole, changed = zipfile.ZipFile(io.BytesIO(saved())), io.BytesIO()
    with zipfile.ZipFile(changed, "w") as out:
        for name in whole.namelist():
            out.writestr(name, (change if name == member_name else str)(whole.read(name).decode()))
    with pytest.raises(TreewrightError, match=cause):
        restoring.restore(opened(changed.getvalue()))


def test_a_lead_who_works_blind_cannot_export_the_project(lead, treebank, member):
    lead.imports(treebank, TELESCOPE, "words")
    assigns(lead, treebank, lead, member("annotator"), overlap=100)
    lead.post(f"projects/{treebank.project_id}/export/", expect=403)


def test_deleting_can_be_undone(lead, treebank, member):
    lead.imports(treebank, TELESCOPE + AWKWARD)
    before, project = lead.exports(treebank), treebank.project_id
    for path in (
        f"documents/{treebank.documents.first().pk}/",
        f"treebanks/{treebank.pk}/",
        f"projects/{project}/",
    ):
        lead.ask("delete", path)
    assert member("reviewer").get("deleted/")["count"] == 0
    for kind in ("project", "treebank", "document"):
        (thing,) = lead.get("deleted/")["results"]
        assert thing["kind"] == kind
        if kind == "treebank":
            lead.post(f"projects/{project}/treebanks/", {"name": treebank.name})
        lead.post("deleted/", {"kind": kind, "id": thing["id"]})
    assert lead.exports(treebank) == before
    assert lead.get(f"treebanks/{treebank.pk}/")["name"] == "Bank (2)"
