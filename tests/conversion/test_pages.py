import io
from functools import partial

import pytest

from conversion.files import read
from conversion.input.source import Source
from conversion.pages import alto, hocr, plain
from conversion.pages.books import read_books
from conversion.pages.hyphens import unbroken
from conversion.report import Report
from tests.pages import HOCR, picture
from tests.samples import read_text
from treebank.errors import InputError
from treebank.limits import Limits

ALTO = """<a:alto xmlns:a="urn:alto"><a:Layout><a:Page WIDTH="100" HEIGHT="200">
<a:TopMargin><a:TextBlock><a:TextLine><a:String CONTENT="Head"/></a:TextLine></a:TextBlock></a:TopMargin>
<a:PrintSpace><a:TextBlock><a:TextLine HPOS="10" VPOS="20" WIDTH="80" HEIGHT="nan">
<a:String CONTENT="peut" HPOS="10" VPOS="20" WIDTH="30" HEIGHT="10" SUBS_TYPE="HypPart1"
 SUBS_CONTENT="peut-être"/><a:HYP CONTENT="-"/></a:TextLine>
<a:TextLine><a:String CONTENT="être"/><a:String CONTENT="de"/><a:HYP CONTENT="¬"/></a:TextLine>
<a:TextLine><a:String CONTENT="main"/></a:TextLine></a:TextBlock></a:PrintSpace></a:Page>
<a:Page/></a:Layout></a:alto>"""  # noqa: E501


def books(files, report=None, **options):
    contents = {n: c if isinstance(c, bytes) else c.encode() for n, c in files.items()}
    members = [(name, partial(io.BytesIO, content), True) for name, content in contents.items()]
    return read_books(members, report or Report(), lambda scan: scan.media_type, **options)


def test_hocr_as_loose_html():
    (page,) = hocr.pages(Source.from_text(HOCR), Limits())
    assert (page.size, page.image) == ((200, 100), "C:\\scans\\front.tif")
    assert [(p.text, p.role, p.box) for p in page.paragraphs] == [
        ("7", "number", (0, 0, 20, 10)),
        ("Måsar & tärnor\nflyger.", "", (20, 20, 180, 50)),
        ("Slut.", "", None),
    ]


def test_alto_with_margins_hyphens_and_a_blank_page():
    page, blank = alto.pages(Source.from_text(ALTO), Limits())
    assert [(p.text, p.role, p.box) for p in page.paragraphs] == [
        ("Head", "head", None),
        ("peut-être\nde-\nmain", "", (10, 20, 40, 30)),
    ]
    assert blank.paragraphs == []
    assert [s.text for s in read_text(ALTO, "alto")] == ["Head", "peut-être demain"]


@pytest.mark.parametrize(
    ("name", "paragraphs", "words"),
    [
        ("alto/2.0/417576986_0012.alto", 1, "la naissance de"),
        ("alto/2.0/417576986_0078.alto", 1, "en plusieurs diocèses"),
        ("alto/2.0/wetzel_reisebegleiter_1901_0021.alto", 5, "Schachteln und Packete,"),
        ("hocr/1.1/417576986_0012.hocr", 1, "la naissance de"),
        ("hocr/1.1/417576986_0013.hocr", 3, "les principes des"),
        ("hocr/1.1/wetzel_reisebegleiter_1901_0021.hocr", 5, "Schachteln und Packete,"),
    ],
)
def test_real_pages_are_detected_and_keep_their_paragraphs(corpora, name, paragraphs, words):
    sentences = list(read(corpora / "ocr/alto-hocr" / name))
    assert sum(s.starts("par") is not None for s in sentences) == paragraphs
    assert any(words in s.text and s.metadata("page") == "1" for s in sentences)


@pytest.mark.parametrize(
    ("text", "format", "complaint"),
    [
        (HOCR[:-40], "hocr", "sample:1: this page is never closed"),
        ("<html><p>Hello</p></html>", "hocr", "sample:1: not hOCR"),
        ("<tei/>", "alto", "sample:1: not ALTO"),
        (ALTO.replace('"main"/>', '"main">'), "alto", "sample:7: not well-formed"),
    ],
)
def test_bad_pages_are_named_by_line(text, format, complaint):
    with pytest.raises(InputError, match=complaint):
        read_text(text, format)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("One here.\nTwo here.\fThree.\f", [["One here.", "Two here."], ["Three."]]),
        (
            "  A line that is wrapped by\nthe printer ends here at last.\n"
            "  The next one is set in and\nruns on to the margin as\nwell.",
            [[2, 3]],
        ),
    ],
)
def test_plain_paragraphs_without_blank_lines(text, expected):
    found = [page.paragraphs for page in plain.pages(Source.from_text(text))]
    assert [[p.text if len(p.lines) == 1 else len(p.lines) for p in ps] for ps in found] == expected


def test_a_hyphen_stays_only_where_there_is_evidence_for_it():
    known = {"sea", "green", "some", "times", "sometimes", "e-mail"}
    text = "sea-\ngreen some-\ntimes e-\nmail clas-\nsify anti-\nRoman 1880-\n90"
    assert unbroken(text, known.__contains__) == (
        "sea-green sometimes e-mail classify anti-Roman 1880-\n90"
    )


def test_folders_become_books_and_pictures_find_their_pages():
    report = Report()
    files = {
        "a/p10.txt": "<Ten>\t1\t2",
        "a/p2.txt": "Two.",
        "img/P2.png": picture(),
        "x.png": picture(),
    }
    files |= {"b/one.hocr": HOCR, "b/front.tif": picture("TIFF"), "a/mets.xml": "<mets><a/></mets>"}
    assert [(b.name, [(p.name, p.scan) for p in b.leaves]) for b in books(files, report)] == [
        ("a", [("p2", "image/png"), ("p10", None)]),
        ("b", [("one", "image/jpeg")]),
    ]
    assert [warning.file for warning in report.warnings] == ["a/mets.xml", "x.png"]
    assert [book.name for book in books(files, each_file=True)] == ["p2", "p10", "one"]


def test_a_tiff_of_several_pages_and_a_damaged_picture():
    (book,) = books({"book.txt": "One.\fTwo.\fThree.", "book.tif": picture("TIFF", 2)})
    assert [bool(leaf.scan) for leaf in book.leaves] == [True, True, False]
    with pytest.raises(InputError, match=r"p\.png: the picture is damaged"):
        books({"p.txt": "One.", "p.png": picture()[:50]})
