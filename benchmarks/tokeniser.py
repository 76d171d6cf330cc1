"""Raw text to tokens and sentences, beside UDPipe 1's tokeniser. Both learn from `train`.

Usage: python -m benchmarks.tokeniser [dev]. UDPipe's model is kept between runs.
"""

import os
import sys
import time
from collections.abc import Iterator
from pathlib import Path

from ufal import udpipe

from benchmarks.udpipe_peer import CACHE, _sentences
from conversion.files import read
from conversion.formats import by_name
from conversion.formats.contract import ReadOptions
from conversion.input.source import Source
from parsing.tokeniser import Tokeniser
from treebank.measures.evaluation import evaluate
from treebank.sentence import Sentence


def paragraphs(gold: list[Sentence]) -> Iterator[str]:
    """The raw text, broken only where the file marks a new paragraph or document."""
    held: list[str] = []
    for sentence in gold:
        if held and any(sentence.starts(unit) is not None for unit in ("doc", "par")):
            yield " ".join(held)
            held = []
        held.append(sentence.text)
    yield " ".join(held)


def by_udpipe(train: Path, text: str) -> list[Sentence]:
    model = CACHE / f"{train.stem}.tokeniser"
    if not model.exists():
        CACHE.mkdir(parents=True, exist_ok=True)
        nothing, error = udpipe.Sentences(), udpipe.ProcessingError()
        data = udpipe.Trainer.train(
            "morphodita_parsito", _sentences(train), nothing, "", "none", "none", error
        )
        if error.occurred():
            raise RuntimeError(error.message)
        model.write_bytes(data)
    loaded, none = udpipe.Model.load(str(model)), udpipe.Pipeline.NONE
    output = udpipe.Pipeline(loaded, "tokenize", none, none, "conllu").process(text)
    return list(by_name("conllu").read(Source.from_text(output), ReadOptions()))


def main(part: str = "test") -> None:
    folder = Path(os.environ["TREEWRIGHT_CORPORA"]) / "conllu"
    for name in ("en_lines", "fr_sequoia"):
        train = folder / f"{name}-ud-train.conllu"
        gold = list(read(folder / f"{name}-ud-{part}.conllu"))
        text, start = list(paragraphs(gold)), time.process_time()
        tokeniser = Tokeniser.learn(list(read(train)))
        print(f"{name}: {len(text)} paragraphs; learnt in {time.process_time() - start:.1f} s")
        outputs = {
            "Treewright": [s for paragraph in text for s in tokeniser.sentences(paragraph)],
            "UDPipe 1": by_udpipe(train, "\n\n".join(text)),
        }
        for system, output in outputs.items():
            scores = evaluate(gold, output)
            shown = (f"{unit} {scores[unit]:.2f}" for unit in ("tokens", "words", "sentences"))
            print(f"  {system}: {', '.join(shown)}", flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
