"""Text from documents, straight to sentences and as pages to clean."""

import contextlib
import io
import subprocess
import sys

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from conversion.files import identify
from conversion.formats.contract import ReadOptions
from conversion.input.containers import in_file
from conversion.pages.books import read_books
from conversion.report import Report
from parsing.tokeniser import Tokeniser
from tests.conversion.documents import DOCUMENTS, FIRST, HEADING, SECOND, docx, printed, zipped
from treebank.errors import InputError, LimitError
from treebank.limits import Limits

every = pytest.mark.parametrize("name", DOCUMENTS)
SENTENCES = [HEADING, "Åsa watched the owls all night.", "They did not move.", SECOND]


def members(content):
    return in_file("file.dat", lambda: io.BytesIO(content), Limits())


def read(content, report=None, **options):
    options = ReadOptions(segment=Tokeniser().sentences, **options)
    files = identify(members(content), options, report or Report())
    return [sentence for file in files for sentence in file.sentences()]


@every
@pytest.mark.parametrize("pack", [bytes, lambda content: zipped({"a/b": content})])
def test_it_gives_its_paragraphs_and_headings(name, pack):
    sentences = read(pack(DOCUMENTS[name]()), report := Report())
    assert [s.text for s in sentences] == SENTENCES
    assert [s.starts("par") is not None for s in sentences] == [True, True, False, True]
    assert [s.metadata("type") for s in sentences] == ["title", None, None, None]
    assert (report.formats, report.warnings) == ([name], [])


@every
def test_it_can_be_cleaned_first(name):
    (book,) = read_books(members(DOCUMENTS[name]()), Report(), keep=id)
    paragraphs = [paragraph for leaf in book.leaves for paragraph in leaf.page.paragraphs]
    assert [(" ".join(p.lines), p.role) for p in paragraphs] == [
        (HEADING, "title"), (FIRST, ""), (SECOND, ""),
    ]  # fmt: skip


@every
def test_a_sentence_over_the_limit_is_refused_by_name(name):
    with pytest.raises(LimitError, match="SENTENCE_WORDS"):
        read(DOCUMENTS[name](), limits=Limits(sentence_words=5))


@every
@settings(max_examples=25)
@given(st.data())
def test_damage_never_gives_a_traceback(name, data):
    content = DOCUMENTS[name]()
    at = data.draw(st.integers(0, len(content)))
    content = content[:at] + data.draw(st.binary(max_size=4)) + content[at + 4 :]
    with contextlib.suppress(InputError):
        assert all(sentence.words for sentence in read(content))


def test_notes_follow_the_text_and_what_is_left_out_is_named():
    sentences = read(docx(footnotes="Barn owls.", header1="Draft"), report := Report())
    assert [s.text for s in sentences] == [*SENTENCES, "Barn owls."]
    assert ["notes" in w.cause or "headers" in w.cause for w in report.warnings] == [True, True]


def test_a_web_page_loses_its_menu_with_a_warning_and_keeps_its_declared_encoding():
    page = '<html><meta charset="koi8-r">\n<nav><a>Home</a></nav><p>Да<br>нет</p></html>'
    (sentence,) = read(page.encode("koi8-r"), report := Report())
    assert sentence.text == "Да нет"
    assert [(w.line, w.cause) for w in report.warnings] == [(2, "a menu was left out")]
    assert len(read(page.encode("koi8-r"), sentence_per_line=True)) == 2


def test_a_printed_sentence_runs_over_hyphens_and_pages():
    first = [
        (11, 700, "The owls of the northern for-"),
        (11, 687, "est hunt whenever the"),
        (11, 40, "1"),
    ]
    (sentence,) = read(printed(first, [(11, 700, "moon is up.")]))
    assert sentence.text == "The owls of the northern forest hunt whenever the moon is up."


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (printed([]), "no text layer: put it through OCR"),
        (b"%PDF-1.7\nnothing", "damaged"),
        (docx()[:-40], "damaged"),
        (zipped({"[Content_Types].xml": "<a/>", "xl/workbook.xml": "<a/>"}), "not a text"),
        (b"\xd0\xcf\x11\xe0" + bytes(600), "save it as .docx"),
    ],
    ids=range(5),
)
def test_what_has_no_text_to_read_is_refused_with_a_way_forward(content, cause):
    with pytest.raises(InputError, match=cause):
        read(content)


def test_other_files_load_no_library_for_documents(tmp_path):
    (tmp_path / "a").write_text("Owls hoot.\n")
    script = (
        "import sys; from conversion.files import read; list(read(sys.argv[1])); "
        "print([name for name in ('pypdfium2', 'lxml') if name in sys.modules])"
    )
    done = subprocess.run([sys.executable, "-c", script, tmp_path / "a"], capture_output=True)
    assert done.stdout.strip() == b"[]"
