import pytest
from click.testing import CliRunner
from hypothesis import given

from conversion.files import read, write
from conversion.recipes import Recipe
from conversion.recipes.loading import from_text
from conversion.recipes.scoring import Tally
from conversion.recipes.starting import offers, spelled_out
from conversion.report import Report
from tests.conversion.converting import converted, trees, with_heads
from tests.samples import TELESCOPE, arcs, read_text, tree
from treebank.dependencies import faults, non_projective_arcs
from treebank.errors import InputError
from treewright.cli.files import convert


# The report's five cases with a left-headed smaller arc; their mirrors are the other five.
@pytest.mark.parametrize(
    ("before", "after"),
    [
        pytest.param([3, 6, 2, 6, 6, 0], [2, 6, 2, 6, 6, 0], id="in, smaller descends"),
        pytest.param([3, 5, 0, 3, 3], [3, 3, 0, 3, 3], id="in, other descends"),
        pytest.param([3, 6, 5, 5, 0, 5], [3, 3, 5, 5, 0, 5], id="in, unrelated"),
        pytest.param([3, 0, 5, 5, 2], [2, 0, 5, 5, 2], id="not in, smaller descends"),
        pytest.param([3, 3, 0, 3, 2], [3, 3, 0, 3, 3], id="not in, otherwise"),
        pytest.param([3, 0, 2], [2, 0, 2], id="covering the root"),
    ],
)
def test_each_case_and_its_mirror(before, after):
    def mirrored(heads):
        return [len(heads) + 1 - head if head else 0 for head in reversed(heads)]

    results = converted([with_heads(before), with_heads(mirrored(before))], "projectivise")
    assert [result.heads for result in results] == [after, mirrored(after)]


@given(trees())
def test_any_tree_becomes_projective_and_comes_back(sentence):
    (projective,) = converted([sentence], "projectivise")
    assert (non_projective_arcs(projective.heads), faults(projective)) == ([], [])
    assert (projective == sentence) == (not non_projective_arcs(sentence.heads))
    assert converted([projective], "deprojectivise") == [sentence]


def test_marks_that_do_not_fit_never_make_a_cycle():
    report = Report()
    (result,) = converted(
        [tree("a/3/x↑y b/3/y↑x c/0/root d/3/z↑none")], "deprojectivise", report=report
    )
    assert (faults(result), [w.deprel for w in result.words]) == ([], ["x", "y", "root", "z"])
    assert "not found" in report.warnings[0].cause


@pytest.mark.parametrize(
    ("files", "crossing"), [("00*", 78), pytest.param("*", 1908, marks=pytest.mark.whole_corpus)]
)
def test_the_danish_treebank(corpora, files, crossing):
    gold = list(read(*sorted((corpora / "conllx/cdt/da").glob(files))))
    projective = converted(gold, "projectivise")
    assert sum(len(non_projective_arcs(s.heads)) for s in projective) == 0
    assert sum(a != b for a, b in zip(gold, projective, strict=True)) == crossing
    assert converted(projective, "deprojectivise") == gold


@pytest.mark.parametrize(
    "corpus",
    [
        "tiger-xml/pcc",
        "penn/gum/GUM_academic_art.ptb",
        pytest.param("penn/gum", marks=pytest.mark.whole_corpus),
        "alpino-xml/cdb",
        "tiger-xml/talbanken05",
    ],
)
def test_every_phrase_tree_becomes_a_dependency_tree(corpora, corpus):
    report = Report()
    results = converted(read(corpora / corpus), "to-dependencies", report=report)
    assert [s.id for s in results if faults(s)] == []
    assert sum(1 + w.more for w in report.warnings if "no rule" in w.cause) < len(results) / 50


PENN = """(ROOT (S (NP-SBJ (DT The) (ADJP (RB very) (JJ old)) (NN dog))
    (VP (VBD saw) (NP (NP (NNS cats)) (PP (IN on) (NP (NN ice))))) (. .)))"""


def test_heads_percolate_in_a_penn_tree():
    (result,) = converted(read_text(PENN, "penn"), "to-dependencies")
    assert result.heads == [4, 3, 4, 5, 0, 5, 6, 7, 5]
    assert [result.words[n].deprel for n in (3, 4, 5, 7, 8)] == [
        "SBJ",
        "root",
        "OBJ",
        "PMOD",
        "punct",
    ]


@given(trees())
def test_phrases_made_from_dependencies_give_them_back(sentence):
    assert arcs(converted([sentence], "to-phrases", "to-dependencies")[0]) == arcs(sentence)


@pytest.mark.parametrize(
    ("text", "format", "expected"),
    [
        (PENN, "penn", "B-NP I-NP I-NP I-NP B-VP B-NP B-PP B-NP O"),
        (TELESCOPE, "conllu", "B-NP B-VP B-NP B-NP I-NP O"),
    ],
)
def test_chunks(text, format, expected):
    (result,) = converted(read_text(text, format), "to-chunks")
    assert (
        " ".join(word.misc.split("|")[0].removeprefix("Chunk=") for word in result.words)
        == expected
    )
    assert result.phrases.nodes[-1].category == "S"


def test_a_recipe_file_with_conditions_runs_in_convert(tmp_path):
    (tmp_path / "in").write_text(TELESCOPE)
    (tmp_path / "mine.toml").write_text("""
        [[step]]
        transform = "map"
        [[step.rule]]
        if = { upos = "NOUN", deprel = "ob(.)" }
        head = { Tense = "Past" }
        set = { deprel = "past:$1", Case = "Acc" }
    """)
    recipes = ["--recipe", str(tmp_path / "mine.toml"), "--recipe", "coarse-labels"]
    done = CliRunner().invoke(convert, [str(tmp_path / "in"), "--to=conllu", *recipes])
    words = read_text(done.stdout)[0].words
    assert [(w.deprel, w.feats) for w in words[2:4]] == [
        ("past", "Case=Acc|Number=Plur"),
        ("case", "_"),
    ]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("[[step]]\ntransform = map", ":2: not valid TOML"),
        ('[[step]]\ntransform = "mop"', ":2: step 1: transform must be one of"),
        ('[[step]]\ntransform = "projectivise"\nrecord = 1', "record must be true or false"),
        (
            '[[step]]\ntransform = "map"\n[[step.rule]]\nif = {upos = "("}',
            ":4: step 1, rule 1: .* not a regular expression",
        ),
        ('[[step]]\ntransform = "to-dependencies"\ntables = ["lost"]', "lost: no such file"),
        ('[[step]]\nrecipe = "recipe"', ":2: step 1: recipe includes itself"),
        (
            '[[step]]\ntransform = "map"\nrule = [\n{set = {upos = "X"}},\n{set = {pos = "X"}}]',
            ":5: step 1, rule 2: 'pos' is neither",
        ),
    ],
)
def test_a_fault_in_a_recipe_is_located(tmp_path, text, message):
    (tmp_path / "recipe").write_text(text)
    with pytest.raises(InputError, match=message):
        converted([], tmp_path / "recipe")


@pytest.mark.parametrize("offer", offers(), ids=lambda offer: offer.name)
@pytest.mark.parametrize("text", [(PENN, "penn"), (TELESCOPE, "conllu")], ids=["penn", "ud"])
def test_a_recipe_spelled_out_does_what_it_did(offer, text):
    sample = read_text(*text)
    recipe = Recipe(from_text(spelled_out(offer.name, sample), "mine"))
    assert [recipe.convert(sample[0]).sentence] == converted(sample, offer.name)


def test_a_recipe_without_a_folder_reads_no_file(tmp_path):
    (tmp_path / "heads").write_text('default = "last"')
    text = f'[[step]]\ntransform = "to-dependencies"\ntables = ["{tmp_path}/heads"]'
    with pytest.raises(InputError, match="not one of alpino"):
        Recipe(from_text(text, "mine"))


THEORY = """[[step]]
transform = "to-dependencies"
[step.table]
head_function = "HD"
[step.table.head_functions]
PP = "%s"
[step.table.labels]
SB = "SUB"
MO = "ADV"
"PP NC" = "NOM"
"""
LIVES = "(S (NP-SB (N-HD Eva)) (V-HD bor) (PP-MO (P-HD i) (NP-NC (N-HD Lund))))"


def with_functions(text):
    """Brackets whose tags also carry functions."""
    (sentence,) = read_text(text, "penn")
    for number, word in enumerate(sentence.words, 1):
        word.xpos, _, function = word.xpos.partition("-")
        sentence.phrases.attach(number, sentence.phrases.edge(number).parent, function)
    return sentence


def test_each_difference_is_laid_to_the_rule_that_caused_it():
    gold, source = tree("Eva/2/SUB bor/0/root i/4/HD Lund/2/ADV"), with_functions(LIVES)
    found = {}
    for head in ("HD", "NC"):
        tally = Tally()
        differences = tally.compare(Recipe(from_text(THEORY % head, "mine")).convert(source), gold)
        found[head] = tally.scores()["LAS"], [(d.rule.line, d.words) for d in differences]
    assert found == {"HD": (50, [(6, (3,)), (6, (4,))]), "NC": (100, [])}
    gold.words[0].deprel = "nsubj"
    (label,) = Tally().compare(Recipe(from_text(THEORY % "NC", "mine")).convert(source), gold)
    assert (label.rule.line, label.ours, label.gold) == (8, "SUB", "nsubj")


def test_every_phrase_without_one_head_is_listed(tmp_path):
    (tmp_path / "recipe").write_text(THEORY % "NC")
    sentences = [with_functions("(S (V-HD a) (V-HD b) (PP-MO (P-HD c) (N-X d)))")] * 7
    write(sentences, tmp_path / "in", "tiger-xml")
    options = [f"--recipe={tmp_path}/recipe", f"--undecided={tmp_path}/list", "--to=conllu"]
    CliRunner().invoke(convert, [str(tmp_path / "in"), *options])
    rows = [line.split("\t")[1:3] for line in (tmp_path / "list").read_text().splitlines()]
    assert rows.count(["PP has no head", "c(3) d(4)"]) == 7
    assert rows.count(["S has several heads", "a(1) b(2)"]) == 7
