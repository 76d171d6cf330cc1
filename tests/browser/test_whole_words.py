"""Lemmas, tags and features on the annotation page, with real French text and 200 gold trees."""

from itertools import islice

import pytest
from playwright.sync_api import expect

from conversion.files import read, write
from tests.browser.annotating import ByKeyboard, ByMouse
from tests.samples import read_text, tabbed
from tests.services import wait_for


def columns(sentence):
    return [(w.form, w.lemma, w.upos, w.xpos, w.feats, w.head, w.deprel) for w in sentence.words]


class French:
    def __init__(self, site, corpora, folder):
        self.site, self.folder = site, folder
        write(islice(read(corpora / "conllu/fr_sequoia-ud-train.conllu"), 200), folder / "g.conllu")
        gold = list(islice(read(corpora / "conllu/fr_sequoia-ud-dev.conllu"), 60))
        (folder / "raw.txt").write_text("\n\n".join(sentence.text for sentence in gold))
        self.project = site.api("projects/", {"name": "French"})["id"]
        self.id = self.treebank("Sequoia", folder / "g.conllu", "gold", learns=True)
        site.api(f"treebanks/{self.id}/", {"learns": False}, "PATCH")
        site.imports(self.id, folder / "raw.txt", "words")
        rows = site.api(f"treebanks/{self.id}/sentences/?progress=open&page_size=200")["results"]
        by_text = {sentence.text: sentence for sentence in gold}
        # Each test takes sentences that no other has touched.
        self.fresh = iter([(r["id"], by_text[r["text"]]) for r in rows if r["text"] in by_text])

    def treebank(self, name, path, role, *, learns=False):
        made = self.site.api(
            f"projects/{self.project}/treebanks/", {"name": name, "learns": learns}
        )
        self.site.imports(made["id"], path, role)
        return made["id"]

    def long_one(self, words=25):
        return next(pk for pk, gold in self.fresh if len(gold.words) >= words)


@pytest.fixture(scope="module")
def french(shared_site, corpora, tmp_path_factory):
    made = French(shared_site, corpora, tmp_path_factory.mktemp("french"))
    yield made
    shared_site.api(f"projects/{made.project}/", method="DELETE")


@pytest.fixture
def person(site, visit):
    owner = visit(site, cookies=site.cookies)
    owner.page.set_viewport_size({"width": 1440, "height": 900})
    return owner


@pytest.mark.parametrize(
    ("way", "count"),
    [
        pytest.param(ByKeyboard, 20, marks=pytest.mark.whole_corpus),
        pytest.param(ByMouse, 5, marks=pytest.mark.whole_corpus),
        (ByKeyboard, 4),
        (ByMouse, 2),
    ],
)
def test_raw_sentences_are_brought_to_the_gold_in_all_columns(french, person, way, count, capsys):
    chosen, keys = list(islice(french.fresh, count)), 0
    for sentence, gold in chosen:
        person.opens(sentence)
        annotator = way(person)
        annotator.reaches(gold)
        annotator.accepts()
        expect(person.page.locator(".workspace")).not_to_have_attribute(
            "data-sentence", str(sentence)
        )
        person.saved()
        keys += annotator.keys
    exported = {s.text: s for s in read(french.site.exports(french.id, french.folder))}
    assert [columns(exported[gold.text]) for _, gold in chosen] == [columns(g) for _, g in chosen]
    assert len(chosen) == count
    assert way is ByKeyboard or keys == 0
    words = sum(len(gold.words) for _, gold in chosen)
    with capsys.disabled():
        print(f"\n{way.__name__}: {keys / count:.1f} keys a sentence of {words / count:.1f} words")


def test_the_feature_editor_changes_one_feature_and_catches_slips(french, person):
    person.opens(french.long_one())
    words = person.saved()["tree"]["words"]
    number, word = next(
        (n, w)
        for n, w in enumerate(words, 1)
        if w["feats"].count("|") > 1 and "Number=Sing" in w["feats"]
    )

    def now():
        return person.saved()["tree"]["words"][number - 1]

    person.selects_by_keys(number)
    person.types("f", "plur")
    assert now()["feats"] == word["feats"].replace("Number=Sing", "Number=Plur")
    person.press("f", "Tab")
    person.page.locator(".picker input").fill("Number=S")
    person.looks("feature-editor")
    person.page.locator(".picker input").press("Enter")
    assert now()["feats"] == word["feats"]
    person.types("f", "Numbr=Plr")
    person.sees("Did you mean Number=Plur?")
    person.looks("did-you-mean")
    person.press("Enter")
    assert now()["feats"] == word["feats"].replace("Number=Sing", "Number=Plur")
    person.types("l", "nmod:cuas")
    person.press("Escape")
    assert now()["deprel"] != "nmod:cuas"
    person.types("l", "nmod:cuas")
    person.press("k")
    assert now()["deprel"] == "nmod:cuas"


def test_an_enter_for_a_picker_and_an_unread_tree_are_not_accepted(french, person):
    sentence = french.long_one(8)
    person.opens(sentence)
    person.press("Enter")
    person.sees("Accept this tree unchanged?")
    person.press("Escape", "t")
    person.page.locator(".canvas").focus()
    person.press("Enter")
    expect(person.page.locator(".picker input")).to_be_focused()
    # Two presses in one go, as from a key that bounces.
    person.page.evaluate("""() => {
        const key = {key: "Enter", bubbles: true, cancelable: true};
        const enter = () => new KeyboardEvent("keydown", key);
        const [first, second] = [enter(), enter()];
        document.activeElement.dispatchEvent(first);
        return new Promise((done) => setTimeout(() => done(document.body.dispatchEvent(second))));
    }""")
    person.sees("press Enter once more")
    assert (person.sentence, person.saved()["status"]) == (sentence, "started")


def test_rows_and_the_way_of_a_drag_are_remembered_and_a_long_tree_scrolls(french, person):
    person.opens(french.long_one(30))
    page, words = person.page, person.saved()["tree"]["words"]
    tops = page.locator(".canvas .word").evaluate_all(
        "ws => ws.map(w => w.getBoundingClientRect().top)"
    )
    assert max(tops) - min(tops) < 2
    expect(person.word(1).locator("[data-part=lemma]")).to_have_text(words[0]["lemma"])
    expect(person.word(len(words))).not_to_be_in_viewport()
    strip = page.locator(".overview")
    strip.click(position={"x": strip.bounding_box()["width"] - 3, "y": 10})
    expect(person.word(len(words))).to_be_in_viewport()
    person.looks("long-tree")
    person.click("What the tree shows")
    for name in ("Lemma", "Wrap a long tree", "Drag from the head"):
        person.click(name, "menuitemcheckbox")
    page.reload()
    person.word(1).wait_for()
    expect(page.locator(".canvas [data-part=lemma], .overview")).to_have_count(0)
    ends = page.locator(".canvas .far-head").all_text_contents()
    assert 0 < sum(" from " in end for end in ends) == sum(" to " in end for end in ends)
    person.drags(3, 2)
    assert (
        person.saved()["decisions"][0]["choice"] | {"word": 2, "head": 3}
        == person.saved()["decisions"][0]["choice"]
    )


def test_a_split_that_the_gold_has_is_offered_and_boundaries_take_one_key(french, person, tmp_path):
    (tmp_path / "a.conllu").write_text(tabbed("1 du _ _ _ _ _ _ _ _\n2 pain _ _ _ _ _ _ _ _"))
    french.site.imports(french.id, tmp_path / "a.conllu", "words")
    rows = french.site.api(f"treebanks/{french.id}/sentences/?page_size=500")["results"]
    person.opens(rows[-1]["id"])
    person.selects_by_keys(1)
    person.press("Shift+S")
    person.sees("de + le")
    person.press("Enter")
    tree = person.saved()["tree"]
    assert (tree["multiword_tokens"][0]["form"], tree["words"][1]["upos"]) == ("du", "DET")

    write(read_text(tabbed("1 ฉันกินข้าว _ _ _ _ _ _ _ _")), tmp_path / "thai.conllu")
    thai = french.treebank("Thai", tmp_path / "thai.conllu", "words")
    person.opens(french.site.api(f"treebanks/{thai}/sentences/")["results"][0]["id"])
    person.press("Shift+Q", "ArrowRight", "Space", "ArrowRight", "Space", "Space")
    person.click("A word boundary after letter 4")
    assert [word["form"] for word in person.saved()["tree"]["words"]] == ["ฉัน", "กิน", "ข้าว"]
    assert person.saved()["tree"]["text"] == "ฉันกินข้าว"
    person.looks("boundaries")


def test_hits_are_worked_through_and_the_way_back_keeps_the_place(french, person):
    page, query = person.page, "pattern { X [upos=ADJ] }"
    page.goto(f"/projects/{french.project}/search?query={query}&treebank={french.id}&tier=gold")
    links = page.locator("[data-hit]")
    expect(links).to_have_count(50)
    listed = links.evaluate_all("links => links.map(link => Number(link.dataset.hit))")
    links.last.click()
    marked = int(page.locator(".canvas .word.matched").first.get_attribute("data-word"))
    assert (person.sentence, person.saved()["tree"]["words"][marked - 1]["upos"]) == (
        listed[-1],
        "ADJ",
    )
    expect(page.get_by_role("navigation", name="Hits")).not_to_contain_text("+")
    person.looks("hit")
    for key in ("j", "Enter"):
        before = person.sentence
        person.press(key)
        expect(page.locator(".workspace")).not_to_have_attribute("data-sentence", str(before))
        assert person.sentence not in listed
        expect(page.locator(".canvas .word.matched").first).to_be_attached()
    last = person.sentence
    person.press("<")
    expect(page.locator(f"[data-hit='{last}']").first).to_be_focused()
    assert "page=2" in page.url


JOIN = """
from annotator.accounts.actions import User, issue_sign_in_link
from annotator.projects.models import Membership
for name in ("first-annotator", "second-annotator"):
    user = User.objects.create_user(name)
    Membership.objects.create(project_id={project}, user=user, role="annotator")
    print(user.pk, issue_sign_in_link(user))
"""


def test_a_reading_is_adjudicated_whole_or_field_by_field(french, person, visit):
    site, sentence = french.site, french.long_one()
    joined = [line.split() for line in site.python(JOIN.format(project=french.project)).split("\n")]
    place = site.api(f"sentences/{sentence}/")["position"]
    order = {"name": "Both", "people": [pk for pk, _ in joined], "overlap": 100}
    site.api(f"treebanks/{french.id}/assignments/", {**order, "first": place, "last": place})
    number, theirs = two_readings_that_differ_twice(site.api(f"sentences/{sentence}/"))
    for (_, secret), reading in zip(joined, theirs, strict=True):
        annotator = visit(site)
        annotator.page.goto(f"/sign-in/{secret}")
        annotator.opens(sentence)
        annotator.page.get_by_text("Hold other arcs still").click()
        annotator.word(number).locator(".form").click()
        annotator.chooses("reading", reading["place"])
        annotator.saved()
        annotator.accepts()
        wait_for(lambda a=annotator: handed_in(a, sentence), "the hand-in")

    page = person.page
    page.goto(f"/sentences/{sentence}/adjudicate")
    listed = page.get_by_role("list", name="All differences").get_by_role("button")
    listed.filter(has_text="reading").first.click()
    person.looks("adjudicating-a-reading")
    before = listed.count()
    person.press("2")
    expect(listed.get_by_label("Settled")).to_have_count(1)
    listed.filter(has_text="reading").first.click()
    person.press("o")
    expect(listed).not_to_have_count(before)
    listed.filter(has_text="part of speech").first.click()
    person.looks("adjudicating-its-fields")
    person.press("1")
    mixed = {"upos": theirs[0]["upos"], "feats": theirs[1]["feats"]}

    def merged():
        word = site.api(f"sentences/{sentence}/adjudication/")["tree"]["words"][number - 1]
        return {name: word[name] for name in mixed}

    wait_for(lambda: merged() == mixed, "one person's tag with the other's features", 10)


def handed_in(annotator, sentence):
    state = annotator.page.request.get(f"/api/v1/sentences/{sentence}/").json()
    return state["status"] == "accepted"


def two_readings_that_differ_twice(state):
    for question in state["readings"]:
        first, *others = ({**one, "place": n} for n, one in enumerate(question["alternatives"]))
        for other in others:
            if all("_" != first[name] != other[name] != "_" for name in ("upos", "feats")):
                return question["word"], (first, other)
    raise AssertionError("no word has readings that differ in tag and features")
