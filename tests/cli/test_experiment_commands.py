import json

import pytest
from click.testing import CliRunner

from conversion.files import write
from tests.samples import tree
from treewright.cli import cli


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def invoke(line, status=0):
        result = CliRunner().invoke(cli, line.split())
        assert result.exit_code == status, result.output
        return json.loads(result.stdout) if "--json" in line else result.output

    return invoke


def test_evaluate_breaks_down_compares_and_lists_errors(run):
    write([tree("Dogs/2/nsubj chase/0/root cats/2/obj ./2/punct")], "gold")
    write([tree("Dogs/2/nsubj chase/0/root cats/2/iobj ./3/punct")], "system")
    found = run("evaluate gold system --against gold --by all --intervals --json")
    assert (found["las"], found["against"]["las"], found["intervals"]["las"]) == (50, 100, [50, 50])
    assert {row["measure"]: row["difference"] for row in found["differences"]}["las"] == -50
    assert found["by"]["confusion"] == [{"gold": "obj", "system": "iobj", "count": 1}]
    assert run("evaluate gold system --merge obj,iobj=object --json")["las"] == 75
    assert run("evaluate gold system --errors label=obj") == "1\tcats(3)\tDogs chase cats .\n"
    assert "-50.00 to -50.00" in run("evaluate gold system --against gold --by label")
    run("evaluate gold system --merge obj", status=2)


def test_a_curve_and_a_cross_validation_start_from_a_related_model(run, demo_trees):
    write(demo_trees[:6], "related")
    write(demo_trees[6:30], "gold")
    run("train related --for-related delexicalised -o start")
    options = "--start-from start --keep-tags --effort 0.05 --json"
    found = run(f"curve gold --sizes 4,8,16 --order unsure {options}")
    sizes, spent = ([point[key] for point in found["points"]] for key in ("sentences", "spent"))
    assert (sizes, found["forecast"]["sentences"]) == ([0, 4, 8, 16], 1016)
    assert 0 == spent[0] < spent[1] < spent[3] < found["points"][3]["words"] / 2
    assert found["points"][0]["score"] > 50
    assert run(f"cross-validate gold --folds 2 {options}")["las"] > 50
