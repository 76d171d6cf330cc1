from datetime import timedelta

from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone

from annotator.corpus.models import Treebank
from annotator.jobs import dispatch
from annotator.jobs.actions import start
from tests.platform.routes import Row, project


def deleted(w):
    long_ago = timezone.now() - timedelta(days=31)
    old = Treebank.objects.create(project=w.project, name="Old", deleted_at=long_ago)
    return {"kind": "treebank", "id": old.pk}


def failed(w):
    job = start("scheme-check", "Check", w.treebank)
    dispatch.end(job.pk, "failed", "a reason")
    return job.pk


def file(w):
    return {"file": SimpleUploadedFile("project.zip", b"PK")}


ROWS = [
    Row("deleted_list", "signed_in"),
    Row("deleted_restore", "lead", body=deleted),
    Row("deleted_erase", "administrator", body=deleted),
    Row("members_history", "lead", project),
    Row("projects_export", "lead", project),
    Row("projects_import", "administrator", body=file, format="multipart"),
    Row("site_state", "administrator"),
    Row("site_people", "administrator"),
    Row("site_anonymise", "administrator", lambda w: w.annotator.user.pk),
    Row("jobs_retry", "administrator", failed),
]
