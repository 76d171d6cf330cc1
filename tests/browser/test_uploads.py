"""The upload dialog, on text and on files that are not read."""

from playwright.sync_api import expect

from tests.conversion.documents import HEADING, docx


def test_text_is_cut_as_proposed_or_chosen_and_other_files_are_named(site, visit, tmp_path):
    bank = site.api("projects/1/treebanks/", {"name": "Talk", "learns": False})["id"]
    person = visit(site, cookies=site.cookies)
    person.page.goto(f"/treebanks/{bank}")
    person.click("Upload a file")

    def sends(name, content):
        (tmp_path / name).write_bytes(content)
        person.page.locator("input[type=file]").first.set_input_files(tmp_path / name)

    sends("owls.trs", b"<Trans></Trans>")
    person.sees("this looks like a Transcriber file")
    person.looks("upload-not-read")
    person.click("Choose another file")

    sends("talk.txt", b"so we went to the barn\nand there was an owl\nit looked right at us\n")
    lines = person.page.get_by_role("checkbox", name="One sentence a line")
    expect(lines).to_be_checked()
    person.sees("3 sentences, 16 words")
    person.looks("upload-lines")
    lines.uncheck()
    person.sees("1 sentence, 16 words")
    person.click("Import")
    person.sees("Imported 1 sentence")
    person.click("Upload another")

    sends("owls.docx", docx())
    person.sees("4 sentences")
    person.looks("upload-document")
    person.click("Clean it up first")
    person.click("Read the pages")
    person.click("Clean it up", "link")
    expect(person.page.locator(".paragraph").first).to_contain_text(HEADING)
    person.looks("document-to-clean")

    person.page.goto(f"/treebanks/{bank}")
    person.click("Upload")
    sends("more.txt", b"then we went back home\nand nobody believed us\nso we went again\n")
    person.click("Clean it up first")
    person.sees("Several files are")
    expect(lines).to_be_checked()
    person.looks("lines-to-clean")
    person.click("Read the pages")
    person.click("Clean it up", "link")
    expect(person.page.locator(".paragraph")).to_have_count(3)
    person.looks("lines-cleaned")
