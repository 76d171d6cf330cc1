"""Uploading phrase trees, downloading their pictures, exporting, and importing a file again."""

import zipfile

import pytest
from lxml import etree
from playwright.sync_api import expect

from conversion.files import read
from tests.conversion.specimens import SPECIMENS
from tests.samples import AWKWARD, TELESCOPE


@pytest.fixture(scope="module")
def project(shared_site):
    return shared_site.api("projects/", {"name": "Formats"})["id"]


@pytest.fixture
def lead(site, project, visit, request):
    """At the page of an empty treebank."""
    name = request.node.name.removeprefix("test_").replace("_", " ")
    treebank = site.api(f"projects/{project}/treebanks/", {"name": name})["id"]
    site.api(f"treebanks/{treebank}/", {"learns": False}, "PATCH")
    visitor = visit(site, cookies=site.cookies)
    visitor.page.goto(f"/treebanks/{treebank}")
    return visitor


def chooses(visitor, path):
    visitor.page.get_by_role("button", name="Upload", exact=True).click()
    visitor.page.locator("input[type=file]").first.set_input_files(path)


def downloads(visitor, name, role):
    with visitor.page.expect_download() as started:
        visitor.click(name, role)
    return started.value.path()


def test_phrase_trees_are_previewed_drawn_and_exported(lead, corpora):
    path = corpora / "tiger-xml/pcc/maz-00001.xml"
    chooses(lead, path)
    expect(lead.page.get_by_label("Format")).to_contain_text("TIGER-XML (detected)")
    expect(lead.page.locator(".phrase-tree")).to_have_count(3)
    lead.looks("upload-phrases")
    lead.click("Import")
    lead.click("Done")

    lead.click("Export")
    lead.page.get_by_label("Format").select_option("penn")
    lead.sees("crossing branches (they will be undone)")
    lead.page.get_by_label("As a zip").check()
    lead.looks("export-losses")
    lead.click("Export")
    lead.sees("so that no branches cross")
    lead.looks("export-done")
    exported = downloads(lead, "Download", "link")
    assert zipfile.ZipFile(exported).namelist() == ["maz-00001.mrg"]
    assert [s.text for s in read(exported)] == [s.text for s in read(path)]

    treebank = lead.page.url.rpartition("/")[2]
    third = lead.site.api(f"treebanks/{treebank}/sentences/")["results"][2]["id"]
    lead.page.goto(f"/sentences/{third}")
    expect(lead.page.locator(".secondary .line")).to_have_count(2)
    lead.looks("phrase-sentence")


@pytest.mark.parametrize(("name", "package"), [("negra", "forest"), ("conllu", "tikz-dependency")])
def test_a_tree_downloads_as_svg_png_and_latex(lead, tmp_path, name, package):
    (tmp_path / "trees").write_bytes(SPECIMENS[name].replace("Åsa", "Å<&_b>").encode("cp1252"))
    chooses(lead, tmp_path / "trees")
    lead.sees("read as cp1252")
    files = {}
    for kind in ("SVG", "PNG", "LaTeX"):
        lead.page.get_by_role("button", name="Download the tree").first.click()
        files[kind] = downloads(lead, kind, "menuitem").read_bytes()
    assert "Å<&_b>" in etree.fromstring(files["SVG"]).itertext()
    assert b"data:font" in files["SVG"]
    assert files["PNG"].startswith(b"\x89PNG")
    assert len(files["PNG"]) > 5000
    assert rf"\usepackage{{{package}}}" in files["LaTeX"].decode()
    for kind, content in files.items():
        (tmp_path / f"tree.{kind.lower()}").write_bytes(content)


def test_a_changed_file_shows_its_changes_before_it_updates(lead, tmp_path):
    path = tmp_path / "birds.conllu"
    path.write_text(TELESCOPE + TELESCOPE.replace("telescope", "gone"))
    lead.uploads(path)
    path.write_text(TELESCOPE.replace("2\tobl\t2:obl", "3\tnmod\t3:nmod") + AWKWARD)
    chooses(lead, path)
    lead.sees("already has sentences of this file")
    lead.looks("upload-again")
    lead.click("Show what would change")
    lead.page.get_by_text("arc of “binoculars”").click()
    expect(lead.page.locator(".versions .arc.differs text")).to_have_text(["obl", "nmod"])
    lead.sees("No longer in the file")
    lead.looks("upload-changes")
    lead.click("Update the treebank")
    lead.sees("1 changed, 1 new")
