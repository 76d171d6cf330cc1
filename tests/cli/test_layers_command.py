import json


def test_a_layer_is_converted_and_scored_across_formats_and_tokenisations(treewright, tmp_path):
    (tmp_path / "key.bio").write_text("Ola B-PER\n's O\nboat O\nleft O\nOslo B-GPE\n. O\n")
    (tmp_path / "key.txt").write_text("Ola's boat left Oslo.")
    (tmp_path / "key.ann").write_text("T1\tPER 0 3\tOla\nT2\tLOC 16 20\tOslo\n")
    scheme = "--scheme", "entities"
    treewright("layers", "convert", "key.ann", "--to", "corefud", "-o", "out.conllu", *scheme)
    assert "Entity=(e2-LOC-1)" in (tmp_path / "out.conllu").read_text()
    done = treewright("layers", "score", "key.bio", "out.conllu", "--json", *scheme)
    assert [score["f_score"] for score in json.loads(done.stdout)["scores"]] == [50, 100, 100]
