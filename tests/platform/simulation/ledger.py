"""The test's own record of every value that a person has set, and of who holds it.

Each value is a mark, such as `zq12z`, that occurs nowhere else, so it can be found in any reply.
"""

import json
import re
from collections import defaultdict
from typing import NamedTuple

GOLD = "the gold"
_MARK = re.compile(r"zq\d+z")
# These are part of the tree. A merge of words or a break of the sentence may leave them no place.
OF_THE_TREE = ("lemma", "label", "enhanced", "function", "secondary", "attribute")


class Mark(NamedTuple):
    author: str
    kind: str
    # The word that it was put on, if it must stay on it.
    form: str


def marks_in(reply):
    return set(_MARK.findall(reply if isinstance(reply, str) else json.dumps(reply)))


class Ledger:
    def __init__(self):
        self.marks = {}
        # By holder, who is a person or the gold, and by sentence.
        self.held = defaultdict(dict)
        self.ever_held = defaultdict(set)
        self._letters = {}

    def new(self, author, kind, form=""):
        mark = f"zq{len(self.marks)}z"
        self.marks[mark] = Mark(author, kind, form)
        return mark

    def of(self, holder, sentence=None):
        held = self.held[holder]
        return held.get(sentence, set()) if sentence else set().union(*held.values())

    def of_the_tree(self, marks):
        return {mark for mark in marks if self.marks[mark].kind in OF_THE_TREE}

    def update(self, holder, trees, excused):
        """`trees` has what the holder now has of some sentences, and None where that is nothing."""
        before = self.of(holder)
        for sentence, tree in trees.items():
            self.held[holder][sentence] = marks_in(tree)
            self._check_sentence(holder, sentence, tree)
            for word in tree["words"] if tree else ():
                self._check_place(holder, word)
        self.ever_held[holder] |= self.of(holder)
        lost = before - self.of(holder) - excused
        assert not lost, f"{holder} lost {self.described(lost)}"

    def _check_sentence(self, holder, sentence, tree):
        """Each sentence has nouns of its own, so work that has landed on another one shows."""
        now = {letter for letter in tree["text"] if not letter.isascii()} if tree else set()
        was, self._letters[holder, sentence] = self._letters.get((holder, sentence)), now
        assert not (was and now and not was & now), f"the work of {holder} is on “{tree['text']}”"

    def _check_place(self, holder, word):
        for mark in marks_in(word["misc"]):
            was, now = self.marks[mark].form, word["form"].replace(" ", "")
            assert set(was) & set(now), f"{holder} has {self.described([mark])} on “{now}”"
            # After a merge, it is as much the other part's.
            self.marks[mark] = self.marks[mark]._replace(form="".join(dict.fromkeys(was + now)))

    def described(self, marks):
        return {mark: tuple(self.marks[mark]) for mark in sorted(marks)}
