import uuid
from collections import Counter

import pytest

from annotator.storage.models import Block
from annotator.texts.models import Survey, Text
from parsing.cleaning.words import words_in
from tests.pages import BOOK, HOCR, WORDS, picture, zipped
from tests.platform.people import sentence_ids

pytestmark = pytest.mark.one_database


def adds(lead, treebank, content, name="gulls.txt", to="texts", **order):
    order["upload"] = lead.uploads(treebank, content, name)["upload"]
    return lead.finished(lead.post(f"treebanks/{treebank.pk}/{to}/", order))


class Cleaner:
    def __init__(self, person, text):
        self.person, self.path = person, f"texts/{text}/"

    def get(self, path=""):
        return self.person.get(self.path + path)

    def takes(self, kind, position=None, *, expect=None, **step):
        body = {"kind": kind, "position": position, **step}
        return self.person.post(f"{self.path}steps/", body, expect=expect)

    def kept(self):
        return [" ".join(p["text"].split()) for p in self.get("paragraphs/") if not p["deleted"]]

    def words(self, query=""):
        return [(word["form"], word["count"]) for word in self.get(f"words/?{query}")["results"]]


@pytest.fixture
def book(lead, treebank):
    adds(lead, treebank, WORDS, "words.txt", "lexicon/sources")
    return Cleaner(lead, adds(lead, treebank, BOOK)["counts"]["text"])


def test_from_pages_to_sentences_that_know_their_page(book, lead, treebank):
    assert book.get()["proposals"] == {"head": 2, "number": 1, "noise": 1, "link": 2, "hyphen": 2}
    assert [p["position"] for p in book.get("paragraphs/") if p["role"] == "presumed"] == [0]
    assert book.get("next-proposal/?after=3&proposal=link")["position"] == 6
    book.takes("stop", 6)
    book.takes("accept_all")
    book.takes("title", 0)
    book.takes("correct", was="tlie", to="the")
    token = next(t for t in book.get("paragraphs/?tokens=true")[6]["tokens"] if t["form"] == "and")
    book.takes("break", 6, start=token["start"], was="and")
    book.takes("correct", was="old", to="very old")
    shown = book.get("paragraphs/?start=4&count=1&tokens=true")[0]["tokens"]
    assert [token["form"] for token in shown if token["opens_sentence"]] == ["Then"]

    assert lead.finished(lead.post(f"{book.path}send/"))["counts"]["sentences"] == 8
    rows = treebank.sentences.order_by("position")
    assert [(row.text, row.tokens.metadata("page")) for row in rows][:6] == [
        ("THE GULLS", "1"),
        (
            "The gulls came in from the sea and sat on the harbour wall, where the men were "
            "mending their sea-green nets.",
            "1",
        ),
        ("Nobody in the harbour had seen so many of them before.", "1, 2"),
        ("Then the boats came home with the tide.", "2"),
        ("The very old man laughed,", "2"),
        ("and 10 the birds rose from the wall.", "2"),
    ]
    place = lead.get(f"sentences/{sentence_ids(treebank)[3]}/place/")["place"]
    assert (place["page"], place["position"]) == (2, 4)
    assert "tlie boats" in book.get("pages/2/")["paragraphs"][1]["original"]
    original = lead.client.get(f"/api/v1/{book.path}original/")
    assert b"".join(original.streaming_content) == BOOK.encode()

    book.takes("delete", 0, expect=400)
    lead.post(f"{book.path}send/", expect=400)
    lead.ask("delete", f"documents/{book.get()['document']}/")
    assert book.takes("delete", 0)["text"]["document"] is None


def test_every_step_can_be_undone_and_redone_and_the_counts_follow(book):
    steps = [
        ("join", 1, {"start": BOOK.index("har-") - 11, "was": "har-\nbour"}),
        ("link", 1, {}), ("unlink", 1, {}), ("ellipsis", 6, {}), ("paragraph", 0, {}),
        ("edit", 0, {"was": "THE GULLS", "to": "Gulls\n\n\n of  Vik"}), ("dismiss", 5, {}),
        ("accept", 7, {}), ("delete", 4, {}), ("restore", 2, {}), ("delete_above", 1, {}),
        ("delete_below", 6, {}),
    ]  # fmt: skip
    states = [book.get("paragraphs/")]
    for kind, position, more in steps:
        book.takes(kind, position, **more)
        states.append(book.get("paragraphs/"))
        assert states[-1] != states[-2], kind
    assert [p["position"] for p in states[-1] if not p["deleted"]] == [1, 2, 5, 6]
    kept = (p["text"] for p in states[-1] if not p["deleted"])
    assert Survey.objects.get().counts == Counter(w.form for text in kept for w in words_in(text))
    for state in states[-2::-1]:
        book.takes("undo")
        assert book.get("paragraphs/") == state
    book.takes("undo", expect=400)
    for _ in steps:
        book.takes("redo")
    assert book.get("paragraphs/") == states[-1]


def test_the_lists_shrink_and_corrections_are_offered(book, lead, treebank):
    book.takes("accept_all")
    assert book.words()[0] == ("tlie", 2)
    assert [form for form, _ in book.words("order=alphabet")] == [
        "Dahl",
        "j",
        "tlie",
        "tliem",
        "ust",
    ]
    assert book.words("doubt=suspicious") == [("10", 1)]
    word = book.get("word/?form=tlie")
    assert word["corrections"][0] == {"wrong": "tlie", "right": "the"}
    assert [(c["page"], c["after"][:4]) for c in word["contexts"]] == [(1, " sea"), (2, " boa")]
    book.takes("correct", 4, start=word["contexts"][1]["start"], was="tlie", to="the")
    assert ("tlie", 1) in book.words()
    whole = book.get("word/?form=ust")["corrections"][0]
    book.takes("correct", was=whole["wrong"], to=whole["right"])
    book.takes("right", was="10")
    book.takes("list", was="rose")
    lead.post(f"treebanks/{treebank.pk}/lexicon/entries/", {"word": "Dahl", "kind": "name"})
    assert book.words() == [("rose", 1), ("tlie", 1), ("tliem", 1)]
    assert book.words("doubt=suspicious") == []
    assert book.kept()[-1].endswith("go, just like that.")


def test_an_edit_teaches_until_it_is_undone(book):
    was = book.get("paragraphs/")[8]["text"]
    book.takes("edit", 8, was=was, to=was.replace("Dahl", "Dall"))
    assert book.get("word/?form=Dahl")["corrections"][0]["right"] == "Dall"
    book.takes("undo")
    assert "Dall" not in str(book.get("word/?form=Dahl")["corrections"])


def test_two_people_never_overwrite_each_other(book, member):
    other, once = Cleaner(member("annotator"), Text.objects.get().pk), str(uuid.uuid4())
    for _ in range(2):
        book.takes("stop", 0, id=once)
    other.takes("edit", 0, was="THE GULLS", to="Mine", expect=409)
    other.takes("undo", expect=400)
    other.takes("edit", 0, was="THE GULLS.", to="Mine")
    book.takes("undo", expect=409)
    book.takes("correct", 1, start=0, was="tlie", to="the", expect=409)
    book.takes("delete", 99, expect=400)
    assert book.kept()[0] == "Mine"


def test_a_word_broken_by_a_page_is_made_whole(lead, treebank):
    text = adds(lead, treebank, "They sat by the har-\n\n1\fbour, all day.")["counts"]["text"]
    book = Cleaner(lead, text)
    book.takes("link", 0)
    assert book.kept() == ["They sat by the harbour,", "all day."]


def test_scans_come_with_their_boxes_and_a_bad_page_stops_the_import(lead, treebank):
    files = {"1.hocr": HOCR, "front.png": picture(), "2.hocr": HOCR[:-40]}
    failed = adds(lead, treebank, zipped(files), "book.zip")
    assert "book.zip/2.hocr:1: this page is never closed" in failed["error"]
    assert not Text.objects.exists()
    assert not Block.objects.filter(file__startswith="scans").exists()
    book = Cleaner(
        lead, adds(lead, treebank, zipped(files), "book.zip", skip_bad=True)["counts"]["text"]
    )
    assert book.get("pages/1/")["paragraphs"][1]["box"] == [0.1, 0.2, 0.9, 0.5]
    scan = lead.client.get(f"/api/v1/{book.path}pages/1/scan/")
    assert (scan["Content-Type"], b"".join(scan.streaming_content)) == ("image/png", picture())


def test_the_samples_import_with_their_paragraphs_cleaned_or_not(lead, treebank, corpora):
    folder = corpora / "ocr/alto-hocr"
    samples = zipped({str(f.relative_to(folder)): f.read_bytes() for f in folder.glob("*/*/*")})
    assert adds(lead, treebank, samples, "ocr.zip")["state"] == "done"
    alto, hocr = Text.objects.order_by("pk")
    assert [(t.pages.count(), t.paragraphs.count()) for t in (alto, hocr)] == [(3, 7), (3, 11)]
    heads = hocr.paragraphs.filter(proposal="head")
    assert [head.content for head in heads] == ["PREFACE'", "P R E F A C E."]
    assert lead.imports(treebank, samples, "words")["counts"]["documents"] == 6
    assert sum(row.tokens.starts("par") is not None for row in treebank.sentences.all()) == 16


def sent_as(lead, treebank, content, **layout):
    """The sentences that are sent, once the preview has shown the same."""
    book = Cleaner(lead, adds(lead, treebank, content, **layout)["counts"]["text"])
    book.takes("accept_all")
    shown = [token for p in book.get("paragraphs/?tokens=true") for token in p["tokens"]]
    lead.finished(lead.post(f"{book.path}send/"))
    sent = [[w.form for w in row.tokens.words] for row in treebank.sentences.order_by("position")]
    assert [(token["form"], token["opens_sentence"]) for token in shown] == [
        (form, not place) for forms in sent for place, form in enumerate(forms)
    ]
    return ["|".join(forms) for forms in sent]


def test_one_sentence_a_line_holds_through_clean_up(lead, treebank):
    content = "so we went down\nand there it was\nLook. An owl!\n"
    assert sent_as(lead, treebank, content, sentence_per_line=True) == [
        "so|we|went|down", "and|there|it|was", "Look|.|An|owl|!",
    ]  # fmt: skip


def test_given_tokens_hold_through_clean_up(lead, treebank):
    content = "owls do n't sing and/or hum . they 're hooting .\n"
    assert sent_as(lead, treebank, content, tokenised=True) == [
        "owls|do|n't|sing|and/or|hum|.", "they|'re|hooting|.",
    ]  # fmt: skip
