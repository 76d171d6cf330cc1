import json

from tests.samples import TELESCOPE


def test_search_lists_counts_and_clusters(treewright, tmp_path):
    (tmp_path / "a.conllu").write_text(TELESCOPE * 2)
    (tmp_path / "nouns.req").write_text("pattern { V -[obj|obl]-> N }")
    assert treewright("search", "@nouns.req", "a.conllu", "--count").stdout == "4\n"
    assert (
        treewright("search", "birds", "a.conllu").stdout
        == "telescope\tÅsa watched \tbirds\t with binoculars.\n" * 2
    )
    listed = json.loads(treewright("search", "@nouns.req", "a.conllu", "--json").stdout)
    assert listed[1]["nodes"] == {"V": 2, "N": 5}
    keyed = treewright("search", "@nouns.req", "a.conllu", "--key", "N.lemma", "--whether", "V < N")
    assert keyed.stdout == "2\tbinoculars\tNo\n2\tbird\tYes\n"


def test_a_bad_query_is_shown_with_its_place(treewright):
    refused = treewright("search", "pattern { X [upos=] }", "absent.conllu", exits=1)
    assert refused.stderr.startswith("error: line 1, column 19: found `]`")
    assert refused.stderr.endswith("pattern { X [upos=] }\n                  ^\n")


def test_large_input_gives_on_all_cores_what_it_gives_on_one(treewright, tmp_path):
    padded = TELESCOPE.replace("# sent_id = telescope", "# note = " + "x" * 300_000)
    damaged = [TELESCOPE.replace("\t", " "), TELESCOPE.replace("\n2\t", "\n7\t")]
    (tmp_path / "a.conllu").write_text("".join([*damaged, padded * 5] * 6))
    asked = "search", "pattern { X [form=/b.*s/]; X < Y }", "a.conllu"
    one, two = (treewright(*asked, "--skip-bad", TREEWRIGHT_CORES=cores) for cores in "12")
    assert (one.stdout, one.stderr) == (two.stdout, two.stderr)
    names = [line.split("\t")[0] for line in two.stdout.splitlines()[::2]]
    assert names == ["telescope" if number % 6 == 1 else str(number) for number in range(1, 37)]
    assert two.stderr.count("sentence left out") == 6
    assert treewright(*asked, "--json", exits=1).stdout == ""
