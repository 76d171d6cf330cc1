"""Each folder here holds what a released version stored and promised. None may ever be changed."""

import copy
import gzip
import json
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest
import yaml

from tests.platform.world import DOCUMENT
from tests.services import Site, team_missing
from tests.upgrades.compatibility import breaks, cut_to

FOLDERS = sorted(path.parent for path in Path(__file__).parent.glob("*/site.zip"))
each_version = pytest.mark.parametrize("kept", FOLDERS, ids=lambda folder: folder.name)


def unpacked(kept, name):
    return gzip.decompress((kept / f"{name}.gz").read_bytes())


def check_whole(site, kept):
    expected = json.loads(unpacked(kept, "replies.json"))
    for path, reply in expected["replies"].items():
        assert cut_to(reply, site.api(path)) == reply, path
    assert site.exports(1, site.folder).read_text() == expected["gold"]
    # New rows find free ids, and the stored parser still parses.
    job = site.api("treebanks/1/reparse/", {})["id"]
    site.wait_for_jobs()
    assert site.api(f"jobs/{job}/")["state"] == "done"


@each_version
def test_a_data_folder_is_copied_and_opens_whole(kept, tmp_path):
    site = Site(tmp_path)
    (tmp_path / "data").mkdir()
    (tmp_path / "data/treewright.sqlite3").write_bytes(unpacked(kept, "treewright.sqlite3"))
    # So that there is something to migrate, also in the version that made it.
    site.run("manage", "migrate", "jobs", "0002")
    with site:
        check_whole(site, kept)
    (before,) = (tmp_path / "data/before-upgrades").iterdir()
    with closing(sqlite3.connect(before)) as database:
        tables = {name for (name,) in database.execute("select name from sqlite_master")}
        assert ("corpus_sentence" in tables, "jobs_worker" in tables) == (True, False)


@each_version
def test_a_backup_is_restored_on_a_teams_new_server(kept, tmp_path):
    if why := team_missing():
        pytest.skip(why)
    with Site(tmp_path, "team") as site:
        site.run("restore", kept / "site.zip")
        check_whole(site, kept)
        site.run("backup", "--project=Kept", "-o", tmp_path / "project.zip")
        assert site.run("restore", tmp_path / "project.zip") == "Added the project Kept (2)\n"
        with pytest.raises(AssertionError, match="would overwrite"):
            site.run("restore", kept / "site.zip")


@each_version
def test_the_api_keeps_its_promises(kept):
    assert list(breaks(yaml.load(unpacked(kept, "openapi.yaml"), yaml.CSafeLoader), DOCUMENT)) == []


@pytest.mark.parametrize(
    ("change", "said"),
    [
        (lambda paths, shapes: paths.pop("/api/v1/queue/"), "GET /api/v1/queue/ is gone"),
        (lambda paths, shapes: shapes["WordView"]["properties"].pop("lemma"), "lemma is gone"),
        (lambda paths, shapes: shapes["Step"]["required"].append("waive"), "waive is now required"),
        (lambda paths, shapes: shapes["Step"]["properties"]["kind"]["enum"].pop(), "fewer values"),
        (
            lambda paths, shapes: shapes["Job"]["properties"]["id"].update(type="string"),
            "another type",
        ),
        (
            lambda paths, shapes: shapes["Job"]["properties"]["log"].update(nullable=True),
            "as to null",
        ),
    ],
)
def test_a_break_is_noticed_and_an_addition_is_not(change, said):
    new = copy.deepcopy(DOCUMENT)
    new["components"]["schemas"]["Step"]["properties"]["more"] = {"type": "string"}
    assert FOLDERS
    assert list(breaks(DOCUMENT, new)) == []
    change(new["paths"], new["components"]["schemas"])
    assert said in next(breaks(DOCUMENT, new))
