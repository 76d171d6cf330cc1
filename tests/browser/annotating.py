"""An annotator who knows the gold, and brings a sentence to it on the page."""

from itertools import accumulate

from treebank.readings import Reading
from treebank.sentence import pairs


def reading_of(shown):
    return Reading(*(shown[name] for name in Reading._fields))


def tokens_of(tree):
    """For each token of a workspace's tree: its form, its first word, and its words' forms."""
    starting, found, number = {t["first"]: t for t in tree["multiword_tokens"]}, [], 1
    while number <= len(tree["words"]):
        token = starting.get(number) or {**tree["words"][number - 1], "last": number}
        forms = [word["form"] for word in tree["words"][number - 1 : token["last"]]]
        found.append((token["form"], number, forms))
        number = token["last"] + 1
    return found


def ends_of(forms):
    return list(accumulate(len("".join(form.split())) for form in forms))


class ByKeyboard:
    def __init__(self, person):
        self.person, self.page = person, person.page
        self.page.evaluate(
            "window.keys = 0; addEventListener('keydown', () => window.keys++, true)"
        )

    @property
    def keys(self):
        return self.page.evaluate("window.keys")

    def reaches(self, gold):
        """Words first, then whatever the page asks about, then the rest."""
        for _ in range(12 * len(gold.words)):
            state = self.person.saved()
            if not (self.mends_words(state["tree"], gold) or self.mends_analysis(state, gold)):
                return
        raise AssertionError(f"{gold.id} never reached the gold")

    def mends_words(self, tree, gold):
        ours, wanted = tokens_of(tree), list(gold.tokens())
        our_ends, ends = ends_of(t[0] for t in ours), ends_of(t.surface.form for t in wanted)
        for place, ((form, number, words), token) in enumerate(zip(ours, wanted, strict=False)):
            right = [word.form for word in gold.words[token.first - 1 : token.last]]
            if (form, words) == (token.surface.form, right):
                continue
            self.selects(number)
            if len(words) > 1:
                self.merges(form if len(words) == 2 else "".join(words[:2]))
            elif our_ends[place] < ends[place]:
                following = ours[place + 1][0]
                glued = (
                    token.surface.form.startswith(form + following) or " " not in token.surface.form
                )
                self.merges(form + ("" if glued else " ") + following)
            elif our_ends[place] > ends[place]:
                self.splits([token.surface.form, form.removeprefix(token.surface.form)])
            else:
                self.splits(right)
            return True
        return False

    def mends_analysis(self, state, gold):
        words = state["tree"]["words"]
        every = [
            {"word": n, "about": a} for a in ("reading", "arc") for n in range(1, len(words) + 1)
        ]
        for asked in [*state["unsure"], *every]:
            number = asked["word"]
            ours, right = words[number - 1], gold.words[number - 1]
            if reading_of(ours) != Reading.of(right):
                self.mends_reading(state, number, Reading.of(right))
            elif asked["about"] == "arc" and (ours["head"], ours["deprel"]) != (
                right.head,
                right.deprel,
            ):
                self.mends_arc(state, number, right)
            else:
                continue
            return True
        return False

    def mends_reading(self, state, number, right):
        ours = reading_of(state["tree"]["words"][number - 1])
        (question,) = (one for one in state["readings"] if one["word"] == number)
        offered = [reading_of(one) for one in question["alternatives"]]
        if right in offered:
            self.chooses(number, "reading", offered.index(right))
        elif ours.upos != right.upos:
            self.sets(number, "upos", right.upos)
        elif ours.feats != right.feats:
            now, wanted = pairs(ours.feats), pairs(right.feats)
            changed = (name for name in {**now, **wanted} if now.get(name) != wanted.get(name))
            self.sets_features(number, {name: wanted.get(name) for name in changed}, now)
        else:
            self.sets(number, "lemma", right.lemma)

    def mends_arc(self, state, number, right):
        offered = [(a["head"], a["label"]) for a in state["questions"][number - 1]["alternatives"]]
        if (right.head, right.deprel) in offered:
            self.chooses(number, "arc", offered.index((right.head, right.deprel)))
        elif state["tree"]["words"][number - 1]["head"] != right.head:
            self.attaches(number, right.head)
        else:
            self.sets(number, "label", right.deprel)

    def selects(self, number):
        now = int(self.page.locator(".question").get_attribute("data-word") or -9)
        if abs(number - now) > 3:
            self.person.types("/", str(number))
        self.person.selects_by_keys(number)

    def merges(self, form):
        self.person.types("Shift+M", form)

    def splits(self, parts):
        self.person.types("Shift+S", " ".join(parts))

    def chooses(self, number, about, place):
        self.selects(number)
        self.person.chooses(about, place)

    def attaches(self, number, head):
        self.selects(number)
        self.person.types("h", str(head))
        self.closes_picker()

    def sets(self, number, field, value):
        self.selects(number)
        self.person.types({"upos": "t", "lemma": "m", "label": "l"}[field], value)
        self.stands_by_it()

    def sets_features(self, number, changes, now):
        self.selects(number)
        for name, value in changes.items():
            self.person.types("f", f"{name}={value or ''}")
            self.stands_by_it()

    def stands_by_it(self):
        """The gold of other sentences may have a value that these 200 lack."""
        if self.page.get_by_role("dialog").count():
            self.person.press("k")

    def closes_picker(self):
        if self.page.locator(".picker").count():
            self.person.press("Escape")

    def accepts(self):
        self.person.accepts()


class ByMouse(ByKeyboard):
    """It types only what no list can offer: a lemma, or a word's parts."""

    def selects(self, number):
        self.person.word(number).locator(".form").click()

    def from_menu(self, number, name):
        self.person.word(number).locator(".form").click(button="right")
        self.person.click(name, "menuitem")
        self.page.locator(".picker input").wait_for()

    def picks(self, value):
        listed = self.page.locator(".picker li bdi").get_by_text(value, exact=True)
        if not listed.count():
            self.page.locator(".picker input").fill(value)
        listed.first.click()
        self.stands_by_it()

    @property
    def selected(self):
        return int(self.page.locator(".question").get_attribute("data-word"))

    def merges(self, form):
        self.from_menu(self.selected, "Merge words")
        self.picks(form)

    def splits(self, parts):
        self.from_menu(self.selected, "Split the word")
        self.picks(" ".join(parts))

    def chooses(self, number, about, place):
        self.selects(number)
        self.page.locator(f"[data-about={about}] .choose").nth(place).click()

    def attaches(self, number, head):
        self.person.word(number).locator(".form").click(button="right")
        self.person.click("Head…" if head else "Make it the root", "menuitem")
        if head:
            self.page.locator(".picker input").wait_for()
            self.selects(head)
        if self.page.locator(".picker").count():
            self.person.click("Cancel")

    def sets(self, number, field, value):
        word = self.person.word(number)
        part = {"upos": word.locator(".upos"), "lemma": word.locator("[data-part=lemma]")}
        part.get(field, self.person.label(number)).click()
        self.page.locator(".popover .picker").wait_for()
        self.picks(value)

    def sets_features(self, number, changes, now):
        self.from_menu(number, "Features…")
        name, value = next(iter(changes.items()))
        row = self.page.get_by_role("group", name=name, exact=True)
        chip = row.get_by_role("button", name=value or now[name], exact=True)
        if chip.count():
            chip.click()
            self.person.click("Done")
        else:
            self.picks(f"{name}={value}")

    def stands_by_it(self):
        if self.page.get_by_role("dialog").count():
            self.person.click("Keep")

    def accepts(self):
        self.person.accepts(by_keys=False)
