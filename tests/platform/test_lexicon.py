import pytest

from annotator.corpus.actions import create_treebank
from annotator.grammars.actions import save_grammar
from annotator.jobs import runner
from annotator.jobs.models import Chunk
from tests.pages import AFFIXES, STEMS, zipped
from tests.platform.people import assigns, run_jobs, sentence_ids
from tests.platform.test_texts import adds
from tests.samples import TELESCOPE

pytestmark = pytest.mark.one_database

GRAMMAR = "S -> NP 'see' NP\nNP -> N | NP 'with' NP\nN -> 'men' | 'boats' | 'lamps'"


def stores(person, treebank, word, *, expect=None, **entry):
    body = {"word": word, "kind": "word", **entry}
    return person.post(f"treebanks/{treebank.pk}/lexicon/entries/", body, expect=expect)


def sources(person, treebank, form):
    return [
        r["source"] for r in person.get(f"treebanks/{treebank.pk}/lexicon/readings/?form={form}")
    ]


def test_a_word_turns_no_parse_into_a_parse_here_first_and_then_elsewhere(lead, treebank):
    save_grammar(lead.user, treebank, GRAMMAR, 0)
    lead.imports(treebank, "men see gulls\n\ngulls see boats\n\nmen see seagulls\n", "words")
    here, other, unrelated = sentence_ids(treebank)
    assert lead.opens(here)["forest"]["note"] == "The grammar lacks “gulls”"
    (offer,) = lead.get(f"treebanks/{treebank.pk}/lexicon/paradigms/?word=gulls&like=boats")
    refusal = stores(
        lead, treebank, "gulls", forms=[{"form": "gulls", "category": "Q"}], expect=400
    )
    assert "the grammar has no category Q" in refusal["message"]
    added = stores(lead, treebank, "gulls", forms=offer["forms"], sentence=here)
    assert (added["entry"]["context"], added["entry"]["author"]) == ("men see gulls", "lead")

    def trees():
        return [lead.opens(pk)["forest"]["trees"] for pk in (here, other, unrelated)]

    runner.run(Chunk.objects.get(job=added["job"]["id"]).pk)
    assert trees() == ["1", "0", "0"]
    run_jobs()
    assert trees() == ["1", "1", "0"]
    assert treebank.jobs.get(title="Reparse with “gulls”").result["sentences"] == 1
    lead.ask("delete", f"entries/{added['entry']['id']}/")
    run_jobs()
    assert trees() == ["0", "0", "0"]


def test_a_grammars_decisions_outlive_a_new_word(lead, treebank):
    save_grammar(lead.user, treebank, GRAMMAR, 0)
    lead.imports(treebank, "men see boats with lamps with men\n", "words")
    (here,) = sentence_ids(treebank)
    choice = lead.opens(here)["forest"]["questions"][0]["choice"]
    before = lead.steps(here, "decide", choice=choice)
    stores(lead, treebank, "lamps", forms=[{"form": "lamps", "category": "NP"}], sentence=here)
    run_jobs()
    after = lead.opens(here)
    counts = [(seen["forest"]["trees"], seen["forest"]["left"]) for seen in (before, after)]
    assert counts == [("2", "1"), ("4", "2")]
    assert [decided["choice"] for decided in after["decisions"]] == [
        before["decisions"][0]["choice"]
    ]


def test_the_tagger_follows_a_new_entry_and_decisions_stay(lead, treebank, parsed):
    lead.decides(parsed, "arc", 8, 5, "nmod")
    stores(
        lead,
        treebank,
        "boat",
        lemma="bateau",
        forms=[{"form": "boat", "upos": "NOUN"}],
        sentence=parsed,
    )
    run_jobs()
    after = lead.opens(parsed)
    assert (after["tree"]["words"][4]["lemma"], after["tree"]["words"][7]["head"]) == ("bateau", 5)
    assert [decision["replayed"] for decision in after["decisions"]] == [True]


def test_one_lexicon_serves_a_language_and_its_tokeniser(lead, treebank):
    same, other = (
        create_treebank(lead.user, treebank.project, name=name, language=language, learns=False)
        for name, language in (("Same", ""), ("Other", "sv"))
    )
    lead.imports(treebank, TELESCOPE)
    stores(lead, treebank, "ad  hoc", kind="multiword")
    assert [sources(lead, bank, "Birds") for bank in (same, other)] == [["Gold"], []]
    lead.imports(same, "It was ad hoc.\n", "words")
    assert [word.form for word in same.sentences.get().tokens.words] == ["It", "was", "ad hoc", "."]


def test_gold_that_is_hidden_shows_nothing(lead, treebank, member):
    lead.imports(treebank, TELESCOPE)
    ann = member("annotator")
    assert sources(ann, treebank, "birds") == ["Gold"]
    assigns(lead, treebank, ann, training=True)
    assert sources(ann, treebank, "birds") == []


def test_entries_are_reviewed_changed_and_exported(lead, treebank, member):
    ann, bo = member("annotator", "ann"), member("annotator", "bo")
    fields = {"kind": "variant", "variant": "old", "like": "show", "context": "=it shews"}
    stores(ann, treebank, "shews", kind="variant", expect=400)
    entry = stores(ann, treebank, "shews", **fields)["entry"]
    path, forms = (
        f"entries/{entry['id']}/",
        [{"form": "shews", "upos": "VERB", "standard": "shows"}],
    )
    change = {**fields, "word": "shews", "forms": forms, "frames": ["trans", "special"]}
    assert lead.post(f"{path}review/", {"revision": 1})["reviewer"] == "lead"
    bo.ask("put", path, {**change, "revision": 2}, expect=403)
    ann.ask("put", path, {**change, "revision": 1}, expect=409)
    assert ann.ask("put", path, {**change, "revision": 2})["reviewer"] is None
    assert [version["action"] for version in bo.get(f"{path}history/")] == [
        "changed",
        "approved",
        "added",
    ]
    entries = f"treebanks/{treebank.pk}/lexicon/entries/"
    assert [
        lead.get(entries + q)["count"] for q in ("?only=special&search=SHEW", "?kind=name")
    ] == [1, 0]

    exported = lead.client.get(f"/api/v1/treebanks/{treebank.pk}/lexicon/export/").content
    assert b"shews,show,VERB,,,,shows,trans special,Entries,variant,old,ann," in exported
    assert b",'=it shews," in exported
    adds(lead, treebank, exported, "again.csv", "lexicon/sources")
    own, again = lead.get(f"treebanks/{treebank.pk}/lexicon/readings/?form=shews")
    assert {**own, "source": "again.csv"} == again


def test_a_dictionary_is_added_replaced_and_removed(lead, treebank):
    alone = adds(lead, treebank, STEMS, "sv.dic", "lexicon/sources")
    assert "sv.dic: a Hunspell dictionary needs its .aff file too" in alone["error"]
    package = zipped(
        {"d/sv.aff": AFFIXES, "d/sv.dic": STEMS.encode("latin-1"), "about.xml": "<a/>"}
    )
    for _ in range(2):
        assert adds(lead, treebank, package, "sv.oxt", "lexicon/sources")["counts"]["words"] == 4
    assert sources(lead, treebank, "måsar") == ["sv"]
    source = lead.get(f"treebanks/{treebank.pk}/lexicon/")["sources"][-1]
    lead.ask("delete", f"word-sources/{source['id']}/")
    assert sources(lead, treebank, "måsar") == []
