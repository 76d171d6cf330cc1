"""What the XML formats share: headers, a sentence's comments, and attributes as a word's fields."""

import html
import re
import shutil
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from functools import lru_cache
from hashlib import blake2b
from tempfile import TemporaryFile
from typing import TextIO

from conversion.formats.contract import ReadOptions
from conversion.input import markup
from conversion.input.markup import Container, Element, Record, escaped
from conversion.input.source import Source
from conversion.report import Report
from treebank.errors import InputError
from treebank.sentence import UNSET, Sentence, Word

DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n'
NAME = re.compile(
    r"[A-Za-z_À-ÖØ-öø-˿Ͱ-ͽͿ-\u1fff\u3001-\ud7ff][-.0-9A-Za-z_À-ÖØ-öø-ͽͿ-\u1fff\u3001-\ud7ff]*"
)
_XML = "{http://www.w3.org/XML/1998/namespace}"
_ILLEGAL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_SPECIAL = re.compile('[&<>"\t\n\r]')
_HAS_TEXT = re.compile(r">\s*+[^<]")
_STRAY = "(.|graph|graph/*|graph/*/t|graph/*/nt|.//node|token|word)/text()[normalize-space()]"
_INSTRUCTION = re.compile(r"(?s)<\?comment (.*?)\?>")


def read(
    source: Source,
    options: ReadOptions,
    format: str,
    tag: str,
    build: Callable[[Record], Sentence],
    follow: Callable[[Container], Iterable[Sentence]] = lambda container: (),
) -> Iterator[Sentence]:
    """The first sentence of a file carries its header, under `FORMAT:root` and `FORMAT:head`."""
    markup.refuse_entities(source)
    for record in markup.records(source, tag, options.limits):
        if isinstance(record, Container):
            yield from follow(record)
            continue
        try:
            sentence = build(record)
            options.check(sentence, source, record.line)
        except InputError as error:
            source.report.reject(error, record.text)
            continue
        _warn_of_stray_text(record, source)
        if record.around and record.opens and record.opens[0] is record.around[0]:
            root, *inner = record.opens
            keep(sentence, f"{format}:root", root.opening())
            keep(sentence, f"{format}:head", "".join(root.content).strip())
            if any("".join(container.content).strip() for container in inner):
                source.warn("markup or text between the sentences was dropped", record.line)
        yield sentence


def _warn_of_stray_text(record: Record, source: Source) -> None:
    """A word whose tag has lost its `<` is well-formed XML, but no word any more."""
    for text in record.element.xpath(_STRAY) if _HAS_TEXT.search(record.text) else ():
        first = text.strip().partition("\n")[0]
        line = record.line + record.text.count("\n", 0, max(record.text.find(first[:20]), 0))
        source.warn(f"the text {first[:40]!r} is in no word, and was dropped", line, kind="stray")


def keep(sentence: Sentence, key: str, value: str) -> None:
    if value:
        sentence.attributes = {**(sentence.attributes or {}), key: value}


def kept(sentence: Sentence, key: str, default: str = "") -> str:
    return (sentence.attributes or {}).get(key, default)


def attributes_of(element: Element) -> dict[str, str]:
    """By local name, but `xml:lang` is itself."""
    values = dict(element.items())
    if "{" in "".join(values):
        return {_local(name): value for name, value in values.items()}
    return values


@lru_cache(1000)
def _local(name: str) -> str:
    return "xml:lang" if name == f"{_XML}lang" else name.rpartition("}")[2]


def comments_of(record: Record, values: dict[str, str]) -> list[str]:
    """A sentence's attributes as metadata, then the comments that could be no attribute."""
    own, stand_in = values.pop("sent_id", None), values.pop("id", None)
    name = stand_in if own is None else own
    comments = [f" sent_id = {name}"] if name else []
    comments += (f" {key} = {value}".replace("\n", " ") for key, value in values.items())
    if "<?comment" in record.text:
        comments += (" " + html.unescape(text) for text in _INSTRUCTION.findall(record.text))
    return comments


def metadata(sentence: Sentence, taken: Iterable[str] = ()) -> tuple[dict[str, str], str]:
    """The comments beside its id: as attributes, or else as processing instructions."""
    values: dict[str, str] = {}
    others, reserved = [], {"id", "xmlns", *taken}
    for comment in sentence.comments:
        key, equals, value = (part.strip() for part in comment.partition("="))
        if key == "sent_id":
            continue
        named = NAME.fullmatch(key) or key == "xml:lang"
        if equals and named and key not in values and key not in reserved:
            values[key] = value
        else:
            others.append(f"<?comment {escaped(comment.strip())}?>")
    return values, "".join(others)


def take(values: dict[str, str], name: str, *blank: str) -> str:
    """Remove an attribute and give it as a field's value."""
    value = values.pop(name, "").strip()
    return value if value and value not in blank else UNSET


def tag_of(word: Word) -> str:
    """For a format with one part of speech."""
    return word.upos if word.xpos == UNSET else word.xpos


def with_others(
    values: dict[str, str], others: Mapping[str, str] | None, reserved: Iterable[str] = ()
) -> dict[str, str]:
    """Add a node's other attributes, changing a name that XML or the format does not leave free."""
    for name, value in (others or {}).items():
        if name == "id":
            continue
        if not NAME.fullmatch(name) and name != "xml:lang":
            name = re.sub(r"[^\w.-]|^(?=[\d.-])|^$", "_", name, flags=re.ASCII)
        while name in values or name in reserved or name == "xmlns":
            name += "_"
        values[name] = value
    return values


def pairs(values: Mapping[str, str]) -> str:
    if _SPECIAL.search("".join(values.values())):
        return "".join([f' {name}="{escaped(value)}"' for name, value in values.items()])
    return "".join([f' {name}="{value}"' for name, value in values.items()])


def legal(xml: str, report: Report) -> str:
    xml, replaced = _ILLEGAL.subn("\ufffd", xml)
    if replaced:
        report.warn("XML cannot hold control characters: they were written as \ufffd")
    return xml


class Envelope:
    """The root and the header of the file being written: those of its first sentence."""

    def __init__(self, format: str, report: Report) -> None:
        self._format, self._report, self._first = format, report, True
        self.root = self.head = ""

    def note(self, sentence: Sentence) -> None:
        head = kept(sentence, f"{self._format}:head")
        if self._first:
            self.root, self.head, self._first = kept(sentence, f"{self._format}:root"), head, False
        elif head and head != self.head:
            self._report.warn("a file has one header: those of later documents were dropped")

    def opening(self, default: str, *, named: str = "") -> str:
        """The root's tag as it was read, if it has the name that the format calls for."""
        fits = self.root and re.match(rf"<{named or '[^ >]+'}[ >]", self.root)
        return self.root if fits else default


def closing(opening: str) -> str:
    return "</" + re.split("[ >]", opening[1:])[0] + ">\n"


@contextmanager
def body_first(out: TextIO, before: Callable[[], str]) -> Iterator[TextIO]:
    """A header lists what the body uses, so the body waits in a temporary file."""
    with TemporaryFile("w+", encoding="utf-8", newline="\n") as body:
        yield body
        out.write(before())
        body.seek(0)
        shutil.copyfileobj(body, out)


class Identifiers:
    """Gives each sentence an XML id of its own. A Bloom filter keeps the memory constant."""

    def __init__(self) -> None:
        self._seen, self._count = bytearray(1 << 22), 0

    def for_sentence(self, wanted: str | None) -> str:
        self._count += 1
        # Other readers take a sentence's number from its id.
        if wanted and NAME.fullmatch(wanted) and re.search(r"\d", wanted) and self._is_new(wanted):
            return wanted
        made, attempt = f"s{self._count}", 0
        while not self._is_new(made) and attempt < 20:
            attempt += 1
            made = f"s{attempt}-{self._count}"
        return made

    def _is_new(self, name: str) -> bool:
        digest, new = int.from_bytes(blake2b(name.encode(), digest_size=13).digest()), False
        for _ in range(4):
            digest, place = divmod(digest, 1 << 25)
            new = new or not self._seen[place >> 3] & 1 << (place & 7)
            self._seen[place >> 3] |= 1 << (place & 7)
        return new
