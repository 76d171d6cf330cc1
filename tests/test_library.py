"""The documented Python names: their examples run, and a clash of names is explained."""

import doctest
import shutil
import subprocess
import sys

import pytest

import treewright as tw
from treewright.demo import TREES

SOLUTIONS = """fstructure('fish', [], [choice([A1,A2], 1)], [],
  [cf(A1,eq(attr(var(0),'NUM'),'pl')), cf(A2,eq(attr(var(0),'NUM'),'sg'))],
  [cf(1,subtree(2,'N',-,1)), cf(1,phi(2,var(0))), cf(1,terminal(1,'fish',[1])),
   cf(1,surfaceform(1,'fish',1,5))])."""


@pytest.mark.parametrize("name", tw.__all__)
def test_each_name_has_an_example_that_runs(name, model, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copy(TREES, "gold.conllu")
    (tmp_path / "solutions.pl").write_text(SOLUTIONS)
    text, names = getattr(tw, name).__doc__, {"tw": tw, "model": model}
    example = doctest.DocTestParser().get_doctest(text, names, name, None, 0)
    failed, tried = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(example)
    assert (failed, tried > 0) == (0, True)


@pytest.mark.parametrize(
    ("own", "arguments"),
    [
        ("parsing.py", ["-c", "import treewright; treewright.train"]),
        ("treebank.py", ["-c", "from treewright import read"]),
        ("api.py", ["-m", "treewright", "--version"]),
    ],
)
def test_a_users_module_that_hides_a_package_is_named(tmp_path, own, arguments):
    (tmp_path / own).write_text("")
    run = subprocess.run([sys.executable, *arguments], cwd=tmp_path, capture_output=True, text=True)
    assert run.returncode == 1
    assert f"{own} hides Treewright's own package" in run.stderr
    assert "Give it another name" in run.stderr
