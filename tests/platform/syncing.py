"""A treebank that is linked to a repository of the test's own."""

from annotator.annotation.access import gold
from annotator.sync.blocks import written
from tests.repositories import Remote
from treebank.stored import from_json

TRAIN, DEV = "en_bank-ud-train.conllu", "en_bank-ud-dev.conllu"
NOUNS = ["gulls", "boats", "ropes", "nets", "waves", "crabs", "sails", "rocks", "masts", "docks"]


def block(number, *, named=True):
    """A sentence of six words whose text is its own."""
    first, second = NOUNS[number % 10], NOUNS[number // 10 % 10]
    return f"# sent_id = s{number}\n" * named + (
        f"# text = Old {first} see {second} near n{number}\n"
        "1\tOld\told\tADJ\t_\t_\t2\tamod\t_\t_\n"
        f"2\t{first}\t{first[:-1]}\tNOUN\t_\tNumber=Plur\t3\tnsubj\t_\t_\n"
        "3\tsee\tsee\tVERB\t_\t_\t0\troot\t_\t_\n"
        f"4\t{second}\t{second[:-1]}\tNOUN\t_\t_\t3\tobj\t_\t_\n"
        "5\tnear\tnear\tADP\t_\t_\t6\tcase\t_\t_\n"
        f"6\tn{number}\tn{number}\tNOUN\t_\t_\t3\tobl\t_\t_\n\n"
    )


def blocks(*numbers, named=True):
    return "".join(block(number, named=named) for number in numbers)


def with_cell(text, sentence, word, column, value):
    """`sentence` counts from 0 within the text, and `column` from 0 for ID."""
    parts = text.split("\n\n")
    lines = [line.split("\t") for line in parts[sentence].split("\n")]
    next(line for line in lines if line[0] == str(word))[column] = str(value)
    parts[sentence] = "\n".join(map("\t".join, lines))
    return "\n\n".join(parts)


class Linked:
    def __init__(self, lead, treebank, folder, files, **link):
        self.lead, self.treebank, self.remote = lead, treebank, Remote(folder, files)
        self.path = f"treebanks/{treebank.pk}/repository/"
        self.link(**link)

    def link(self, **link):
        return self.lead.ask("put", self.path, {"remote": str(self.remote.bare), **link})[
            "repository"
        ]

    def sync(self, push=True, state="done", **order):
        job = self.lead.finished(self.lead.post(f"{self.path}sync/", {"push": push, **order}))
        assert job["state"] == state, job["error"]
        return job

    def id(self, name):
        return self.treebank.sentences.get(name=name).pk

    def edit(self, sentence, word, column, value, person=None):
        """Change one cell, as in the table, and accept."""
        person, pk = (
            person or self.lead,
            sentence if isinstance(sentence, int) else self.id(sentence),
        )
        cells = [{"id": str(word), "column": column, "value": str(value)}]
        person.steps(pk, "edit", edit={"kind": "cells", "cells": cells})
        person.steps(pk, "accept")

    def they_edit(self, path, *cell):
        self.remote.commit({path: with_cell(self.remote.read(path), *cell)})

    def gold(self):
        rows = gold().filter(sentence__treebank=self.treebank).order_by("sentence__position")
        return "".join(f"{written(from_json(row.analysis))}\n\n" for row in rows)

    def conflicts(self):
        return [
            row["sentence"]
            for row in self.lead.get(f"treebanks/{self.treebank.pk}/rounds/")["results"]
        ]

    def converged(self, *paths):
        """Both sides are alike, and another sync changes nothing on either."""
        head = self.remote.head()
        assert self.gold() == "".join(map(self.remote.read, paths))
        assert not any(self.sync()["counts"].values())
        assert self.remote.head() == head
        assert self.lead.get(f"{self.path}changes/")["count"] == 0
