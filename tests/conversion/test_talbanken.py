"""The MAMBA reader and the reconstruction, against Nilsson and Hall's report and their corpus."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from conversion.files import read
from conversion.report import Report
from tests.conversion.converting import bracketed, converted
from tests.samples import arcs, read_text, written
from treebank.errors import InputError, TreewrightError


def cards(text):
    """A line is `FORM TAG FUNCTIONS`, with `.` for a blank, and perhaps `@scope` or `#syntagm`."""
    lines = []
    for number, row in enumerate(f"0000 << GM;{text}".replace("\n", ";").split(";"), 1):
        form, tag, functions, *more = row.split()
        given = {item[0]: item[1:] for item in more}
        place = f"P10101{given.get('#', '1'):0>3}{number:03}{given.get('@', ''):<5}"
        tag, functions = (cell.replace(".", " ") for cell in (tag, functions))
        lines.append(f"{place}{form.replace('SEMI', ';'):<24}{tag:<8}{functions:<12}001\n")
    return "".join(lines)


def built(text, *recipes, report=None):
    return [bracketed(s) for s in converted(read_text(cards(text), "mamba", report), *recipes)]


@pytest.fixture(scope="module")
def published(corpora):
    return {s.id: s for s in read(corpora / "tiger-xml/talbanken05/flat500")}


@pytest.fixture(scope="module")
def figures(corpora):
    report = Report()
    sentences = list(read(corpora / "mamba/figures.mamba", report=report))
    assert report.warnings == []
    return dict(zip((8, 1, 14, 11, 3, 6), sentences, strict=True))


@pytest.mark.parametrize(
    ("figure", "name"), [(1, "s24"), (3, "s489"), (8, "s11"), (11, "s78"), (14, "s73")]
)
def test_the_figures_give_the_published_trees(figures, published, figure, name):
    assert bracketed(figures[figure]) == bracketed(published[name])
    assert [w.xpos for w in figures[figure].words] == [w.xpos for w in published[name].words]


def test_figures_4_and_5_are_stages_of_figure_3(figures):
    (expanded,) = converted([figures[3]], "talbanken-expanded")
    assert [expanded.words[n].deprel for n in (0, 4, 9, 11)] == [
        "MS1.SS", "MS1.SS.ET.OA.IM", "MS1.SS.ET.TA.TA.PR", "MS1.FV",
    ]  # fmt: skip
    # A later stage also starts from an earlier one that was written to a file.
    (bare,) = converted(read_text(written([expanded])), "talbanken-bare")
    assert bracketed(bare).startswith(
        "[MS:?? [SS:?? ??:Den [ET:?? [SS:?? ??:som] [FV:?? ??:väntar]"
    )


def test_figure_7_has_a_gap_and_a_displacement(figures):
    assert bracketed(figures[6]) == (
        "[MS:S [SS:NP DT:Det HD:skyddet] FV:borde IV:ha IV:kommit"
        " [TA:PP [PR:XP HD:för HD:sedan] HD:länge] IP:.]"
    )


def test_figure_2_has_one_macro_syntagm_inside_another(published):
    assert built("""*TOALETTARTIKLAR NN..SS OO; ( IR OOIR; 0000 <<MX MS #2; KAN QVPS FV #2
        ÄVEN ABOC +A #2; KÖPAS VVIV..PA IV #2; I PR RAPR #2; MARKETENTERIET NNDD RA #2
        ) IR OOJR; - IT OOIT; 1000 AF OOAN; RAKHYVEL NN SP @10002; OCH ++OC ++ @10002
        RAKBORSTE NN SP @10002; - IT IT @10002; ÄVEN UK AAUK @10002; OM ID AAUK @10002
        DU PO AASS @10002; HAR HV AAFV @10002; ELEKTRISK AJ AAOOAT @10002
        RAKAPPARAT NN AAOO @10002; . IP IP""") == [bracketed(published["s103"])]


FIGURE_10 = """*BÅDE ABZA SSVA; PAKET NN SS; OCH ++OC SS++; ADRESSKORT NN..SS SS; KÖRS VVPS..PA FV
    UT ABZA PL; TILL PR RAPR; ADRESSATENS NNDDHHGG RADT; BOSTAD NN RA; , IK++ RAIK; KONTOR NN RA
    ++ ++ RA++; ETC ABOC RA; SENAST AJSU TAPR; PÅ PR TATAPR; TREDJE RO TATADT; VARDAGEN NN TATA
    EFTER PR TATAETPR; INLÄMNINGDAGEN NN TATAET; . IP IP"""


def test_figures_10_18_19_30_and_33_coordinate_with_a_comma_and_a_dummy(published):
    assert "[__:INS ??:kontor] [++:?? [??:++]]" in built(FIGURE_10, "talbanken-bare")[0]
    assert built(FIGURE_10) == [bracketed(published["s341"])]
    (tree,) = converted(read_text(cards(FIGURE_10), "mamba"), "talbanken-dependencies")
    assert arcs(tree)[:4] == [(2, "VA"), (5, "SS"), (2, "++"), (2, "CJ")]
    assert arcs(tree)[8:12] == [(5, "RA"), (9, "IK"), (9, "CJ"), (9, "CJ")]


def test_figures_21_27_and_32_keep_a_unary_node(published):
    text = """*GENOM PR AAPR; SKATTEREFORMEN NNDDSS AA; INFÖRS VVPSSMPA FV; INDIVIDUELL AJ SSAT
        BESKATTNING VN SS; ( IR SSIR; SÄRBESKATTNING VN SSANSP; ) IR SSJR; AV PR SSETPR
        ARBETSINKOMSTER NN..SS SSET; . IP IP"""
    assert built(text) == [bracketed(published["s2"])]
    (tree,) = converted([published["s2"]], "talbanken-dependencies")
    assert [arcs(tree)[n] for n in (0, 1, 2, 6)] == [(2, "PR"), (3, "AA"), (0, "ROOT"), (5, "AN")]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        pytest.param(
            "*OCH ++OC ++; DEN PO SS; FÖRBLIR BV FV; MINDRE AJ SP",
            "[MS:S ++:Och SS:den FV:förblir SP:mindre]",
            id="13: a conjunction that begins a phrase",
        ),
        pytest.param(
            """PÅ PR AAPR; GRUND ID AAPR; AV ID AAPR; REDAN ABZA AA..ATCA; FATTADE TP AA..AT
            BESLUT NN AA; ELLER ++EL AA++; FÄRDIGA AJ AA..AT; PLANER NN AA""",
            "[MS:NAC [AA:PP [PR:XP HD:på HD:grund HD:av] [HD:CNP [CJ:NP [AT:AP CA:redan HD:fattade]"
            " HD:beslut] ++:eller [CJ:NP AT:färdiga HD:planer]]]]",
            id="16, 17 and 31: blank functions in conjuncts",
        ),
        pytest.param(
            "*JOHN PN SS; AND ++ ++; *MARY PN SS; SAW VV FV; *SUE PN OO; AND ++ ++; *BILL PN OO",
            "[MS:S [SS:CNP CJ:John ++:and CJ:Mary] FV:saw [OO:CNP CJ:Sue ++:and CJ:Bill]]",
            id="24 and 25: two coordinations in one phrase",
        ),
        pytest.param(
            """*DEN PO SS..DT; STRIKTA AJ SS..AT; ( IR SSIR; ORDNINGEN NN SS; ELLER ++ SS++
            HIERARKIN NN SS; RÅDER VV FV""",
            "[MS:S [SS:NP [MD:NP DT:Den AT:strikta] IR:( [HD:CNP CJ:ordningen ++:eller"
            " CJ:hierarkin]] FV:råder]",
            id="23: a blank function without a head is a modifier",
        ),
        pytest.param(
            "*FLICKAN NN SS; 1000 RC SSET; == PORP OO @10002; HAN PO SS @10002; SÅG VV FV @10002",
            "[MS:NAC [SS:NP HD:Flickan [ET:S SS:han FV:såg]]]",
            id="an absent relative pronoun",
        ),
    ],
)
def test_the_other_figures(text, expected):
    assert built(text) == [expected]


def test_figure_26_keeps_the_function_that_does_not_move_up():
    report = Report()
    assert built("NYA AJ SSAT; OCH ++ SS++; FLERA PO SSDT; HUS NN SS", report=report) == [
        "[MS:NAC [SS:NP [AT:CONJP CJ:nya ++:och [CJ:NAC DT:flera]] HD:hus]]"
    ]
    assert [(w.line, w.cause) for w in report.warnings] == [
        (2, "conjuncts differ in function (AT, DT); AT was taken"),
        (2, "conjuncts of unlike or unknown kinds"),
    ]


def test_sentences_are_split_at_delimiters_but_not_between_macro_syntagms():
    text = """*HAN PO SS; SJUNGER VV FV; 0000 << MS #2; OCH ++ ++ #2; HON PO SS #2; SPELAR VV FV #2
        : IQ IQ #0; 0000 << MS #3; *VI PO SS #3; HÖR VV FV #3"""
    first, second = converted(read_text(cards(text), "mamba"), "talbanken-dependencies")
    assert (first.heads, second.text) == ([2, 0, 5, 5, 0, 2], "Vi hör")


def test_speech_is_split_into_utterances_and_keeps_its_pauses():
    text = "Å ++ ++; >> PU XX; PRÄSTEN NN SS; 0000 << <<; JA PO SS; VET VV FV"
    spoken = cards(text).replace("GM ", "<< ").replace("001\n", "\n")
    assert [s.text for s in read_text(spoken, "mamba")] == ["å >> prästen", "ja vet"]


def test_table_1_restores_the_published_labels(published):
    bare = [sentence.copy() for sentence in published.values()]
    for phrase in (phrase for sentence in bare for phrase in sentence.phrases.nodes.values()):
        phrase.category = "??"
    pairs = [
        (phrase.category, ours.phrases.nodes[node].category)
        for gold, ours in zip(published.values(), converted(bare, "talbanken-labels"), strict=True)
        for node, phrase in gold.phrases.nodes.items()
    ]
    ordinary = [a == b for a, b in pairs if a != "NAC" and not a.startswith("C")]
    assert len(ordinary) == 3119
    assert sum(ordinary) >= 3115
    # One follows from a miss above; the other is a CONJP over a noun and a CNP, against table 2.
    assert sum(a != b for a, b in pairs if a.startswith("C")) <= 2


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("     ÄT", "20001ÄT", "no dummy word 2000"),
        ("ÄT   ", "ÄT\t", "a tab"),
        ("ÄT   ", "ÄT ", "its tag from column 42"),
        ("001002", "00102", "eight digits"),
    ],
)
def test_a_bad_card_is_located_and_costs_one_sentence(old, new, cause):
    text = cards("ÄT VV FV; 0000 << GM; SOV VV FV").replace(old, new, 1)
    with pytest.raises(InputError, match=f"sample:2: .*{cause}"):
        read_text(text, "mamba")
    assert [s.text for s in read_text(text, "mamba", Report(keep_going=True))] == ["sov"]


@settings(max_examples=60)
@given(st.data())
def test_damage_never_gives_a_traceback(data):
    text = cards(FIGURE_10)
    for _ in range(data.draw(st.integers(1, 4))):
        at, new = data.draw(st.integers(0, len(text))), data.draw(st.text("01 +FIK.\n", max_size=4))
        text = text[:at] + new + text[at + len(new) :]
    sentences = read_text(text, "mamba", Report(keep_going=True))
    assert len(read_text(written(sentences, "tiger-xml"), "tiger-xml")) == len(sentences)


def test_it_is_not_written():
    with pytest.raises(TreewrightError, match="read, but not written"):
        written([], "mamba")
