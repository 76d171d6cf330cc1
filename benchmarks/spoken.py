"""Proposed glosses beside each form's commonest one, and the wait for a sentence's sound.

python -m benchmarks.spoken [glosses] [sound]
"""

import os
import random
import shutil
import statistics
import sys
import tempfile
from collections import Counter, defaultdict
from pathlib import Path

from playwright.sync_api import sync_playwright

from benchmarks.host import noting_stolen_time
from conversion.files import read, write
from parsing.glossing import Glosser
from tests.services import Site
from tests.sounds import wav
from treebank.glosses import gloss_of, without_glosses
from treebank.sentence import Sentence, Word

LEARNT, SHUFFLES, HOUR, SENTENCES = 100, 20, 3600, 20
# From the key until the recording's clock has begun to run.
_STOPWATCH = """() => {
  window.started = new Promise((resolve) => addEventListener("keydown", function on(event) {
    if (event.key !== " ") return addEventListener("keydown", on, { once: true, capture: true });
    let from;
    const look = () => {
      const audio = document.querySelector("[data-playing] audio");
      if (audio && !audio.paused && !audio.seeking) from ??= audio.currentTime;
      if (audio?.currentTime > from) resolve(performance.now() - event.timeStamp);
      else setTimeout(look, 2);
    };
    setTimeout(look);
  }, { once: true, capture: true }));
}"""


def accuracies(sentences: list[Sentence]) -> tuple[int, float, float]:
    """The later sentences' glossed words, and the shares that we and the baseline have right."""
    glosser = Glosser(sentences[:LEARNT])
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    for word in (word for sentence in sentences[:LEARNT] for word in sentence.words):
        counts[word.form].update(filter(None, [gloss_of(word)]))
    total = ours = commonest = 0
    for sentence in sentences[LEARNT:]:
        proposals = glosser.propose(without_glosses(sentence.bare()))
        for word, proposed in zip(sentence.words, proposals, strict=True):
            if gloss := gloss_of(word):
                total += 1
                ours += gloss in [one.gloss for one in proposed[:1]]
                commonest += gloss in dict(counts[word.form].most_common(1))
    return total, 100 * ours / total, 100 * commonest / total


def glosses() -> None:
    folder = Path(os.environ["TREEWRIGHT_CORPORA"]) / "spoken/beja-msud"
    sentences = list(read(*sorted(folder.glob("*.conllu"))))
    print(
        "in order: {} glosses, proposed {:.1f}%, commonest {:.1f}%".format(*accuracies(sentences))
    )
    runs = [accuracies(random.Random(n).sample(sentences, len(sentences))) for n in range(SHUFFLES)]
    ours, commonest = (statistics.mean(run[side] for run in runs) for side in (1, 2))
    ahead = sum(run[1] >= run[2] for run in runs)
    print(f"shuffled: proposed {ours:.1f}%, commonest {commonest:.1f}%, {ahead} no worse")


def sound(folder: Path) -> None:
    """Each sentence is minutes from the last, and its annotation page is loaded anew."""
    starts = [1000 * HOUR * number // SENTENCES + 60_000 for number in range(SENTENCES)]
    random.Random(0).shuffle(starts)
    talk = [Sentence([Word("ee", misc=f"AlignBegin={at}|AlignEnd={at + 3000}")]) for at in starts]
    write(talk, folder / "hour.conllu")
    (folder / "hour.wav").write_bytes(wav(HOUR, [(at, at + 3000) for at in starts], 44_100))
    with Site(folder) as site, sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=shutil.which("chromium")).new_page()
        page.goto(site.sign_in_link)
        project = site.api("projects/", {"name": "Talk"})["id"]
        bank = site.api(f"projects/{project}/treebanks/", {"name": "Talk", "learns": False})["id"]
        site.sends(f"treebanks/{bank}/recordings/", folder / "hour.wav")
        site.imports(bank, folder / "hour.conllu", "words")
        waits: dict[str, list[float]] = defaultdict(list)

        def listen(case: str) -> None:
            page.evaluate(_STOPWATCH)
            page.keyboard.press("Control+Space")
            waits[case].append(page.evaluate("window.started"))
            page.keyboard.press("Control+Space")

        for place, row in enumerate(site.api(f"treebanks/{bank}/sentences/")["results"]):
            page.goto(f"{site.url}/sentences/{row['id']}")
            ready = ".waveform[data-drawn=true]" if place % 2 else ".screen audio"
            page.locator(ready).wait_for(state="attached")
            listen("once the waveform is drawn" if place % 2 else "as the page appears")
        page.goto(f"{site.url}/projects/{project}/search?query=pattern {{X [form=ee]}}")
        for place in range(SENTENCES):
            page.locator(f"[data-match='{place}'] a").focus()
            listen("a search result")
        for case, own in waits.items():
            print(f"{case}: median {statistics.median(own):.0f} ms, longest {max(own):.0f} ms")
        size = (folder / "hour.wav").stat().st_size
        print(f"  {SENTENCES} sentences in a recording of {size / 1e6:.0f} MB")


if __name__ == "__main__":
    for part in sys.argv[1:] or ("glosses", "sound"):
        if part == "glosses":
            glosses()
        else:
            with tempfile.TemporaryDirectory() as scratch, noting_stolen_time():
                sound(Path(scratch))
