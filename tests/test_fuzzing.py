"""Seeded damage to good input: each reader must read it or refuse it, with no other exception.

TREEWRIGHT_FUZZ multiplies the number of cases.
"""

import faulthandler
import os
import random
import re
from contextlib import suppress

import pytest

from conversion import formats
from conversion.files import read
from conversion.formats.contract import ReadOptions
from conversion.input.source import Source
from conversion.recipes import Recipe
from conversion.recipes.loading import from_text, shipped
from conversion.report import Report
from parsing.grammars.chart_parser import ChartParser
from parsing.grammars.lexical_types import read_lexical_types
from parsing.grammars.notation import read_grammar
from tests.conversion.specimens import SPECIMENS
from tests.parsing.test_grammars import PACKED
from tests.samples import AWKWARD, TELESCOPE, read_text, tree, written
from treebank.errors import TreewrightError
from treebank.query.clock import Clock
from treebank.query.graph import graph_of
from treebank.query.search import Search
from treebank.query.segment import Segment

CASES = 60 * int(os.environ.get("TREEWRIGHT_FUZZ", 1))
ODD = [
    *"()[]{}<>\"'=|#:;,.-_*\\/@&% \t\n\0²٣é😀",
    "",
    "-1",
    "0",
    "99999999999999999999",
    "1e999",
    "\n\n",
]


def damaged(text, seed):
    chance = random.Random(seed)
    parts = re.findall(r"\w+|\W", text)
    for _ in range(chance.randint(1, 3)):
        at, other = chance.randrange(len(parts)), chance.randrange(len(parts))
        kind = chance.randrange(6)
        if kind == 0:
            parts[at : at + chance.randint(1, 12)] = [""]
        elif kind == 1:
            parts[at:at] = parts[other : other + chance.randint(1, 25)]
        elif kind == 2 and (
            numbers := [n for n, part in enumerate(parts) if re.search(r"\d", part)]
        ):
            parts[chance.choice(numbers)] = chance.choice(
                [parts[chance.choice(numbers)], *ODD[-12:]]
            )
        else:
            parts[at] = parts[other] if kind == 3 else chance.choice(ODD)
    return "".join(parts)


def survives(reader, *texts):
    for text in texts:
        reader(text)
    faulthandler.dump_traceback_later(CASES * 2, exit=True)
    failures = {}
    for seed in range(CASES):
        text = damaged(texts[seed % len(texts)], seed)
        try:
            with suppress(TreewrightError):
                reader(text)
        except Exception as error:
            failures.setdefault(repr(error)[:60], (error, text))
    faulthandler.cancel_dump_traceback_later()
    for error, text in failures.values():
        raise AssertionError(f"{list(failures)}, the first on {text!r}") from error


@pytest.mark.parametrize("name", sorted(SPECIMENS))
def test_treebank_formats(name, tmp_path):
    def convert(text):
        (path := tmp_path / "in").write_text(text, newline="")
        for format in (name, None):
            sentences = list(
                read(path, options=ReadOptions(format), report=Report(keep_going=True))
            )
            for target in ("conllu", "tiger-xml", "penn"):
                written(sentences, target)

    assert formats.by_name(name)
    survives(convert, SPECIMENS[name], *[AWKWARD] * (name == "conllu"))


def test_queries():
    segment = Segment([graph_of(read_text(TELESCOPE)[0])])
    survives(
        lambda text: Search(text).count(segment, Clock(10)),
        'pattern { V [upos=VERB|AUX, lemma=re"w.*"]; e: V -[1=obl, !2]-> N; V << N } without { N -> * }',
        'pattern { X [form="birds"]; Y []; X.Number = Y.Number; delta(X, Y) > 1 } global { is_tree }',
    )


def test_grammars_lexicons_and_xle():
    def parse(text):
        forest = ChartParser(read_grammar(Source.from_text(text))).parse(tree("we sleep"))
        return forest and forest.best()

    survives(
        parse,
        "% start S\nS -> NP VP [1.0]\nNP -> 'we' [0.5] | NP NP [0.5]\nVP -> 'sleep' [1]",
        "S -> NP[N=?n] V[N=?n, A=[B=1]]/NP\nNP[N=pl] -> 'we'\nV[N=pl, +X]/NP -> 'sleep'",
    )
    survives(
        lambda text: read_lexical_types(Source.from_text(text)),
        'a_n := n_le & [ ORTH < "a" > ].\n',
        "a\tb\nc\td\n",
    )
    survives(lambda text: read_text(text, "xle"), PACKED)


@pytest.mark.parametrize(
    "name", ["lines-to-ud", "to-phrases", "function-heads", "talbanken-labels", "hpsg-labels"]
)
def test_recipes(name):
    trees = [*read_text(TELESCOPE), *read_text(SPECIMENS["negra"], "negra")]
    survives(lambda text: list(map(Recipe(from_text(text, "r")).convert, trees)), shipped()[name])
