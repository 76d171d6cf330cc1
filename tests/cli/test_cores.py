"""On all the cores, a command does just what it does on one."""

import multiprocessing
import os
from functools import partial

import pytest
from click.testing import CliRunner

from conversion import files, parallel, pieces
from conversion.formats.contract import ReadOptions
from conversion.report import Report
from tests.samples import AWKWARD, PLUS, SPOKEN, TELESCOPE, written
from treebank.errors import InputError
from treewright.cli import cli

USUAL = "# global.columns = ID FORM LEMMA UPOS XPOS FEATS HEAD DEPREL DEPS MISC\n"
BAD = TELESCOPE.replace("\t5\tcase", "\tfive\tcase")
UNTIDY = (
    TELESCOPE.replace("\n4\t", "\n\n4\t")
    + TELESCOPE.replace("\twith\tADP", "\twith \tADP")
    + TELESCOPE[:-1]
    + AWKWARD.replace("# newdoc", "# newdoc\tid = b")
)
MIXED = (USUAL + TELESCOPE + UNTIDY + BAD + SPOKEN) * 8


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.setattr(parallel, "SMALL_INPUT", 1000)
    monkeypatch.setattr(pieces, "PIECE_SIZE", 700)
    monkeypatch.setattr(parallel, "_start_method", lambda: "fork")
    monkeypatch.setenv("TREEWRIGHT_CORES", "2")
    monkeypatch.chdir(tmp_path)
    (tmp_path / "in").mkdir()
    for name, text in {
        "a.conllu": MIXED,
        "b.ptb": "(S (NP (NN Rain)) (VP (VBZ falls)))\n" * 3,
        "c.conllu": "",
        "d.conllu": MIXED.replace("\n", "\r\n"),
        "e.conllu": TELESCOPE * 5 + PLUS + PLUS.partition("\n")[2] * 9,
        "f.conllu": MIXED,
        "README.md": "Trees.",
    }.items():
        (tmp_path / "in" / name).write_bytes(text.encode())
    (tmp_path / "cut.conllu").write_text(TELESCOPE * 800 + "\0")


def mapped(function, path, report=None):
    report = report or Report(keep_going=True)
    found = partial(files.at_paths, [path], ReadOptions())
    return parallel.mapped(function, pieces.cut(found, report))


def read_by(piece):
    return os.getpid(), list(piece)


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_pieces_give_the_sentences_and_the_report_of_plain_reading(method, monkeypatch):
    monkeypatch.setattr(parallel, "_start_method", lambda: method)
    plain, shared = Report(keep_going=True), Report(keep_going=True)
    results = [result for _, result in mapped(read_by, "in", shared)]
    assert [s for _, some in results for s in some] == list(files.read("in", report=plain))
    assert shared == plain
    assert (plain.bad_sentences, any(w.more for w in plain.warnings)) == (24, True)
    assert len({process for process, _ in results}) > 1
    assert not multiprocessing.active_children()


@pytest.mark.parametrize(
    "command",
    [
        "convert in --to conllu --skip-bad",
        "convert in --to conllx",
        "convert in/a.conllu --to conllu --recipe projectivise --skip-bad --undecided -",
        "convert cut.conllu --to conllu",
        "stats in --json --skip-bad",
        "validate --scheme ud in/a.conllu missing cut.conllu in",
        "validate in --json",
    ],
)
def test_a_command_says_the_same_on_one_core(command, monkeypatch):
    def outcome():
        done = CliRunner().invoke(cli, command.split())
        assert isinstance(done.exception, SystemExit | InputError | None), done.exception
        return done.exit_code, done.stdout, done.stderr, str(done.exception)

    shared = outcome()
    monkeypatch.setenv("TREEWRIGHT_CORES", "1")
    monkeypatch.setattr(pieces, "PIECE_SIZE", 10**9)
    assert shared == outcome()
    assert len(shared[1]) > 300


def test_pieces_are_written_as_the_whole_file_is():
    done = CliRunner().invoke(cli, ["convert", "in", "--to", "conllu", "--skip-bad"])
    assert done.stdout == written(files.read("in", report=Report(keep_going=True)))


def test_small_input_starts_no_process(monkeypatch):
    monkeypatch.setattr(parallel, "SMALL_INPUT", len(MIXED))
    assert {process for _, (process, _) in mapped(read_by, "in/a.conllu")} == {os.getpid()}


def test_a_process_of_a_pool_does_the_work_itself(monkeypatch):
    monkeypatch.setitem(multiprocessing.current_process()._config, "daemon", True)
    assert {process for _, (process, _) in mapped(read_by, "in/a.conllu")} == {os.getpid()}


def dying_unless_in(parent, piece):
    if os.getpid() != parent:
        os._exit(1)
    return len(list(piece))


def test_nothing_is_lost_when_a_process_dies():
    counts = mapped(partial(dying_unless_in, os.getpid()), "in/a.conllu")
    assert sum(count for _, count in counts) == 8 * 6


def test_few_pieces_are_read_ahead():
    report, taken = Report(keep_going=True), []
    cut = pieces.cut(partial(files.at_paths, ["in/a.conllu"], ReadOptions()), report)
    results = parallel.mapped(read_by, (taken.append(piece) or piece for piece in cut))
    assert max(len(taken) - done for done, _ in enumerate(results, 1)) == 4
