"""CoNLL-U in, CoNLL-U out, through a UDPipe, spaCy or Stanza model. The words stay as given.

    python libraries.py udpipe|spacy|stanza MODEL

It imports nothing of Treewright's, so it runs in whichever Python has the library.
"""

import sys
from collections.abc import Iterator
from contextlib import redirect_stdout
from importlib import import_module

# For each word: lemma, UPOS, XPOS, features, head and relation.
Columns = list[tuple[object, ...]]


def udpipe(model: str, sentences: list[list[str]]) -> Iterator[Columns]:
    library = import_module("ufal.udpipe")
    if (loaded := library.Model.load(model)) is None:
        sys.exit("the UDPipe model cannot be loaded")
    for forms in sentences:
        sentence = library.Sentence()
        for form in forms:
            sentence.addWord(form)
        loaded.tag(sentence, loaded.DEFAULT)
        if not loaded.parse(sentence, loaded.DEFAULT):
            sys.exit("the UDPipe model has no parser")
        words = list(sentence.words)[1:]
        yield [(w.lemma, w.upostag, w.xpostag, w.feats, w.head, w.deprel) for w in words]


def spacy(model: str, sentences: list[list[str]]) -> Iterator[Columns]:
    pipeline, make = import_module("spacy").load(model), import_module("spacy.tokens").Doc
    starts = ([True] + [False] * (len(forms) - 1) for forms in sentences)
    given = (make(pipeline.vocab, f, sent_starts=s) for f, s in zip(sentences, starts, strict=True))
    for document in pipeline.pipe(given):
        arcs = [(0, "root") if t.head == t else (t.head.i + 1, t.dep_) for t in document]
        yield [(t.lemma_, t.pos_, t.tag_, str(t.morph), *arcs[t.i]) for t in document]


def stanza(language: str, sentences: list[list[str]]) -> Iterator[Columns]:
    pipeline = import_module("stanza").Pipeline(
        language,
        processors="tokenize,pos,lemma,depparse",
        tokenize_pretokenized=True,
        download_method=None,
    )
    for sentence in pipeline(sentences).sentences:
        yield [(w.lemma, w.upos, w.xpos, w.feats, w.head, w.deprel) for w in sentence.words]


def main(library: str, model: str) -> None:
    blocks = sys.stdin.buffer.read().decode().strip("\n").split("\n\n")
    rows = [[line.split("\t") for line in block.split("\n")] for block in blocks]
    words = [[row for row in sentence if row[0].isdecimal()] for sentence in rows]
    parse = {"udpipe": udpipe, "spacy": spacy, "stanza": stanza}[library]
    with redirect_stdout(sys.stderr):
        parsed = list(parse(model, [[row[1] for row in sentence] for sentence in words]))
    for sentence, columns in zip(words, parsed, strict=True):
        for row, values in zip(sentence, columns, strict=True):
            row[2:8] = ("_" if value in (None, "") else str(value) for value in values)
    text = "".join("".join("\t".join(row) + "\n" for row in sentence) + "\n" for sentence in rows)
    sys.stdout.buffer.write(text.encode())


if __name__ == "__main__":
    main(*sys.argv[1:])
