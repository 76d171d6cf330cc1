import json
import shutil
from itertools import islice

from conversion.files import read, write
from parsing.parser.model import Model
from tests.parsing.test_pretrained import linked
from treebank.measures.evaluation import evaluate


def test_an_encoder_helps_and_a_model_says_when_it_is_missing(treewright, demo_trees, tmp_path):
    write(demo_trees[:15], tmp_path / "gold")
    write(demo_trees[100:], tmp_path / "test")
    folder = linked(tmp_path / "mini", "config.json", "model.safetensors", "tokenizer.json")
    treewright("train", "gold", "-o", "model", "--epochs", 25, "--encoder", "mini")
    treewright("parse", "test", "--model", "model", "-o", "parsed")
    assert evaluate(demo_trees[100:], read(tmp_path / "parsed"))["upos"] > 83

    shutil.move(folder, tmp_path / "moved")
    missing = treewright("parse", "test", "--model", "model", exits=1)
    assert "needs the encoder “mini”, which cannot be found" in missing.stderr
    found = treewright("parse", "test", "--model", "model", "--encoder", "moved")
    assert found.stdout == (tmp_path / "parsed").read_text()
    (tmp_path / "v.vec").write_text("a 1 2\n")
    other = treewright("parse", "test", "--model", "model", "--vectors", "v.vec", exits=1)
    assert "trained without the word vectors “v.vec”" in other.stderr


def test_phrases_are_trained_with_raw_text_parsed_and_scored(treewright, corpora, tmp_path):
    write(islice(read(corpora / "tiger-xml/pcc"), 20), tmp_path / "gold.xml", "tiger-xml")
    for name in "ab":
        (tmp_path / f"{name}.txt").write_text(f"Das Zebra{name} sieht ein Zebra{name}.\n")
    treewright("train", "gold.xml", "--text", "a.txt", "b.txt", "-o", "model", "--networks", 1)
    assert {"zebraa", "zebrab"} <= Model.load(tmp_path / "model").lemmatiser.spellings
    treewright("parse", "gold.xml", "--model", "model", "--to", "negra", "-o", "parsed")
    assert (
        json.loads(treewright("evaluate", "gold.xml", "parsed", "--json").stdout)["brackets"] > 80
    )
