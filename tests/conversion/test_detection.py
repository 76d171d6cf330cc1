"""Prose is plain text, and nothing else is."""

import re
from pathlib import Path

import pytest

from conversion import files, formats
from conversion.formats.contract import ReadOptions
from conversion.input.source import Source
from conversion.report import Report
from parsing.tokeniser import Tokeniser
from tests.conversion.specimens import SPECIMENS
from tests.samples import read_text
from treebank.errors import InputError

PROSE = {
    "Latin": "The owl (a barn owl) left at 9:30, and/or so they say; it cost $5 [1].\n",
    "Greek": "Η κουκουβάγια πετά τη νύχτα. Πού κοιμάται;\n",
    "Cyrillic": "Сова летит ночью, а днём она спит.\n",
    "Hebrew": "הינשוף עף בלילה, וביום הוא ישן.\n",
    "Arabic": "تطير البومة في الليل، وتنام في النهار.\n",
    "Devanagari": "उल्लू रात में उड़ता है। वह दिन में सोता है।\n",
    "Thai": "นกฮูกบินตอนกลางคืน และนอนตอนกลางวัน\n",
    "Han": "猫头鹰夜里飞,白天睡觉。\n它们吃老鼠,也吃虫子。\n我们看见了,很高兴。\n",
    "Hangul": "올빼미는 밤에 날고 낮에 잔다.\n",
    "Ethiopic": "ጉጉት በሌሊት ይበራል። በቀን ይተኛል።\n",
    "Georgian": "ბუ ღამით დაფრინავს.\n",
    "verse": "The owl is out,\n    the moon is low,\nthe mice about\n    have far to go.\n",
    "list": "1. bread\n2. two eggs\n3. milk\n\n- salt\n* pepper\n",
    "tabbed list": "1.\tbread\n2.\teggs\n3.\tmilk\n",
    "words": "owl\nmouse\nmoon\nbarn\n",
    "dialogue": "ANA: Did you hear it?\nBO: No.\nANA: [laughs] There!\n",
    "tabbed dialogue": "A:\tdid you hear it\nB:\tno\nA:\tthere\n",
    "posts": "@ana look #owls https://example.org/a_b?c=d <3\n@bo wow *so* good :)\n",
    "numbered sections": "  0. Terms used here, and what each of them is 1 to mean in it.\n"
    + "An owl is any bird that hunts by night and sleeps by day.\n" * 5,
    "a manual": "A sentence of this format opens with a line like the next one.\n" * 9
    + "# sent_id = 1\nnsubj(hoot-2, Owls-1)\n",
    "a play": "(Enter ANA) (aside)\nANA. What a night it is!\n(Exit ANA)\n",
    "a scene": "(ACT I)\n(SCENE II)\nANA: Good night, my lord.\n",
    "directions alone": "(Enter ANA) (aside)\n",
    "one direction": "(Enter ANA)\n",
    "a notice": "******NOTICE******\nSee << the owl >> below.\n",
    "a noise": "(Laughter.)\n",
    "a transcript": "((door slams))\nA: so (.) we went there ((laughs))\n",
    "noises": "{laughs} well I do not know <cough>\n{long pause} maybe\n",
    "a chat": "<ana> hello there\n<bo> hi, how are you?\n<ana> fine\n",
    "clitics": "ku=kor seta\ne=nukar ya\na=e rusuy na\n",
    "joined syllables": "Học_sinh ở Hà_Nội đi học .\nGiáo_viên đang đọc sách .\n",
    "capitals": "OWLS HOOT\nMICE RUN\nCATS SLEEP\n",
}

OTHERS = {
    "FoLiA": '<?xml version="1.0"?>\n<FoLiA xmlns="urn:f"><text><s><w><t>Owls</t></w></s></text>',
    "PML": '<adata xmlns="http://ufal.mff.cuni.cz/pdt/pml/"><trees/></adata>',
    "TEI": "<TEI><teiHeader/><text><body><p>Owls hoot.</p></body></text></TEI>",
    "WebAnno TSV": "#FORMAT=WebAnno TSV 3.3\n\n#Text=Owls\n1-1\t0-4\tOwls\t_\n",
    "UIMA XMI": '<xmi:XMI xmlns:xmi="urn:x"><cas:Sofa sofaString="Owls"/></xmi:XMI>',
    "TCF": '<D-Spin version="0.4"><TextCorpus/></D-Spin>',
    "ABBYY": '<document producer="ABBYY FineReader"><page/></document>',
    "Toolbox": "\\lx bundi\n\\ps n\n\\ge owl\n",
    "CCG": "ID=1 PARSER=GOLD\n(<T S 1 2> (<L NP N N Owls NP>) (<L S\\NP V V hoot S\\NP>) )\n",
    "Stanford": "nsubj(hoot-2, Owls-1)\nroot(ROOT-0, hoot-2)\n",
    "AMR": "# ::snt Owls hoot\n(h / hoot-01\n  :ARG0 (o / owl))\n",
    "CHAT": "@UTF8\n@Begin\n*CHI:\tthe owl is there .\n@End\n",
    "subtitles": "1\n00:00:01,000 --> 00:00:02,000\nOwls hoot.\n",
    "JSON": '{"text": "Owls hoot at night, and mice run."}\n',
    "Apertium": "^Owls/owl<n><pl>$ ^hoot/hoot<vblex><pres>$\n",
    "brat": "T1\tBird 0 4\tOwls\n",
    "vertical": "<s>\nOwls\tNNS\towl\nhoot\tVBP\thoot\n</s>\n",
    "a grammar": "S -> NP VP\nNP -> 'owls'\n",
    "RTF": "{\\rtf1 Owls hoot.}",
    "root <birds>": "<birds><owl>hoots</owl></birds>",
    "table of 3": "Owls NNS owl\nhoot VBP hoot\nsoftly RB softly\n",
    "table of 2": "owls,owl\nmice,mouse\ngeese,goose\n",
    "of 2 columns": "Owls hoot at night.\tEulen rufen nachts.\nMice run.\tDie Maus rennt.\n",
    "a word a line": "Owls\t[owl] N P NOM @SUBJ> #1->2\nhoot\t[hoot] V PR @FMV #2->0\n",
    "YAML": "items:\n  - id: 1\n    text: Owls hoot\n",
    "tags attached": "The/at owl/nn hoots/vbz ./.\n",
    "code or": "form=owls lemma=owl\nform=hoot lemma=hoot\n",
    "RDF": "@prefix nif: <urn:nif#> .\n<urn:a> a nif:Word .\n",
    "fields": 'Token\n  begin: 0\n  end: 4\n  text: "Barn owls"\n  tag: NNS\n',
    "M2": "S Owls hoots .\nA 1 2|||SVA|||hoot|||REQUIRED|||-NONE-|||0\n",
    "MeCab": "梟\t名詞,一般,*\nが\t助詞,格助詞,*\nEOS\n",
    "square brackets": "[S [NP [N Owls]] [VP [V hoot]]]\n",
    "code": "def hoot(owl):\n    return {owl_id: call(owl)}\n",
}


def detected(text):
    return formats.detect(Source.from_text(text)).name


@pytest.mark.parametrize("times", [1, 30])
@pytest.mark.parametrize("kind", PROSE)
def test_prose_is_plain_text(kind, times):
    assert detected(PROSE[kind] * times) == "text"


@pytest.mark.parametrize("kind", OTHERS)
def test_anything_else_is_named_with_a_way_forward_unless_it_is_forced(kind, tmp_path):
    (tmp_path / "a.txt").write_text(OTHERS[kind])
    with pytest.raises(InputError, match=rf"a.txt: this looks like .*{kind}.*[:.] \w+ "):
        list(files.read(tmp_path / "a.txt"))
    assert list(files.read(tmp_path / "a.txt", options=ReadOptions("text")))


@pytest.mark.parametrize(
    "tree",
    ["(UH Hush)", "( (n owls) (v hoot))", "((N owls owl) (V hoot hoot))", "(())\n(s (n owls))"],
)
def test_the_smallest_trees_are_still_brackets(tree):
    assert detected(tree + "\n") == "penn"


def test_a_heading_of_three_words_is_no_table():
    assert detected("OSLO (NTB) -\n") == detected("Owls, part 2\n") == "text"


def test_among_real_files_only_prose_is_plain_text(corpora):
    prose = re.compile(r"LICENSE|README|SOURCES|ocr/mibio|_sentences|setninger|/\.")
    first = {(path.parent, path.suffix or path.name): path for path in corpora.rglob("*")}
    for path in filter(Path.is_file, first.values()):
        try:
            names = [file.format.name for file in files.readables(path, ReadOptions(), Report())]
        except InputError:
            names = []
        assert (names == ["text"]) == bool(prose.search(path.as_posix())), path


@pytest.mark.parametrize(
    ("name", "old", "filler"),
    [
        ("tiger-xml", "<meta>", '<frame name="Hunting"><element name="Prey"/></frame>\n'),
        ("agdt", "<date>", "<note>one of many notes on this treebank</note>\n"),
        ("conllx", "1\t", "# one of many notes on this treebank\n"),
        ("penn", "( (S", ";; one of many notes on this treebank\n"),
        ("negra", "#FORMAT", "%% one of many notes on this treebank\n"),
    ],
)
def test_a_long_header_does_not_defeat_detection(name, old, filler):
    long = SPECIMENS[name].replace(old, filler * 4000 + old, 1)
    assert detected(long) == detected(SPECIMENS[name].replace(old, filler + old, 1)) != "text"


def cut(text, report=None, **options):
    sentences = read_text(text, "text", report, segment=Tokeniser().sentences, **options)
    return ["|".join(word.form for word in sentence.words) for sentence in sentences]


def test_utterances_without_punctuation_are_a_sentence_each():
    text = "so we went to the barn\nand there was an owl\nit looked right at us\ndid you see it?\n"
    assert len(cut(text, report := Report())) == 4
    assert "one sentence a line" in report.warnings[0].cause
    assert len(cut(text, sentence_per_line=False)) == 1


@pytest.mark.parametrize("kind", ["verse", "wrapped"])
def test_a_sentence_runs_on_over_the_lines_of_verse_and_wrapped_prose(kind):
    assert (
        len(cut(PROSE.get(kind, "The owl that lives in\nthe barn has gone out\nto hunt.\n"))) == 1
    )


def test_a_closing_quote_stays_with_its_sentence_where_no_space_follows():
    assert cut("他说：“好。”她笑了。“走！”\n") == ["他|说|：|“|好|。|”", "她|笑|了|。", "“|走|！|”"]


@pytest.mark.parametrize("mark", ["1.", "b.", "(2) a."])
def test_the_mark_of_an_item_is_no_sentence(mark):
    assert len(cut(f"{mark} Owls hoot. Mice run.\n")) == 2


def test_numbers_before_a_tab_are_pointed_out():
    assert cut("1\tOwls hoot.\n2\tMice run.\n", report := Report())[0] == "1|Owls|hoot|."
    assert "before the tab" in report.warnings[0].cause


def test_a_line_can_be_said_to_be_one_sentence():
    text = "Stop. Listen!\nAn owl. It hoots.\n"
    assert len(cut(text)) == 4
    assert cut(text, sentence_per_line=True) == ["Stop|.|Listen|!", "An|owl|.|It|hoots|."]


def test_tokens_that_stand_apart_are_not_cut_again():
    text = "Owls do n't sing , Dr. Berg said . \" They hoot . \" I 'm sure .\n"
    assert cut(text, report := Report()) == [
        "Owls|do|n't|sing|,|Dr.|Berg|said|.", '"|They|hoot|.|"', "I|'m|sure|.",
    ]  # fmt: skip
    assert "already tokenised" in report.warnings[0].cause
    assert "'|m" in cut(text, tokenised=False)[-1]
    assert cut("a+b c.\n", tokenised=True) == ["a+b|c."]


@pytest.mark.parametrize(
    "word", ["צ׳יפס", "ג׳ורג׳", "ג'ורג'", "צה״ל", "col·legi", "ինչո՞ւ", "o‘g‘il", "ἀλλ᾽", "ma˥˩"]
)
def test_a_mark_that_is_part_of_the_spelling_does_not_cut_a_word(word):
    assert cut(f"({word}), x") == [f"(|{word}|)|,|x"]
