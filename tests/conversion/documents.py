"""Small documents of our own, each with a heading and two paragraphs."""

import io
import zipfile
import zlib

HEADING = "Owls of the north"
FIRST = "Åsa watched the owls all night. They did not move."
SECOND = "Zebras slept."


def zipped(members):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content, zipfile.ZIP_STORED if name == "mimetype" else None)
    return out.getvalue()


def docx(first=FIRST, **parts):
    def part(root, content):
        return f'<?xml version="1.0"?><w:{root} xmlns:w="urn:w">{content}</w:{root}>'

    body = (
        f'<w:p><w:pPr><w:pStyle w:val="Rubrik1"/></w:pPr><w:r><w:t>{HEADING}</w:t></w:r></w:p>'
        f"<w:p><w:r><w:t>{first[:6]}</w:t></w:r><w:ins><w:r><w:t>{first[6:]}</w:t></w:r></w:ins>"
        "<w:del><w:r><w:delText>struck</w:delText></w:r></w:del></w:p><w:p/>"
        f"<w:tbl><w:tr><w:tc><w:p><w:r><w:t>{SECOND}</w:t></w:r></w:p></w:tc></w:tr></w:tbl>"
    )
    style = '<w:style w:styleId="Rubrik1"><w:name w:val="heading 1"/></w:style>'
    members = {
        "[Content_Types].xml": "<Types/>",
        "word/document.xml": part("document", f"<w:body>{body}</w:body>"),
        "word/styles.xml": part("styles", style),
    }
    for name, text in parts.items():
        members[f"word/{name}.xml"] = part(name, f"<w:p><w:r><w:t>{text}</w:t></w:r></w:p>")
    return zipped(members)


def odt(first=FIRST):
    start, rest = first.split(" ", 1)
    text = (
        "<t:tracked-changes><t:p>struck</t:p></t:tracked-changes>"
        f"<t:h>{HEADING}</t:h><t:p>{start}<t:s/><t:span>{rest}</t:span></t:p>"
        f"<t:list><t:list-item><t:p>{SECOND}</t:p></t:list-item></t:list>"
    )
    content = f'<o:document-content xmlns:o="urn:o" xmlns:t="urn:t">{text}</o:document-content>'
    return zipped({"mimetype": "application/vnd.oasis.opendocument.text", "content.xml": content})


def _page(body):
    head = "<head><title>Tab</title><style>p { color: red }</style></head>"
    return f"<!doctype html>\n<html>{head}<body>{body}<script>a < b</script></body></html>"


def html(first=FIRST):
    start = first[:6].replace("Å", "&Aring;")
    return _page(f"<h2>{HEADING}</h2>\n<p>{start}<b>{first[6:]}</b>\n<p>{SECOND}").encode()


def epub(first=FIRST):
    listing = (
        '<package xmlns="urn:opf"><manifest><item id="b" href="a%20b.xhtml"/>'
        '<item id="a" href="z.xhtml"/></manifest>'
        '<spine><itemref idref="a"/><itemref idref="b"/></spine></package>'
    )
    return zipped(
        {
            "mimetype": "application/epub+zip",
            "META-INF/container.xml": '<container><rootfile full-path="book/all.opf"/></container>',
            "book/all.opf": listing,
            "book/a b.xhtml": _page(f"<p>{SECOND}</p>"),
            "book/z.xhtml": _page(f"<h1>{HEADING}</h1><p>{first}</p>"),
        }
    )


def printed(*pages):
    """A PDF. A page is its content stream, or its lines as (size, height on the page, text)."""
    kids = " ".join(f"{4 + 2 * n} 0 R" for n in range(len(pages)))
    objects = [
        b"<</Type/Catalog/Pages 2 0 R>>",
        f"<</Type/Pages/Count {len(pages)}/Kids[{kids}]>>".encode(),
        b"<</Type/Font/Subtype/Type1/BaseFont/Helvetica/Encoding/WinAnsiEncoding>>",
    ]
    for page in pages:
        if not isinstance(page, bytes):
            shown = (f"BT /F {size} Tf 70 {y} Td ({text}) Tj ET\n" for size, y, text in page)
            page = "".join(shown).encode("cp1252")
        packed = zlib.compress(page)
        objects += (
            b"<</Type/Page/Parent 2 0 R/MediaBox[0 0 600 800]/Resources<</Font<</F 3 0 R>>>>"
            b"/Contents %d 0 R>>" % (len(objects) + 2),
            b"<</Length %d/Filter/FlateDecode>>stream\n%s\nendstream" % (len(packed), packed),
        )
    out, places = b"%PDF-1.4\n", b""
    for number, content in enumerate(objects, 1):
        places += b"%010d 00000 n \n" % len(out)
        out += b"%d 0 obj\n%s\nendobj\n" % (number, content)
    size = len(objects) + 1
    table = b"xref\n0 %d\n0000000000 65535 f \n%s" % (size, places)
    return (
        out + table + b"trailer<</Size %d/Root 1 0 R>>\nstartxref\n%d\n%%%%EOF" % (size, len(out))
    )


def pdf(first=FIRST):
    start, rest = first[:24], first[25:]
    return printed([(18, 700, HEADING), (11, 670, start), (11, 657, rest), (11, 630, SECOND)])


DOCUMENTS = {"docx": docx, "odt": odt, "html": html, "epub": epub, "pdf": pdf}
