"""The wait from choosing a reading to the parsed tree on the screen, while a training runs.

python -m benchmarks.whole_words
"""

import shutil
import tempfile
from pathlib import Path

from playwright.sync_api import Page, sync_playwright

from benchmarks.editing import CORPORA, summary
from benchmarks.host import noting_stolen_time
from conversion.files import read, write
from tests.services import Site, wait_for

READINGS_A_SENTENCE, SENTENCES = 5, 16
# A frame's callback runs before it is painted, and a message posted there after it.
_STOPWATCH = """() => {
  window.parsed = new Promise((resolve) => {
    addEventListener("keydown", ({ timeStamp }) => {
      const badge = () => document.querySelector("[data-saved]").dataset.saved;
      let sent = false;
      const watcher = new MutationObserver(() => {
        sent ||= badge() === "false";
        if (!sent || badge() !== "true") return;
        watcher.disconnect();
        requestAnimationFrame(() => {
          const { port1, port2 } = new MessageChannel();
          port1.onmessage = () => resolve(performance.now() - timeStamp);
          port2.postMessage(0);
        });
      });
      watcher.observe(document.body, { subtree: true, childList: true, attributes: true });
    }, { once: true, capture: true });
  });
}"""


def choose_readings(page: Page, words: int) -> list[float]:
    """At each of several words, the second reading is chosen by its key."""
    times = []
    for word in range(2, words, words // READINGS_A_SENTENCE)[:READINGS_A_SENTENCE]:
        page.locator(f".canvas [data-word='{word}'] .form").click()
        readings = page.locator("[data-about=reading]")
        if readings.locator("li").count() > 1:
            key = "2" if readings.get_attribute("data-first") == "true" else "7"
            page.wait_for_timeout(200)
            page.evaluate(_STOPWATCH)
            page.keyboard.press(key)
            times.append(page.evaluate("parsed"))
    return times


def wait(site: Site, page: Page) -> None:
    trees = list(read(CORPORA / "conllu/fr_sequoia-ud-train.conllu"))
    raw = [s for s in read(CORPORA / "conllu/fr_sequoia-ud-dev.conllu") if 28 <= len(s.words) <= 32]
    site.api("projects/", {"name": "French"})
    site.api("projects/1/treebanks/", {"name": "Sequoia", "learns": False})
    for name, part, role in (("first", trees[:200], "gold"), ("raw", raw[:SENTENCES], "words")):
        write(part, site.folder / name)
        site.imports(1, site.folder / name, role)
    site.api("treebanks/1/train/", {})
    site.wait_for_jobs()
    write(trees[200:], site.folder / "rest")
    site.imports(1, site.folder / "rest", "gold")
    job = site.api("treebanks/1/train/", {"from_scratch": True})["id"]
    wait_for(lambda: site.api(f"jobs/{job}/")["progress"], "the training to begin")
    page.goto(site.sign_in_link)
    times = []
    with noting_stolen_time():
        for row in site.api("treebanks/1/sentences/?progress=open")["results"]:
            page.goto(f"{site.url}/sentences/{row['id']}")
            page.wait_for_load_state("networkidle")
            times += choose_readings(page, row["words"])
        assert site.api(f"jobs/{job}/")["state"] == "running", "the training ended too early"
        summary(f"{len(times)} readings, the slowest {max(times):.0f} ms", times)


if __name__ == "__main__":
    with (
        tempfile.TemporaryDirectory() as scratch,
        Site(Path(scratch)) as site,
        sync_playwright() as p,
    ):
        browser = p.chromium.launch(executable_path=shutil.which("chromium"))
        wait(site, browser.new_page(viewport={"width": 1440, "height": 900}))
