"""Small scanned pages and a small dictionary of our own."""

import io
import zipfile

from PIL import Image

BOOK = """THE GULLS

The gulls came in from tlie sea and sat on the har-
bour wall, where the men were mending their sea-
green nets. Nobody in the harbour had seen so many of

1
\f2 THE GULLS OF VIK

them before. Then tlie boats came home with the tide.

; ' / * ||

The old man laughed, and 10 the birds rose from the wall
\fTHE GULLS OF VIK 3

They flew. Mr. Dahl saw tliem go, j ust like that.
"""
WORDS = """the gulls came in from sea and sat on harbour wall where men were mending their green
nets nobody had seen so many of them before then boats home with tide old man laughed lo birds
rose they flew Mr. saw go just like that""".replace(" ", "\n")
AFFIXES = """SET ISO8859-1
SFX N Y 2
SFX N 0 en [^e]
SFX N 0 ar [^e]
PFX O Y 1
PFX O 0 o .
NEEDAFFIX !
"""
STEMS = "4\nbåt/N\nmås/N\nlik/O\nfågl/N!\n"
HOCR = """<html><body><div class=ocr_page title='image "C:\\scans\\front.tif"; bbox 0 0 200 100'>
<div class=ocr_pageno><span class=ocr_line title="bbox 0 0 20 10">7</span></div>
<p class=ocr_par><span class=ocr_line title="bbox 20 20 180 30">
  <span class=ocrx_word>
    <em>Må</em>sar
  </span><span class=ocrx_word>&amp;</span> <span class=ocrx_word>tär&shy;</span></span>
<span class=ocr_line title="bbox 20 30 100 50">nor flyger.</span>
<p class=ocr_par>Slut.</div></body></html>"""


def picture(format="PNG", frames=1):
    out, pages = io.BytesIO(), [Image.new("L", (40, 20), 200)] * frames
    pages[0].save(
        out, format, **{"save_all": True, "append_images": pages[1:]} if frames > 1 else {}
    )
    return out.getvalue()


def zipped(files):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w") as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return out.getvalue()
