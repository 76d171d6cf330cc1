"""UDPipe 1 with its default settings: the peer of the tagger and parser.

Training takes half an hour, so the model and its training time are kept in a cache folder.
Run this file with a treebank's name (`en_lines`) to fill the cache ahead of a benchmark.
"""

import json
import os
import sys
import time
from pathlib import Path

from ufal import udpipe

CACHE = Path(os.environ.get("TREEWRIGHT_PEER_CACHE", Path.home() / ".cache/treewright-peers"))


def _sentences(path: Path) -> udpipe.Sentences:
    reader = udpipe.InputFormat.newConlluInputFormat()
    reader.setText(path.read_text(encoding="utf-8"))
    sentences, sentence = udpipe.Sentences(), udpipe.Sentence()
    while reader.nextSentence(sentence):
        sentences.push_back(sentence)
        sentence = udpipe.Sentence()
    return sentences


def trained(train: Path, *, hurried: bool = False) -> tuple[Path, float]:
    """The model for a training file, and the CPU seconds that tagger and parser took to train.

    A `hurried` one has read the file once. It is less accurate, and as large and as fast.
    """
    model = CACHE / f"{train.stem}{'-hurried' * hurried}.udpipe"
    options = "iterations=1" if hurried else ""
    record = model.with_suffix(".json")
    if not record.exists():
        CACHE.mkdir(parents=True, exist_ok=True)
        error, start = udpipe.ProcessingError(), time.process_time()
        data = udpipe.Trainer.train(
            "morphodita_parsito",
            _sentences(train),
            udpipe.Sentences(),
            "none",
            options,
            options,
            error,
        )
        if error.occurred():
            raise RuntimeError(error.message)
        model.write_bytes(data)
        record.write_text(json.dumps({"seconds": time.process_time() - start}))
    return model, json.loads(record.read_text())["seconds"]


def tagged(train: Path, conllu: str) -> str:
    """Tokenised text as UDPipe's tagger has it, after learning from a small training file."""
    model, nothing = CACHE / f"{train.stem}.tagger", udpipe.Sentences()
    if not model.exists():
        CACHE.mkdir(parents=True, exist_ok=True)
        gold = _sentences(train)
        model.write_bytes(
            udpipe.Trainer.train("morphodita_parsito", gold, nothing, "none", "", "none")
        )
    loaded = udpipe.Model.load(str(model))
    pipeline = udpipe.Pipeline(
        loaded, "conllu", udpipe.Pipeline.DEFAULT, udpipe.Pipeline.NONE, "conllu"
    )
    return str(pipeline.process(conllu))


def parse(model: Path, conllu: str, *, keep_tags: bool) -> tuple[str, float]:
    """UDPipe's analysis of tokenised text, and the CPU seconds it took, loading included."""
    start = time.process_time()
    loaded = udpipe.Model.load(str(model))
    tagger = udpipe.Pipeline.NONE if keep_tags else udpipe.Pipeline.DEFAULT
    pipeline = udpipe.Pipeline(loaded, "conllu", tagger, udpipe.Pipeline.DEFAULT, "conllu")
    output = pipeline.process(conllu)
    return output, time.process_time() - start


if __name__ == "__main__":
    folder = Path(os.environ["TREEWRIGHT_CORPORA"]) / "conllu"
    for name in sys.argv[1:]:
        print(name, *trained(folder / f"{name}-ud-train.conllu"))
