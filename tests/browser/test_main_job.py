"""From upload to export on real data, with a real worker, on both set-ups."""

import subprocess
import sys
from pathlib import Path

import pytest
from playwright.sync_api import expect

from conversion.files import read, write
from tests.samples import arcs
from tests.services import Site, team_missing


@pytest.fixture
def site(setup, tmp_path, corpora, browser):
    if setup == "team" and (why := team_missing()):
        pytest.skip(why)
    with Site(tmp_path, setup, TREEWRIGHT_TRAINING_EFFORT="0.065") as running:
        yield running


def bring_to_gold(person, gold, fix):
    """Mend the least sure wrong word until the tree is right. Returns how many were mended."""
    for mended in range(3 * len(gold.words)):
        state = person.saved()
        shown = [(word["head"], word["deprel"]) for word in state["tree"]["words"]]
        wrong = [q for q in state["questions"] if shown[q["word"] - 1] != arcs(gold)[q["word"] - 1]]
        if not wrong:
            return mended
        question = min(wrong, key=lambda q: q["probability"])
        word, offered = (
            question["word"],
            [(a["head"], a["label"]) for a in question["alternatives"]],
        )
        head, label = arcs(gold)[word - 1]
        place = offered.index((head, label)) + 1 if (head, label) in offered else None
        # The first is always done by hand, so that both ways are used.
        fix(person, word, head, label, place if mended else None, shown[word - 1][0] == head)
    raise AssertionError("the tree never became right")


def by_keyboard(person, word, head, label, place, head_is_right):
    person.selects_by_keys(word)
    if place:
        person.chooses("arc", place - 1)
    elif head_is_right:
        person.types("l", label)
    else:
        person.types("h", str(head))


def by_mouse(person, word, head, label, place, head_is_right):
    if place:
        person.word(word).locator(".form").click()
        person.page.locator("[data-about=arc] .choose").nth(place - 1).click()
    elif head_is_right:
        person.label(word).click()
        person.page.get_by_role("option").get_by_text(label, exact=True).click()
    else:
        person.drags(word, head)


@pytest.mark.parametrize(
    ("setup", "most", "least_las"),
    [
        pytest.param("team", 500, 45, marks=pytest.mark.whole_corpus),
        pytest.param("team", None, 65, marks=pytest.mark.whole_corpus),
        pytest.param("solo", None, 65, marks=pytest.mark.whole_corpus),
    ],
)
def test_from_upload_to_export(site, visit, corpora, tmp_path, most, least_las):
    train = corpora / "conllu/en_lines-ud-train.conllu"
    if most:
        write(list(read(train))[:most], train := tmp_path / train.name)
    dev = list(read(corpora / "conllu/en_lines-ud-dev.conllu"))[: most and 60]
    raw = tmp_path / "dev.txt"
    raw.write_text(" ".join(sentence.text for sentence in dev))
    person = visit(site)
    page = person.page
    page.goto(site.sign_in_link)
    for thing, name in (("project", "LinES"), ("treebank", "English")):
        person.click(f"New {thing}")
        page.get_by_label("Name").fill(name)
        person.press("Enter")
    person.uploads(train, "Checked trees")
    person.uploads(raw)
    site.wait_for_jobs()
    assert site.api("treebanks/1/parser/")["versions"][0]["held_out"]["las"] > least_las

    gold_for = {sentence.text: sentence for sentence in dev}
    accepted, mended = {}, {by_keyboard: 0, by_mouse: 0}
    page.get_by_role("link", name="Annotate").click()
    while len(accepted) < 6:
        state = person.saved()
        gold = gold_for.get(state["tree"]["text"])
        if gold is None or [w.form for w in gold.words] != [
            w["form"] for w in state["tree"]["words"]
        ]:
            person.press("s")
        else:
            fix = by_keyboard if len(accepted) % 2 else by_mouse
            mended[fix] += bring_to_gold(person, gold, fix)
            accepted[state["id"]] = gold
            person.accepts(by_keys=fix is by_keyboard)
        expect(page.locator(".workspace")).not_to_have_attribute("data-sentence", str(state["id"]))
    assert min(mended.values()) > 0
    unfinished = person.sentence
    person.selects_by_keys(1)
    person.types("l", "vocative")
    before = {pk: site.api(f"sentences/{pk}/") for pk in accepted} | {unfinished: person.saved()}

    page.goto("/treebanks/1/parser")
    person.click("Train and reparse")
    page.get_by_label("Work under way").wait_for()
    site.wait_for_jobs()
    for pk, old in before.items():
        new = site.api(f"sentences/{pk}/")
        assert new["parsed_by"] != old["parsed_by"]
        assert [(d["choice"], d["replayed"]) for d in new["decisions"]] == [
            (d["choice"], True) for d in old["decisions"]
        ]
        assert pk == unfinished or (new["tree"], new["is_gold"]) == (old["tree"], True)
    person.opens(unfinished)
    person.sees("replayed")
    expect(person.label(1)).to_contain_text("vocative")

    page.goto("/treebanks/1")
    person.click("Export")
    page.get_by_label("Gold only").check()
    person.click("Export")
    with page.expect_download() as download:
        page.get_by_role("link", name="Download").click(timeout=60_000)
    exported = download.value.path()
    assert exported.read_bytes().startswith(train.read_bytes())
    assert [arcs(s) for s in list(read(exported))[-6:]] == [
        arcs(gold) for gold in accepted.values()
    ]
    validator = [Path(sys.executable).with_name("udvalidate"), "--lang=en", "--level=2", exported]
    checked = subprocess.run(validator, capture_output=True, text=True)
    assert checked.returncode == 0, checked.stderr[-2000:]
