from statistics import mean

import pytest
from click.testing import CliRunner

from conversion.files import read
from tests.samples import tree
from treebank.splitting import split
from treewright.cli.split import split as command
from treewright.demo import TREES


@pytest.fixture
def corpus():
    sentences = [tree("w " * (1 + n % 40)) for n in range(1000)]
    for n in range(0, 1000, 20):
        sentences[n].comments = [" newdoc", f" genre = {'news' if n < 200 else 'fiction'}"]
    return sentences


def test_parts_are_whole_seeded_and_alike(corpus):
    parts = split(corpus, [80, 10, 10], seed=1)
    assert [len(part) for part in parts] == [800, 100, 100]
    assert sorted(n for part in parts for n in part) == list(range(1000))
    assert parts == split(corpus, [80, 10, 10], seed=1) != split(corpus, [80, 10, 10], seed=2)
    for part in parts:
        assert mean(n < 200 for n in part) == pytest.approx(0.2, abs=0.011)
        assert mean(len(corpus[n].words) for n in part) == pytest.approx(20.5, abs=1)


def test_documents_stay_whole(corpus):
    parts = split(corpus, [80, 10, 10], seed=1, whole_documents=True)
    assert [(len(part), len({n // 20 for n in part})) for part in parts] == [
        (800, 40),
        (100, 5),
        (100, 5),
    ]


def test_the_command_writes_parts_and_folds(tmp_path, demo_trees):
    def run(*options):
        return CliRunner().invoke(command, [str(TREES), "-o", str(tmp_path), *options]).exit_code

    def ids(*names):
        return sorted(s.id for s in read(*(tmp_path / f"{name}.conllu" for name in names)))

    assert [run(), run("--folds=2"), run("--parts=80,x")] == [0, 0, 2]
    assert (
        ids("train", "dev", "test")
        == ids("fold-1/test", "fold-2/test")
        == sorted(s.id for s in demo_trees)
    )
    assert ids("fold-1/train") == ids("fold-2/test")


def test_non_projective_trees_are_shared_out():
    crossing = "a/3/obj b/0/root c/2/xcomp"
    sentences = [tree(crossing if n < 10 else "a/0/root b/1/obj c/1/obl") for n in range(100)]
    for seed in range(5):
        assert [sum(n < 10 for n in p) for p in split(sentences, [80, 10, 10], seed)] == [8, 1, 1]


def test_placed_sentences_stay_and_draw_their_documents_after_them(corpus):
    placed = {0: 2, **dict.fromkeys(range(20, 120), 1)}
    train, dev, test = split(corpus, [80, 10, 10], 1, whole_documents=True, placed=placed)
    assert (len(train), dev, test[:20], len(test)) == (800, [*range(20, 120)], [*range(20)], 100)


def test_files_are_documents_whose_names_may_give_the_genre(tmp_path):
    (folder := tmp_path / "in").mkdir()
    for name in ("news_a", "news_b", "talk_a", "talk_b"):
        (folder / f"{name}.ptb").write_text(f"(S (X {name}))\n" * 3)
    options = ["--parts=1,1", "--documents", "--genre=^[a-z]+", "-o", str(tmp_path)]
    for seed in "123":
        assert CliRunner().invoke(command, [str(folder), "--seed", seed, *options]).exit_code == 0
        forms = [s.words[0].form for s in read(tmp_path / "test.ptb")]
        assert (len(forms), sorted(form[:4] for form in set(forms))) == (6, ["news", "talk"])
