import json
import re
from pathlib import Path

import pytest

import treewright as library
from tests.samples import AWKWARD, TELESCOPE, read_text, tree, written
from treewright.demo import TEXT, TREES


def test_convert_and_stats_load_neither_django_nor_numpy(treewright, tmp_path):
    (tmp_path / "in").write_text(AWKWARD + written([tree("a/3/x b/0/root c/2/x")]))
    converted = treewright(
        "convert", "in", "--to", "conllu", "-o", "out", PYTHONPROFILEIMPORTTIME="1"
    )
    assert (tmp_path / "out").read_bytes() == (tmp_path / "in").read_bytes()
    assert not {"django", "numpy"} & set(converted.stderr.split())
    assert not (tmp_path / "data").exists()
    counts = json.loads(treewright("stats", "in", "--json").stdout)
    assert [counts[key] for key in ("sentences", "words", "phrases", "non_projective_arcs")] == [
        2,
        8,
        0,
        1,
    ]


def test_bad_input_exits_1_and_a_wrong_call_2(treewright, tmp_path):
    (tmp_path / "in").write_text(TELESCOPE.replace("\n4\t", "\n9\t") + AWKWARD)
    assert (
        "error: in:6: expected word 4"
        in treewright("convert", "in", "--to", "conllu", "-o", "out", exits=1).stderr
    )
    assert not (tmp_path / "out").exists()
    assert treewright("convert", "in", "--to", "conllu", "--skip-bad").stdout == AWKWARD
    assert "missing: no such file" in treewright("stats", "missing", exits=1).stderr
    assert "not a Treewright model" in treewright("parse", "in", "--model", "in", exits=1).stderr
    treewright("convert", "in", "--to", "nonsense", exits=2)


def test_train_parse_evaluate_simulate(treewright):
    treewright("train", TREES, "-o", "model", "--epochs", 8)
    treewright("parse", TREES, "--model", "model", "--keep-tags", "-o", "parsed")
    scores = json.loads(treewright("evaluate", TREES, "parsed", "--json").stdout)
    assert scores["upos"] == 100 > scores["uas"] >= scores["las"] > 60
    work = json.loads(
        treewright("simulate", TREES, "--model", "model", "--keep-tags", "--json").stdout
    )
    assert work["reached_gold"] == work["sentences"] == 154
    assert work["post_edits"] == pytest.approx(work["words"] * (1 - scores["las"] / 100), abs=0.1)
    parsed = read_text(treewright("parse", TEXT, "--model", "model").stdout)
    assert len(parsed) == 40
    assert "didn't" in [token.form for sentence in parsed for token in sentence.multiword_tokens]


def test_import_and_export_need_no_server(treewright, tmp_path):
    (tmp_path / "in").write_text(TELESCOPE + AWKWARD)
    names = ("--project", "Mine", "--treebank", "Bank")
    assert "no project named" in treewright("export", *names, "--to", "conllu", exits=1).stderr
    assert "Imported 2 sentences" in treewright("import", "in", *names, "--gold").stdout
    treewright(
        "export",
        *names,
        "--to",
        "conllu",
        "-o",
        "out",
        "--data-dir",
        "data",
        TREEWRIGHT_DATA_DIR="elsewhere",
    )
    assert (tmp_path / "out").read_text() == TELESCOPE + AWKWARD
    assert (tmp_path / "data/secret-key").stat().st_mode & 0o077 == 0


def test_every_public_name_loads():
    assert [getattr(library, name).__name__ for name in library.__all__] == library.__all__


def test_the_manual_s_python_runs_and_names_everything(tmp_path, monkeypatch, capsys):
    page = (Path(__file__).parents[2] / "docs/python.md").read_text()
    assert [name for name in library.__all__ if not re.search(rf"`{name}\b", page)] == []
    monkeypatch.chdir(tmp_path)
    for name in ("train.conllu", "test.conllu"):
        Path(name).write_text(TELESCOPE)
    Path("new.txt").write_text("Gulls cry. Boats leave.")
    exec(page.split("```")[1].removeprefix("python"), {})
    last = capsys.readouterr().out.splitlines()[-1]
    assert re.findall(r"\('(\S+)', \d", last) == ["Gulls", "cry", "."]
