"""XML files, a sentence at a time, with entities and the network off.

The text is cut at the sentences' tags and each is parsed alone. So one that is not well-formed
costs no other, files joined with `cat` are read, and memory stays constant.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache, lru_cache
from typing import Any, NamedTuple
from xml.parsers import expat

from conversion.input.source import Source
from treebank.errors import InputError
from treebank.limits import Limits

# An element of lxml, which is loaded only once XML is read.
Element = Any
_ENDS = {"<!--": "-->", "<![CDATA[": "]]>", "<?": "?>"}
_DOCTYPE = re.compile(r"<!DOCTYPE[^\[>]*+(?:\[.*?\]\s*)?>", re.DOTALL)
_TAG_END = re.compile(r"""(?:[^<>"']++|"[^"<]*+"|'[^'<]*+')*+>""")
_PROLOG = re.compile(r"(?s)(?:\s|<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^\[>]*+(?:\[.*?\]\s*)?>)*+")
_ESCAPES = str.maketrans(
    {"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;"} | {c: f"&#{ord(c)};" for c in "\t\n\r"}
)
_NO_ENTITIES = "the file declares XML entities, which are refused: write the characters themselves"


def escaped(text: str) -> str:
    return text.translate(_ESCAPES)


@lru_cache(1)
def root_of(head: str) -> str | None:
    """The name of the first element, if the text is XML. For detection."""
    prolog = _PROLOG.match(head)
    found = re.match(
        r"<(?:\w+:)?([\w.-]+)(?!/>\s*[^<\s])[\s/>]", head[prolog.end() if prolog else 0 :]
    )
    return found and found[1]


def refuse_entities(source: Source) -> None:
    """Before detection, so that the cause is named whatever the root element is."""
    head = source.head
    if head.lstrip().startswith(("<?xml", "<!")) and "<!ENTITY" in head:
        declarations = re.sub(r"(?s)<!--.*?(-->|\Z)", "", head)
        if "<!ENTITY" in declarations:
            raise source.error(_NO_ENTITIES, head.count("\n", 0, head.index("<!ENTITY")) + 1)


@dataclass
class Container:
    """An element outside the sentences."""

    tag: str
    attributes: dict[str, str]
    line: int
    has_sentences: bool = False
    # Its content so far as XML, leaving out sentences and whatever held some.
    content: list[str] = field(default_factory=list)

    def opening(self) -> str:
        pairs = "".join(f' {name}="{escaped(value)}"' for name, value in self.attributes.items())
        return f"<{self.tag}{pairs}>"


class Record(NamedTuple):
    """A sentence's element. Its lines count from `line`."""

    element: Element
    line: int
    text: str
    # The elements around it, outermost first, and those of them that it is the first in.
    around: list[Container]
    opens: list[Container]

    def line_of(self, element: Element) -> int:
        return self.line + int(element.sourceline or 1) - 1


def records(source: Source, tag: str, limits: Limits) -> Iterator[Record | Container]:
    """Each `tag` element, and each other element that names an `external` file."""
    frame, unclosed = _Frame(source, limits), 0
    for kind, line, text in _pieces(source, tag):
        if kind == "outside":
            yield from frame.feed(text, line)
            continue
        opens = [container for container in frame.open if not container.has_sentences]
        unclosed = unclosed + 1 if kind == "unclosed" else 0
        limits.check("nesting_levels", unclosed, file=source.name, line=line)
        for container in opens:
            container.has_sentences = True
        try:
            if kind == "unclosed":
                raise source.error(f"this <{tag}> is never closed", line)
            element = parsed(text, source, limits, line, frame.namespaces(text))
        except InputError as error:
            source.report.reject(error, text)
            frame.waiting += opens
            continue
        yield Record(element, line, text, [*frame.open], [*frame.waiting, *opens])
        frame.waiting = []
        for container in opens:
            container.content = []
    frame.close()


def parsed(text: str, source: Source, limits: Limits, line: int, namespaces: str = "") -> Element:
    """One element. Its tags, and those inside it, lose their namespaces."""
    from lxml import etree

    try:
        element: Element = etree.fromstring(f"<r{namespaces}>{text}</r>", _parser())[0]
    except etree.XMLSyntaxError as error:
        line += min((error.lineno or 1) - 1, text.count("\n"))
        cause = re.sub(r",? line \d+(, column \d+)?", "", error.msg).strip()
        if "depth" in cause:
            limits.check("nesting_levels", limits.nesting_levels + 1, file=source.name, line=line)
        raise source.error(f"not well-formed XML: {cause}", line) from error
    if element.tag[0] == "{" or "xmlns=" in text:
        for inner in element.iter("*"):
            inner.tag = inner.tag.rpartition("}")[2]
    return element


def whole(source: Source, limits: Limits) -> Element:
    """A small file that a treebank refers to."""
    refuse_entities(source)
    text = ""
    for block in source.blocks():
        source.check_length(text := text + block, 1)
    prolog = _PROLOG.match(text)
    start = prolog.end() if prolog else 0
    if root_of(text[start : start + 200]) is None:
        raise source.error("not XML", 1)
    return parsed(text[start:], source, limits, text.count("\n", 0, start) + 1)


def serialised(element: Element) -> str:
    from lxml import etree

    return etree.tostring(element, encoding="unicode", with_tail=False)


@cache
def _parser() -> Any:
    from lxml import etree

    # `huge_tree` lifts the library's limit of 256 levels, so that ours can be 1,000.
    return etree.XMLParser(
        resolve_entities=False,
        no_network=True,
        load_dtd=False,
        huge_tree=True,
        collect_ids=False,
        remove_comments=True,
    )


def _pieces(source: Source, tag: str) -> Iterator[tuple[str, int, str]]:
    """The text as `sentence`, `unclosed` and `outside` pieces, each with its first line."""
    marks = re.compile(rf"<(?:!--|!\[CDATA\[|\?|!DOCTYPE|/?(?:\w+:)?{tag}(?=[\s/>]))")
    text, line, at, inside = "", 1, 0, False
    for block in source.blocks(whole_lines=False):
        text, start = text + block, 0
        while match := marks.search(text, at):
            mark, begin = match[0], match.start()
            end = _end_of(match)
            if end < 0:
                at = begin
                break
            at = end
            if mark == "<!DOCTYPE" and "<!ENTITY" in text[begin:end]:
                raise source.error(_NO_ENTITIES, line + text.count("\n", start, begin))
            if mark[1] in "!?":
                if inside or (mark != "<!DOCTYPE" and not text.startswith("<?xml", begin)):
                    continue
                # A declaration is left out, since joined files have one each.
                cuts = [("outside", begin), ("", end)]
            elif mark[1] == "/":
                cuts, inside = [("sentence", end)] if inside else [], False
            else:
                cuts = [("unclosed" if inside else "outside", begin)]
                inside = text[end - 2] != "/"
                cuts += [] if inside else [("sentence", end)]
            for kind, stop in cuts:
                if kind and not text[start:stop].isspace() and stop > start:
                    yield kind, line, text[start:stop]
                line, start = line + text.count("\n", start, stop), stop
        else:
            at = max(at, text.rfind("<", len(text) - 100)) if "<" in text[-100:] else len(text)
        if not inside and at > start:
            yield "outside", line, text[start:at]
            line, start = line + text.count("\n", start, at), at
        text, at = text[start:], at - start
        source.check_length(text, line)
    if text.strip():
        yield "unclosed" if inside else "outside", line, text


def _end_of(mark: re.Match[str]) -> int:
    """Where the comment, declaration or tag ends; -1 if that has not been read yet."""
    text = mark.string
    if closing := _ENDS.get(mark[0]):
        found = text.find(closing, mark.end())
        return found if found < 0 else found + len(closing)
    if mark[0] == "<!DOCTYPE":
        whole = _DOCTYPE.match(text, mark.start())
        return whole.end() if whole else -1
    if whole := _TAG_END.match(text, mark.end()):
        return whole.end()
    # A broken tag, which the parser will explain.
    return text.find("<", mark.end())


class _Frame:
    """Follows what lies around the sentences: the root, the header, subcorpora."""

    def __init__(self, source: Source, limits: Limits) -> None:
        self.source, self.limits = source, limits
        self.open: list[Container] = []
        # Opened before a sentence that could not be read.
        self.waiting: list[Container] = []
        self._external: list[Container] = []
        self._offset = 0
        self._restart()

    def feed(self, text: str, line: int) -> list[Container]:
        self._offset = line - self._lines_fed - 1
        self._lines_fed += text.count("\n")
        self._external = []
        try:
            self._parser.Parse(text)
        except expat.ExpatError as error:
            cause = f"not well-formed XML: {expat.ErrorString(error.code)}"
            lines = text.split("\n")
            place = min(max(error.lineno + self._offset - line, 0), len(lines) - 1)
            self.source.report.reject(self.source.error(cause, line + place), lines[place])
            self._restart()
        return self._external

    def close(self) -> None:
        if self.open:
            cause = f"<{self.open[-1].tag}> is never closed: the file is cut short"
            error = self.source.error(cause, self.open[-1].line)
            self.source.report.reject(error, self.open[-1].opening())

    def namespaces(self, text: str) -> str:
        """Declarations of the prefixes that a sentence uses."""
        declared = {"xmlns:tiger2": "tiger2", "xmlns:xsi": "xsi"}
        for container in self.open:
            declared |= {k: v for k, v in container.attributes.items() if k[:6] == "xmlns:"}
        return "".join(f' {k}="{escaped(v)}"' for k, v in declared.items() if f"{k[6:]}:" in text)

    def _restart(self) -> None:
        self._parser, self._lines_fed = expat.ParserCreate("utf-8"), 0
        self._parser.Parse("<file>" + "".join(f"<{container.tag}>" for container in self.open))
        self._parser.StartElementHandler = self._start
        self._parser.EndElementHandler = self._end
        self._parser.CharacterDataHandler = self._text

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        line = self._parser.CurrentLineNumber + self._offset
        self.open.append(Container(tag, attributes, line))
        self.limits.check("nesting_levels", len(self.open), file=self.source.name, line=line)

    def _text(self, text: str) -> None:
        if self.open and (not self.open[-1].has_sentences or text.strip()):
            self._keep(escaped(text) if text.strip() else text)

    def _end(self, tag: str) -> None:
        if not self.open:
            return
        closed = self.open.pop()
        if tag == "subcorpus" and "external" in closed.attributes:
            self._external.append(closed)
        elif self.open and not closed.has_sentences and tag not in ("body", "subcorpus"):
            self._keep(f"{closed.opening()}{''.join(closed.content)}</{tag}>")

    def _keep(self, xml: str) -> None:
        parent = self.open[-1]
        if parent.has_sentences:
            line = self._parser.CurrentLineNumber + self._offset
            self.source.warn("markup or text between the sentences was dropped", line)
        else:
            parent.content.append(xml)
            if len(parent.content) > 10**6:
                raise self.source.error("over a million elements and no sentence", parent.line)
