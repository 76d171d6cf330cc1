"""Files made to exhaust or escape, with the cause for which each is refused."""

import bz2
import gzip
import io
import zipfile

from tests.conversion import documents

_SENTENCE = '<s id="s1"><graph><terminals><t id="w" word="{}"/></terminals></graph></s>'


def _zipped(members):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return out.getvalue()


def _nested_zips():
    content = b"Go on.\n" * 100_000
    for _ in range(3):
        content = _zipped({f"{n}.dat": content for n in range(16)})
    return content


def files(secret):
    """`secret` is a file of the caller's, outside the folder that these are put in."""
    entities = "".join(f'<!ENTITY e{n} "{f"&e{n - 1};" * 10}">' for n in range(1, 12))
    laughs = f'<!DOCTYPE corpus [<!ENTITY e0 "ha">{entities}]>'
    laughs += f"<corpus>{_SENTENCE.format('&e11;')}</corpus>"
    outside = f'<!DOCTYPE s [<!ENTITY x SYSTEM "{secret.as_uri()}">]><s><w relpos="1">&x;</w></s>'
    chain = "".join(f'<nt id="n{n}"><edge idref="n{n + 1}"/></nt>' for n in range(5000))
    deep = _SENTENCE.format("x").replace('"w"', '"n5000"').replace("</graph>", f"{chain}</graph>")
    block = b"Go on.\n" * 1_000_000
    texts = {
        "entity expansion": (laughs, "entities"),
        "late entities": (f"<corpus>{_SENTENCE.format('x') * 2000}</corpus>{laughs}", "entities"),
        "external entity": (outside, "entities"),
        "external subcorpus": (
            f'<corpus><body><subcorpus external="file:../{secret.name}"/></body></corpus>',
            "not in this file's folder",
        ),
        "external tokens": (
            f'<s><graph><terminals><t xml:id="t" corresp="{secret}#w"/></terminals></graph></s>',
            "must come with",
        ),
        "open brackets": ("(" * 2_000_000, "NESTING_LEVELS"),
        "deep brackets": ("(S " * 500_000 + "(N x)" + ")" * 500_000, "NESTING_LEVELS"),
        "deep nodes": (
            f"<alpino_ds>{'<node>' * 200_000}{'</node>' * 200_000}</alpino_ds>",
            "NESTING_LEVELS",
        ),
        "deep header": ("<corpus><body>" + "<a>" * 500_000, "NESTING_LEVELS"),
        "deep sentences": ("<corpus><body>" + "<s>" * 500_000, "NESTING_LEVELS"),
        "deep chunks": ("<Sentence>\n" + "1\t((\tNP\n" * 200_000 + "</Sentence>", "NESTING_LEVELS"),
        "deep divisions": ("<proiel>" + "<div>" * 500_000, "NESTING_LEVELS"),
        "deep columns": (f"#begin document\nd 0 0 a N {'(S' * 50_000}*{')' * 50_000} -", "NESTING"),
        "many cohorts": ('"<a>"\n\t"a" N\n' * 50_000, "SENTENCE_WORDS"),
        "many entities": ("a B-PER\n" * 100_000, "SENTENCE_WORDS"),
        "deep graph": (deep, "NESTING_LEVELS"),
    }
    return {name: (text.encode(), cause) for name, (text, cause) in texts.items()} | {
        "gzip without end": (gzip.compress(block) * 1500, "UNPACKING_RATIO"),
        "gzip in gzip": (gzip.compress(gzip.compress(block) * 1500), "UNPACKING_RATIO"),
        "bzip2 without end": (bz2.compress(b"a" * 7_000_000) * 1500, "UNPACKING_RATIO"),
        "zip": (_zipped({"a": block * 10}), "UNPACKING_RATIO"),
        "swollen docx": (documents.docx("a" * 50_000_000), "UNPACKING_RATIO"),
        "swollen pdf": (documents.printed(b" " * 50_000_000), "UNPACKING_RATIO"),
        "entities in odt": (_zipped({"mimetype": "", "content.xml": laughs}), "entities"),
        "zips in zips": (_nested_zips(), "UNPACKING_RATIO"),
        "parent folder": (_zipped({"a.txt": "Hi.", "../b.txt": "Hi."}), "outside the archive"),
        "absolute path": (_zipped({"C:\\b.txt": "Hi."}), "outside the archive"),
    }
