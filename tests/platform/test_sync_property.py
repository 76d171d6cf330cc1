"""Random edits on both sides, with syncs between them, against a plain model of the outcome."""

import hashlib
import itertools
import tempfile
from pathlib import Path

import pytest
from django.db import transaction
from django.test import override_settings
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from tests.platform import syncing
from tests.platform.people import rules
from tests.platform.syncing import Linked, with_cell
from tests.samples import read_text

COLUMNS = {"lemma": 2, "xpos": 4, "deprel": 7}
FILES = ("a.conllu", "b.conllu", "c.conllu")
some = st.integers(0, 3)
cell = st.tuples(some, st.sampled_from([1, 4]), st.sampled_from(list(COLUMNS)))
steps = st.lists(
    st.one_of(
        st.tuples(st.just("we_edit"), cell),
        st.tuples(st.just("they_edit"), cell),
        st.tuples(st.just("both_edit"), cell),
        st.tuples(st.sampled_from(["they_add", "they_move", "they_remove"]), st.tuples(some, some)),
        st.tuples(st.just("we_add"), st.just(())),
        st.tuples(st.just("sync"), st.tuples(st.booleans(), st.booleans())),
    ),
    min_size=6,
    max_size=16,
)


def block(number, *, named=True):
    """Its last word is long and its own, so that it cannot be taken for another's correction."""
    word = f"n{number}-{hashlib.sha256(bytes([number])).hexdigest()[:40]}"
    return syncing.block(number, named=named).replace(f"n{number}", word)


def blocks(*numbers, named):
    return "".join(block(number, named=named) for number in numbers)


def number_of(text):
    return int(text.partition("near n")[2].partition("-")[0])


class Game:
    """Every edit writes a value that is new, so the last one written to a cell must be there."""

    def __init__(self, bank, named):
        self.bank, self.named, self.fresh = bank, named, itertools.count(10)
        self.alive, self.agreed = {1, 2, 3, 4}, {}
        # What each side has changed since it last heard from the other.
        self.ours, self.theirs, self.removed = {}, {}, set()

    def files(self):
        names = self.bank.remote.git("ls-tree", "--name-only", "main", bare=True).split()
        return {n: [f"{b}\n\n" for b in self.bank.remote.read(n).split("\n\n") if b] for n in names}

    def write(self, files):
        self.bank.remote.commit({name: "".join(own) for name, own in files.items()})

    def pick(self, files, choice):
        places = [(name, place) for name, own in files.items() for place in range(len(own))]
        return places[choice % len(places)]

    def value(self, column):
        return f"dep:v{next(self.fresh)}" if column == "deprel" else f"v{next(self.fresh)}"

    def we_edit(self, choice, word, column, number=None):
        rows = {number_of(row.text): row.pk for row in self.bank.treebank.sentences.all()}
        number = number or sorted(rows)[choice % len(rows)]
        if number in rows:
            self.ours[number, word, column] = value = self.value(column)
            self.bank.edit(rows[number], word, column, value)

    def they_edit(self, choice, word, column):
        name, place = self.pick(files := self.files(), choice)
        number = number_of(files[name][place])
        self.theirs[number, word, column] = value = self.value(column)
        files[name][place] = with_cell(files[name][place], 0, word, COLUMNS[column], value)
        self.write(files)
        return number

    def both_edit(self, *cell):
        self.we_edit(*cell, number=self.they_edit(*cell))

    def they_add(self, file, place):
        files, number = self.files(), next(self.fresh)
        files.setdefault(FILES[file % 3], []).insert(place, block(number, named=self.named))
        self.alive.add(number)
        self.write(files)

    def they_move(self, choice, file):
        name, place = self.pick(files := self.files(), choice)
        files.setdefault(FILES[file % 3], []).insert(file, files[name].pop(place))
        self.write(files)

    def they_remove(self, choice, _):
        name, place = self.pick(files := self.files(), choice)
        if sum(map(len, files.values())) > 2:
            self.removed.add(number_of(files[name].pop(place)))
            self.write(files)

    def we_add(self):
        self.alive.add(number := next(self.fresh))
        self.bank.lead.imports(self.bank.treebank, block(number, named=self.named))

    def sync(self, push, side):
        bank = self.bank
        bank.sync(push)
        clashes = self.ours.keys() & self.theirs.keys()
        saved = self.removed & {number for number, _, _ in self.ours}
        expected = saved | {number for number, _, _ in clashes} - self.removed
        texts = dict(bank.treebank.sentences.values_list("pk", "text"))
        conflicts = {number_of(texts[pk]): pk for pk in bank.conflicts()}
        assert conflicts.keys() == expected
        for number, pk in conflicts.items():
            if number not in saved:
                rules(bank.lead, pk, "take_side", side=int(side))
            rules(bank.lead, pk, "approve")
        for key, value in self.theirs.items():
            if key[0] not in self.removed and (key not in clashes or side):
                self.agreed[key] = value
                self.ours.pop(key, None)
        self.alive -= self.removed - saved
        self.theirs, self.removed = {}, set()
        if push:
            bank.sync()
            self.agreed, self.ours = self.agreed | self.ours, {}

    def check(self):
        trees = {number_of(tree.text): tree for tree in read_text(self.bank.gold())}
        assert sorted(map(number_of, self.bank.gold().split("\n\n")[:-1])) == sorted(self.alive)
        for number, tree in trees.items():
            (first,) = read_text(block(number))
            for word, column in itertools.product(range(1, 7), COLUMNS):
                wanted = self.agreed.get(
                    (number, word, column), getattr(first.words[word - 1], column)
                )
                assert getattr(tree.words[word - 1], column) == wanted
        gold, files = self.bank.gold(), self.files()
        self.bank.converged(*sorted(files, key=lambda name: gold.find("".join(files[name]))))


def play(lead, treebank, named, script):
    with tempfile.TemporaryDirectory() as folder, transaction.atomic():
        with override_settings(GIT_HOSTS=[folder], DATA_DIR=folder):
            files = {FILES[0]: blocks(1, 2, named=named), FILES[1]: blocks(3, 4, named=named)}
            game = Game(Linked(lead, treebank, Path(folder), files), named)
            game.bank.sync()
            for name, arguments in (*script, ("sync", (True, False))):
                getattr(game, name)(*arguments)
            game.check()
        transaction.set_rollback(True)


@pytest.mark.one_database
@settings(max_examples=4, phases=[Phase.generate])
@given(named=st.booleans(), script=steps)
def test_nothing_is_lost_and_both_sides_converge(lead, treebank, named, script):
    play(lead, treebank, named, script)


@pytest.mark.whole_corpus
@settings(max_examples=60, phases=[Phase.generate])
@given(named=st.booleans(), script=steps)
def test_the_same_in_many_more_games(lead, treebank, named, script):
    play(lead, treebank, named, script)
