"""From a key to the next picture, in sentences of a hundred words, beside the release.

python -m benchmarks.editing
"""

import json
import os
import shutil
import statistics
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

from playwright.sync_api import Page, sync_playwright

from benchmarks.host import noting_stolen_time
from benchmarks.release import HERE, released, with_pages
from conversion.files import read, write
from tests.services import Site

CORPORA = Path(os.environ["TREEWRIGHT_CORPORA"])
ROUNDS = 40
# A frame's callback runs before it is painted, and a message posted there after it.
STOPWATCH = """(around) => {
  window.drawn = new Promise((resolve) => {
    const tree = () => document.querySelector(`${around} svg[role=img]`).textContent;
    const before = tree();
    addEventListener("keydown", ({ timeStamp }) => {
      const frame = () => {
        if (tree() === before) return requestAnimationFrame(frame);
        const { port1, port2 } = new MessageChannel();
        port1.onmessage = () => resolve(performance.now() - timeStamp);
        port2.postMessage(0);
      };
      requestAnimationFrame(frame);
    }, { once: true, capture: true });
  });
}"""


def summary(name: str, times: list[float]) -> None:
    median, p95 = statistics.median(times), statistics.quantiles(times, n=20)[-1]
    print(f"  {name}: median {median:.0f} ms, p95 {p95:.0f} ms")


def measure(page: Page, name: str, key: str, text: Callable[[int], str]) -> None:
    """Each round goes to another word, opens a picker, types, times Enter, and undoes the edit."""
    times = []
    for round in range(ROUNDS):
        for press in ("ArrowRight", "ArrowRight", key):
            page.keyboard.press(press)
        page.keyboard.insert_text(text(round))
        page.wait_for_timeout(100)
        page.evaluate(STOPWATCH, ".canvas")
        page.keyboard.press("Enter")
        times.append(page.evaluate("drawn"))
        page.locator("[data-saved=true]").wait_for()
        if page.locator(".picker").count():
            page.keyboard.press("Escape")
        page.keyboard.press("z")
        page.locator("[data-saved=true]").wait_for()
    summary(name, times)


def opened(site: Site, page: Page, corpus: str, format: str) -> None:
    tree = min(read(CORPORA / corpus), key=lambda tree: abs(len(tree.words) - 100))
    write([tree], path := site.folder / format, format)
    bank = site.api("projects/1/treebanks/", {"name": format, "learns": False})["id"]
    site.imports(bank, path, "gold")
    page.goto(
        f"{site.url}/sentences/{site.api(f'treebanks/{bank}/sentences/')['results'][0]['id']}"
    )
    page.locator(".canvas [data-word='1']").wait_for()
    print(f"{corpus}, {len(tree.words)} words")


def largest_forest(site: Site) -> None:
    """Request to reply, with the questions for the next step."""
    profile = shutil.make_archive(
        f"{site.folder}/spec", "zip", CORPORA / "tsdb/zhong/forest-spec01"
    )
    bank = site.api("projects/1/treebanks/", {"name": "Forests", "learns": False})["id"]
    site.imports(bank, Path(profile), "prior")
    rows = site.api(f"treebanks/{bank}/sentences/?page_size=200")["results"]
    states = [site.api(f"sentences/{row['id']}/") for row in rows]
    state, times = max(states, key=lambda state: int(state["forest"]["trees"])), []
    while questions := state["forest"]["questions"]:
        step = {"kind": "decide", "revision": state["revision"], "choice": questions[0]["choice"]}
        began = time.perf_counter()
        state = site.api(f"sentences/{state['id']}/steps/", step)
        times.append(1000 * (time.perf_counter() - began))
    print(f"{int(state['forest']['trees']):,} trees, {len(times)} decisions")
    print(f"  median {statistics.median(times):.0f} ms, the slowest {max(times):.0f} ms")


def edits(code: Path) -> None:
    with (
        tempfile.TemporaryDirectory() as scratch,
        Site(Path(scratch), PYTHONPATH=str(code)) as site,
        sync_playwright() as p,
        noting_stolen_time(),
    ):
        site.api("projects/", {"name": "Long"})
        browser = p.chromium.launch(executable_path=shutil.which("chromium"))
        page = browser.new_page(viewport={"width": 1366, "height": 768})
        # Or the page would ask about each new label.
        allowed = [f"{one}{n}" for one in ("deprel dep:n", "category X") for n in range(ROUNDS)]
        for bank in (1, 2):
            kept = json.dumps(json.dumps(allowed))
            page.add_init_script(f"localStorage['treewright:new values {bank}'] = {kept}")
        page.add_init_script("localStorage['treewright:long indented'] = 'false'")
        page.goto(site.sign_in_link)
        opened(site, page, "conllu/fr_sequoia-ud-train.conllu", "conllu")
        measure(page, "a label", "l", lambda round: f"dep:n{round}")
        measure(page, "a spelling", "c", lambda round: f"mot{round}")
        measure(page, "a split", "Shift+S", lambda round: f"a{round} b")
        opened(site, page, "penn/gum", "penn")
        measure(page, "a new phrase", "Shift+G", lambda round: f"X{round}")
        largest_forest(site)


if __name__ == "__main__":
    for version, code in (("now", HERE), ("release", released())):
        print(f"== {version}")
        edits(with_pages(code))
