import json
import zipfile

from tests.conversion.specimens import SPECIMENS
from tests.samples import TELESCOPE

WHERE = ("--project", "P", "--treebank", "T")


def test_convert_names_its_losses_and_stats_counts_phrases(treewright, tmp_path):
    (tmp_path / "in").write_text(SPECIMENS["tiger-xml"])
    done = treewright("convert", "in", "--to", "penn", "-o", "out")
    assert "cannot hold secondary edges: dropped in 2 sentences" in done.stderr
    counts = json.loads(treewright("stats", "out", "--json").stdout)
    assert (counts["sentences"], counts["words"], counts["phrases"]) == (2, 10, 4)
    assert "choose from" in treewright("convert", "in", "--to", "pen", exits=2).stderr
    assert "discbracket" in treewright("formats").stdout


def test_a_file_that_is_not_xml_loads_nothing_for_xml(treewright, tmp_path):
    (tmp_path / "in").write_text(SPECIMENS["conllx"])
    loaded = treewright("convert", "in", "--to", "conllu", PYTHONPROFILEIMPORTTIME="1").stderr
    assert "conversion.formats" in loaded
    assert not [name for name in ("lxml", "numpy", "django") if name in loaded]


def test_importing_a_file_again_updates_it(treewright, tmp_path):
    changed = TELESCOPE.replace("2\tobl\t", "3\tnmod\t")
    (tmp_path / "in").write_text(TELESCOPE)
    treewright("import", "in", *WHERE, "--gold")
    (tmp_path / "in").write_text(changed)
    assert (
        "telescope: arc of “binoculars”"
        in treewright("import", "in", *WHERE, "--gold", "--dry-run").stdout
    )
    assert "0 added, 1 changed" in treewright("import", "in", *WHERE, "--gold").stdout
    treewright("export", *WHERE, "--to", "conllu", "--document", "in", "-o", "out.zip")
    assert zipfile.ZipFile(tmp_path / "out.zip").read("in.conllu").decode() == changed


def test_stats_import_and_validate_say_and_choose_the_same_format(treewright, tmp_path):
    (tmp_path / "talk").write_text("Stop. Listen!\nAn owl.\n")
    (tmp_path / "names").write_text(SPECIMENS["conll2003"])
    into = ("--project", "Mine", "--treebank", "Bank")
    counts = json.loads(treewright("stats", "talk", "--json", "--sentence-per-line").stdout)
    assert (counts["format"], counts["sentences"]) == ("text", 2)
    checked = treewright("validate", "talk", exits=1)
    assert "no trees to check" in checked.stdout
    assert "Read as Plain text (text)." in checked.stderr
    assert treewright("import", "talk", *into, "--sentence-per-line", "--tokenised").stdout == (
        "Imported 2 sentences, 4 words, into Bank.\nRead as Plain text (text).\n"
    )
    assert "4 named entities" in treewright("import", "names", *into).stdout
