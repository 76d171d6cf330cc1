from tests.query.rule_files import IN_UD, SAT, write_rules
from tests.samples import arcs, read_text, written


def test_a_rule_system_runs_alone_and_as_a_step_of_a_recipe(treewright, tmp_path):
    write_rules(tmp_path / "To UD")
    (tmp_path / "a.conllu").write_text(written([SAT]))
    done = treewright("rewrite", "a.conllu", "--grs", "To UD/main.grs", "--trace", "-o", "b.conllu")
    converted = (tmp_path / "b.conllu").read_text()
    assert arcs(read_text(converted)[0]) == IN_UD
    assert "labels.rename\tRelabelled subj from sat to cats as nsubj." in done.stderr
    step = '[[step]]\ntransform = "grew"\nsystem = "To UD"\ngrs = "main.grs"'
    (tmp_path / "ud.toml").write_text(step)
    assert (
        treewright("convert", "a.conllu", "--recipe", "ud.toml", "--to", "conllu").stdout
        == converted
    )


def test_a_sentence_on_which_the_rules_fail_is_kept_and_reported(treewright, tmp_path):
    (tmp_path / "a.conllu").write_text(written([SAT]))
    rule = "\nrule grow { pattern { X [form=on] } commands { add_node Y :> X } }"
    (tmp_path / "a.grs").write_text(rule)
    done = treewright("rewrite", "a.conllu", "--grs", "a.grs", "--strategy", "Onf(grow)", exits=1)
    assert done.stdout == written([SAT])
    assert done.stderr.startswith("error: a.grs:2: sentence 1: the system does not end")
    assert "`grow`" in done.stderr
