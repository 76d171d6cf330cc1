import json

from tests.repositories import Remote
from tests.samples import TELESCOPE

WHERE = ("--project", "P", "--treebank", "T")


def test_the_first_call_links_and_imports_and_later_ones_merge_and_push(treewright, tmp_path):
    remote = Remote(tmp_path, {"a.conllu": TELESCOPE})
    assert "give --remote" in treewright("sync", *WHERE, exits=1).stderr
    assert "1 sentences added" in treewright("sync", *WHERE, "--remote", "bank.git").stdout
    (tmp_path / "a.conllu").write_text(TELESCOPE.replace("\tobj\t", "\tiobj\t"))
    treewright("import", "a.conllu", *WHERE, "--gold")
    remote.commit({"a.conllu": TELESCOPE.replace("\tADP\t", "\tPART\t"), "b.conllu": "1\tbad\n"})
    result = json.loads(treewright("sync", *WHERE, "--json", exits=1).stdout)
    assert (result["changed"], result["pushed"], result["commit"]) == (1, 1, remote.head())
    assert "b.conllu" in result["unreadable"][0]
    both = TELESCOPE.replace("\tobj\t", "\tiobj\t").replace("\tADP\t", "\tPART\t")
    assert remote.read("a.conllu") == both
