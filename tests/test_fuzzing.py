"""Seeded damage to good input: each reader must read it or refuse it, with no other exception.

TREEWRIGHT_FUZZ multiplies the number of cases.
"""

import faulthandler
import io
import os
import random
import re
import zipfile
from contextlib import suppress

import pytest

from conversion import links
from conversion.files import read
from conversion.formats.contract import ReadOptions
from conversion.input.source import Source
from conversion.links.contract import Aligned, Given
from conversion.recipes import Recipe
from conversion.recipes.loading import from_text, shipped
from conversion.report import Report
from parsing.grammars.chart_parser import ChartParser
from parsing.grammars.lexical_types import read_lexical_types
from parsing.grammars.notation import read_grammar
from parsing.lexicon.hunspell import Hunspell
from parsing.lexicon.lists import read_list
from tests import pages
from tests.conversion import test_links, test_span_formats
from tests.conversion.specimens import SPECIMENS
from tests.conversion.test_pages import ALTO
from tests.parsing.test_grammars import PACKED
from tests.query.rule_files import RULES, SAT
from tests.samples import AWKWARD, TELESCOPE, read_text, tree, written
from treebank.errors import TreewrightError
from treebank.query.clock import Clock
from treebank.query.graph import graph_of
from treebank.query.search import Search
from treebank.query.segment import Segment
from treebank.query.systems import converting
from treebank.query.systems.files import Files
from treebank.query.systems.loading import load
from treebank.query.systems.running import Program
from treebank.spans.marks import Marks, Span

SAMPLES = SPECIMENS | {"hocr": pages.HOCR, "alto": ALTO}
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


@pytest.mark.parametrize("name", sorted(SAMPLES))
def test_treebank_formats(name, tmp_path):
    def convert(text):
        (path := tmp_path / "in").write_text(text, newline="")
        for format in (name, None):
            sentences = list(
                read(path, options=ReadOptions(format), report=Report(keep_going=True))
            )
            for target in ("conllu", "tiger-xml", "penn"):
                written(sentences, target)

    survives(convert, SAMPLES[name], *[AWKWARD] * (name == "conllu"))


def test_queries():
    segment = Segment([graph_of(read_text(TELESCOPE)[0])])
    survives(
        lambda text: Search(text).count(segment, Clock(10)),
        'pattern { V [upos=VERB|AUX, lemma=re"w.*"]; e: V -[1=obl, !2]-> N; V << N }',
        "pattern { N [] } without { N -> * }",
        'pattern { X [form="birds"]; Y []; X.Number = Y.Number; delta(X, Y) > 1 }',
        "global { is_tree } pattern { X [!Case] }",
    )


def test_rule_systems():
    def run(text):
        files = Files.of({**RULES, "main.grs": text})
        return converting.convert(Program(load(files, "main.grs")), SAT, traced=True)

    survives(
        run,
        RULES["main.grs"],
        "rule main { pattern { X [form=l.a]; global.is_tree } commands { add_node Y :> X;"
        " unorder X; insert X :> Y; Y.form = l.a[1:] + X.form; meta.a = b } }"
        "\n#BEGIN l\na\non\n#END",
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


@pytest.mark.parametrize("name", links.NAMES)
def test_link_formats(name):
    text = test_links.written(Aligned(test_links.PAIRS, ("en", "sv")), name).decode()
    format = links.by_name(name)
    survives(lambda text: format.read(Source.from_text(text), Given(test_links.BANKS)), text)


@pytest.mark.parametrize("name", ["corefud", "bio", "brat"])
def test_spans(name):
    marks = Marks.of([Span("a", [0, 1], "person", "c"), Span("b", [3], "person", "c")])
    content = test_span_formats.written(marks, name)
    if name != "brat":
        return survives(test_span_formats.read, content.decode())
    archive = zipfile.ZipFile(io.BytesIO(content))
    files = {member: archive.read(member).decode() for member in archive.namelist()}
    (stand_off,) = (member for member in files if member.endswith(".ann"))
    return survives(
        lambda text: test_span_formats.read(files | {stand_off: text}), files[stand_off]
    )


def test_word_lists_and_dictionaries():
    survives(
        lambda text: list(read_list(Source.from_text(text))),
        "form,lemma,upos\ngulls,gull,NOUN\n",
        "a\t3\nb\t4\n",
    )
    survives(lambda text: Hunspell(text, pages.STEMS).knows("båten"), pages.AFFIXES)
