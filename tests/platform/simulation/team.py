"""A team that does things at random through the API, while a ledger watches."""

import json
from collections import Counter, defaultdict
from itertools import count

from django.core.files.uploadedfile import SimpleUploadedFile

from annotator.accounts.models import User
from annotator.annotation.models import Annotation
from annotator.assignments.models import Task
from annotator.corpus.models import Treebank
from annotator.projects.models import Membership
from tests.platform.people import Person, run_jobs, sentence_ids
from tests.platform.simulation.ledger import GOLD, Ledger, marks_in

ROLES = {"ann": "annotator", "bo": "annotator", "cy": "annotator", "rae": "reviewer"}
GRAMMAR = """S -> NP VP
NP -> N | NP PP
VP -> V NP | VP PP
PP -> P NP
P -> 'with'
V -> 'saw'
"""
_ATTACHMENTS = (
    "(S (NP (N {})) (VP (V saw) (NP (NP (N {})) (PP (P with) (NP (N {}))))))",
    "(S (NP (N {})) (VP (VP (V saw) (NP (N {}))) (PP (P with) (NP (N {})))))",
)
_SENTENCES, _SPARE_SENTENCES = 6, 12


def noun(number):
    """No two have a letter in common, so the ledger can tell whose word a part of one is."""
    return "".join(chr(0x4E00 + 6 * number + letter) for letter in range(6))


class Team:
    """`kind` is dependency, phrase (with a grammar learnt from the gold) or grammar."""

    def __init__(self, lead, treebank, kind, random):
        self.lead, self.treebank, self.kind, self.random = lead, treebank, kind, random
        self.ledger, self.story, self.done = Ledger(), [], Counter()
        # An administrator has no tasks and does no work, and so always sees the gold.
        self.root = Person(User.objects.create_superuser("root"))
        self.people = {name: Person(User.objects.create_user(name)) for name in ROLES}
        self.absent = set()
        # What a blind person knew from before, where it was no gold.
        self.known = defaultdict(set)
        self._nouns = (noun(n) for n in count())
        for name in ROLES:
            self.joins(name)
        self._fill()
        self.observe()

    def _text(self):
        return [next(self._nouns), "saw", next(self._nouns), "with", next(self._nouns)]

    def _fill(self):
        lead, bank = self.lead, f"treebanks/{self.treebank.pk}"
        gold = [self._text() for _ in range(3)]
        if self.kind == "dependency":
            lead.imports(self.treebank, _conllu(gold, "gold-", self.ledger))
        else:
            trees = [_ATTACHMENTS[n % 2].format(*text[::2]) for n, text in enumerate(gold)]
            marked = [
                t.replace("(PP", f"(PP-{self.ledger.new('a file', 'function')}") for t in trees
            ]
            lead.imports(self.treebank, "\n".join(trees))
        self.file = [self._text() for _ in range(_SENTENCES)]
        self.spare = [self._text() for _ in range(_SPARE_SENTENCES)]
        lead.imports(self.treebank, _conllu(self.file), "words")
        if self.kind == "grammar":
            nouns = [word for text in (*gold, *self.file, *self.spare) for word in text[::2]]
            rules = f"{GRAMMAR}N -> {' | '.join(map(repr, nouns))}\n"
            lead.post(f"{bank}/grammar/text/", {"number": 0, "text": rules})
        elif self.kind == "phrase":
            lead.post(f"{bank}/grammar/learn/")
        run_jobs()
        if self.kind != "dependency":
            # Only now, so that no grammar learns these marks and proposes them.
            lead.imports(self.treebank, "\n".join(marked), update=True)

    @property
    def sentences(self):
        return sentence_ids(self.treebank)

    @property
    def present(self):
        return [name for name in ROLES if name not in self.absent]

    def joins(self, name):
        user = self.people[name].user
        Membership.objects.create(project=self.treebank.project, user=user, role=ROLES[name])
        self.absent.discard(name)

    def tries(self, person, method, path, body=None):
        """The reply, or None after a refusal. A refusal is a notice, and must change nothing."""
        response = getattr(person.client, method)(f"/api/v1/{path}", body, format="json")
        assert response.status_code < 500, response.content
        told = json.dumps(body, ensure_ascii=False, default=str)[:160]
        self.story.append(f"{person.user} {method} {path} {told} → {response.status_code}")
        if response.status_code >= 300:
            return None
        return response.json() if response.content else {}

    def opens(self, name, sentence):
        work = self.people[name].opens(sentence)
        if work["teamwork"] and work["teamwork"]["blind"] and work["teamwork"]["assignment"]:
            history = self.people[name].get(f"sentences/{sentence}/history/")
            others = {m for m in marks_in([work, history]) if self.ledger.marks[m].author != name}
            seen = others - self.known[name]
            assert not seen, f"{name} is blind, and sees {self.ledger.described(seen)}"
            self.done["looked while blind"] += 1
        return work

    def gold_of(self, sentence):
        work = self.root.opens(sentence)
        return work["tree"] if work["is_gold"] else None

    def observe(self, sentences=None, excused=None, only=None):
        """Look at what everyone holds. `excused` says, by holder, what may have gone."""
        run_jobs()
        excused, live = defaultdict(set, excused or {}), self.sentences
        looked = [s for s in sentences or live if s in live]
        # Only to save time: whoever has neither work nor a task on a sentence is not asked.
        concerned = {
            *Annotation.objects.values_list("owner__username", "sentence"),
            *Task.objects.values_list("user__username", "sentence"),
            *((name, s) for name, held in self.ledger.held.items() for s in held if held[s]),
        }
        for holder in only or (GOLD, *self.present):
            trees = {s: None for s in self.ledger.held[holder] if s not in live}
            for sentence in looked:
                if holder == GOLD:
                    trees[sentence] = self.gold_of(sentence)
                elif (holder, sentence) in concerned:
                    work = self.opens(holder, sentence)
                    trees[sentence] = None if work["status"] == "new" else work["tree"]
            self.ledger.update(holder, trees, excused[holder] | excused[None])

    def imports_again(self):
        self.file.insert(self.random.choice([-1, -2]), self.spare.pop())
        self.story.append("the file is imported again, with one more sentence")
        job = self.lead.imports(self.treebank, _conllu(self.file), "words", update=True)
        assert job["state"] == "done", job["error"]

    def moves_to_a_restored_copy(self):
        root, old = self.root, self.sentences
        job = root.finished(root.post(f"projects/{self.treebank.project_id}/export/"))
        file = b"".join(root.client.get(f"/api/v1/jobs/{job['id']}/file/").streaming_content)
        root.ask("delete", f"projects/{self.treebank.project_id}/")
        root.client.post("/api/v1/projects/import/", {"file": SimpleUploadedFile("p.zip", file)})
        run_jobs()
        self.treebank = Treebank.objects.get(project__deleted_at=None)
        new = dict(zip(old, self.sentences, strict=True))
        for holder, held in self.ledger.held.items():
            self.ledger.held[holder] = {new[s]: marks for s, marks in held.items() if s in new}
        self.story.append(f"the project is restored from its backup: {new}")


def _conllu(texts, prefix="", ledger=None):
    arcs = ["2\tnsubj", "0\troot", "2\tobj", "5\tcase", "2\tobl"] if ledger else ["_\t_"] * 5
    lines = []
    for number, text in enumerate(texts, 1):
        lines += [f"# sent_id = {prefix}{number}", f"# text = {' '.join(text)}"]
        for place, (form, arc) in enumerate(zip(text, arcs, strict=True), 1):
            lemma = ledger.new("a file", "lemma") if ledger and place == 1 else "_"
            lines.append(f"{place}\t{form}\t{lemma}\t_\t_\t_\t{arc}\t_\t_")
        lines.append("")
    return "\n".join(lines) + "\n"
