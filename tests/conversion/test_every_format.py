"""The suite that every format passes."""

import gzip
import io
import re
from itertools import islice

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from conversion import formats, layers
from conversion.files import read
from conversion.formats.contract import ReadOptions
from conversion.input.source import Source
from conversion.report import Report
from tests.conversion import generated
from tests.conversion.generated import essence, whole
from tests.conversion.specimens import SECOND, SPECIMENS, SPOILED
from tests.samples import read_text, tree, written
from treebank.continuity import continuous
from treebank.errors import InputError, LimitError
from treebank.limits import Limits

every = pytest.mark.parametrize("name", SPECIMENS)
WRITTEN = [name for name in formats.NAMES if name != "text"]
ANNOTATED = [name for name in SPECIMENS if name != "text"]


def detected(text):
    return formats.detect(Source.from_text(text)).name


@every
def test_it_is_detected_as_found_and_as_written(name):
    expected = name.replace("negra3", "negra")
    assert detected(SPECIMENS[name]) == expected
    assert (
        name in formats.READ_ONLY
        or detected(written(read_text(SPECIMENS[name], name), name)) == expected
    )


@every
def test_it_reads_without_warnings_and_is_the_same_after_writing(name):
    report = Report()
    first = read_text(SPECIMENS[name], name, report)
    assert [SECOND in sentence.text for sentence in first] == [False, True]
    if name in formats.NAMES:
        again = read_text(written(first, name, report), name, report)
        assert list(map(whole, again)) == list(map(whole, first))
    assert report.warnings == [] or name == "text"


@every
@pytest.mark.parametrize("target", WRITTEN)
def test_any_converts_to_any_and_names_what_it_drops(name, target):
    before, report = read_text(SPECIMENS[name], name), Report()
    after = read_text(written(before, target, report), target)
    if (name, target) not in (
        ("penn", "negra3"),
        ("tiger2", "negra3"),
        ("tiger2", "penn"),
        ("tiger2", "psd"),
        ("tiger2", "discbracket"),
    ):
        assert [[w.form for w in s.words] for s in after] == [
            [w.form for w in s.words] for s in before
        ]
    told = " ".join(warning.cause for warning in report.warnings)
    lost = set(layers.present(before)) - set(layers.present(after))
    for layer in (
        lost
        if "cannot hold phrases" not in told
        else lost & set(layers.lacking(formats.by_name(target).holds))
    ):
        # CoNLL-U keeps other formats' attributes in MISC, and CoNLL-2008 has no need of repeats.
        if not (target == "conllu" and layer in layers.WORD_ATTRIBUTES):
            assert layers.LAYERS[layer].title in told, layer
    for layer in layers.present(after):
        assert f"cannot hold {layers.LAYERS[layer].title}:" not in told, layer


@pytest.mark.parametrize("name", WRITTEN)
@settings(max_examples=40)
@given(st.lists(generated.sentences(), min_size=1, max_size=2))
def test_generated_trees_come_back(name, sentences):
    holds = formats.by_name(name).holds
    # Where a hyphen joins a word to its lemma, others can be misread: see test_psd.py.
    assume(name != "psd" or not any("-" in w.form for s in sentences for w in s.words))
    back = read_text(written(sentences, name), name)
    for sentence in sentences:
        if sentence.phrases and "crossing" not in holds:
            sentence.phrases = continuous(sentence.phrases, len(sentence.words)).graph
    assert [essence(s, holds) for s in back] == [essence(s, holds) for s in sentences]


SAVED = {
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "windows": lambda text: text.replace("\n", "\r\n").encode("cp1252"),
    "old mac": lambda text: text.replace("\n", "\r").encode(),
    "no last line": lambda text: text.rstrip().encode(),
    "blanks": lambda text: ("\n\n" + text.replace("\n", " \n") + "\n\n").encode(),
    "gzip": lambda text: gzip.compress(text.encode()),
}


@pytest.mark.parametrize("name", ANNOTATED)
@pytest.mark.parametrize("way", SAVED)
def test_it_reads_the_same_however_it_was_saved(name, way, tmp_path):
    (tmp_path / "FILE.DAT").write_bytes(SAVED[way](SPECIMENS[name]))
    assert list(map(whole, read(tmp_path / "FILE.DAT"))) == list(
        map(whole, read_text(SPECIMENS[name], name))
    )


@pytest.mark.parametrize("name", ANNOTATED)
def test_files_joined_with_cat_are_read_as_one(name):
    text = SPECIMENS[name].rstrip("\n") + "\n"
    joined = read_text(f"\ufeff{text}\ufeff{text}", name)
    if name in ("conll2003", "conll2012"):
        # Their documents, and so their chains, are numbered through the file.
        assert [s.text for s in joined] == 2 * [s.text for s in read_text(text, name)]
        return
    assert list(map(whole, joined)) == 2 * list(map(whole, read_text(text, name)))


@every
def test_it_streams(name):
    many = (SPECIMENS[name] * (3_000_000 // len(SPECIMENS[name]))).encode()
    source = Source("many", lambda: io.BytesIO(many))
    assert len(list(islice(formats.by_name(name).read(source, ReadOptions()), 10))) == 10
    assert source.consumed < len(many) / 5


@pytest.mark.parametrize(
    ("name", "old", "new", "cause"), [(n, *case) for n in ANNOTATED for case in SPOILED[n]]
)
def test_a_bad_sentence_is_located_and_does_not_cost_the_good_one(name, old, new, cause):
    text = "\n\n" + SPECIMENS[name]
    spoiled = text.replace(old, new, 1)
    with pytest.raises(InputError, match=rf"sample:\d+: .*{cause}"):
        read_text(spoiled, name)
    report = Report(keep_going=True)
    (good,) = read_text(spoiled, name, report)
    (error,) = report.errors
    assert SECOND in good.text
    assert "Åsa" in error.source
    assert SECOND not in error.source
    # At the fault itself or, where the whole sentence is at fault, at its first line.
    start = spoiled.count("\n", 0, spoiled.index(error.source.split("\n")[0])) + 1
    assert error.line in (start, text.count("\n", 0, text.index(old)) + 1)


@every
def test_a_sentence_over_the_limit_is_refused_by_name(name):
    with pytest.raises(LimitError, match=r"sample:\d+: .*TREEWRIGHT_MAX_SENTENCE_WORDS"):
        read_text(SPECIMENS[name], name, limits=Limits(sentence_words=1))


@pytest.mark.parametrize("name", formats.NAMES)
def test_no_sentences_make_a_file_that_reads_as_none(name):
    assert read_text(written([], name), name) == []


@pytest.mark.parametrize("name", WRITTEN)
def test_blanks_and_control_characters_are_kept_or_reported(name):
    for form in ("10 000", "a\tb", "a\nb", "a\x01b"):
        sentence, report = tree("x/0/root y/1/dep"), Report()
        sentence.words[1].form = form
        (back,) = read_text(written([sentence], name, report), name)
        told = [w for w in report.warnings if re.search("space|control", w.cause)]
        assert len(back.words) == 2
        assert back.words[1].form == form or told


@pytest.mark.parametrize("name", ANNOTATED)
@settings(max_examples=40)
@given(st.data())
def test_damage_never_gives_a_traceback(name, data):
    text = SPECIMENS[name]
    for _ in range(data.draw(st.integers(1, 3))):
        at = data.draw(st.integers(0, len(text)))
        new = data.draw(st.text('\t\n #-01_x²()<>/"=&%', max_size=3))
        text = text[:at] + new + text[at + data.draw(st.integers(0, 25)) :]
    sentences = read_text(text, name, Report(keep_going=True))
    target = name if name in WRITTEN else "conllu"
    assert len(read_text(written(sentences, target), target)) == len(sentences)


def accounted_for(text, name, mark):
    """Whether the mark is in what was read, or a warning or an error names its line."""
    report = Report(keep_going=True)
    try:
        sentences = read_text(text, name, report)
    except InputError as error:
        return error.line is not None
    line = len(re.findall(r"\r*\n|\r", text[: text.index(mark)])) + 1
    return (
        mark in repr(sentences)
        or any(problem.line == line for problem in report.warnings)
        or any(problem.line == line or mark in problem.source for problem in report.errors)
    )


# A letter that no specimen has, put inside each run of letters in turn.
MARK = "ŋ"


def places_for_a_letter(text):
    """Words and values count. XML's names do not, nor do marks that the rest implies."""
    syntax = r"<\?.*?\?>|</?[\w:.-]+|xmlns\S*|root=\S*|[\w:-]+=|\tY\t|-DOCSTART.*"
    values = re.sub(syntax, lambda m: " " * len(m[0]), text)
    return [match.start() + 1 for match in re.finditer(r"[^\W\d_]+", values)]


@every
def test_every_letter_is_read_or_its_line_is_named(name):
    text = SPECIMENS[name]
    # In these two, attributes only tie the tiers together and name their languages.
    masked = name in ("eaf", "flextext")
    content = re.sub(r'"[^"]*"', lambda m: " " * len(m[0]), text) if masked else text
    marked = [text[:at] + MARK + text[at:] for at in places_for_a_letter(content)]
    lost = [one for one in marked if not accounted_for(one, name, MARK)]
    assert [re.search(f".*{MARK}.*", one)[0] for one in lost] == []


@pytest.mark.parametrize("name", ANNOTATED)
@settings(max_examples=60)
@given(st.data())
def test_damage_costs_no_letter_of_a_word_silently(name, data):
    text = SPECIMENS[name].replace("Åsa", f"Å{MARK}a")
    if name in WRITTEN and data.draw(st.booleans()):
        sentence = data.draw(generated.sentences())
        data.draw(st.sampled_from(sentence.words)).form += MARK
        text = written([sentence], name)
    near = text.index(MARK) + data.draw(st.integers(-30, 30))
    at = min(max(near, 0), len(text))
    new = data.draw(st.text('\t\n\r #-1()\\<>"=|', max_size=2))
    text = text[:at] + new + text[at + data.draw(st.integers(0, 3)) :]
    assert MARK not in text or accounted_for(text, name, MARK)
