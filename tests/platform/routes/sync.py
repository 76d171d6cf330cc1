from django.conf import settings

from annotator.sync.actions import RepositoryLink, link
from tests.platform.routes import Row, treebank

REMOTE = f"{settings.DATA_DIR}/bank.git"


def linked(w):
    link(w.lead.user, w.treebank, RepositoryLink(REMOTE))
    return w.treebank.pk


ROWS = [
    Row("repository_get", "lead", linked),
    Row("repository_link", "lead", treebank, {"remote": REMOTE, "token": "secret"}),
    Row("repository_renew_key", "lead", linked),
    Row("repository_sync", "lead", linked, {"push": True}),
    Row("repository_changes", "lead", linked),
    Row("repository_unlink", "lead", linked),
]
