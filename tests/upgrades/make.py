"""Keep what this version stores and promises, for every later one to be tested against.

python -m tests.upgrades.make
"""

import gzip
import json
import os
import tempfile
from pathlib import Path

import django

# Only what is stored: no suggestion or score that a later version might improve on.
STORED = {
    "projects/1/": None,
    "projects/1/members/": None,
    "projects/1/members/history/": None,
    "projects/1/scheme/": None,
    "projects/1/searches/": None,
    "projects/1/subcorpora/": None,
    "treebanks/1/documents/": None,
    "treebanks/1/parser/": ["versions"],
    "sentences/1/": ["tree", "status", "decisions", "other_gold", "parsed_by"],
    "sentences/1/history/": None,
    "issues/1/": None,
    "targets/1/versions/": None,
    "trials/1/": ["recipe", "outcome"],
    "releases/1/": None,
    "experiments/1/": None,
    "layers/1/documents/1/history/": None,
    "pairs/2/history/": None,
}


def main(data):
    os.environ.update(TREEWRIGHT_DATA_DIR=str(data), DJANGO_SETTINGS_MODULE="treewright.settings")
    django.setup()
    from celery import current_app
    from django.conf import settings
    from django.db import connection

    from annotator.accounts.actions import owner
    from annotator.accounts.models import User
    from annotator.corpus.actions import create_treebank
    from annotator.projects.actions import create_project
    from tests.platform.people import Person
    from tests.platform.world import fill, new_world
    from treewright import __version__, local
    from treewright.database import migrate

    settings.ALLOWED_HOSTS.append("testserver")
    settings.TRAINING_EFFORT, current_app.conf.broker_url = 0.1, "memory://"
    migrate()
    lead = Person(owner())
    project = create_project(lead.user, "Kept")
    treebank = create_treebank(lead.user, project, name="Bank", learns=False)

    def member(role):
        project.memberships.create(user=(user := User.objects.create_user(role)), role=role)
        return Person(user)

    fill(new_world(lead, member, treebank))
    kept = {"gold": lead.exports(treebank), "replies": {}}
    for path, keys in STORED.items():
        reply = lead.get(path)
        kept["replies"][path] = {key: reply[key] for key in keys} if keys else reply
    (folder := Path(__file__).with_name(__version__)).mkdir(exist_ok=True)
    local.back_up(folder / "site.zip", None)
    connection.cursor().execute(f"VACUUM INTO '{data / 'copy'}'")
    files = {
        "treewright.sqlite3": (data / "copy").read_bytes(),
        "replies.json": json.dumps(kept).encode(),
        "openapi.yaml": (Path(__file__).parents[2] / "docs/openapi.yaml").read_bytes(),
    }
    for name, content in files.items():
        (folder / f"{name}.gz").write_bytes(gzip.compress(content, mtime=0))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
