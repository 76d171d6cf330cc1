import io
import subprocess

import pytest

from conversion import links
from conversion.files import read, write
from conversion.input.source import Source
from conversion.links.contract import Aligned, Given
from conversion.links.files import write_stream
from conversion.report import Report
from tests.samples import tree
from tests.services import COMMAND
from treebank.alignment.links import Link, SentencePair, Side
from treebank.errors import InputError

BANKS = [tree("The dog <sleeps>"), tree("Yes")], [tree("Hunden sover"), tree("Ja")]
LINKS = [[Link(1, 1), Link(2, 1), Link(3, 2, "possible")], [Link(1, 0)]]
PAIRS = [SentencePair(Side([s]), Side([t]), k) for s, t, k in zip(*BANKS, LINKS, strict=True)]


def written(aligned, name, report=None):
    out = io.BytesIO()
    write_stream(aligned, out, name, report or Report())
    return out.getvalue()


def reread(content, given=None):
    source = Source("sample", lambda: io.BytesIO(content))
    return links.detect(source).read(source, given or Given())


@pytest.mark.parametrize("name", links.NAMES)
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_what_is_written_is_detected_and_read_back_and_losses_are_named(name, encoding):
    report = Report()
    content = written(Aligned(PAIRS, ("en", "sv")), name, report)
    saved = content.decode().replace("\n", "\r\n").encode(encoding)
    again = reread(saved, Given(BANKS))
    held = {"tmx": 0, "pharaoh": 3, "treealigner": 3}.get(name, 4)
    assert [link[:3] for pair in again.pairs for link in pair.links] == [
        link[:3] for own in LINKS for link in own
    ][:held]
    assert again.pairs[0].source.whole.text == "The dog <sleeps>"
    assert bool(report.warnings) == (held < 4)


@pytest.mark.parametrize("name", ["pharaoh", "naacl", "treealigner", "lines-links"])
def test_a_file_comes_back_the_same_without_its_treebanks(name):
    content = written(Aligned(PAIRS, ("en", "sv")), name)
    assert written(reread(content), name) == content


@pytest.mark.parametrize(
    ("name", "old", "new", "said"),
    [
        ("pharaoh", "2?1", "2?1 3-9", "sample:1: a link lies outside sentence pair 1"),
        ("pharaoh", "2?1", "2?1 x", "sample:1: expected a link"),
        ("naacl", "2 1 0", "7 1 1", "sample:4: there are only 2 sentence pairs"),
        ("treealigner", "s1_3", "s1_9", "sample:25: the treebank 'en' has no node 's1_9'"),
        ("lines-links", "w3;w2", "w4;w2", "sample:6: the source has no word 'w4' here"),
        ("tmx", ' xml:lang="sv"', "", "sample:5: each <tu> needs"),
    ],
)
def test_faults_are_named_with_their_line(name, old, new, said):
    content = written(Aligned(PAIRS, ("en", "sv")), name).replace(old.encode(), new.encode())
    with pytest.raises(InputError, match=said):
        reread(content, Given(BANKS))


def test_tmx_gives_the_languages_asked_for_without_inline_codes():
    content = b"""<tmx version="1.4"><header srclang="de"/><body><tu>
      <tuv xml:lang="de"><seg>Ja</seg></tuv><tuv xml:lang="fr-FR"><seg>Oui</seg></tuv>
      <tuv xml:lang="EN-us">
      <seg><bpt i="1">&lt;b&gt;</bpt>Y<hi>e</hi>s<ept i="1">x</ept>!</seg></tuv>
    </tu></body></tmx>"""
    (pair,) = reread(content, Given(languages=("en", "fr"))).pairs
    assert [side.whole.text for side in pair.sides] == ["Yes!", "Oui"]


def test_real_files(corpora):
    memory = reread((corpora / "tmx/omegat-sv/project_save.tmx").read_bytes())
    assert (len(reread(written(memory, "tmx")).pairs), memory.languages) == (2614, ("en", "sv"))
    path = corpora / "word-align/en-sv-ges/test/alignment"
    assert written(reread(path.read_bytes()), "naacl").decode() == path.read_text()
    with pytest.raises(InputError, match="an alignment in NAACL, not a treebank"):
        list(read(path))


def test_convert_finds_the_treebanks_beside_the_links(corpora):
    path = corpora / "treealigner/smultron/alignments_banana_de_en.xml"
    done = subprocess.run(
        [*COMMAND, "convert", path, "--to", "pharaoh"], capture_output=True, text=True
    )
    assert len(done.stdout.splitlines()) == 77
    assert "links of the type “comment”: dropped (6)" in done.stderr


def test_a_lines_link_file_finds_the_two_files_that_its_root_names(tmp_path):
    for name, bank in zip(("source", "target"), BANKS, strict=True):
        write(bank, tmp_path / f"{name}.xml", "lines-xml")
    (path := tmp_path / "links.xml").write_bytes(written(Aligned(PAIRS), "lines-links"))
    done = subprocess.run(
        [*COMMAND, "convert", path, "--to", "pharaoh"], capture_output=True, text=True
    )
    assert done.stdout == written(Aligned(PAIRS), "pharaoh").decode(), done.stderr
