import io
import json
from collections import Counter
from itertools import islice

import pytest
from click.testing import CliRunner
from udtools import Validator

from conversion.files import read
from tests.samples import TELESCOPE, read_text
from treebank.checks.scheme import SchemeChecker
from treebank.checks.ud import UniversalChecker
from treebank.schemes import preset
from treewright.cli.validate import validate


def validated(*arguments):
    done = CliRunner().invoke(validate, [*map(str, arguments), "--json"], catch_exceptions=False)
    return done.exit_code, json.loads(done.stdout)


def test_pass_or_fail_agrees_with_the_official_validator(corpora):
    paths = list(corpora.glob("ud-validator/tools/*/*.conllu"))
    assert len(paths) > 90
    validator = Validator(lang="ud", level=3, output=io.StringIO())
    for path in paths:
        official = validator.validate_files([str(path)])
        assert (validated(path, "--scheme=ud")[0] == 0) == official.passed(), path


@pytest.mark.parametrize("name", ["en_ewt", "he_htb", "sv_talbanken"])
def test_treebanks_that_the_official_validator_passes_have_no_error(corpora, name):
    status, rows = validated(corpora / f"conllu/{name}-ud-dev.conllu", "--scheme=ud")
    assert (status, [row for row in rows if row["level"] == "error"]) == (0, [])


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("2\tobj\t", "2\tnsubj\t", ("too-many-subjects", (2, 1, 3))),
        ("2\tobl\t", "3\tobl\t", ("obl-should-be-nmod", (5, 3))),
        ("\tADP\t", "\tAUX\t", ("rel-upos-case", (4,))),
        ("2\tobj\t", "4\tobj\t", ("leaf-mark-case", (4, 3))),
        ("2\tnsubj\t", "2\tconj\t", ("right-to-left-conj", (1, 2))),
        ("Tense=Past", "Tense=Past|Mood=Ind", ("unsorted-features", (2,))),
        ("SpaceAfter=No", "_", ("missing-spaceafter", (5,))),
        ("5:case", "_", ("unconnected-egraph", ())),
    ],
)
def test_a_finding_names_its_words(old, new, expected):
    (sentence,) = read_text(TELESCOPE.replace(old, new))
    assert [(found.check, found.words) for found in UniversalChecker()(sentence)] == [expected]


def test_without_a_scheme_only_the_tree_matters(tmp_path):
    path = tmp_path / "in"
    path.write_text(TELESCOPE.replace("nsubj", "SUBJECT").replace("\n", "\r\n"))
    assert validated(path) == (0, [])
    assert {row["check"] for row in validated(path, "--scheme=ud")[1]} >= {
        "file-format",
        "invalid-deprel",
    }
    path.write_text(TELESCOPE.replace("0\troot", "3\troot"))
    status, (row,) = validated(path)
    assert (status, row["sentence"], row["check"], row["level"]) == (
        1,
        "telescope",
        "cycle",
        "error",
    )


@pytest.mark.parametrize(
    ("name", "corpus"),
    [
        ("tiger", "tiger-xml/pcc"),
        ("penn", "penn/gum"),
        ("talbanken", "tiger-xml/talbanken05/flat500"),
    ],
)
def test_a_preset_fits_its_corpus(corpora, name, corpus):
    check, trees = SchemeChecker(preset(name)), list(islice(read(corpora / corpus), 300))
    faulty = [found for tree in trees for found in check(tree) if found.level == "error"]
    assert len(faulty) < len(trees) / 20, Counter(f.message.partition(" has ")[2] for f in faulty)
    assert all(any(SchemeChecker(preset("ud" if name == "penn" else "penn"))(t)) for t in trees[:3])


def test_the_constraints_of_lines():
    (crossing,) = read_text(TELESCOPE.replace("5\tcase", "1\tcase"))
    found = {finding.check for finding in SchemeChecker(preset("lines"))(crossing)}
    assert {"non-projective", "scheme-root", "scheme-deprel"} <= found
