"""What the team can do. Each move says which values it may remove, and nothing else may go."""

from tests.platform.simulation.ledger import GOLD, marks_in


class Moves:
    def __init__(self, team):
        self.team, self.ledger, self.random = team, team.ledger, team.random
        self.name = self.sentence = None

    def turn_to(self, name=None, sentence=None):
        """Mostly to a sentence that the person has been given, as people do."""
        team = self.team
        self.name = name or self.random.choice(team.present)
        offered = team.people[self.name].get(f"treebanks/{team.treebank.pk}/next/")["id"]
        others = self.random.choice(team.sentences)
        self.sentence = sentence or (offered if offered and self.random.random() < 0.6 else others)

    @property
    def work(self):
        return self.team.opens(self.name, self.sentence)

    def _step(self, kind, may_remove=(), **step):
        """`may_remove` is what the person knowingly takes out of their own tree."""
        team, work = self.team, self.work
        body = {"kind": kind, "revision": work["revision"], **step}
        after = team.tries(
            team.people[self.name], "post", f"sentences/{self.sentence}/steps/", body
        )
        excused = {self.name: set(may_remove)} if after else {}
        if after and kind in ("accept", "redo", "undo", "reject") and not work["is_gold"]:
            # The page said that the gold differs, or the person had it before them.
            excused[GOLD] = marks_in(work["other_gold"]) & self._replaceable(work)
        if after and kind in ("undo", "redo", "reject"):
            excused[GOLD] = self.ledger.of(GOLD, self.sentence)
        if after and kind == "accept":
            excused[None] = self._on_merged_words(after["tree"])
        private = kind in ("edit", "decide") and work["status"] == "started"
        team.observe([self.sentence], excused, [self.name] * private)
        if after and kind == "accept":
            self._check_verdict(work, after)
        team.done[kind] += bool(after)
        return after

    def _replaceable(self, work):
        """What the person has once held, what is part of the tree, and what they gave otherwise."""
        gold = marks_in(work["other_gold"])
        own = {self.ledger.marks[mark].kind for mark in marks_in(work["tree"])}
        rivalled = {mark for mark in gold if self.ledger.marks[mark].kind in own}
        # A trace has no place in a tree that lacks its phrase.
        traces = {mark for mark in gold if self.ledger.marks[mark].kind == "trace"}
        return self.ledger.ever_held[self.name] | self.ledger.of_the_tree(gold) | rivalled | traces

    def _on_merged_words(self, tree):
        """Unfinished work follows the words of the gold, and a word has one lemma and one arc."""
        merged = any(" " in word["form"] or len(word["form"]) > 6 for word in tree["words"])
        return self.ledger.of_the_tree(self.ledger.marks) if merged else set()

    def _check_verdict(self, before, after):
        was, now = ((work["teamwork"] or {}).get("stage") for work in (before, after))
        if now == "agreed" and was != "agreed":
            self._check_gold(self._handed_in(), shown=set())
            self.team.done["agreed"] += 1

    def _handed_in(self):
        state = self.team.root.get(f"sentences/{self.sentence}/adjudication/")
        return marks_in([side["tree"] for side in state["sides"] if side["status"] != "rejected"])

    def _check_gold(self, given, shown):
        lost = given - self.ledger.of(GOLD, self.sentence) - shown
        assert not lost, f"the gold lacks {self.ledger.described(lost)}"

    def _edit(self, kind, may_remove=(), **edit):
        return self._step("edit", may_remove, edit={"kind": kind, **edit})

    def _word(self):
        words = self.work["tree"]["words"]
        number = self.random.randint(1, len(words))
        return number, words[number - 1]

    def _mark(self, kind, word=None):
        return self.ledger.new(self.name, kind, word["form"] if word else "")

    def notes(self):
        number, word = self._word()
        column = self.random.choice(["Gloss", "Note", "Translit"])
        old = [item for item in word["misc"].split("|") if item.startswith(f"{column}=")]
        cell = {"id": str(number), "column": column, "value": self._mark("misc", word)}
        self._edit("cells", marks_in(old), cells=[cell])

    def translates(self):
        key, comments = self.random.choice(["text_fr", "note"]), self.work["tree"]["comments"]
        old = [line for line in comments if line.startswith(key)]
        kept = [line for line in comments if line not in old]
        self._edit("comments", marks_in(old), texts=[*kept, f"{key} = {self._mark('comment')}"])

    def lemmatises(self):
        number, word = self._word()
        if word["form"].isascii():
            # It is in every sentence, and a lemma that is gold in one is rightly offered in all.
            return
        cell = {"id": str(number), "column": "lemma", "value": self._mark("lemma")}
        self._edit("cells", marks_in(word["lemma"]), cells=[cell])

    def adds_to_the_graph(self):
        (number, _), (head, _) = self._word(), self._word()
        phrases = self.work["tree"]["phrases"]
        if phrases:
            self._adds_to_the_phrases(phrases, number)
        elif self.random.random() < 0.5:
            self._edit("add_empty", target=number, value=self._mark("empty node"))
        else:
            self._edit("add_enhanced", texts=[str(number), str(head)], value=self._mark("enhanced"))

    def _adds_to_the_phrases(self, phrases, number):
        nodes = [node for node in phrases["nodes"] if not node["trace"]]
        node, kind = self.random.choice(nodes), self.random.randrange(5)
        mother = next(edge["parent"] for edge in phrases["edges"] if edge["child"] == number)
        if kind < 2:
            self._edit("trace", nodes=[mother], target=number, value=self._mark("trace"))
        elif kind == 2:
            label = self._mark("secondary")
            self._edit("add_secondary", nodes=[number], target=node["node"], value=label)
        elif kind == 3:
            old = [edge for edge in phrases["edges"] if edge["child"] == number]
            self._edit("function", marks_in(old), nodes=[number], value=self._mark("function"))
        else:
            value = f"index={self._mark('attribute')}"
            self._edit("attributes", marks_in(node), nodes=[node["node"]], value=value)

    def retokenises(self):
        number, word = self._word()
        if self.random.random() < 0.6:
            self._edit("split", nodes=[number], texts=[word["form"][:2], word["form"][2:]])
        else:
            at_stake = self.ledger.of_the_tree(marks_in(self.work["tree"]))
            self._edit("merge", at_stake, nodes=[number, number + 1])

    def answers(self):
        work = self.work
        if work["forest"] and work["forest"]["questions"]:
            choice = self.random.choice(work["forest"]["questions"])["choice"]
            choice["holds"] = self.random.random() < 0.5
            # What a phrase has goes with the phrase, if the answer rules that out.
            self._step("decide", self._on_phrases(work), choice=choice)
            self.team.done["answered"] += 1
        elif not work["tree"]["phrases"]:
            (number, _), (head, _) = self._word(), self._word()
            choice = {"kind": "arc", "word": number, "head": head, "value": "dep"}
            self._step("decide", choice=choice)
            self.team.done["answered"] += 1

    def _on_phrases(self, work):
        own = marks_in(work["tree"])
        of_a_file = {mark for mark in own if self.ledger.marks[mark].author == "a file"}
        return of_a_file | {mark for mark in own if self.ledger.marks[mark].kind == "attribute"}

    def accepts(self):
        work, step = self.work, {}
        words = work["tree"]["words"]
        if self.team.kind == "dependency" and (work["tree"]["faults"] or work["teamwork"]):
            # One tree for everyone, so that people often agree.
            arcs = [
                {"head": int(n > 0), "deprel": "dep" if n else "root"} for n in range(len(words))
            ]
            step["seen"] = [word | arc for word, arc in zip(words, arcs, strict=True)]
        elif not work["tree"]["phrases"] and self.team.kind != "dependency":
            self._edit("group", nodes=list(range(1, len(words) + 1)), value="S")
        self._step("accept", **step)

    def undoes(self):
        """Undo may take anything, provided that redo brings it all back."""
        before = self.ledger.of(self.name, self.sentence)
        undone = self._step("undo", before)
        if undone and self.random.random() < 0.6:
            self._step("redo", self.ledger.of(self.name, self.sentence) - before)
            assert before <= self.ledger.of(self.name, self.sentence), "redo lost what undo took"

    def redoes(self):
        self._step("redo", self.ledger.of(self.name, self.sentence))

    def goes_back(self):
        revision = self.random.randint(0, self.work["revision"])
        self._step("restore", self.ledger.of(self.name, self.sentence), to=revision)

    def adjudicates(self):
        team, rae = self.team, self.team.people["rae"]
        waiting = team.lead.get(f"treebanks/{team.treebank.pk}/rounds/")["results"]
        if not waiting or "rae" in team.absent:
            return
        self.sentence, shown = self.random.choice(waiting)["sentence"], set()
        path = f"sentences/{self.sentence}/adjudication/"
        state = team.tries(rae, "get", path)
        while state and (unsettled := [d for d in state["differences"] if not d["settled"]]):
            difference = self.random.choice(unsettled)
            shown |= marks_in(difference["options"])
            pick = {
                "difference": state["differences"].index(difference),
                "option": self.random.randrange(len(difference["options"])),
            }
            if difference["kind"] == "tokens":
                # A word has one lemma and one arc, so choosing the words chooses among those.
                shown |= self.ledger.of_the_tree(self.ledger.marks)
            state = team.tries(
                rae, "post", path, {"kind": "take", "revision": state["revision"], **pick}
            )
            if self.random.random() < 0.02:
                return
        given = self._handed_in()
        if state and team.tries(
            rae, "post", path, {"kind": "approve", "revision": state["revision"]}
        ):
            merged = self._on_merged_words(state["tree"])
            team.observe([self.sentence], {GOLD: shown, None: merged})
            self._check_gold(given, shown)
            team.done["adjudicated"] += 1

    def decides_on_a_proposal(self):
        team = self.team
        listed = team.tries(team.lead, "get", f"treebanks/{team.treebank.pk}/proposals/")
        for proposal in listed["results"][:1] if listed else ():
            seen = {name: proposal[name] for name in ("revision", "gold_revision")}
            decision = seen | {"accept": self.random.random() < 0.7, "comment": "Thank you"}
            team.tries(team.lead, "post", f"proposals/{proposal['id']}/decide/", decision)
            shown = marks_in(proposal["gold"] if proposal["reason"] else proposal["changes"])
            merged = self._on_merged_words(proposal["tree"])
            team.observe([proposal["sentence"]], {GOLD: shown, None: merged})
            team.done["proposal"] += 1

    def assigns(self, first=None, people=None, **order):
        team = self.team
        first = first or self.random.randint(1, len(team.sentences))
        people = people or self.random.sample(team.present, 2)
        order = order or self.random.choice(
            [{"overlap": 100}, {"overlap": 100, "include_gold": True}, {"training": True}, {}]
        )
        ids = [team.people[name].user.pk for name in people]
        order = {"name": "Batch", "people": ids, "first": first, "last": first + 1, **order}
        self._with_new_tasks(team.lead, "post", f"treebanks/{team.treebank.pk}/assignments/", order)

    def _with_new_tasks(self, *request):
        """Work on a gold sentence may be set aside, where its history says so."""
        team, excused = self.team, {}
        golden = [sentence for sentence in team.sentences if team.gold_of(sentence)]
        team.tries(*request)
        for name in team.present:
            for sentence in team.sentences:
                held = self.ledger.of(name, sentence)
                if sentence not in golden:
                    team.known[name] |= self.ledger.ever_held[name] - self.ledger.of(GOLD)
                if sentence not in golden or not held:
                    continue
                history = team.people[name].get(f"sentences/{sentence}/history/")["results"]
                if any("set the earlier work aside" in entry["summary"] for entry in history[:3]):
                    excused[name] = excused.get(name, set()) | held
        team.observe(excused=excused)

    def leaves_or_returns(self):
        team = self.team
        if team.absent:
            # Their work is looked at again, after all that has happened meanwhile.
            team.joins(name := min(team.absent))
            team.observe(excused={name: self.ledger.of_the_tree(self.ledger.marks)})
        else:
            name = self.random.choice(team.present)
            member = team.treebank.project.memberships.get(user=team.people[name].user)
            team.absent.add(name)
            self._with_new_tasks(team.lead, "delete", f"members/{member.pk}/")

    def breaks_or_joins(self):
        team, sentences = self.team, self.team.sentences
        near = sentences[sentences.index(self.sentence) :][:2]
        excused = {None: self.ledger.of_the_tree(self.ledger.marks)}
        revision = team.lead.opens(self.sentence)["revision"]
        if self.random.random() < 0.5:
            order = {"revision": revision, "before": self.random.randint(2, 5)}
            team.tries(team.lead, "post", f"sentences/{self.sentence}/split/", order)
        elif (
            team.tries(
                team.lead, "post", f"sentences/{self.sentence}/join/", {"revision": revision}
            )
            is not None
        ):
            # Half a gold tree is no gold: it must then be the lead's to go on from.
            excused = {GOLD: marks_in(team.lead.opens(self.sentence)["tree"])}
            for name in team.present:
                team.known[name] |= self.ledger.ever_held[name]
        team.observe([*near, *set(team.sentences) - set(sentences)], excused)

    def reparses(self):
        team = self.team
        what = "reparse" if team.kind == "dependency" else "grammar/reparse"
        team.tries(team.lead, "post", f"treebanks/{team.treebank.pk}/{what}/")
        team.observe()

    def imports_again(self):
        if self.team.spare:
            self.team.imports_again()
            self.team.observe()

    def restores(self):
        self.team.moves_to_a_restored_copy()
        self.team.observe()
