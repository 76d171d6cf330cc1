"""A release's zip, laid out like a repository of Universal Dependencies."""

import zipfile
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from typing import IO, NamedTuple

from lxml import etree

from annotator.releases.shapes import PartSize, ReleaseAbout, ValueCount
from annotator.spreadsheets import as_csv
from conversion.files import write_stream
from conversion.report import Report
from treebank.measures.statistics import statistics
from treebank.sentence import UNSET, Sentence

_COLUMNS = {"Lemmas": "lemma", "UPOS": "upos", "XPOS": "xpos", "Features": "feats"}
_EXPECTED = ("summary", "genre", "licence", "contributors", "contact")


class ChangelogEntry(NamedTuple):
    name: str
    day: date
    notes: str


@dataclass
class Reported:
    part: str
    sentence: str
    level: str
    check: str
    message: str
    waived: str


def folder_of(about: ReleaseAbout) -> str:
    return f"{about.theory or 'UD'}_{'_'.join(about.language.split())}-{about.title}"


def missing_from_readme(about: ReleaseAbout) -> list[str]:
    return [name for name in _EXPECTED if not getattr(about, name)]


def write(
    stream: IO[bytes],
    about: ReleaseAbout,
    parts: Mapping[str, Sequence[Sentence]],
    changes: Sequence[ChangelogEntry],
    findings: Iterable[Reported],
    report: Report,
    layers: Iterable[tuple[str, str, bytes]] = (),
) -> list[str]:
    """Returns the names of the files. `changes` begin with this release's.

    Each of the `layers` is the name of a folder, a part, and the content of that part's file.
    """
    trees, folder = [tree for own in parts.values() for tree in own], folder_of(about)
    if missing := missing_from_readme(about):
        report.warn(f"the README lacks what UD also asks for: {', '.join(missing)}")
    with zipfile.ZipFile(stream, "w") as archive:

        def member(name: str) -> IO[bytes]:
            info = zipfile.ZipInfo(f"{folder}/{name}", changes[0].day.timetuple()[:6])
            info.compress_type, info.external_attr = zipfile.ZIP_DEFLATED, 0o644 << 16
            return archive.open(info, "w")

        prefix = f"{about.code}_{about.title.lower()}-{(about.theory or 'ud').lower()}-"
        for part, own in parts.items():
            stem = prefix + part
            with member(f"{stem}.conllu") as file:
                write_stream(own, file, "conllu", report)
            # CoNLL-U has no place for phrases.
            if any(tree.phrases for tree in own):
                with member(f"phrases/{stem}.xml") as file:
                    write_stream(own, file, "tiger-xml", report)
        for layer, part, content in layers:
            with member(f"layers/{layer}/{prefix}{part}.conllu") as file:
                file.write(content)
        licence = about.licence and f"This treebank is licensed under {about.licence}.\n"
        for name, content in (
            ("README.md", _readme(about, trees, changes).encode()),
            ("LICENSE.txt", licence.encode()),
            ("stats.xml", _statistics(parts, trees)),
            ("not-to-release/checks.csv", as_csv(Reported, findings)),
        ):
            if content:
                with member(name) as file:
                    file.write(content)
        return [name.removeprefix(f"{folder}/") for name in archive.namelist()]


def size_of(part: str, trees: Iterable[Sentence]) -> PartSize:
    found = statistics(trees)
    crossing = max(found.non_projective_sentences, found.discontinuous_sentences)
    return PartSize(part, found.sentences, found.tokens, found.words, found.phrases, crossing)


def values_of(trees: Sequence[Sentence]) -> list[ValueCount]:
    """Tags, labels and categories, commonest first."""
    counts: Counter[tuple[str, str]] = Counter()
    for tree in trees:
        for word in tree.words:
            counts.update([("tag", word.xpos if word.upos == UNSET else word.upos)])
            counts.update([("label", word.deprel)])
        phrases = tree.phrases.nodes.values() if tree.phrases else ()
        counts.update(("category", phrase.category) for phrase in phrases if not phrase.trace)
    return [ValueCount(*key, count) for key, count in counts.most_common() if key[1] != UNSET]


def _readme(
    about: ReleaseAbout, trees: Sequence[Sentence], changes: Sequence[ChangelogEntry]
) -> str:
    def provenance(column: str) -> str:
        used = any(getattr(word, column) != UNSET for tree in trees for word in tree.words)
        return about.provenance if used else "not available"

    metadata = {
        "Data available since": about.since,
        "License": about.licence,
        "Includes text": "yes",
        "Genre": about.genre,
        **{name: provenance(column) for name, column in _COLUMNS.items()},
        "Relations": provenance("deprel"),
        "Contributors": about.contributors,
        "Contributing": "elsewhere",
        "Contact": about.contact,
    }
    lines = ["# Summary", "", about.summary, "", "# Changelog", ""]
    for name, day, notes in changes:
        lines.append(f"* {day.isoformat()} {name}")
        lines += (f"  * {line.strip()}" for line in notes.splitlines() if line.strip())
    lines += ["", "<pre>", "=== Machine-readable metadata (DO NOT REMOVE!) ".ljust(79, "=")]
    lines += (" ".join(f"{name}: {value}".split()) for name, value in metadata.items())
    return "\n".join([*lines, "=" * 79, "</pre>", ""])


def _statistics(parts: Mapping[str, Sequence[Sentence]], trees: Sequence[Sentence]) -> bytes:
    root = etree.Element("treebank")
    size = etree.SubElement(root, "size")
    for name, own in {"total": trees, **parts}.items():
        found, element = statistics(own), etree.SubElement(size, name)
        counts = found.sentences, found.tokens, found.words, found.multiword_tokens
        for unit, count in zip(("sentences", "tokens", "words", "fused"), counts, strict=True):
            etree.SubElement(element, unit).text = str(count)
    words = [word for tree in trees for word in tree.words]
    for name, different in (
        ("lemmas", {word.lemma for word in words} - {UNSET}),
        ("forms", {word.form for word in words}),
        ("fusions", {token.form for tree in trees for token in tree.multiword_tokens}),
    ):
        etree.SubElement(root, name, unique=str(len(different)))
    for name, values in (
        ("tag", Counter((word.upos,) for word in words if word.upos != UNSET)),
        ("feat", Counter(item for word in words for item in word.features.items())),
        ("dep", Counter((word.deprel,) for word in words if word.deprel != UNSET)),
    ):
        group = etree.SubElement(root, f"{name}s", unique=str(len(values)))
        for key, count in sorted(values.items()):
            printable = ("".join(filter(str.isprintable, text)) for text in key)
            attributes = dict(zip(("name", "value"), printable, strict=False))
            etree.SubElement(group, name, attributes).text = str(count)
    return etree.tostring(root, encoding="UTF-8", xml_declaration=True, pretty_print=True)
