"""Blind mode, by every route that returns a file, for trees, links and layers.

Ann and a lead annotate blind. The file that shows her work to a reviewer must not show it to him.
"""

import re
from urllib.parse import urlencode

import pytest
from rest_framework.test import APIClient

from annotator.corpus.models import Treebank
from annotator.jobs.models import Job
from tests.platform import test_parallel as links
from tests.platform.people import assigns, hands_in, run_jobs, sentence_ids
from tests.platform.routes.releases import ORDER
from tests.platform.test_blindness import text_of
from tests.platform.test_layers import Layered
from tests.platform.world import DOCUMENT, OPERATIONS
from tests.samples import TELESCOPE, tree, written

FILE_ROUTES = {
    operation["operationId"]
    for methods in DOCUMENT["paths"].values()
    for operation in methods.values()
    for reply in operation["responses"].values()
    if any(body["schema"].get("format") == "binary" for body in reply.get("content", {}).values())
}
# These give back a book's pages as they were sent, before there is any annotation.
OF_RAW_TEXT = {"texts_original", "texts_scan"}
# These hold sound, rules, and numbers that come from the gold which the person may see.
WITHOUT_ANALYSES = {"recordings_file", "rule_systems_download", "assignments_scores"}
ARCS = "2/nsubj 0/root 2/obj 5/case 2/{} 2/punct"


class Walk:
    def __init__(self, lead, treebank, ann):
        self.lead, self.treebank, self.ann = lead, treebank, ann
        lead.ask("patch", f"projects/{treebank.project_id}/", {"public": True})
        other = written([tree("Åsa/2/nsubj såg/0/root fåglar/2/obj")])
        self.pairing, _ = links.paired(lead, treebank, [TELESCOPE.replace("obl", "zgold"), other])
        # The labels in use are the scheme, which annotators need, and say nothing of a sentence.
        Treebank.objects.update(inventory={})
        self.layer = Layered(lead, treebank, "entities")
        bank = f"treebanks/{treebank.pk}"
        self.release = lead.post(f"{bank}/releases/", ORDER)["id"]
        systems = [{"upload": treebank.uploads.get().pk}]
        order = {"kind": "evaluation", "systems": systems}
        self.experiment = lead.post(f"{bank}/experiments/", order)["id"]
        run_jobs()

    def exports(self, person):
        """Start every job that makes a file, where the person may."""
        bank, hers = f"treebanks/{self.treebank.pk}/export/", {"person": self.ann.user.pk}
        orders = [
            (f"projects/{self.treebank.project_id}/export/", {}),
            *((bank, {"layer": layer}) for layer in ("gold", "silver", "all", "parsed")),
            (bank, {"layer": "person", **hers}),
            *((f"{self.pairing}export/", {"format": f}) for f in ("pharaoh", "treealigner")),
            *(
                (f"layers/{self.layer.id}/export/", {"format": "bio", **self.layer.within, **whose})
                for whose in ({}, hers)
            ),
        ]
        for path, order in orders:
            assert person.client.post(f"/api/v1/{path}", order, "json").status_code in (
                202,
                403,
                404,
            )
        run_jobs()

    def files(self, person):
        project, bank = self.treebank.project_id, self.treebank.pk
        whose = ({}, {"person": self.ann.user.pk})
        query = {"query": "pattern { e: V -> N }", "rows": "e.label"}
        tables = DOCUMENT["paths"][OPERATIONS["dashboard_download"][1]]["get"]["parameters"]
        names = next(given["schema"]["enum"] for given in tables if given["name"] == "table")
        asked = {
            "jobs_download": [(pk, {}) for pk in Job.objects.values_list("pk", flat=True)],
            "search_export": [(project, query | one) for one in whose],
            "search_table_export": [(project, query | one) for one in whose],
            "dashboard_download": [(project, {"table": name}) for name in names],
            "layers_spreadsheet": [(self.layer.id, self.layer.within | one) for one in whose],
            "lexicon_export": [(bank, {"everything": True})],
            "public_download": [(bank, {})],
            "releases_download": [(self.release, {})],
            "experiments_table": [(self.experiment, {})],
        }
        assert set(asked) == FILE_ROUTES - OF_RAW_TEXT - WITHOUT_ANALYSES, (
            "a new route that gives a file goes here"
        )
        found = {}
        for name, requests in asked.items():
            client = APIClient() if name == "public_download" else person.client
            path = OPERATIONS[name][1]
            replies = [client.get(f"{path.format(id=pk)}?{urlencode(q)}") for pk, q in requests]
            assert [r.content for r in replies if r.status_code not in (200, 403, 404)] == []
            found[name] = "".join(map(text_of, replies))
        return found


def trees(walk, blind):
    assigns(walk.lead, walk.treebank, walk.ann, blind, overlap=100, include_gold=True)
    hands_in(walk.ann, sentence_ids(walk.treebank)[0], ARCS.format("zhers"))
    return "zhers|zgold", {"search_export", "search_table_export", "releases_download"}


def word_links(walk, blind):
    order = {"people": [walk.ann.user.pk, blind.user.pk], "copies": 2}
    walk.lead.post(f"{walk.pairing}shares/", order)
    links.steps(walk.ann, links.rows(walk.lead, walk.pairing)[0]["id"], "accept", "5-1-possible")
    return "possible", set()


def spans(walk, blind):
    walk.layer.assigns(walk.ann, blind)
    walk.layer.marks(walk.ann, [[4]], label="ORG")
    walk.layer.steps(walk.ann, "accept")
    # As a span has it, and not as the layer's scheme lists it.
    return r'B-ORG|,ORG\b|"ORG",\s*"', {"layers_spreadsheet"}


@pytest.mark.parametrize("work", [trees, word_links, spans])
@pytest.mark.one_database
def test_no_file_shows_a_blind_lead_the_work_of_others(lead, member, treebank, team, work):
    walk, blind = Walk(lead, treebank, team[0]), member("lead", "second")
    # An export that was asked for in time, and is made too late.
    blind.post(f"projects/{treebank.project_id}/export/")
    hers, telling = work(walk, blind)
    for person in (lead, blind):
        walk.exports(person)

    def leaks(person):
        files = walk.files(person)
        # Scores by label name the labels in use, as the scheme does, and no sentence.
        files["experiments_table"] = files["experiments_table"].replace("zgold", "")
        return {name for name, text in files.items() if re.search(hers, text)}

    assert leaks(lead) >= {"jobs_download", *telling}
    assert leaks(blind) == set()
    assert leaks(team[1]) == set()
