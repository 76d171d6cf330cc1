import csv
import io

import pytest

from tests.platform.people import assigns, hands_in, sentence_ids
from tests.platform.test_glossing import ARCS, GOLD, glosses

WRONG = "3/obj 1/dep 0/root"


@pytest.fixture
def course(lead, treebank, member):
    lead.imports(treebank, GOLD + GOLD.replace("g1", "g2"))
    student = member("annotator", "=student")

    def begin(**order):
        assignment = assigns(lead, treebank, student, training=True, **order)
        return student, sentence_ids(treebank)[0], assignment["id"]

    return begin


def scores(lead, assignment, query=""):
    sheet = lead.client.get(f"/api/v1/assignments/{assignment}/scores/{query}")
    return list(csv.DictReader(io.StringIO(sheet.content.decode("utf-8-sig"))))


@pytest.mark.parametrize(
    ("feedback", "gold", "words", "score"),
    [
        ("gold", True, None, True),
        ("words", False, [1], True),
        ("score", False, None, True),
        ("none", False, None, False),
    ],
)
def test_accepting_shows_only_what_the_assignment_gives(
    treebank, course, feedback, gold, words, score
):
    student, sentence, _ = course(feedback=feedback)
    state = hands_in(student, sentence, WRONG)
    assert (state["other_gold"] is not None, state["teamwork"]["wrong_words"]) == (gold, words)
    assert (state["teamwork"]["score"] is not None) == score
    assert (student.get("queue/")["assignments"][0]["share"]["score"] is not None) == score
    assert ("nsubj" in student.exports(treebank, layer="all")) == gold
    search = f"projects/{treebank.project_id}/search/?query=pattern {{X -[nsubj]-> Y}}"
    assert student.get(search)["count"] == gold
    # Trying other trees must be no way to find the gold.
    second = hands_in(student, sentence, ARCS)
    assert second["teamwork"] == state["teamwork"]
    assert second["is_gold"] is False


def test_in_an_exam_the_last_answer_counts_until_the_gold_is_shown(lead, course):
    student, sentence, exam = course(feedback="none")
    hands_in(student, sentence, "2/obj 3/obj 0/root")
    hands_in(student, sentence, WRONG)
    student.decides(sentence, "upos", 1, value="NOUN")
    lead.ask("delete", f"assignments/{exam}/")
    assert student.opens(sentence)["other_gold"] is None
    lead.ask("put", f"assignments/{exam}/feedback/", {"feedback": "gold"})
    assert student.opens(sentence)["other_gold"] is not None
    hands_in(student, sentence, ARCS)
    assert scores(lead, exam)[0]["las"] == "66.6667"
    lead.ask("put", f"assignments/{exam}/feedback/", {"feedback": "none"}, expect=400)


def test_the_lead_downloads_the_scores(lead, course):
    student, sentence, assignment = course(feedback="words")
    assert glosses(student.decides(sentence, "gloss", 3, value="sing")) == ["", "", "sing"]
    student.decides(sentence, "gloss", 2, value="-PL")
    assert hands_in(student, sentence, WRONG)["teamwork"]["wrong_words"] == [1, 3]
    (row,) = scores(lead, assignment)
    names = ("name", "assigned", "handed_in", "uas", "las", "gloss_accuracy", "las_of_assigned")
    assert [row[name] for name in names] == [
        "'=student",
        "2",
        "1",
        "100.0",
        "66.6667",
        "33.3333",
        "33.3333",
    ]
    assert row["tag_accuracy"] == ""
    rows = scores(lead, assignment, "?by_sentence=true")
    assert [(row["sentence"], row["las"]) for row in rows] == [("g1", "66.6667"), ("g2", "")]


def test_students_can_be_given_the_glosses(course):
    student, sentence, _ = course(feedback="none", show_glosses=True)
    state = student.decides(sentence, "arc", 1, 3, "obj")
    assert glosses(state) == ["dog", "-PL", "bark"]
    assert [word["upos"] for word in state["tree"]["words"]] == ["_"] * 3
