"""Small sentences of our own."""

import io

from conversion import formats
from conversion.files import write_stream
from conversion.formats.contract import ReadOptions
from conversion.input.source import Source
from conversion.report import Report
from treebank.sentence import Sentence, Word


def tabbed(text):
    """CoNLL-U written with spaces between columns, and ~ for a space inside one."""
    lines = [line.strip() for line in text.strip().split("\n")]
    rows = (
        line if line[:1] == "#" else "\t".join(line.split()).replace("~", " ") for line in lines
    )
    return "\n".join(rows) + "\n\n"


def tree(text):
    """`Dogs/2/nsubj bark/0/root`; a word with no slashes has no head."""
    words = []
    for token in text.split():
        form, *arc = token.split("/")
        words.append(Word(form, head=int(arc[0]), deprel=arc[1]) if arc else Word(form))
    return Sentence(words)


def arcs(sentence):
    return [(word.head, word.deprel) for word in sentence.words]


def read_text(text, format="conllu", report=None, **options):
    source = Source.from_text(text, "sample", report)
    return list(formats.by_name(format).read(source, ReadOptions(**options)))


def written(sentences, format="conllu", report=None):
    out = io.BytesIO()
    write_stream(sentences, out, format, report or Report())
    return out.getvalue().decode()


TELESCOPE = tabbed("""
    # sent_id = telescope
    # text = Åsa watched birds with binoculars.
    1 Åsa        Åsa        PROPN NNP Number=Sing 2 nsubj 2:nsubj    _
    2 watched    watch      VERB  VBD Tense=Past  0 root  0:root     Gloss=see
    3 birds      bird       NOUN  NNS Number=Plur 2 obj   2:obj      _
    4 with       with       ADP   IN  _           5 case  5:case     _
    5 binoculars binoculars NOUN  NNS Number=Plur 2 obl   2:obl:with SpaceAfter=No
    6 .          .          PUNCT .   _           2 punct 2:punct    _
""")

AWKWARD = tabbed("""
    # newdoc
    # newpar
    #not a key and a value
    # text = Dámelo 10 000 veces
    0.1 tú     _   PRON _ _ _ _      1:nsubj _
    1-3 Dámelo _   _    _ _ _ _      _       _
    1   Da     dar VERB _ _ 0 root   0:root  _
    1.1 ya     _   _    _ _ _ _      1:dep   _
    2   me     yo  PRON _ _ 1 iobj   1:iobj  _
    3   lo     él  PRON _ _ 1 obj    1:obj   _
    4   10~000 _   NUM  _ _ 5 nummod 5:dep   _
    5   veces  vez NOUN _ _ 1 obl    1:obl   _
""")

PLUS = tabbed("""
    # global.columns = ID FORM PARSEME:MWE UPOS HEAD DEPREL A
    1-2 au   *     _    _ _    _
    1   à    1:IDV ADP  3 case x
    2   le   1     DET  3 det  y
    3   fond 1     NOUN 0 root z
""")


SPOKEN = """# sent_id = 1
# speaker_id = SP
# sound_url = https://example.org/a.wav
# sent_timecode = 100, 1000
# phonetic_text = tak iː fi
# parallel_id = tales/1
# mood = calm
# text = tak ii fi
# text_en = There was a man
1\ttak\t_\t_\t_\t_\t3\tsubj\t_\tAlignBegin=100|AlignEnd=400|Gloss=man|IU=Begin|Lang=bej|Odd=a
2\tii\t_\t_\t_\t_\t3\tsubj\t_\tAlignBegin=450|AlignEnd=600|Gloss=3SG-|IU=In|Odd=b
3\tfi\t_\t_\t_\t_\t0\troot\t_\tAlignBegin=600|AlignEnd=1000|Gloss=be|IU=Last|NextBreakLength=0.3

"""
