"""Sync with a git repository: merging, conflicts, commits, and all that may go wrong."""

import io

import pytest

from annotator.backup import joining, saving
from annotator.backup.archive import Archive
from annotator.corpus.models import Treebank
from annotator.jobs.dispatch import hourly
from annotator.sync import clone, merging, pushing, reading
from tests.platform.people import assigns, hands_in, rules, run_jobs
from tests.platform.syncing import DEV, TRAIN, Linked, block, blocks, with_cell

pytestmark = pytest.mark.one_database
FORM, LEMMA, UPOS, FEATS, HEAD, DEPREL = 1, 2, 3, 5, 6, 7
ARCS = "2/amod 3/nsubj 0/root 3/obj 6/case 3/obl"


@pytest.fixture
def link(lead, treebank, tmp_path, settings):
    settings.GIT_HOSTS, settings.DATA_DIR = [str(tmp_path)], tmp_path

    def linked(files, **options):
        made = Linked(lead, treebank, tmp_path, files, **options)
        made.first = made.sync(push=False)
        return made

    return linked


@pytest.fixture
def bank(link):
    return link({DEV: blocks(1, 2), TRAIN: blocks(3, 4, 5), "README.md": "About\n"})


def test_changes_to_one_sentence_on_both_sides_are_both_kept(bank, team, treebank):
    ann, bo, _ = team
    treebank.project.guard_gold = False
    treebank.project.save()
    assert (bank.first["counts"]["added"], Treebank.objects.get().language) == (5, "en")
    bank.edit("s3", 4, "lemma", "ours", ann)
    bank.edit("s4", 2, "feats", "Case=Nom|Number=Plur", bo)
    bank.edit("s5", 6, "head", 4, bo)
    theirs = with_cell(bank.remote.read(TRAIN), 0, 4, UPOS, "PROPN")
    bank.remote.commit({TRAIN: with_cell(theirs, 1, 2, FEATS, "Gender=Neut|Number=Plur")})
    listed = bank.lead.get(f"{bank.path}changes/")
    assert [(c["name"], c["file"], c["people"]) for c in listed["results"]] == [
        ("s3", TRAIN, ["ann"]), ("s4", TRAIN, ["bo"]), ("s5", TRAIN, ["bo"]),
    ]  # fmt: skip
    assert listed["results"][0]["after"]["words"][3]["lemma"] == "ours"
    bank.edit("s1", 1, "lemma", "unseen")

    assert bank.sync(until=listed["listed_at"])["counts"] == {"changed": 2, "pushed": 3}
    assert [line for line in bank.remote.changed_lines() if line[0] == "+"] == [
        "+4\tgulls\tours\tPROPN\t_\t_\t3\tobj\t_\t_",
        "+2\twaves\twave\tNOUN\t_\tCase=Nom|Gender=Neut|Number=Plur\t3\tnsubj\t_\t_",
        "+6\tn5\tn5\tNOUN\t_\t_\t4\tobl\t_\t_",
    ]
    log = bank.remote.git("log", "-1", "--format=%an <%ae>%n%cn%n%B", bare=True)
    assert log.split("\n")[:5] == [
        "bo <bo@example.org>", "lead", "Change 3 sentences", "",
        "Co-authored-by: ann <ann@example.org>",
    ]  # fmt: skip
    # Her own copy has followed, so that accepting it again does not undo their change.
    bank.edit("s3", 1, "lemma", "again", ann)
    bank.sync()
    assert "\tours\tPROPN\t" in bank.remote.read(TRAIN)
    bank.converged(DEV, TRAIN)
    bank.remote.git("fsck", "--strict", bare=True)


@pytest.mark.parametrize(("side", "label"), [(0, "iobj"), (1, "xcomp")])
def test_a_conflict_goes_to_the_reviewer_and_holds_up_nothing_else(bank, team, side, label):
    rae, pk = team[2], bank.id("s1")
    bank.edit("s1", 4, "deprel", "iobj")
    bank.edit("s1", 1, "lemma", "ours")
    bank.edit("s2", 1, "lemma", "free")
    bank.they_edit(DEV, 0, 4, DEPREL, "xcomp")
    job = bank.sync()
    assert (job["counts"], bank.conflicts()) == ({"conflicts": 1, "pushed": 1}, [pk])
    assert "1 sentence in conflict" in job["log"]
    bank.they_edit(DEV, 0, 5, LEMMA, "later")
    bank.sync()
    page = rae.get(f"sentences/{pk}/adjudication/")
    assert [one["name"] for one in page["sides"]] == ["Gold", "Repository"]
    assert [[o["value"] for o in d["options"]] for d in page["differences"]] == [["iobj", "xcomp"]]
    rae.get(f"treebanks/{bank.treebank.pk}/agreement/")
    rae.get(f"projects/{bank.treebank.project_id}/dashboard/")
    revision = bank.lead.opens(pk)["revision"]
    bank.lead.post(f"sentences/{pk}/split/", {"revision": revision, "before": 4}, expect=400)
    rules(rae, pk, "take_side", side=side)
    rules(rae, pk, "approve")
    bank.sync()
    assert all(f"\t{value}\t" in bank.remote.read(DEV) for value in (label, "ours", "later"))
    bank.converged(DEV, TRAIN)


def test_arcs_that_make_a_cycle_together_are_a_conflict_until_one_side_gives_way(bank):
    bank.edit("s1", 4, "head", 6)
    bank.they_edit(DEV, 0, 6, HEAD, 4)
    bank.sync()
    assert bank.conflicts() == [bank.id("s1")]
    bank.remote.commit({DEV: with_cell(blocks(1, 2), 0, 4, HEAD, 6)})
    bank.sync()
    assert bank.conflicts() == []
    bank.converged(DEV, TRAIN)


def test_a_word_split_on_one_side_and_an_arc_changed_on_the_other(bank):
    pk = bank.id("s1")
    bank.lead.steps(pk, "edit", edit={"kind": "split", "nodes": [1], "texts": ["O", "ld"]})
    bank.edit(pk, 2, "deprel", "goeswith")
    bank.they_edit(DEV, 0, 6, HEAD, 4)
    bank.sync()
    assert "7\tn1\tn1\tNOUN\t_\t_\t5\tobl" in bank.remote.read(DEV)
    bank.converged(DEV, TRAIN)


@pytest.mark.parametrize("named", [True, False], ids=["with ids", "without"])
def test_work_follows_sentences_through_renamed_split_and_reordered_files(link, treebank, named):
    bank = link(
        {"a.conllu": blocks(1, 2, 3, 3, 4, named=named), "b.conllu": blocks(5, named=named)}
    )
    ids = list(treebank.sentences.order_by("position").values_list("pk", flat=True))
    for pk in (ids[0], ids[3]):
        bank.edit(pk, 1, "lemma", f"ours{pk}")
    moved = blocks(5, 9, 1, named=named).replace("s1", "s77").replace("s5", "s1")
    files = {"c.conllu": blocks(2, 3, 3, named=named), "d.conllu": blocks(4, named=named)}
    files["c.conllu"] = with_cell(files["c.conllu"], 1, 3, LEMMA, "theirs")
    bank.remote.commit({"a.conllu": None, "b.conllu": moved, **files})
    counts = bank.sync()["counts"]
    assert (counts["added"], counts.get("removed"), counts.get("conflicts")) == (1, None, None)
    second, third = bank.remote.read("c.conllu").split("\n\n")[1:3]
    assert ("theirs" in second, "ours" in second, f"ours{ids[3]}" in third) == (True, False, True)
    assert f"ours{ids[0]}" in bank.remote.read("b.conllu").split("\n\n")[2]
    homes = dict(treebank.sentences.values_list("pk", "document__file_name"))
    assert [homes[pk][0] for pk in ids] == list("bcccdb")
    bank.converged("c.conllu", "d.conllu", "b.conllu")


def test_what_the_repository_removes_is_kept_and_can_come_back(bank, treebank):
    kept, gone = bank.id("s1"), bank.id("s2")
    bank.edit("s1", 1, "lemma", "ours")
    bank.remote.commit({DEV: None, TRAIN: blocks(3, 5)})
    assert bank.sync()["counts"] == {"removed": 2, "conflicts": 1}
    assert bank.lead.get("deleted/")["count"] == 2
    assert bank.lead.get(f"sentences/{kept}/adjudication/")["sides"][1]["status"] == "rejected"
    rules(bank.lead, kept, "approve")
    bank.remote.commit({TRAIN: blocks(3, 2, 5)})
    bank.sync()
    assert bank.id("s2") == gone
    assert "\tours\t" in bank.remote.read(DEV)
    bank.converged(DEV, TRAIN)


def test_what_is_rejected_or_deleted_here_is_removed_there(link, treebank):
    opening = "# newdoc id = two\n"
    bank = link({DEV: "# newdoc id = one\n" + blocks(1, 2) + opening + blocks(3, 4, 5)})
    bank.lead.ask("delete", f"documents/{treebank.documents.get(name='one').pk}/")
    for name in ("s3", "s5"):
        bank.lead.steps(bank.id(name), "reject", reason="No sentence")
    bank.they_edit(DEV, 4, 1, LEMMA, "theirs")
    bank.sync()
    assert bank.remote.read(DEV) == with_cell(opening + blocks(4, 5), 1, 1, LEMMA, "theirs")
    rules(bank.lead, bank.id("s5"), "approve")
    bank.converged(DEV)


def test_sentences_split_and_joined_here_go_out_whole(bank):
    def boundary(pk, kind, **more):
        revision = bank.lead.opens(pk)["revision"]
        return bank.lead.post(f"sentences/{pk}/{kind}/", {"revision": revision, **more})

    boundary(bank.id("s1"), "split", before=5)
    boundary(bank.id("s3"), "join")
    bank.they_edit(DEV, 0, 6, LEMMA, "second")
    bank.they_edit(TRAIN, 1, 1, LEMMA, "joined")
    before = bank.remote.read(TRAIN)
    job = bank.sync()
    assert (bank.conflicts(), bank.remote.read(TRAIN)) == ([], before)
    assert "split or joined" in job["log"]
    assert "2\tn1\tsecond\t" in bank.remote.read(DEV)
    cells = [{"id": "9", "column": c, "value": v} for c, v in (("head", "3"), ("deprel", "conj"))]
    bank.lead.steps(bank.id("s3"), "edit", edit={"kind": "cells", "cells": cells})
    bank.lead.steps(bank.id("s3"), "accept")
    bank.sync()
    assert "7\tOld\tjoined\t" in bank.remote.read(TRAIN)
    bank.converged(DEV, TRAIN)
    assert not bank.treebank.repository.sentences.exclude(bundle=None).exists()


def test_only_gold_that_is_hidden_from_no_one_is_pushed(bank, team, treebank):
    ann, bo, rae = team
    first = bank.id("s1")
    bank.edit("s1", 1, "lemma", "hidden")
    bank.lead.decides(bank.id("s3"), "arc", 6, 4, "nmod")
    bank.edit("s4", 1, "lemma", "proposed", ann)
    document = treebank.documents.get(file_name=DEV).pk
    assigns(bank.lead, treebank, ann, bo, include_gold=True, copies=2, document=document)
    bank.they_edit(DEV, 0, 5, LEMMA, "theirs")
    head = bank.remote.head()
    assert "blind annotation" in bank.sync()["log"]
    assert bank.remote.head() == head
    assert "hidden" not in str(bank.lead.get(f"{bank.path}changes/")["results"])
    for person in (ann, bo):
        hands_in(person, first, ARCS)
    rules(rae, first, "take_side", side=2)
    rules(rae, first, "approve")
    bank.sync()
    assert all(word in bank.remote.read(DEV) for word in ("hidden", "theirs"))
    assert bank.remote.read(TRAIN) == blocks(3, 4, 5)


def test_a_trainee_learns_nothing_from_a_merge(bank, team, treebank):
    ann, first = team[0], bank.id("s1")
    assigns(bank.lead, treebank, ann, training=True)
    ann.decides(first, "arc", 1, 2, "amod")
    bank.edit("s1", 2, "lemma", "hidden")
    bank.they_edit(DEV, 0, 5, LEMMA, "theirs")
    assert bank.sync()["counts"] == {"changed": 1}
    assert not any(word in str(ann.opens(first)) for word in ("'hidden'", "theirs"))


def test_new_gold_finds_its_place_whenever_it_is_finished(link, lead, treebank):
    bank = link({TRAIN: blocks(1)}, new_file=TRAIN)
    upload = lead.uploads(treebank, blocks(2, 3, 4, named=False), "new.conllu")["upload"]
    lead.finished(lead.post(f"uploads/{upload}/import/", {"role": "prior"}))
    for name in ("new-3", "new-1", "new-2"):
        hands_in(lead, bank.id(name), ARCS)
        assert bank.sync()["counts"]["pushed"] == 1
    comments = [x for x in bank.remote.read(TRAIN).split("\n") if "id = " in x]
    assert [x.split()[-1] for x in comments] == ["s1", "new", "new-1", "new-2", "new-3"]
    assert treebank.documents.count() == 2
    bank.converged(TRAIN)


def test_a_treebank_that_had_the_files_before_is_not_doubled(link, lead, treebank):
    lead.imports(treebank, blocks(1, 2, 3))
    pk = treebank.sentences.get(name="s1").pk
    lead.decides(pk, "arc", 6, 4, "nmod")
    lead.steps(pk, "accept")
    bank = link({DEV: with_cell(blocks(1, 2, 4), 0, 1, LEMMA, "theirs")})
    assert bank.first["counts"] == {"added": 1, "changed": 1}
    bank.sync()
    assert all(part in bank.remote.read(DEV) for part in ("theirs", "nmod", "s3"))
    bank.converged(DEV)


def test_an_empty_repository_gets_the_gold(link, lead, treebank):
    lead.imports(treebank, blocks(1, 2))
    bank = link(None)
    bank.sync()
    bank.converged("sample.conllu")


def test_other_files_and_other_lines_keep_every_byte(link):
    odd = "\ufeff\n# A header\n\n" + (
        block(1) + "\n" + block(2).replace("obl\t_\t_", "obl\t_\t_ ") + block(3)[:-2]
    )
    others = {"not-to-release/x.conllu": blocks(7), "tools/y.conllu": blocks(8), "z.txt": "z"}
    bank = link({DEV: odd.replace("\n", "\r\n"), **others}, pattern="**/*.conllu")
    (bank.remote.clone / "link.conllu").symlink_to(DEV)
    bank.remote.git("add", "link.conllu")
    bank.remote.git("update-index", "--add", "--cacheinfo", f"160000,{'1' * 40},module.conllu")
    bank.remote.git("commit", "-qm", "A link and a submodule")
    bank.remote.git("push", "-q", "origin", "main")
    hook = bank.remote.bare / "hooks/pre-receive"
    hook.write_text("#!/bin/sh\ntouch ran\n")
    hook.chmod(0o755)
    bank.edit("s2", 1, "lemma", "ours")
    bank.sync()
    assert sorted(bank.treebank.sentences.values_list("name", flat=True)) == [
        "s1",
        "s2",
        "s3",
        "s8",
    ]
    assert bank.remote.changed_lines() == [
        "-1\tOld\told\tADJ\t_\t_\t2\tamod\t_\t_\r", "+1\tOld\tours\tADJ\t_\t_\t2\tamod\t_\t_\r",
    ]  # fmt: skip
    assert not (bank.remote.bare / "ran").exists()


@pytest.mark.parametrize(
    ("damaged", "line", "cause"),
    [
        (blocks(1, 2).replace("3\tsee", "9\tsee", 1), 5, "expected word 3"),
        (blocks(1, 2).replace("old", "öld", 1).encode("latin-1"), 3, "not UTF-8"),
        (block(1) + f"<<<<<<< HEAD\n{block(2)}=======\n{block(2)}>>>>>>> x\n", 10, "merge"),
        (blocks(1, 2).encode("utf-16"), 1, "UTF-8"),
    ],
    ids=["a row", "a byte", "marks", "UTF-16"],
)
def test_an_unreadable_file_costs_nothing(bank, damaged, line, cause):
    bank.edit("s1", 2, "lemma", "ours")
    bank.edit("s3", 2, "lemma", "free")
    bank.remote.commit({DEV: damaged})
    job = bank.sync()
    (error,) = job["errors"]
    assert (error["file"], error["line"], cause in error["cause"]) == (DEV, line, True)
    assert (job["counts"], bank.treebank.sentences.count()) == ({"pushed": 1}, 5)
    bank.remote.commit({DEV: blocks(1, 2)})
    assert bank.sync()["errors"] == []
    assert "\tours\t" in bank.remote.read(DEV)
    bank.converged(DEV, TRAIN)


def test_a_rewritten_history_loses_no_pushed_work(bank):
    bank.edit("s1", 1, "lemma", "ours")
    bank.sync()
    (bank.remote.clone / DEV).write_text(with_cell(blocks(1, 2), 0, 2, LEMMA, "theirs"))
    bank.remote.git("commit", "-qa", "--amend", "-m", "Rewritten")
    bank.remote.git("push", "-qf", "origin", "main")
    assert "rewritten" in bank.sync()["log"]
    assert all(word in bank.remote.read(DEV) for word in ("ours", "theirs"))
    bank.converged(DEV, TRAIN)
    # An honest revert, though, is a change like any other.
    bank.remote.replace(DEV, "\tours\t", "\told\t")
    bank.sync()
    assert "ours" not in bank.gold()


def test_a_push_that_loses_a_race_merges_and_tries_again(bank, monkeypatch):
    real, rivals = clone.Clone.push, [lambda: bank.they_edit(DEV, 0, 2, LEMMA, "quicker")]

    def overtaken(*arguments):
        while rivals:
            rivals.pop()()
        return real(*arguments)

    monkeypatch.setattr(clone.Clone, "push", overtaken)
    bank.edit("s1", 1, "lemma", "ours")
    assert "pushed first" in bank.sync()["log"]
    assert all(word in bank.remote.read(DEV) for word in ("ours", "quicker"))
    bank.converged(DEV, TRAIN)


@pytest.mark.parametrize(
    ("owner", "name"),
    [
        (reading._Reading, "_add"),
        (reading._Reading, "run"),
        (merging._Merging, "group"),
        (pushing.PushedSentence.objects, "bulk_create"),
        (clone.Clone, "_refuse_if_checked_out"),
        (clone.Clone, "push"),
    ],
)
def test_a_job_killed_at_any_point_loses_nothing(bank, monkeypatch, tmp_path, owner, name):
    class Killed(BaseException):
        pass

    def dying(*arguments, real=getattr(owner, name), **options):  # noqa: B008
        real(*arguments, **options)
        raise Killed

    bank.edit("s1", 1, "lemma", "first")
    bank.remote.commit({DEV: with_cell(blocks(1, 9, 2), 0, 2, LEMMA, "theirs")})
    job = bank.lead.post(f"{bank.path}sync/", {"push": True})
    with monkeypatch.context() as patch:
        patch.setattr(owner, name, dying)
        with pytest.raises(Killed):
            run_jobs()
    bank.lead.post(f"jobs/{job['id']}/cancel/")
    bank.edit("s1", 1, "lemma", "second")
    # Another worker takes over, with no clone.
    clone.clones_folder().rename(tmp_path / "lost")
    bank.sync()
    expected = with_cell(with_cell(blocks(1, 9, 2), 0, 2, LEMMA, "theirs"), 0, 1, LEMMA, "second")
    assert (bank.remote.read(DEV), bank.conflicts()) == (expected, [])
    bank.converged(DEV, TRAIN)


@pytest.mark.parametrize("how", ["--no-ff", "--squash"])
def test_a_pull_request_grows_until_it_is_merged(bank, how):
    head, remote = bank.remote.head(), bank.remote
    bank.edit("s1", 1, "lemma", "first")
    bank.sync(to_branch="work", message="Mend a lemma")
    tip = remote.head("work")
    assert (remote.head(), bank.sync(to_branch="work")["counts"]) == (head, {})
    bank.they_edit(TRAIN, 0, 1, LEMMA, "theirs")
    bank.edit("s2", 1, "lemma", "second")
    bank.sync(to_branch="work")
    remote.git("merge-base", "--is-ancestor", tip, "work", bare=True)
    assert len(remote.changed_lines("main", "work")) == 4
    remote.update()
    remote.git("merge", "-q", "--no-commit", how, "origin/work")
    remote.git("commit", "-qm", "Merge the pull request")
    remote.git("push", "-q", "origin", "main", "main:other")
    bank.edit("s1", 1, "lemma", "third")
    bank.sync()
    assert (bank.conflicts(), "third" in remote.read(DEV)) == ([], True)
    bank.converged(DEV, TRAIN)
    remote.git("commit", "-q", "--allow-empty", "-m", "Someone's own")
    remote.git("push", "-q", "origin", "main:other")
    bank.edit("s1", 1, "lemma", "fourth")
    assert "not made here" in bank.sync(state="failed", to_branch="other")["error"]


def test_a_schedule_starts_one_sync_when_it_is_due(bank):
    bank.link(every_hours=6, pushes=True)
    bank.edit("s1", 1, "lemma", "ours")
    for _ in range(2):
        hourly.send(None)
        run_jobs()
    assert bank.treebank.jobs.filter(kind="sync").count() == 2
    assert "ours" in bank.remote.read(DEV)
    bank.lead.ask("delete", bank.path)
    hourly.send(None)
    assert (list(clone.clones_folder().iterdir()), bank.treebank.sentences.count()) == ([], 5)


def test_a_revert_made_while_unlinked_is_not_pushed_over(bank):
    before = bank.remote.read(DEV)
    for name in ("s1", "s3"):
        bank.edit(name, 1, "lemma", "ours")
    bank.sync()
    bank.lead.ask("delete", bank.path)
    bank.remote.commit({DEV: before})
    bank.edit("s3", 2, "lemma", "later")
    bank.link()
    bank.sync()
    assert (bank.remote.read(DEV), bank.conflicts()) == (before, [bank.id("s1")])
    assert "later" in bank.remote.read(TRAIN)


def test_a_missing_branch_removes_nothing(bank):
    bank.link(branch="dev")
    assert "no branch dev; it has main" in bank.sync(state="failed")["error"]
    assert bank.treebank.sentences.count() == 5


def test_a_mistyped_pattern_removes_nothing(bank):
    bank.link(pattern="*.conll")
    assert "no file fits the pattern *.conll" in bank.sync(state="failed")["error"]
    bank.link()
    bank.converged(DEV, TRAIN)


def test_an_exported_project_goes_on_syncing_but_not_by_itself(bank, treebank):
    bank.link(every_hours=1, pushes=True, token="s3cret")
    bank.edit("s1", 1, "lemma", "ours")
    bank.edit("s2", 1, "lemma", "clash")
    bank.they_edit(DEV, 1, 1, LEMMA, "other")
    bank.sync(push=False)
    saving.write_project(file := io.BytesIO(), treebank.project_id)
    assert "sync.Access" not in Archive(file, "p.zip").manifest.tables
    bank.treebank = Treebank.objects.get(project=joining.add_project(Archive(file, "p.zip")))
    bank.path = f"treebanks/{bank.treebank.pk}/repository/"
    state = bank.lead.get(bank.path)["repository"]
    assert (state["has_token"], state["every_hours"], state["conflicts"]) == (False, 0, 1)
    rules(bank.lead, bank.id("s2"), "take_side", side=1)
    rules(bank.lead, bank.id("s2"), "approve")
    assert bank.sync()["counts"] == {"pushed": 1}
    bank.converged(DEV, TRAIN)


def test_undo_and_import_after_a_sync(bank, treebank):
    bank.edit("s1", 1, "lemma", "ours")
    bank.sync()
    bank.lead.steps(bank.id("s1"), "undo")
    bank.sync()
    assert bank.remote.read(DEV) == blocks(1, 2)
    bank.lead.imports(treebank, with_cell(blocks(3, 6, 4, 5), 0, 1, LEMMA, "upload"), update=True)
    bank.sync()
    assert bank.remote.read(TRAIN) == with_cell(blocks(3, 6, 4, 5), 0, 1, LEMMA, "upload")
    bank.converged(DEV, TRAIN)
