"""Rule systems. All rules here are our own."""

import pytest

from conversion.report import Report
from conversion.transforms.rule_systems import in_folder
from tests.query.test_language import coordination
from tests.samples import TELESCOPE, read_text, tree
from treebank.errors import InputError
from treebank.phrases import SecondaryEdge
from treebank.query.clock import Clock
from treebank.query.labels import SUD, UD
from treebank.query.rewriting import rewritten
from treebank.query.search import Search
from treebank.query.segment import Segment
from treebank.query.systems import tracing
from treebank.query.systems.converting import convert
from treebank.query.systems.files import Files
from treebank.query.systems.loading import load
from treebank.query.systems.running import LoopError, Program

SAT = tree("cats/2/subj sat/0/root on/2/mod mats/3/comp:obj")
(CONTRACTED,) = read_text(
    "# sent_id = s\n# text = vu du pont\n"
    "1\tvu\tvoir\tVERB\t_\tVerbForm=Part\t0\troot\t0:root\tZ=1|A=2\n"
    "2-3\tdu\t_\t_\t_\t_\t_\t_\t_\tNote=x\n"
    "2\tde\tde\tADP\t_\t_\t4\tcase\t4:case\t_\n"
    "3\tle\tle\tDET\t_\tGender=Masc\t4\tdet\t4:det\tGloss=the\n"
    "3.1\tx\t_\t_\t_\t_\t_\t_\t1:dep\t_\n"
    "4\tpont\tpont\tNOUN\t_\t_\t1\tobl\t1:obl:de|3.1:dep\tGender[lex]=Masc|Gloss=bridge\n\n"
)
(CUPT,) = read_text(
    "# global.columns = ID FORM LEMMA UPOS XPOS FEATS HEAD DEPREL DEPS MISC PARSEME:MWE\n"
    "1\tshe\tshe\tPRON\t_\t_\t2\tnsubj\t_\t_\t*\n"
    "2\tgave\tgive\tVERB\t_\t_\t0\troot\t_\t_\t1:VPC.full;2:LVC.full\n"
    "3\tup\tup\tADP\t_\t_\t2\tcompound:prt\t_\t_\t1\n"
    "4\thope\thope\tNOUN\t_\t_\t2\tobj\t_\t_\t2\n\n"
)


def program(text, strategy="main", config=SUD, **files):
    files = {name.replace("__", "/").replace("_", "."): text for name, text in files.items()}
    return Program(load(Files.of({"main.grs": text, **files}), "main.grs"), strategy, config)


def once(pattern, commands, sentence=SAT, lexicon=""):
    rule = f"rule r {{ pattern {{ {pattern} }} commands {{ {commands} }} }}\n{lexicon}"
    outcome = convert(program(rule, "Pick(r)"), sentence)
    assert outcome.error is None
    return outcome


def arcs(sentence):
    return " ".join(f"{word.form}/{word.head}/{word.deprel}" for word in sentence.words)


def relabel(name, old, new):
    return f"rule {name} {{ pattern {{ e: X -[{old}]-> Y }} commands {{ e.label = {new} }} }}\n"


def test_a_graph_may_stop_being_a_tree_on_the_way():
    rules = """
    rule link { pattern { P -[comp:obj]-> N; V -[mod]-> P }
                commands { add_edge V -[1=obl, new=y]-> N } }
    package tidy {
      rule turn { pattern { V -[new=y]-> N; e: V -[mod]-> P; f: P -> N }
                  commands { del_edge e; del_edge f; add_edge N -[case]-> P } }
    }
    rule done { pattern { e: X -[new=y]-> Y } commands { del_feat e.new } }
    strat main { Seq(link, tidy, Onf(done), Empty,) }"""
    outcome = convert(program(rules), SAT, traced=True)
    assert arcs(outcome.sentence) == "cats/2/subj sat/0/root on/4/case mats/2/obl"
    assert [step.rule.name for step in outcome.steps] == ["link", "tidy.turn", "done"]
    before, between, *_ = tracing.graphs(outcome)
    assert list(tracing.changes(before, between)) == ["Added 1=obl,new=y from sat to mats."]
    assert tracing.drawable(outcome, between).sentence.words[3].deps == "3:comp:obj"
    blamed = {key: rule.name for key, rule in tracing.blame(outcome).items()}
    assert blamed == {
        (3, "head"): "tidy.turn",
        (3, "deprel"): "tidy.turn",
        (4, "head"): "link",
        (4, "deprel"): "done",
    }


def test_a_rule_that_only_hands_an_arc_on_is_not_blamed_for_its_label():
    rules = relabel("choose", "mod", "obl")
    rules += "rule turn { pattern { e: P -[comp:obj]-> N }"
    rules += "commands { shift_in P ==> N; del_edge e } }"
    blamed = tracing.blame(convert(program(rules, "Seq(choose, turn)"), SAT, traced=True))
    assert (blamed[4, "deprel"].name, blamed[4, "head"].name) == ("choose", "turn")


def test_names_are_found_from_the_innermost_package_outwards_across_files():
    main = 'import "sub/a.grs"\ninclude "sub/b.grs"\nstrat main { Seq(a.inner.go, last) }'
    a = relabel("r", "subj", "outer") + "package inner { strat go { Seq(r, second) } }"
    b = relabel("second", "mod", "m") + 'include "c.grs"'
    files = {"sub__a_grs": a, "sub__b_grs": b, "sub__c_grs": relabel("last", "root", "top")}
    after = convert(program(main + relabel("r", "subj", "wrong"), **files), SAT).sentence
    assert arcs(after) == "cats/2/outer sat/0/top on/2/m mats/3/comp:obj"


def test_the_last_rule_and_the_last_match_come_first_as_in_grew():
    rules = "package p {" + relabel("a", "subj", "a") + relabel("b", "subj", "b") + "}"
    assert convert(program(rules, "Onf(p)"), SAT).sentence.words[0].deprel == "b"
    assert once("X [form]", "X.lemma = last").sentence.words[3].lemma == "last"


def test_nodes_are_added_moved_and_deleted():
    added = once("V [form=sat]", 'add_node A :< V; A.form = "have"; add_edge V -[aux]-> A')
    assert arcs(added.sentence) == "cats/3/subj have/3/aux sat/0/root on/3/mod mats/4/comp:obj"
    moved = once("S [form=cats]; N [form=mats]", "unorder S; insert S :> N")
    assert arcs(moved.sentence) == "sat/0/root on/1/mod mats/2/comp:obj cats/1/subj"
    merged = once(
        "P -[comp:obj]-> N",
        'N.form = P.form + "-" + N.form[:-1]; N.wordform = N.form; shift P ==> N; del_node P',
    )
    assert arcs(merged.sentence) == "cats/2/subj sat/0/root on-mat/2/mod"
    assert merged.sentence.words[2].misc == "_"


def test_what_no_rule_touches_is_written_as_it_was_read():
    for sentence in (CONTRACTED, CUPT, coordination(), *read_text(TELESCOPE)):
        assert once("X [form]", "X.Tmp = y; del_feat X.Tmp", sentence).sentence == sentence


def test_a_secondary_edge_between_words_does_not_become_an_arc():
    sentence = coordination()
    sentence.phrases.secondary.append(SecondaryEdge(2, 1, "ref", "coref"))
    added = once('R [form="__0__"]', "add_node N :> R; N.form = So", sentence).sentence
    assert added.phrases.secondary[-1] == (3, 2, "ref", "coref")
    assert once("N [form=So]", "del_node N", added).sentence == sentence


def test_tokens_enhanced_arcs_and_the_text_follow_the_words():
    commands = "add_node A :< V; A.form = a; add_edge V -[aux]-> A; meta.by = V.lemma; V.B = 3"
    after = once("V [lemma=voir]", commands, CONTRACTED).sentence
    (token,), (empty,) = after.multiword_tokens, after.empty_nodes
    assert (token.first, token.last, token.form, token.misc) == (3, 4, "du", "Note=x")
    assert (empty.after, empty.deps, after.words[4].deps) == (4, "2:dep", "2:obl:de|4.1:dep")
    assert after.comments == [" sent_id = s", " text = a vu du pont", " by = voir"]
    assert after.words[1].misc == "Z=1|A=2|B=3"


def test_features_are_joined_and_go_to_their_columns():
    commands = 'prepend_feats "." D ==> N; N.Number__psor = N.Gender__lex; del_feat N.Gender__lex'
    noun = once("N -[det]-> D", commands, CONTRACTED).sentence.words[3]
    assert (noun.feats, noun.misc) == ("Gender=Masc|Number[psor]=Masc", "Gloss=the.bridge")


def test_features_that_ud_lacks_go_to_misc_unless_they_are_to_be_kept():
    sentence, nothing = SAT.copy(), program("", "Empty")
    sentence.words[1].feats = "case=nom|Raising=Yes|Tense=Past"
    outcome = convert(nothing, sentence)
    verb = outcome.sentence.words[1]
    assert (verb.feats, verb.misc) == ("case=nom|Tense=Past", "Raising=Yes")
    assert "Raising was moved to MISC" in outcome.remarks[0].cause
    assert convert(nothing, sentence, keep_feats=True).sentence == sentence


def test_phrases_are_added_and_dissolved():
    commands = "add_node P; P.cat = KP; add_edge P -[HD]-> C; del_edge e; add_edge S -[CD]-> P"
    phrases = once("e: S -[CD]-> C", commands, coordination()).sentence.phrases
    parent, label = phrases.edge(3)
    assert (phrases.nodes[parent].category, label, phrases.edge(parent)) == ("KP", "HD", (-1, "CD"))
    flat = once("S [cat=CS]; S -> T; T [cat=S]", "shift_out T ==> S; del_node T", coordination())
    assert len(flat.sentence.phrases.nodes) == len(coordination().phrases.nodes) - 1


LEXICON = "#BEGIN lex\nverb\tprep\trole\n%----\n"
LEXICON += "sat\ton\tloc\nsat\ton\tgoal\nsat\twith\tcom\nran\tin\tx\n#END"
FRAME = "V [form=lex.verb]; e: V -> P; P.form = lex.prep"


def test_one_entry_of_a_lexicon_must_fit_the_whole_match():
    rule = f"rule r {{ pattern {{ {FRAME} }} commands {{ e.2 = lex.role }} }}\n{LEXICON}"
    outcome = convert(program(rule, "r"), SAT, every=True)
    results = [outcome.sentence, *(other.sentence for other in outcome.others)]
    assert [result.words[2].deprel for result in results] == ["mod:goal", "mod:loc"]
    assert "several results" in convert(program(rule, "r"), SAT).remarks[0].cause
    assert "no result" in convert(program(rule, "r"), tree("sat/0/root in/1/mod")).remarks[0].cause
    assert rewritten(Search(rule).rules, [SAT], Clock())[0].after.words[2].deprel == "mod:goal"


def test_lexicons_come_from_files_beside_the_rule():
    rule = 'rule r (l from "n.lex", l from "m.lex") '
    rule += "{ pattern { X [form=l.n] } commands { X.lemma = l.s } }"
    files = {"d__r_grs": rule, "d__n_lex": "n\ts\ncats\tcat", "d__m_lex": "s\tn\r\nmat\tmats\r\n"}
    outcome = convert(program('include "d/r.grs"', "Onf(r)", **files), SAT)
    assert [word.lemma for word in outcome.sentence.words] == ["cat", "_", "_", "mat"]
    assert "still matches what it has made" in outcome.remarks[0].cause


MORPHS = tree("a-/2/subj go/0/root who/2/mod@relcl$obj")
MORPHS.words[0].deprel = "subj/m"


@pytest.mark.parametrize(
    ("request_", "sentence", "count"),
    [
        ("pattern { X -[type=m, 1=subj]-> Y }", MORPHS, 1),
        ("pattern { X -[1=mod, deep=relcl, subsem=obj]-> Y }", MORPHS, 1),
        ("pattern { X -[subj]-> Y }", MORPHS, 0),
        ("pattern { E [parseme=MWE] }", CUPT, 2),
        ('pattern { E [label="VPC.full"]; E -[parseme=MWE]-> W }', CUPT, 2),
        ("pattern { X [form=sat]; global.is_tree }", SAT, 1),
        ("pattern { X [form=sat] } without { global.is_projective }", SAT, 0),
        ("pattern { X [Gender=Fem/upos=NOUN] }", CONTRACTED, 1),
        ('pattern { X [Gloss="the"/upos=VERB] }', CONTRACTED, 2),
        ("pattern { X [Gloss=VERB/upos=DET] }", CONTRACTED, 0),
        ("pattern { X []; X.Gloss }", CONTRACTED, 2),
        ("pattern { X [Gender__lex] }", CONTRACTED, 1),
        (f"pattern {{ {FRAME} }}", SAT, 1),
        (f"pattern {{ {FRAME}; lex.role = com }}", SAT, 0),
        ("pattern { V [form=lex.verb] } without { V -> P; P [form=lex.prep] }", SAT, 0),
        (
            "pattern { V [form=lex.verb] } with { V -> P; P [form=lex.prep] }",
            tree("ran/0/a on/1/b"),
            0,
        ),
    ],
)
def test_searches_and_systems_find_the_same(request_, sentence, count):
    lexicon = f"\n{LEXICON}" * ("lex." in request_)
    assert Search(request_ + lexicon).count(Segment.of([sentence]), Clock()) == count
    compiled = program(f"rule r {{ {request_} commands {{ }} }}{lexicon}", "r")
    graph = convert(compiled, sentence).opened.graph
    assert len(compiled.plan.rules[0].matcher.matches(graph, Clock())) == count


def test_labels_are_read_by_the_configuration():
    search, rule = Search("pattern { X -[1=mod]-> Y }"), relabel("r", "1=mod", "x")
    for config, count in ((SUD, 1), (UD, 0)):
        assert search.count(Segment.of([MORPHS], config), Clock()) == count
        assert bool(convert(program(rule, "r", config), MORPHS).result) == count


def test_expressions_follow_their_words():
    after = once("X [form=up]", "del_node X", CUPT).sentence
    column = [word.attributes["PARSEME:MWE"] for word in after.words]
    assert column == ["*", "1:VPC.full;2:LVC.full", "2"]


CIRCLE = "package p {" + relabel("there", "subj", "x") + relabel("back", "x", "subj")
CIRCLE += relabel("innocent", "mod", "m") + "}"


@pytest.mark.parametrize(
    ("rules", "strategy", "words"),
    [
        (CIRCLE, "Onf(p)", "the rules in its loop are `p.there`, `p.back`$"),
        (CIRCLE, "Iter(p)", "the rules in its loop are `p.there`, `p.back`$"),
        (
            "rule more { pattern { X [form=sat] } commands { add_node Y :> X } }",
            "Onf(more)",
            "`more`",
        ),
        (
            "rule twice { pattern { X [form=sat] } commands { X.lemma = X.lemma + a } }",
            "Iter(twice)",
            "`twice`",
        ),
        ("strat s { Seq(Empty, s) }", "s", "calling itself"),
    ],
)
def test_a_system_that_does_not_end_is_stopped(rules, strategy, words):
    sentence = SAT.copy()
    sentence.words[1].lemma = "sit"
    outcome = convert(program(rules, strategy), sentence)
    assert outcome.sentence == sentence
    with pytest.raises(Exception, match=words):
        raise outcome.error


def test_a_pattern_that_takes_too_long_is_stopped(monkeypatch):
    monkeypatch.setenv("TREEWRIGHT_MAX_QUERY_SECONDS", "1")
    rule = "rule slow { pattern { A []; B []; C []; D []; E []; F [] } "
    rule += "without { } commands { } }"
    error = convert(program(rule, "slow"), tree("a " * 90)).error
    assert isinstance(error, LoopError)
    assert "`slow`" in error.cause


def test_a_command_that_cannot_be_carried_out_names_its_rule():
    rules = "\nrule r { pattern { X [form=on] } commands { X.lemma = X.Case } }"
    error = convert(program(rules, "r"), SAT).error
    assert str(error) == "main.grs:2: the rule `r` cannot be applied: `X.Case` has no value"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('\ninclude "bad.grs"', "bad.grs:3: found `}`"),
        ('include "../x.grs"', "main.grs:1: “../x.grs” lies outside"),
        ('include "/x.grs"', "lies outside"),
        ('import "none.grs"', "has no file “none.grs”"),
        ('include "main.grs"', "would include itself"),
        ("strat main { Empty }\nstrat main { Empty }", "main.grs:2: `main` is already declared"),
        ("strat main {\nOnf(nothing) }", "main.grs:2: no strategy, package or rule is named"),
        ("strat other { Empty }", "the strategies are other"),
        ("strat main { Onf(a, b) }", "takes one strategy"),
        (
            "rule r { pattern { X [a=l.b] } commands {} }\n#BEGIN l\nb\tc\nx\n#END",
            "main.grs:4: this entry",
        ),
        ("rule r { pattern { X [a=l.z] } commands {} }\n#BEGIN l\nb\nx\n#END", "no field `z`"),
        ("rule r { pattern { X [] } commands { del_node X; X.a = b } }", "no node is named `X`"),
        (relabel("main", "a", "b") * 2, "main.grs:2: `main` is already declared"),
    ],
)
def test_an_error_names_its_file_and_line(text, message):
    with pytest.raises(InputError) as raised:
        program(text, bad_grs="rule r {\n pattern { X [a\n}")
    assert message in str(raised.value)


def test_no_link_leads_out_of_the_folder(tmp_path):
    (folder := tmp_path / "rules").mkdir()
    (tmp_path / "other.grs").write_text("strat main { Empty }")
    (folder / "link.grs").symlink_to(tmp_path / "other.grs")
    (folder / "main.grs").write_text('include "link.grs"')
    with pytest.raises(InputError, match="lies outside"):
        load(in_folder(folder, Report()), "main.grs")
