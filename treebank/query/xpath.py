"""XPath 1.0 over the Alpino-style view of each tree: on the index, or failing that, by lxml."""

import json
import subprocess
import sys
from collections.abc import Iterator

import numpy as np
from lxml import etree

from treebank.query import xpath_process
from treebank.query.alpino_view import WORD, AlpinoView
from treebank.query.clock import Clock
from treebank.query.columns import Ints, Mask
from treebank.query.elements import DOCUMENT, elements_of
from treebank.query.errors import QueryError
from treebank.query.matches import Matches
from treebank.query.segment import Segment
from treebank.query.xpath_columns import ADVICE, parsed, selected
from treebank.query.xpath_values import UncommonError


class XPathSearch:
    nodes, edges = ("X",), ()

    def __init__(self, text: str) -> None:
        self.text = text
        try:
            etree.XPath(text, namespaces=xpath_process.NAMESPACES)
        except etree.XPathSyntaxError as error:
            offset = error.error_log[0].column if error.error_log else 0
            start = len(text.encode()[:offset].decode(errors="ignore"))
            raise QueryError(f"this is not XPath 1.0: {error}".rstrip(), text, start) from None
        except ValueError:
            raise QueryError("XPath cannot hold control characters") from None
        self._parsed = parsed(text)

    def find(self, segment: Segment, among: Mask, clock: Clock) -> Iterator[Matches]:
        with clock.paused():
            elements = elements_of(segment)
        sentences = np.flatnonzero(among)
        try:
            found = selected(self._parsed, segment, sentences, clock)
        except UncommonError:
            found = self._by_lxml(segment, sentences, clock)
        if len(found):
            sentence = elements.sentence_of(found)
            # What is no `node` stands for the whole sentence.
            found = np.where(elements.kind[found] < DOCUMENT, found, elements.tops[sentence])
            subtree = (elements.kind[found] != WORD).astype(np.int32)
            yield Matches(segment, sentence, {"X": elements.node[found]}, {}, {"subtree": subtree})

    def _by_lxml(self, segment: Segment, sentences: Ints, clock: Clock) -> Ints:
        with clock.paused():
            xml = segment.lasting(
                "xml", lambda: np.frombuffer(AlpinoView(segment).compressed, np.uint8)
            )
        order = {"expression": self.text, "sentences": sentences.tolist(), "seconds": clock.left()}
        try:
            done = subprocess.run(
                [sys.executable, "-P", xpath_process.__file__],
                input=json.dumps(order).encode() + b"\n" + xml.tobytes(),
                capture_output=True,
                timeout=clock.left(),
                check=False,
            )
        except subprocess.TimeoutExpired:
            raise clock.expired(ADVICE) from None
        answer = {"error": "its process died"} if done.returncode else json.loads(done.stdout)
        if "error" in answer:
            raise QueryError(f"this XPath cannot be evaluated: {answer['error']}")
        sentence, ids = np.array(answer["found"], int).reshape(-1, 2).T
        found: Ints = elements_of(segment).tops[sentence] + ids
        return found
