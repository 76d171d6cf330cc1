"""The order of the apps, which `lint-imports` checks."""

import re
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

ROOT = Path(__file__).parents[1]
SETTINGS = tomllib.loads((ROOT / "pyproject.toml").read_text())["tool"]["importlinter"]
(TIERS,) = (one for one in SETTINGS["contracts"] if one.get("containers") == ["annotator"])


def test_no_circle_may_have_more_than_three_apps():
    assert max(len(line.split(":")) for line in TIERS["layers"]) <= 3


def test_the_architecture_page_names_every_app_and_every_signal():
    page = (ROOT / "docs/architecture.md").read_text()
    drawing = page.partition("```text\nacross")[2].partition("```")[0].split()
    apps = {path.parent.name for path in ROOT.glob("annotator/*/__init__.py")}
    assert apps - set(drawing) == set()
    source = "".join(path.read_text() for path in ROOT.glob("annotator/**/*.py"))
    signals = re.findall(r"^(\w+) = Signal\(", source, re.MULTILINE)
    assert signals
    assert [name for name in signals if f"{name}`" not in page] == []


def test_a_wrong_import_inside_a_function_and_an_app_in_no_tier_are_refused(tmp_path):
    for package in SETTINGS["root_packages"]:
        ignored = shutil.ignore_patterns("static", "__pycache__")
        shutil.copytree(ROOT / package, tmp_path / package, ignore=ignored)
    shutil.copy(ROOT / "pyproject.toml", tmp_path)
    planted = "def wrong():\n    from annotator.layers import models\n"
    (tmp_path / "annotator/jobs/planted.py").write_text(planted)
    (tmp_path / "annotator/stray.py").write_text("")
    linter = Path(sys.executable).with_name("lint-imports")
    run = subprocess.run([linter], cwd=tmp_path, capture_output=True, text=True)
    assert run.returncode == 1
    assert "annotator.jobs is not allowed to import annotator.layers" in run.stdout
    assert "annotator.stray" in run.stdout
