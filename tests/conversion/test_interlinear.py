"""ELAN, FLEx and Toolbox, beyond what the shared suite asks of every format."""

import re

import pympi
import pytest

from conversion.files import read
from conversion.formats.contract import ReadOptions
from conversion.interlinear.tiers import parse_choices
from conversion.report import Report
from tests.conversion.generated import whole
from tests.conversion.specimens import UTTERANCE, elan, under
from tests.samples import read_text, tabbed, written
from treebank.errors import InputError
from treebank.glosses import gloss_of
from treebank.speech import speaker_of, word_stretches

SPOKEN = tabbed("""
    # sent_id = a-1
    # speaker_id = Ama
    # sound_url = https://example.org/a.wav
    # text_en = The dogs, they bark.
    # text = ŋu -ma, bo
    1 ŋu  ŋu NOUN n _           4 subj  _ AlignBegin=100|AlignEnd=300|Gloss=dog
    2 -ma _  X    _ Number=Plur 1 mod   _ AlignBegin=300|AlignEnd=420|Gloss=-PL|SpaceAfter=No
    3 ,   _  PUNCT _ _          1 punct _ AlignBegin=420|AlignEnd=420
    4 bo  _  VERB v _           0 root  _ AlignBegin=420|AlignEnd=900|Gloss=bark|Tone=H
""") + tabbed("""
    # sent_id = a-2
    # speaker_id = Ama
    # sound_url = https://example.org/a.wav
    # sent_timecode = 800, 1500
    # text = ee ya
    1 ee _ _ _ _ _ _ _ _
    2 ya _ _ _ _ _ _ _ AlignBegin=1000|AlignEnd=1400
""")


def glossed(sentence):
    return [(word.form, gloss_of(word)) for word in sentence.words]


def bundle(rows, measure):
    """Lines of Toolbox whose columns are padded by `measure`."""
    widths = [max(map(measure, column)) + 1 for column in zip(*rows.values(), strict=True)]
    return "".join(
        f"\\{marker} "
        + "".join(cell + " " * (w - measure(cell)) for cell, w in zip(row, widths, strict=True))
        + "\n"
        for marker, row in rows.items()
    )


ROWS = {
    "tx": ["ŋɔ̃ɔ̃ʔɛma", "", "ʔɛ̃ŋŋ", "bo."],
    "mb": ["ŋɔ̃ɔ̃ʔɛ", "-ma", "ʔɛ̃ŋŋ", "bo"],
    "ge": ["wild dog", "-PL", "", "cry out"],
}


@pytest.mark.parametrize(
    ("measure", "name"), [(lambda t: len(t.encode()), "bytes"), (len, "characters")]
)
def test_toolbox_columns_align_by_bytes_or_by_characters(measure, name):
    text, report = "\\ref 1\n" + bundle(ROWS, measure), Report()
    for columns in (None, name):
        (sentence,) = read_text(text, "toolbox", report, columns=columns)
        assert glossed(sentence) == [
            ("ŋɔ̃ɔ̃ʔɛma", "wild dog-PL"), ("ʔɛ̃ŋŋ", ""), ("bo", "cry out"), (".", ""),
        ]  # fmt: skip
    assert report.warnings == []
    assert read_text(text.replace(" ", "\xa0"), "toolbox") == [sentence]
    other = "bytes" if name == "characters" else "characters"
    read_text(text, "toolbox", report, columns=other)
    assert "does not line up" in report.warnings[0].cause


def test_toolbox_joins_wrapped_lines_and_counts_where_blanks_were_lost():
    text = (
        "\\id Dogs\n\\ref 7\n\\tx ŋuma ke\n\\mb ŋu -ma ke\n\\ge dog -PL and\n\n"
        "\\tx abo!\n\\mb a- bo\n\\ge 3- bark\n\\ft The dogs\nbark.\n"
    )
    (sentence,) = read_text(text, "toolbox", tokens="morphs")
    assert [form for form, _ in glossed(sentence)] == ["ŋu", "-ma", "ke", "a-", "bo", "!"]
    assert [gloss for _, gloss in glossed(sentence)] == ["dog", "-PL", "and", "3-", "bark", ""]
    assert (sentence.id, sentence.metadata("translation")) == ("Dogs-7", "The dogs bark.")
    assert sentence.metadata("text_ortho") == "ŋuma ke abo!"


def test_toolbox_columns_that_run_into_each_other_are_cut():
    report = Report()
    text = "\\tx wa     isi  bo\n\\ge PRO.3.Sball cry\n"
    (sentence,) = read_text(text, "toolbox", report)
    assert glossed(sentence) == [("wa", "PRO.3.S"), ("isi", "ball"), ("bo", "cry")]
    assert [(w.line, "cut apart" in w.cause) for w in report.warnings] == [(2, True)]


def test_unknown_markers_are_guessed_by_their_look_named_and_changeable():
    record = "\\no @\n\\a ŋuma    bo\n\\b ŋu  -ma bo\n\\c dog -PL cry\n\\d N   -Q  V\n\\x why\n"
    text, report = record.replace("@", "1") + record.replace("@", "2"), Report()
    first, _ = read_text(text, "toolbox", report)
    assert glossed(first) == [("ŋuma", "dog-PL"), ("bo", "cry")]
    assert [str(w) for w in report.warnings] == [
        "sample:6: the marker “\\x” has no role, so it was left out"
    ]
    report = Report()
    first, _ = read_text(text, "toolbox", report, tiers={"d": "gloss", "x": "ignore", "y": "pos"})
    assert glossed(first) == [("ŋuma", "N-Q"), ("bo", "V")]
    assert ["\\c" in report.warnings[0].cause, "no tier “y”" in report.warnings[1].cause] == [1, 1]
    with pytest.raises(InputError, match="one of sentence, word"):
        parse_choices(["ge=glos"])


def test_our_eaf_comes_back_whole_and_pympi_reads_it(tmp_path):
    before, report = read_text(SPOKEN), Report()
    (tmp_path / "a.eaf").write_text(written(before, "eaf", report))
    assert list(map(whole, read(tmp_path / "a.eaf", report=report))) == list(map(whole, before))
    assert report.warnings == []
    file = pympi.Eaf(str(tmp_path / "a.eaf"))
    words = sorted(file.get_annotation_data_for_tier("word@Ama"))
    assert words == [(100, 300, "ŋu"), (300, 420, "-ma"), (420, 421, ","), (421, 900, "bo")]
    assert {row[2] for row in file.get_annotation_data_for_tier("gloss@Ama")} == {
        "dog",
        "-PL",
        "bark",
    }
    # The second sentence overlaps the first, which one tier does not allow.
    assert file.get_annotation_data_for_tier("sentence 2@Ama") == [(800, 1500, "ee ya")]


def test_a_time_that_was_moved_in_elan_wins_over_the_one_kept():
    moved = written(read_text(SPOKEN), "eaf").replace('TIME_VALUE="900"', 'TIME_VALUE="790"')
    assert word_stretches(read_text(moved, "eaf")[0])[3] == (421, 790)


def test_speakers_and_tiers_that_only_share_their_times(tmp_path):
    file = pympi.Eaf()
    tiers = {
        ("Ama", "Ama"): [(0, 2000, "Ŋuma bo, ee."), (5000, 6000, "")],
        ("Kofi", "Kofi"): [(1500, 3000, "Ya ya?")],
        ("words A", "Ama"): [(0, 900, "ŋuma"), (900, 1600, "bo"), (1600, 2000, "ee")],
        ("English", None): [(10, 1990, "The dogs bark."), (1500, 3000, "Really?")],
        ("gestures", None): [(0, 100, "nod")],
    }
    for (name, speaker), annotations in tiers.items():
        file.add_tier(name, part=speaker)
        for begin, end, value in annotations:
            file.add_annotation(name, begin, end, value)
    file.add_linked_file("file:///C:/field/dogs%201.wav", mimetype="audio/x-wav")
    file.to_file(str(tmp_path / "a.eaf"))
    report = Report()
    first, second = read(tmp_path / "a.eaf", report=report)
    assert [word.form for word in first.words] == ["ŋuma", "bo", ",", "ee", "."]
    assert word_stretches(first) == [(0, 900), (900, 1600), None, (1600, 2000), None]
    assert [(speaker_of(s), s.metadata("text_en")) for s in (first, second)] == [
        ("Ama", "The dogs bark."), ("Kofi", "Really?"),
    ]  # fmt: skip
    assert (second.text, second.metadata("sound_url")) == ("Ya ya?", "dogs 1.wav")
    assert ["“gestures”" in warning.cause for warning in report.warnings] == [True]


@pytest.mark.parametrize(
    "names",
    [
        "ref@SP tx@SP mot@SP mb@SP ge@SP rx@SP ft@SP",
        "A_phrase-segnum-en A_phrase-txt-x A_word-txt-x A_morph-txt-x A_morph-gls-en "
        "A_morph-msa-en A_phrase-gls-en",
        "numéro parole découpe analyse sens nature équivalent",
    ],
)
def test_elan_tiers_are_known_by_their_names_or_their_places(names):
    ref, text, words, morphs, gloss, tag, free = names.split()
    file = elan(
        (ref, "speech", "", UTTERANCE.replace("@W sover.", "night.@N")),
        (text, "same", ref, under("u", "s", "Bo sover.")),
        (words, "parts", text, under("s", "w", "sover", "v") + under("s", "v", "Bo")),
        (morphs, "parts", words, under("w", "m", "sov") + under("w", "n", "-er", "m")),
        (gloss, "same", morphs, under("m", "g", "sleep") + under("n", "h", "PRS")),
        (tag, "same", morphs, under("m", "p", "V")),
        (free, "same", ref, under("u", "f", "He is asleep.")),
    )
    first, _ = read_text(file, "eaf", tiers={"nature": "pos"} if tag == "nature" else {})
    assert glossed(first) == [("Bo", ""), ("sover", "sleep-PRS"), (".", "")]
    assert (first.id, first.words[1].xpos) == ("night.1", "V")
    assert "He is asleep." in (first.metadata("translation"), first.metadata("text_en"))
    assert first.metadata("sent_timecode") == "1100, 1900"


def test_elan_words_may_be_called_tx_and_have_slots_without_times():
    def word(name, value, begin, end):
        slots = UTTERANCE.replace("t@N1", begin).replace("t@N9", end)
        return slots.replace("u@N", name).replace("@W sover.", value)

    file = elan(
        ("ref", "speech", "", UTTERANCE.replace("@W sover.", "night.@N")),
        (
            "tx",
            "timed",
            "ref",
            word("w@N", "sover", "x@N", "t@N9") + word("v@N", "Bo", "t@N1", "x@N"),
        ),
        ("ge", "same", "tx", under("w", "g", "sleeps")),
    )
    file = file.replace("<TIME_ORDER>", '<TIME_ORDER><TIME_SLOT TIME_SLOT_ID="x1"/>')
    first, _ = read_text(file, "eaf")
    assert (glossed(first), first.id) == ([("Bo", ""), ("sover", "sleeps")], "night.1")
    assert (word_stretches(first), first.metadata("sent_timecode")) == ([None, None], "1100, 1900")


def test_flex_gets_morphs_grouped_into_words_and_gives_them_back():
    before, report = read_text(SPOKEN), Report()
    text = written(before, "flextext", report)
    assert list(map(glossed, read_text(text, "flextext"))) == list(map(glossed, before))
    words = read_text(text, "flextext", tokens="words")[0]
    assert glossed(words) == [("ŋuma", "dog-PL"), (",", ""), ("bo", "bark")]
    assert (speaker_of(words), words.metadata("sent_timecode")) == ("Ama", "100, 900")
    assert any("AlignBegin, AlignEnd, Tone" in warning.cause for warning in report.warnings)


def test_the_toolbox_texts_have_the_glosses_that_they_show(corpora):
    for path in sorted((corpora / "interlinear/toolbox").glob("*.txt")):
        text = path.read_text()
        sentences = list(read(path, options=ReadOptions(tokens="morphs")))
        lines = re.findall(r"(?m)^\\g (.*)", text)
        assert len(sentences) == len(lines) == text.count("\\ref ")
        for sentence, line in zip(sentences, lines, strict=True):
            ours = "".join(map(gloss_of, sentence.words))
            assert re.sub(r"[-\s*]", "", ours) == re.sub(r"[-\s*]", "", line)


def test_the_samples_of_elan_and_flex(corpora):
    file = list(read(corpora / "interlinear/elan"))
    assert (len(file), sum(len(s.words) for s in file)) == (399, 1995)
    assert [word.xpos for word in file[0].words] == ["_", "adj", "adj", "n", "_"]
    assert word_stretches(file[0])[1] == (2470, 3520)
    _, analysed, plain, _ = read(corpora / "interlinear/flex")
    assert [gloss for _, gloss in glossed(analysed)] == ["completely", "study", "words", ""]
    assert [gloss for _, gloss in glossed(plain)] == ["this", "text", "is", "glossed", ""]


def test_spoken_treebanks_come_back_from_elan(corpora):
    for path in [*corpora.glob("spoken/beja-msud/*.conllu"), *corpora.glob("spoken/*/Rhap*")]:
        before = list(read(path))
        after = read_text(written(before, "eaf"), "eaf")
        assert list(map(whole, after)) == list(map(whole, before))
        again = read_text(written(before, "flextext"), "flextext")
        assert list(map(glossed, again)) == list(map(glossed, before))
