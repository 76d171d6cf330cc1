"""A profile comes back with all that it had."""

import gzip

import pytest

from conversion.files import read, write
from conversion.report import Report
from parsing.grammars.lexical_types import lexical_types_at
from treebank.errors import InputError

RELATIONS = {
    "item": "i-id! i-input i-speaker",
    "run": "run-id! host",
    "parse": "parse-id! run-id! i-id!",
    "result": "parse-id! result-id! derivation",
    "output": "i-id! o-surface",
    "score": "parse-id! learner",
    "phenomenon": "p-id! p-name",
    "fold": "f-id!",
    "recording": "i-id! r-file",
}
TREE = '(1 s 0 0 2 (2 owl_n 0 0 1 ("owls")) (3 hoot_v 0 1 2 ("hoot")))'
ROWS = {
    "item": "1@owls hoot@Ana\n2@owls hoot@Bo\n",
    "run": "1@old\n2@new\n3@idle\n",
    "parse": "10@1@2\n11@2@1\n12@2@2\n",
    "result": f"10@0@{TREE}\n11@0@{TREE}\n12@0@{TREE}\n",
    "output": "2@Eulen rufen.\n",
    "recording": "1@owls at night\n",
    "score": "12@maxent\n",
    "phenomenon": "1@agreement\n",
}


def profile(folder, **changed):
    folder.mkdir()
    declared = (
        f"{name}:\n"
        + "".join(
            f"  {f.rstrip('!')} {':integer :key' if '!' in f else ':string'}\n"
            for f in fields.split()
        )
        for name, fields in RELATIONS.items()
    )
    for name, text in (ROWS | changed | {"relations": "\n".join(declared)}).items():
        (folder / name).write_bytes(text.encode())
    return folder


def rows(folder, name):
    from delphin import itsdb

    fields = RELATIONS[name].replace("!", "").split()
    return sorted(tuple(row[f] for f in fields) for row in itsdb.TestSuite(folder)[name])


def test_relations_fields_and_parses_that_are_not_used_are_written_back(tmp_path):
    report = Report()
    write(read(profile(tmp_path / "in"), report=report), tmp_path / "out", "tsdb", report)
    for name in ROWS:
        assert rows(tmp_path / "out", name) == rows(tmp_path / "in", name), name
    assert "fold:" in (tmp_path / "out/relations").read_text()
    assert report.warnings == []


def test_a_damaged_relation_that_is_not_used_is_named_and_costs_no_item(tmp_path):
    report = Report()
    assert len(list(read(profile(tmp_path / "in", output="2@a@b\n"), report=report))) == 2
    assert "output:1: expected 2 fields" in str(report.warnings[0])


@pytest.mark.parametrize(
    "item", ["1@owls hoot@A\rna\n2@owls\rhoot@Bo\r\n", "1@owls hoot@Ana\r2@owls hoot@Bo\r"]
)
def test_a_carriage_return_ends_a_record_only_between_two(tmp_path, item):
    assert [s.text for s in read(profile(tmp_path / "in", item=item))] == ["owls hoot"] * 2


def test_an_empty_item_file_is_named_unless_a_packed_one_stands_beside_it(tmp_path):
    folder = profile(tmp_path / "in", item="")
    with pytest.raises(InputError, match="item: the file is empty"):
        list(read(folder))
    (folder / "item.gz").write_bytes(gzip.compress(ROWS["item"].encode()))
    assert len(list(read(folder))) == 2


def test_an_item_without_text_is_located(tmp_path):
    with pytest.raises(InputError, match="item:3: the item 3 has no text"):
        list(read(profile(tmp_path / "in", item=ROWS["item"] + "3@@Cy\n")))


@pytest.mark.parametrize("empty", [";;; -*- Mode: TDL -*-\n;; none yet\n", "#|\na := b.\n|#\n", ""])
def test_a_lexicon_may_have_a_file_with_no_entries(tmp_path, empty):
    (tmp_path / "a.tdl").write_text(empty)
    (tmp_path / "b.tdl").write_text('owl_n := noun-lex & [ STEM < "owls" > ].\n')
    assert lexical_types_at(tmp_path, Report()) == {"owl_n": "noun-lex"}
