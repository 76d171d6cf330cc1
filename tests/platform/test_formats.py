"""Every format through the database, exports of parts, and files that come again."""

import io
import zipfile

import pytest

from annotator.annotation.models import Decision
from annotator.corpus.models import Subcorpus
from conversion.formats import READ_ONLY
from tests.conversion.specimens import SPECIMENS
from tests.samples import AWKWARD, TELESCOPE, read_text, tabbed, written

pytestmark = pytest.mark.one_database


def sentence(name, words):
    forms = words.split()
    rows = (
        f"{n} {form} _ X _ _ {int(n > 1)} {'dep' if n > 1 else 'root'} _ _"
        for n, form in enumerate(forms, 1)
    )
    return tabbed(f"# sent_id = {name}\n" * bool(name) + "\n".join(rows))


A, B, C = (
    sentence("a", "Gulls eat stale bread"),
    sentence("b", "Boats leave at dawn"),
    sentence("c", "Nets dry slowly"),
)


NO_TREES = {"text", "conll2003", "eaf", "flextext", "toolbox"}
NO_WHOLE_TREES = ("lines-xml", "proiel", "cg3")


def ids(treebank):
    return list(treebank.sentences.order_by("position").values_list("pk", flat=True))


def outcomes(person, job):
    return [
        (c["outcome"], c["name"], c["summary"]) for c in person.get(f"imports/{job['id']}/changes/")
    ]


@pytest.mark.parametrize("name", sorted(SPECIMENS.keys() - NO_TREES))
def test_gold_in_any_format_is_exported_as_a_file_conversion_gives_it(lead, treebank, name):
    job = lead.imports(treebank, SPECIMENS[name])
    assert (job["counts"]["gold"], job["counts"]["flagged"]) == (2, 2 * (name in NO_WHOLE_TREES))
    to = "conllu" if name in READ_ONLY else name
    assert lead.exports(treebank, format=to) == written(read_text(SPECIMENS[name], name), to)
    assert not any(row.tokens.has_tree for row in treebank.sentences.all())


def test_a_phrase_tree_is_shown_and_can_be_accepted(lead, treebank):
    lead.imports(treebank, SPECIMENS["negra"], "prior")
    first = ids(treebank)[0]
    assert lead.opens(first)["tree"]["phrases"]["secondary"] == [
        {"parent": -1, "child": 3, "label": "SB"}
    ]
    lead.steps(first, "accept")
    assert "(VP-OC (VVPP 0=Gehört) (PIS 3=nichts))" in lead.exports(treebank, format="discbracket")


def test_the_export_preview_and_the_formats_tell_what_would_be_lost(lead, treebank):
    lead.imports(treebank, SPECIMENS["negra"])
    held = lead.get(f"treebanks/{treebank.pk}/export/")["layers"]
    lost = {
        f["name"]: {loss["layer"] for loss in f["cannot_hold"]} & set(held)
        for f in lead.get("formats/")
    }
    assert lost["tiger-xml"] == set()
    assert {"crossing", "secondary", "lemmas"} <= lost["penn"]


def test_a_search_result_is_exported_only_by_those_who_may_see_it(lead, treebank, member):
    lead.imports(treebank, A + B + C)
    found = Subcorpus.objects.create(project=treebank.project, name="Found", owner=lead.user)
    found.sentences.set(ids(treebank)[::2])
    assert lead.exports(treebank, subcorpus=found.pk) == A + C
    member("reviewer").post(f"treebanks/{treebank.pk}/export/", {"subcorpus": found.pk}, expect=404)


def test_a_persons_work_is_exported_only_by_those_who_may_see_it(lead, treebank, member):
    lead.imports(treebank, A + B, "prior")
    ann, bob = member("annotator", "ann"), member("annotator", "bob")
    ann.decides(ids(treebank)[1], "arc", 3, 4, "case")
    order = {"layer": "person", "person": ann.user.pk}
    assert "4\tcase" in lead.exports(treebank, **order)
    assert bob.exports(treebank, **order) == ""
    others = [
        [p["name"] for p in who.get(f"treebanks/{treebank.pk}/export/")["others"]]
        for who in (lead, bob)
    ]
    assert others == [["ann"], []]


def test_a_zip_has_a_file_for_each_document(lead, treebank):
    lead.imports(treebank, TELESCOPE + AWKWARD)
    job = lead.finished(lead.post(f"treebanks/{treebank.pk}/export/", {"zip": True}))
    content = b"".join(lead.client.get(f"/api/v1/jobs/{job['id']}/file/").streaming_content)
    archive = zipfile.ZipFile(io.BytesIO(content))
    assert job["file_name"] == "bank.zip"
    assert [archive.read(name).decode() for name in archive.namelist()] == [TELESCOPE, AWKWARD]


def test_a_changed_file_is_shown_first_and_then_updates_in_place(lead, treebank):
    lead.imports(treebank, A + B + C)
    lead.imports(treebank, TELESCOPE)
    before = ids(treebank)
    opening, middle = sentence("o", "First of all"), sentence("m", "In between")
    changed = (
        opening + A + middle + B.replace("1\tdep", "4\tcase", 2).replace("4\tcase", "1\tdep", 1)
    )
    assert lead.uploads(treebank, changed)["known"] == 2
    assert sorted(outcomes(lead, lead.imports(treebank, changed, dry_run=True))) == [
        ("added", "m", ""),
        ("added", "o", ""),
        ("changed", "b", "arc of “at”"),
        ("missing", "c", ""),
    ]
    assert lead.exports(treebank) == A + B + C + TELESCOPE

    counts = lead.imports(treebank, changed, update=True)["counts"]
    assert [counts[key] for key in ("added", "changed", "unchanged")] == [2, 1, 1]
    assert lead.exports(treebank) == changed + C + TELESCOPE
    assert [pk for pk in ids(treebank) if pk in before] == before
    assert treebank.documents.count() == 2
    assert lead.imports(treebank, changed, update=True)["counts"]["unchanged"] == 4


def test_corrected_words_reach_annotations_and_their_decisions(lead, treebank, member):
    lead.imports(treebank, A + B, "prior")
    ann, (a, b) = member("annotator"), ids(treebank)
    ann.decides(a, "arc", 3, 4, "amod")
    ann.decides(b, "arc", 3, 4, "case")
    made = list(Decision.objects.values_list("author", "made_at"))
    longer = sentence("b", "The Boats leave at dawn")
    lead.imports(treebank, A.replace("Gulls", "Seagulls") + longer, "prior", update=True)
    assert list(Decision.objects.values_list("author", "made_at")) == made
    for pk, text, shift in ((a, "Seagulls eat stale bread", 0), (b, "The Boats leave at dawn", 1)):
        work = ann.decides(pk, "arc", 4 + shift, 2 + shift, "obj")
        assert work["tree"]["text"] == text
        arcs = [(d["choice"]["word"], d["choice"]["head"]) for d in work["decisions"]]
        assert arcs == [(3 + shift, 4 + shift), (4 + shift, 2 + shift)]
    ann.steps(a, "undo")
    assert ann.steps(a, "undo")["decisions"] == []


def test_an_issue_stays_on_its_word(lead, treebank):
    lead.imports(treebank, A)
    (row,) = treebank.sentences.all()
    place = {"part": "word", "anchors": [[6, 9, 0]] * 2}
    issue = row.issues.create(treebank=treebank, author=lead.user, **place)
    lead.imports(treebank, A.replace("Gulls", "Seagulls"), update=True)
    issue.refresh_from_db()
    assert (issue.sentence.text[9:12], issue.anchors) == ("eat", [[9, 12, 0]] * 2)


def test_gold_that_was_edited_here_stays_unless_the_file_is_to_win(lead, treebank):
    lead.imports(treebank, A + B)
    for pk in ids(treebank):
        lead.decides(pk, "arc", 3, 4, "mine")
        lead.steps(pk, "accept")
    edited, changed = lead.exports(treebank), A + B.replace("dep", "theirs")
    assert outcomes(lead, lead.imports(treebank, edited, update=True)) == []
    assert [o[:2] for o in outcomes(lead, lead.imports(treebank, changed, update=True))] == [
        ("kept", "b")
    ]
    assert lead.exports(treebank) == edited
    lead.imports(treebank, changed, update=True, replace_gold=True)
    assert lead.exports(treebank) == changed


def test_without_ids_sentences_are_known_by_their_text(lead, treebank):
    a, b, c = (
        sentence("", text) for text in ("Gulls eat bread", "Boats leave at dawn", "Nets dry")
    )
    lead.imports(treebank, a + b + c)
    before, changed = ids(treebank), sentence("", "A title") + a + b.replace("dawn", "dusk") + c
    lead.imports(treebank, changed, update=True)
    assert (ids(treebank)[1:], lead.exports(treebank)) == (before, changed)


def test_another_file_with_the_same_ids_is_not_taken_for_a_version(lead, treebank):
    other = sentence("a", "Quite unlike it") + sentence("b", "So is this one")
    lead.imports(treebank, A + B)
    assert lead.uploads(treebank, other)["known"] == 0
    lead.imports(treebank, other, update=True)
    assert lead.exports(treebank) == A + B + other


def test_an_update_with_a_bad_sentence_changes_nothing(lead, treebank):
    lead.imports(treebank, A + B)
    job = lead.imports(treebank, A.replace("dep", "new") + C + "1\tbroken\n", update=True)
    assert (job["state"], lead.exports(treebank)) == ("failed", A + B)


TALE = [
    "Gulls eat stale bread", "Yes", "Boats leave at dawn", "Nets dry in the sun", "Yes", "Yes",
    "The keeper lights the lamp", "The keeper lights the stove", "Children run along the pier",
]  # fmt: skip


def numbered(texts):
    return "".join(sentence(str(number), text) for number, text in enumerate(texts, 1))


@pytest.mark.parametrize("at", [0, 4, 6, 7])
@pytest.mark.parametrize("role", ["gold", "prior"])
def test_text_counts_for_more_than_an_id_that_has_shifted(lead, treebank, at, role):
    lead.imports(treebank, numbered(TALE), role)
    before = ids(treebank)
    lead.decides(before[-1], "lemma", 1, value="child")
    texts = [*TALE[:at], "A storm is coming", *TALE[at:-1], "Children run along the quay"]
    counts = lead.imports(treebank, numbered(texts), role, update=True)["counts"]
    after = ids(treebank)
    assert (after[:at] + after[at + 1 :], counts["added"]) == (before, 1)
    work = lead.opens(before[-1])
    assert (work["name"], work["tree"]["words"][0]["lemma"]) == ("10", "child")
    assert "sent_id = 10" in work["tree"]["comments"]
    if role == "gold":
        assert lead.exports(treebank) == numbered(texts)
    assert lead.imports(treebank, numbered(texts), role, update=True)["counts"]["unchanged"] == 10


def test_a_sentence_that_has_left_the_file_gives_up_its_id(lead, treebank):
    for texts in (TALE, [*TALE[:2], *TALE[3:]], [*TALE[:2], *TALE[4:]]):
        lead.imports(treebank, numbered(texts), update=True)
    names = ["1", "2", "3-old1", "3-old2", "3", "4", "5", "6", "7"]
    assert lead.exports(treebank) == "".join(map(sentence, names, TALE))
    lead.imports(treebank, numbered(TALE), update=True)
    assert lead.exports(treebank) == numbered(TALE)


def test_an_unlike_text_does_not_take_over_someones_work(lead, treebank):
    lead.imports(treebank, numbered(TALE), "prior")
    before = ids(treebank)
    lead.decides(before[2], "lemma", 1, value="boat")
    texts = ["Quite another opening", "Yes", "A storm is coming", *TALE[3:]]
    lead.imports(treebank, numbered(texts), "prior", update=True)
    assert [lead.opens(before[n])["tree"]["text"] for n in (0, 2)] == [texts[0], TALE[2]]
