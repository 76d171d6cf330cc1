"""An EPUB's chapters, in reading order. Each is a page."""

import posixpath
from collections.abc import Iterator
from urllib.parse import unquote

from conversion.documents import html
from conversion.documents.package import attribute, package
from conversion.input.source import Source
from conversion.pages import Page
from treebank.limits import Limits

_LOCKS = "META-INF/encryption.xml"


def pages(source: Source, limits: Limits) -> Iterator[Page]:
    with package(source, limits) as parts:
        listing = attribute(parts.xml("META-INF/container.xml").find(".//rootfile"), "full-path")
        book, folder = parts.xml(listing), posixpath.dirname(listing)
        files = {item.get("id"): unquote(item.get("href", "")) for item in book.iter("item")}
        ciphers = parts.xml(_LOCKS).iter("CipherReference") if _LOCKS in parts else ()
        locked = {unquote(cipher.get("URI", "")) for cipher in ciphers}
        for chapter in dict.fromkeys(ref.get("idref", "") for ref in book.iter("itemref")):
            name = posixpath.normpath(posixpath.join(folder, files.get(chapter, chapter)))
            if name in locked:
                raise source.error("the book is copy-protected, so its text cannot be read")
            yield from html.pages(parts.part(name), limits)
