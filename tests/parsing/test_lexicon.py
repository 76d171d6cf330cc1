import io

import pytest

from conversion.input.source import Source
from conversion.report import Report
from parsing.grammars.chart_parser import ChartParser
from parsing.grammars.notation import read_grammar
from parsing.lexicon import Lexicon, Part, paradigms
from parsing.lexicon.forms import Form, FormList
from parsing.lexicon.grammar import GrammarWords
from parsing.lexicon.hunspell import Hunspell, decoded
from parsing.lexicon.lists import read_list
from parsing.parser.predict import propose
from parsing.tokeniser import Tokeniser
from tests.pages import AFFIXES, STEMS
from tests.samples import tree
from treebank.errors import InputError

GRAMMAR = read_grammar(
    Source.from_text("""
S -> NP[NUM=?n] V[NUM=?n, SUBCAT=intrans] | NP[NUM=?n] V[NUM=?n, SUBCAT=trans] NP
NP[NUM=?n] -> 'the' N[NUM=?n]
N[NUM=sg] -> 'dog'
N[NUM=pl] -> 'dogs'
V[NUM=pl, SUBCAT=intrans] -> 'bark'
V[NUM=sg, SUBCAT=intrans] -> 'barks'
""")
)


def part(kind, *forms):
    return Part(kind, kind, FormList((form, 0) for form in forms))


def listed(text):
    return [(" ".join(filter(None, form)), n) for form, n in read_list(Source.from_text(text))]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("cat\n\nad hoc\n# a remark\n", [("cat", 0), ("ad hoc", 0)]),
        ('My list\n"form"\t"lemma"\n"cats"\t"cat"\n"\t"\n', [("cats cat", 0), ('" "', 0)]),
        ("form\tpos\tlemma\tfreq\ncats\tNOUN\tcat\t1 200.0\n", [("cats cat NOUN", 1200)]),
        ("the 120\nof 7\n", [("the", 120), ("of", 7)]),
        ("12\tcats\tcat\n", [("cats cat", 12)]),
        (
            "cats\tcat\tNOUN\tNumber=Plur\nof\t_\tADP\n",
            [("cats cat NOUN Number=Plur", 0), ("of ADP", 0)],
        ),
        ('Lemma;Word;Remark\ncat;cats;"a; b"\n', [("cats cat", 0)]),
    ],
)
def test_lists_as_people_keep_them(text, expected):
    assert listed(text) == expected


def test_a_bad_line_costs_no_other():
    report = Report(keep_going=True)
    found = list(read_list(Source.from_text("form\tcount\na\t1\nb\tmany\nc\t1\t2\nd", "l", report)))
    assert [form.form for form, _ in found] == ["a", "d"]
    assert [error.line for error in report.errors] == [3, 4]


def test_hunspell_in_its_own_encoding():
    files = (
        Source(n, lambda t=t: io.BytesIO(t.encode("latin-1")))
        for n, t in enumerate((AFFIXES, STEMS))
    )
    words = Hunspell(*decoded(*files))
    assert sorted(words.spellings()) == sorted(
        ["båt", "båten", "båtar", "mås", "måsen", "måsar", "lik", "olik", "fåglen", "fåglar"]
    )
    lexicon = Lexicon([Part("hunspell", "sv", words)])
    assert [lexicon.knows(w) for w in ("BÅTEN", "ba\u030atar", "fågl", "båts")] == [1, 1, 0, 0]
    assert [f.form for f in paradigms.like(lexicon, "", "båten", "skutar")[0].forms] == [
        "skut", "skutar", "skuten",
    ]  # fmt: skip
    best = paradigms.proposed(lexicon, "plåtar")[0]
    assert (best.lemma, best.like) == ("plåt", "båt")
    with pytest.raises(InputError, match=r"sv\.aff:2: not a line that Hunspell"):
        Hunspell("SET UTF-8\nSFX N Y many\n", STEMS, "sv")


@pytest.mark.parametrize(
    ("model", "changed", "word", "expected"),
    [
        ("dåsemikkel", "dåsemiklene", "erkemikkel", "erkemiklene"),
        ("machen", "gemacht", "lachen", "gelacht"),
        ("sing", "sang", "ring", "rang"),
        ("plan", "planned", "stop", "stopped"),
        ("кошка", "кошек", "мошка", "мошек"),
        ("go", "went", "do", None),
    ],
)
def test_analogy(model, changed, word, expected):
    assert paradigms.by_analogy(model, changed, word) == expected


def test_models_are_proposed_by_ending_and_imply_the_base_form():
    known = [Form(f, "mikkel", "NOUN") for f in ("mikkel", "mikkelen", "mikler")]
    known += [Form("malen", "malen", "ADJ"), Form("bil", "bil", "NOUN")]
    best = paradigms.proposed(Lexicon([part("gold", *known)]), "erkemikkelen")[0]
    assert (best.lemma, best.like) == ("erkemikkel", "mikkel")
    assert [form.form for form in best.forms] == ["erkemikkel", "erkemikkelen", "erkemikler"]


def test_the_tokeniser_keeps_entries_and_listed_abbreviations_whole():
    entries = part("entries", Form("ad hoc"), Form("C++"), Form("Yahoo!"))
    words = part("list", Form("ca."), Form("min."), Form("min"), Form("a b"))
    tokeniser = Tokeniser(is_one_token=Lexicon([entries, words]).is_one_token)
    (sentence,) = tokeniser.sentences("Ad hoc C++ at Yahoo! Inc, ca. Ten a b min.")
    assert (
        "|".join(w.form for w in sentence.words) == "Ad hoc|C++|at|Yahoo!|Inc|,|ca.|Ten|a|b|min|."
    )


def trees(text, *forms, kind="entries"):
    lexemes = GrammarWords(GRAMMAR).lexemes(Lexicon([part(kind, *forms)]), text.split())
    forest = ChartParser(GRAMMAR).parse(tree(text), lexemes)
    return forest.count() if forest else 0


def test_the_grammar_takes_categories_tags_frames_variants_and_expressions():
    foxes = Form("foxes", category="N[NUM=pl]")
    assert [trees("the foxes bark"), trees("the foxes bark", foxes)] == [0, 1]
    assert trees("the foxes barks", foxes) == 0
    assert trees("the dogs bark", Form("dogs", category="N[NUM=pl]")) == 1
    tagged = Form("fox", xpos="N", feats="NUM=sg|Other=x")
    assert [trees(f"the fox {verb}", tagged, kind="list") for verb in ("barks", "bark")] == [1, 0]
    verb = Form("bite", category="V[NUM=pl, SUBCAT=intrans]", frames=("trans",))
    assert [trees("the dogs bite the dog", verb), trees("the dogs bite", verb)] == [1, 0]
    assert trees("da dawgs bark", Form("da", standard="the"), Form("dawgs", standard="dogs")) == 1
    assert trees("the sea lions bark", Form("sea lions", category="N[NUM=pl]")) == 1
    assert trees("the foxes bark", Form("foxes", category="Gone[")) == 0


def test_a_grammars_words_lend_their_categories():
    lexicon = Lexicon([Part("grammar", "Grammar", GrammarWords(GRAMMAR).forms())])
    (analogy,) = paradigms.like(lexicon, "", "dog", "cats")
    assert [(form.form, form.category) for form in analogy.forms] == [
        ("cat", "N[NUM=sg]"),
        ("cats", "N[NUM=pl]"),
    ]


def test_the_tagger_chooses_among_the_lexicons_readings(model):
    def tags(*parts, fixed=None):
        sentence = tree("The zork sleeps .")
        given = [[{}, fixed or {}, {}, {}]]
        return propose(model, [sentence], given, Lexicon(parts))[0].tags[1][:2]

    own = tags()
    adverb, likeliest = Form("zork", "zorka", "ADV"), Form("zork", "zorko", own[1])
    assert own[1] != "ADV"
    assert tags(part("entries", adverb)) == ("zorka", "ADV")
    assert tags(part("list", adverb, likeliest)) == ("zorko", own[1])
    assert tags(part("list", Form("zork", "z", "foreign-tag"))) == own
    assert tags(part("entries", adverb), fixed={"upos": "VERB"})[1] == "VERB"


def test_a_variant_is_parsed_as_its_standard(model):
    lexicon = Lexicon([part("entries", Form("wiv", standard="with"))])
    plain, variant = (tree(f"She sleeps {word} a lamp .") for word in ("with", "wiv"))
    assert propose(model, [variant], None, lexicon) == propose(model, [plain])


def test_the_gaps_of_a_gold_paradigm_are_filled_by_words_that_agree_with_it():
    def noun(lemma, **forms):
        return [Form(form, lemma, "NOUN", tag) for tag, form in forms.items()]

    gold = noun("hund", sg="hund", pl="hundar")
    for lemma in ("bil", "stol"):
        gold += noun(lemma, pl=f"{lemma}ar", the=f"{lemma}en")
    for lemma in ("band", "land", "rand"):
        gold += noun(lemma, pl=lemma, the=f"{lemma}et")
    (analogy,) = paradigms.like(Lexicon([part("gold", *gold)]), "blogg", "hund")
    assert [form.form for form in analogy.forms] == ["blogg", "bloggar", "bloggen"]
