"""The clean-up page with a book of 500 pages and with one of five, in Chromium, by the clock.

Usage: python -m benchmarks.book. The pages are GUM's text; the lexicon is Hunspell's en_US.
"""

import os
import shutil
import statistics
import tempfile
import textwrap
import time
from collections import defaultdict
from collections.abc import Callable
from functools import partial
from pathlib import Path

import spylls.hunspell
from playwright.sync_api import Page, sync_playwright

from conversion.files import read
from tests.services import Site

ROUNDS, LINES_A_PAGE = 15, 36
# Scrolls, and answers once every paragraph in view has been drawn.
SCROLL = """async (share) => {
  const frame = document.querySelector(".paragraphs"), began = performance.now();
  const next = () => new Promise(requestAnimationFrame);
  frame.dispatchEvent(new Event("wheel"));
  frame.scrollTop = share < 0 ? frame.scrollTop + frame.clientHeight : share * frame.scrollHeight;
  await next();
  do await next(); while (frame.querySelector("[data-index] > p"));
  return (performance.now() - began) / 1000;
}"""


def book(pages: int) -> str:
    texts = [s.text for s in read(Path(os.environ["TREEWRIGHT_CORPORA"]) / "penn/gum")]
    paragraphs = (" ".join(texts[start : start + 5]) for start in range(0, len(texts), 5))
    lines = [line for text in paragraphs for line in (*textwrap.wrap(text, 72), "")]
    bodies = (lines[n * LINES_A_PAGE : (n + 1) * LINES_A_PAGE] for n in range(pages))
    return "\f".join("\n".join([f"A BOOK {n}", "", *body]) for n, body in enumerate(bodies, 1))


def timed(action: Callable[[], object]) -> float:
    began = time.monotonic()
    action()
    return time.monotonic() - began


def sends(page: Page, address: str, button: str, files: list[Path]) -> None:
    page.goto(address)
    page.get_by_role("button", name=button).click()
    page.locator("input[type=file]").first.set_input_files(files)


def opens(page: Page, address: str) -> None:
    page.goto(address)
    page.locator(".paragraph.selected").first.wait_for()


def saves(page: Page, key: str) -> None:
    with page.expect_response(lambda response: response.request.method == "POST"):
        page.keyboard.press(key)
    page.locator("[data-saved=true]").first.wait_for()


def lists_words(page: Page) -> None:
    page.keyboard.press("w")
    page.locator(".word-list button").first.wait_for()


def measure(page: Page, folder: Path, bank: str) -> dict[str, dict[int, list[float]]]:
    times: dict[str, dict[int, list[float]]] = defaultdict(lambda: defaultdict(list))
    dictionary = Path(spylls.hunspell.__file__).parent / "data/en"
    sends(page, f"{bank}/lexicon", "Add a list or dictionary", list(dictionary.glob("en_US.*")))
    page.get_by_role("button", name="Done").click()
    addresses = {}
    for size in (5, 500):
        (file := folder / f"{size}.txt").write_text(book(size), encoding="utf-8")
        sends(page, f"{bank}/texts", "Add a text", [file])
        page.get_by_role("button", name="Read the pages").click()
        link = page.get_by_role("link", name="Clean it up")
        times["read the upload"][size].append(timed(partial(link.wait_for, timeout=300_000)))
        addresses[size] = link.get_attribute("href") or ""
    for turn in range(ROUNDS):
        for size, address in addresses.items():
            times["open"][size].append(timed(partial(opens, page, address)))
            times["scroll one screen"][size].append(page.evaluate(SCROLL, -1))
            times["jump with the scroll bar"][size].append(page.evaluate(SCROLL, 0.9 - turn / 50))
            times["a step, until saved"][size].append(timed(partial(saves, page, "d")))
            saves(page, "z")
            name = "list the words" if turn else "list the words, the first time"
            times[name][size].append(timed(partial(lists_words, page)))
    for size, address in addresses.items():
        opens(page, address)
        page.get_by_role("button", name="Accept all").focus()
        times["accept all proposals"][size].append(timed(partial(saves, page, "Enter")))
    return times


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch, Site(Path(scratch)) as site:
        project = site.api("projects/", {"name": "Books"})["id"]
        bank = site.api(f"projects/{project}/treebanks/", {"name": "Books"})["id"]
        with sync_playwright() as playwright:
            browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
            page = browser.new_page(base_url=site.url, viewport={"width": 1366, "height": 768})
            page.goto(site.sign_in_link)
            times = measure(page, Path(scratch), f"/treebanks/{bank}")
    print("| median, ms | 5 pages | 500 pages |")
    for name, sizes in times.items():
        medians = (f"{1000 * statistics.median(seconds):,.0f}" for seconds in sizes.values())
        print(f"| {name} | {' | '.join(medians)} |")


if __name__ == "__main__":
    main()
