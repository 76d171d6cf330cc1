"""All five levels of UD's validation, against the official validator."""

import io
import json
import random
import shutil

import pytest
from click.testing import CliRunner
from udtools import Validator

from tests.samples import TELESCOPE, read_text
from treebank.checks.scheme import SchemeChecker
from treebank.checks.ud.lists import FILE_NAMES, installed_folder, lists_in, read_lists
from treebank.checks.ud.narrowed import LanguageScheme
from treebank.errors import InputError
from treebank.schemes import Undeclared, preset
from treewright.cli.validate import validate
from treewright.demo import TREES

FORM, LEMMA, UPOS, FEATS, HEAD, DEPREL, DEPS, MISC = 1, 2, 3, 5, 6, 7, 8, 9
RELATIONS = [*preset("ud").values("deprel"), "obl:odd", "nsubj:outer", "flat:foreign", "acl:relcl"]
FEATURES = ["Case=Erg", "Odd=Yes", "Number=Dual", "Tense=Past", "Foreign=Yes", "Typo=Yes"]
FEATURES += ["ExtPos=ADP", "VerbForm=Fin", "Polarity=Neg", "Gender=Fem,Masc", "Poss=Yes"]
ITEMS = ["Lang=fr", "Lang=de", "Lang=zzz", "Gloss=a|Gloss=b", "gloss=a", "=a", "A =b", "|A=b"]
COMMENTS = [
    "# parallel_id = a/1/alt2",
    "# parallel_id = a/2/part1",
    "# sent_id_old = 1",
    "# newpar",
]


def plant(block, chance):
    """One change, of a kind that often is a fault and sometimes is not."""
    lines = [line.split("\t") for line in block.split("\n")]
    words = [line for line in lines if line[0].isdigit()]
    word, other = chance.choice(words), chance.choice(words)
    kind = chance.randrange(13)
    if kind == 0:
        word[UPOS] = chance.choice(preset("ud").values("upos"))
    elif kind in (1, 2):
        # The official validator fails with an exception on some relations of the root.
        word[DEPREL] = chance.choice(["dep", "conj"] if word[HEAD] == "0" else RELATIONS)
    elif kind in (3, 4):
        word[HEAD] = other[0]
    elif kind == 5:
        word[FEATS] = chance.choice([*FEATURES, other[FEATS], "_"])
    elif kind == 6:
        word[LEMMA] = chance.choice(["in front", "10 000", "_", other[LEMMA]])
    elif kind == 7:
        for one in words:
            one[LEMMA] = other[LEMMA] if one[UPOS] == "AUX" else one[LEMMA]
    elif kind == 8:
        item = chance.choice(ITEMS)
        for one in chance.choice([[word], words]):
            one[MISC] = item if one[MISC] == "_" else f"{one[MISC]}|{item}"
    elif kind == 9:
        label = chance.choice([*RELATIONS, "obl:in", "obl:oddly", "nsubj:xsubj", "ref", "obl:a-b"])
        word[DEPS] = f"{word[HEAD]}:{label}" if word[DEPS] != "_" or chance.random() < 0.1 else "_"
    elif kind == 10:
        lines.insert(0, [chance.choice(COMMENTS)])
    elif kind == 11:
        for line in lines:
            line[0] += "/x" * line[0].startswith("# sent_id")
    else:
        marks = [one for one in words if one[DEPREL] == "punct"] or words
        chance.choice(marks)[HEAD] = other[0]
    return "\n".join(map("\t".join, lines))


def official(path, language):
    """The ids of the sentences with errors, and of those with warnings."""
    validator = Validator(lang=language, level=5, output=io.StringIO(), max_store=0)
    starts, name = [], None
    for block in path.read_text().split("\n\n"):
        names = [
            x.split("=", 1)[1].strip() for x in block.split("\n") if x.startswith("# sent_id =")
        ]
        name = names[0] if names else name
        starts += [name] * (block.count("\n") + 2)
    found = {"ERROR": set(), "WARNING": set()}
    for incident in validator.validate_files([str(path)]).error_tracker:
        if incident.testid != "edeps-identical-to-basic-trees":
            found[incident.get_type().name].add(starts[incident.lineno - 1])
    return found["ERROR"], found["WARNING"]


def run(*arguments):
    return CliRunner().invoke(validate, list(map(str, arguments)), catch_exceptions=False)


def ours(path, language):
    rows = json.loads(run(path, "--scheme=ud", "--language", language, "--json").stdout)
    # These warn of what the official validator means to refuse, and overlooks.
    own = {("warning", "multiple-newpar"), ("warning", "spaceafter-newdocpar")}
    rows = [row for row in rows if (row["level"], row["check"]) not in own]
    return [{r["sentence"] for r in rows if r["level"] == level} for level in ("error", "warning")]


def agree(path):
    language = path.name.partition("_")[0]
    (errors, warned), (own_errors, own_warned) = official(path, language), ours(path, language)
    assert own_errors == errors, path
    # After some errors the official validator looks no further.
    assert own_warned - errors == warned - errors, path
    return errors


def planted(source, folder, most=None):
    chance = random.Random(source.name)
    blocks = source.read_text().strip().split("\n\n")[:most]
    path = folder / source.name
    changed = (plant(block, chance) if chance.random() < 0.7 else block for block in blocks)
    path.write_text("".join(f"{block}\n\n" for block in changed))
    return path


@pytest.mark.parametrize("name", ["en_ewt", "he_htb"])
def test_planted_faults_are_found_as_udtools_finds_them(corpora, tmp_path, name):
    assert len(agree(planted(corpora / f"conllu/{name}-ud-dev.conllu", tmp_path, 120))) > 30


@pytest.mark.whole_corpus
def test_whole_treebanks_are_judged_as_udtools_judges_them(corpora, tmp_path):
    paths = sorted(corpora.glob("conllu/*.conllu"))
    assert paths
    for path in paths:
        agree(path)
        assert agree(planted(path, tmp_path))


def test_the_official_cases_of_levels_4_and_5(corpora):
    paths = list(corpora.glob("ud-validator/tools/invalid-level4-5/*.conllu"))
    assert paths
    assert all([agree(path) for path in paths])  # noqa: C419


def test_lists_are_read_from_a_folder_and_a_bad_one_is_named(tmp_path):
    sample = tmp_path / "in.conllu"
    sample.write_text(TELESCOPE.replace("Tense=Past", "Tense=Fut"))
    arguments = (sample, "--scheme=ud", "--language=en", "--ud-data", tmp_path)
    with pytest.raises(Exception, match=r"lack feats\.json, deprels\.json"):
        run(*arguments)
    for name in FILE_NAMES:
        shutil.copy(installed_folder() / name, tmp_path)
    assert "has Tense=Fut, but the language en" in run(*arguments).stdout
    assert run(sample, "--scheme=ud", "--language=qqq").exit_code == 2
    assert run(sample, "--language=en").exit_code == 2
    (tmp_path / "data.json").write_text('{\n"auxiliaries": }')
    with pytest.raises(Exception, match=r"data\.json.*2.*not valid JSON"):
        run(*arguments)


def test_what_is_allowed_meanwhile_passes_in_its_language_alone():
    (sentence,) = read_text(TELESCOPE.replace("\tobl\t", "\tobl:tool\t"))
    lists, scheme = lists_in(installed_folder()), preset("ud")
    scheme.allowed_meanwhile = [Undeclared("en", "relation", "obl:tool")]
    english, swedish = (LanguageScheme(scheme, lists, code) for code in ("en", "sv"))
    assert "unknown-deprel" not in {found.check for found in SchemeChecker(english)(sentence)}
    assert "unknown-deprel" in {found.check for found in SchemeChecker(swedish)(sentence)}
    assert {"obl:tool", "nmod:poss"} <= set(english.values("deprel"))
    assert not swedish.allows("deprel", "obl:tool")
    assert english.allows_on("VERB", "Tense=Past")
    assert not english.allows_on("NOUN", "Tense=Past")


def test_a_list_saved_in_a_code_page_is_refused_with_its_line():
    files = dict.fromkeys(FILE_NAMES, '{"features":\n{"sv": {"Å": {}}}}'.encode("cp1252"))
    with pytest.raises(InputError, match=r"feats\.json:2: bytes that are not UTF-8"):
        read_lists(files)


def test_the_demo_has_no_error_and_no_warning():
    done = CliRunner().invoke(validate, [str(TREES), "--scheme", "ud", "--language", "en"])
    assert (done.exit_code, done.stdout) == (0, "")
