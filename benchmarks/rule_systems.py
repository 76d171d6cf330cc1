"""The SUD project's French converter, against what Grew made of the same release.

python -m benchmarks.rule_systems FOLDER [--no-browser]

FOLDER is converter/grs of github.com/surfacesyntacticud/tools, at commit b7379eb.
"""

import os
import shutil
import statistics
import sys
import tempfile
import time
from pathlib import Path

from playwright.sync_api import sync_playwright

from benchmarks.editing import STOPWATCH, summary
from conversion.files import read
from conversion.recipes.loading import carrying
from conversion.report import Report
from conversion.transforms.rule_systems import in_folder, program_of
from tests.services import Site
from treebank.query.systems.converting import convert
from treebank.query.systems.loading import load

DATA = Path(os.environ["TREEWRIGHT_CORPORA"]) / "sud"
SOURCE, RESULT = DATA / "fr_gsd-sud-test.conllu", DATA / "fr_gsd-ud-test.conllu"
MAIN, STRATEGY = "fr_SUD_to_UD.grs", "fr_main"
ROUNDS = 40


def conversion(folder: Path) -> None:
    began = time.process_time()
    program = program_of(in_folder(folder, Report()), MAIN, STRATEGY, "sud")
    print(f"loading {MAIN}: {time.process_time() - began:.2f} s")
    sources, wanted, speeds = list(read(SOURCE)), list(read(RESULT)), []
    for _ in range(5):
        began = time.process_time()
        results = [convert(program, source).sentence for source in sources]
        speeds.append(sum(len(tree.words) for tree in sources) / (time.process_time() - began))
    print(f"words a CPU second: median {statistics.median(speeds):,.0f}, first {speeds[0]:,.0f}")
    different = [ours.id for ours, theirs in zip(results, wanted, strict=True) if ours != theirs]
    print(f"the same as Grew's in every column: {len(wanted) - len(different)} of {len(wanted)}")
    print(*different, sep="\n", end="")
    names = [path.relative_to(folder).as_posix() for path in folder.rglob("*.grs")]
    systems = [load(in_folder(folder, Report()), name) for name in names]
    print(f"rule files that load: {len(systems)}")


def live_view(folder: Path, site: Site) -> None:
    """Each round gives the first word another tag, which the view must then show."""
    files = in_folder(folder, Report())
    load(files, MAIN)
    step = f'[[step]]\ntransform = "grew"\nsystem = "s"\ngrs = "{MAIN}"\nstrategy = "{STRATEGY}"\n'
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        page = browser.new_page(viewport={"width": 1440, "height": 900})
        page.add_init_script("localStorage['treewright:toured'] = 'true'")
        page.goto(site.sign_in_link)
        project = site.api("projects/", {"name": "SUD"})["id"]
        bank = site.api(f"projects/{project}/treebanks/", {"name": "GSD", "learns": False})["id"]
        site.imports(bank, SOURCE, "gold")
        site.api(
            f"treebanks/{bank}/targets/",
            {"name": "UD", "recipe": carrying(step, {"s": files.used})},
        )
        rows = site.api(f"treebanks/{bank}/sentences/?page_size=500")["results"]
        trees = list(read(SOURCE))
        for size in (25, 60):
            place = min(range(len(trees)), key=lambda n: abs(len(trees[n].words) - size))
            page.goto(f"{site.url}/sentences/{rows[place]['id']}")
            page.locator(".target-view [data-word='1']").wait_for()
            times = []
            for round in range(ROUNDS):
                page.locator(".canvas [data-word='1']").first.click(position={"x": 20, "y": 10})
                page.keyboard.press("t")
                page.keyboard.insert_text(("INTJ", "SYM")[round % 2])
                page.wait_for_timeout(100)
                page.evaluate(STOPWATCH, ".target-view")
                page.keyboard.press("Enter")
                times.append(page.evaluate("drawn"))
                page.wait_for_timeout(200)
            summary(f"from the key to the view, {len(trees[place].words)} words", times)


if __name__ == "__main__":
    conversion(rules := Path(sys.argv[1]))
    if "--no-browser" not in sys.argv:
        with tempfile.TemporaryDirectory() as scratch, Site(Path(scratch)) as running:
            live_view(rules, running)
