"""Lists and the dashboard ask the database as often for many rows as for few."""

from django.db import connection
from django.test.utils import CaptureQueriesContext

from annotator.corpus.actions import create_treebank
from annotator.projects.actions import create_project
from tests.platform.people import assigns, hands_in, sentence_ids
from tests.samples import tree, written

OF_TREEBANK = "sentences documents changes rounds assignments next"
OF_PROJECT = "treebanks sentences dashboard members members/history searches subcorpora"


def test_more_rows_take_no_more_queries(lead, treebank, team):
    ann, bo, _ = team
    paths = [
        *("projects/", "jobs/", "issues/", "notifications/", "deleted/"),
        *(f"treebanks/{treebank.pk}/{name}/" for name in OF_TREEBANK.split()),
        *(f"projects/{treebank.project_id}/{name}/" for name in OF_PROJECT.split()),
    ]

    def grow(number):
        create_project(lead.user, f"Project {number}")
        other = create_treebank(lead.user, treebank.project, name=f"Bank {number}")
        for bank in (other, treebank):
            lead.imports(bank, written([tree(f"Dogs/2/nsubj bark{number}/0/root")]), "prior")
            assigns(lead, bank, ann, bo, overlap=100)
            sentence = sentence_ids(bank)[-1]
            hands_in(ann, sentence, "2/nsubj 0/root")
            hands_in(bo, sentence, "0/root 1/obj")
        ann.post("issues/", {"sentence": sentence, "text": "Which, @lead?"})

    def counts():
        found = {}
        for path in paths:
            # The first reading counts the new work, and the second remembers it.
            for reading in ("first", "second"):
                with CaptureQueriesContext(connection) as queries:
                    lead.get(path)
                found[path, reading] = len(queries)
        return found

    grow(0)
    few = counts()
    for number in range(1, 5):
        grow(number)
    assert counts() == few
    board = lead.get(f"projects/{treebank.project_id}/dashboard/")
    assert sorted(point["sentences"] for point in board["agreement"]) == [1, 1, 1, 1, 1, 5]
