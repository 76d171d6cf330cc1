"""The paragraphs and headings of documents. Each module has `pages(source, limits)`."""

import re
from collections.abc import Iterator
from importlib import import_module

from conversion.input.source import Source
from conversion.pages import Page
from treebank.limits import Limits

_HTML = re.compile(
    r"(?is)(?:\s|<\?.*?\?>|<!--.*?-->)*+"
    r"(?:<!DOCTYPE\s+html|<html[\s>]|<(?:head|body|meta|title|article|section|div|p|h[1-6])[\s>]"
    r"(?=.*?</(?:p|h[1-6]|li)>|.*?<br))"
)


def is_html(head: str) -> bool:
    return _HTML.match(head) is not None


def pages(source: Source, format: str, limits: Limits) -> Iterator[Page]:
    """Only the library that the format needs is loaded."""
    found: Iterator[Page] = import_module(f"{__name__}.{format}").pages(source, limits)
    return found
