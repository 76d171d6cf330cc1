"""Searching CoNLL-U by column, held to searching what the ordinary reader reads."""

import gc
from collections import Counter
from functools import partial

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from conversion import files
from conversion.formats.contract import ReadOptions
from conversion.pieces import cut
from conversion.report import Report
from tests.samples import TELESCOPE
from treebank.query.clock import Clock
from treebank.query.concordance import Concordance
from treebank.query.graph import graph_of
from treebank.query.labels import SUD
from treebank.query.rows import Rows
from treebank.query.search import Search
from treebank.query.segment import Segment
from treewright.searching import PieceSearch

TOKENS = """\
# sent_id = tokens
# text = Dámelo  del 𝒳, ya
1-3\tDámelo\t_\t_\t_\t_\t_\t_\t_\t_
1\tDa\tdar\tVERB\t_\tMood=Imp|Number[psor]=Sing\t0\troot\t0:root\t_
2\tme\tyo\tPRON\t_\tCase=Dat\t1\tobl:arg\t1:obl:arg|3:dep|2.1:x|9:y\t_
3\tlo\tél\tPRON\t_\t_\t1\tobj\t1:obj\tGloss=it
4-5\tdel\t_\t_\t_\t_\t_\t_\t_\t_
4\tde\tde\tADP\t_\t_\t6\tcase\t_\t_
5\tel\tel\tDET\t_\t_\t6\tdet\t_\t_
6\t𝒳\t_\tX\t_\t_\t1\tcompound:prt\t_\tSpaceAfter=No
7\t,\t,\tPUNCT\t_\t_\t_\t_\t_\t_
8\tya\tya ya\tADV\t_\t_\t9\tadvmod\t_\t_

"""
EMPTY = "1\ta\t_\t_\t_\t_\t0\troot\t_\t_\n1.1\tb\t_\t_\t_\t_\t_\t_\t1:x\t_\n\n"
LONG = "".join(
    f"{n}-{n + 1}\tt\t_\t_\t_\t_\t_\t_\t_\t_\n" * (n in (9, 11, 99, 101))
    + f"{n}\tw{n}\t_\t_\t_\t_\t{n // 2}\tdep\t_\t_\n"
    for n in range(1, 104)
)
SOUND = [TELESCOPE, TOKENS, TOKENS.replace("  ", " "), TOKENS.partition("ya\n")[2]]
SLIPS = [
    *" \t\n#_-.019x\r\x01\xa0", "", "", "\n\n", "\n#\n", "\n# text\n", "\n#sent_id=x \n",
    "\n\n# global.columns = ID FORM\n", "\n# newdoc\tid = d\n",
]  # fmt: skip
QUERIES = [
    "pattern { e: X -> Y }",
    "pattern { X [] }",
    "del 𝒳",
    '//node[@cat or @lemma="ya ya"]',
]
KEYS = [
    ["X.form", "X.lemma", "X.upos", "X.xpos", "X.Number__psor"],
    ["X.textform", "X.multiword", "X.Gloss", "meta.text", "meta.sent_id"],
]


def by_column(path, search, wanted, size):
    report, found, earlier = Report(keep_going=True), [], 0
    for piece in cut(partial(files.at_paths, [path], ReadOptions("conllu")), report, size):
        own = PieceSearch(search, SUD, wanted)(piece)
        found += [(earlier + place, *rest) for place, *rest in own.lines] or own.table.elements()
        earlier += piece.count
    return found, (report.warnings, report.errors, earlier)


def assert_same_as_the_reader(path, size=None, queries=QUERIES):
    report = Report(keep_going=True)
    sentences = list(files.read(path, options=ReadOptions("conllu"), report=report))
    graphs, problems = list(map(graph_of, sentences)), (report.warnings, report.errors)
    segment, shown = Segment(graphs), list(map(Concordance, graphs))
    for search in map(Search, queries):
        lines = []
        for match in search.listed(segment, Clock(600)):
            own, name = shown[match.sentence], sentences[match.sentence].id or ""
            line, nodes = own.line(match), {n: own.numbers.get(at) for n, at in match.nodes.items()}
            lines.append(
                (match.sentence, name, line.before, line.middle, line.after, line.words, nodes)
            )
        found, remarks = by_column(path, search, "lines with words", size)
        assert (found, remarks) == (lines, (*problems, len(sentences)))
        assert by_column(path, search, "lines", size)[0] == [line[:5] for line in lines]
    for search in (
        Search(QUERIES[1], KEYS[0]),
        Search(QUERIES[1], KEYS[1]),
        Search(QUERIES[0], ["e.label"]),
    ):
        table = sum((search.tally(r, Clock()) for r in search.find(segment, Clock())), Counter())
        assert Counter(by_column(path, search, "table", size)[0]) == table


def test_sound_sentences_are_plain(tmp_path):
    blocks = [block.strip("\n") for block in (*SOUND, LONG, EMPTY)]
    assert Rows(blocks, 103).plain.tolist() == [True] * 5 + [False]
    assert Rows(blocks, 102).plain.tolist() == [True] * 4 + [False] * 2
    (tmp_path / "a").write_text("".join([*SOUND, EMPTY, LONG]))
    assert_same_as_the_reader(tmp_path / "a", queries=[*QUERIES, "global { is_not_tree }"])


@settings(max_examples=25)
@given(st.randoms(use_true_random=True))
def test_damaged_sentences_give_the_same_matches_and_remarks(tmp_path_factory, random):
    blocks = []
    for block in random.choices([*SOUND, EMPTY], k=12):
        breaks = [place for place, letter in enumerate(block) if letter in "\t\n-"]
        place = random.choice(breaks) + random.choice([-1, 0, 1])
        blocks.append(block[:place] + random.choice(SLIPS) + block[place + random.randrange(2) :])
    path = tmp_path_factory.mktemp("damaged") / "a"
    path.write_text("".join(blocks))
    assert_same_as_the_reader(path, random.choice([1500, None]), random.sample(QUERIES, 2))


def test_a_piece_is_freed_without_waiting_for_the_collector(tmp_path):
    (tmp_path / "a").write_text(TOKENS + EMPTY)
    gc.collect()
    gc.disable()
    try:
        for query in (*QUERIES, "pattern { X ->> Y } without { X < Y }"):
            assert by_column(tmp_path / "a", Search(query), "lines", None)[0]
        assert not [one for one in gc.get_objects() if type(one) is Rows]
    finally:
        gc.enable()


@pytest.mark.whole_corpus
@pytest.mark.parametrize("name", ["en_ewt", "fr_sequoia", "he_htb"])
def test_real_files(corpora, name):
    assert_same_as_the_reader(corpora / "conllu" / f"{name}-ud-dev.conllu")
