"""A Grew rule system as a step of a recipe, and the folders and archives that hold one."""

import io
import os
import posixpath
import re
from collections.abc import Iterable
from dataclasses import fields
from pathlib import Path, PurePosixPath

from conversion.input.containers import Member
from conversion.input.source import Source
from conversion.report import Report
from conversion.transforms.notes import Notes, Rule, Trace
from conversion.transforms.step import Step, Transform
from treebank.errors import InputError
from treebank.query.labels import CONFIGS, SUD
from treebank.query.systems import tracing
from treebank.query.systems.converting import convert
from treebank.query.systems.files import Files
from treebank.query.systems.loading import load
from treebank.query.systems.running import Program
from treebank.sentence import Sentence

# Of all the files of one system together, in characters.
LARGEST = 10_000_000
_MOST_FILES, _MOST_KEPT = 1000, 32
_NAMED = re.compile(r'(?:from|include|import)\s*"([^"\n]+)"')


def grew(step: Step) -> Transform:
    step.allow("system", "grs", "strategy", "config", "keep_feats")
    config = step.choice("config", SUD.name, *(name for name in CONFIGS if name != SUD.name))
    if not (name := step.get("grs", "")):
        raise step.error('name the main file of the rule system, as in grs = "main.grs"')
    try:
        files = step.open_system(step.get("system", ""))
        program = program_of(files, name, step.get("strategy", "main"), config)
    except InputError as error:
        if error.line:
            raise
        raise step.error(error.cause, "strategy" if error.file else "grs") from None
    system, keep_feats = step.get("system", ""), step.get("keep_feats", False)

    def transform(sentence: Sentence, notes: Notes) -> None:
        outcome = convert(
            program, sentence.copy(), traced=notes.traces is not None, keep_feats=keep_feats
        )
        if notes.traces is not None:
            notes.traces.append(Trace(system, outcome))
        if error := outcome.error:
            rule = Rule(step.itself.name, error.file or name, error.line, system)
            notes.fail(rule, f"{error.cause}. The sentence was left as it is")
        if result := outcome.result:
            old = outcome.opened.numbers
            notes.renumber({old[n]: number for n, number in result.numbers.items() if n in old})
            for field in fields(sentence):
                setattr(sentence, field.name, getattr(result.sentence, field.name))
        for (word, column), fired in tracing.blame(outcome).items():
            notes.credit(Rule(fired.name, fired.file, fired.line, system), word, column)
        for cause, file, line, words in outcome.remarks:
            notes.doubt(Rule(step.itself.name, file, line, system), cause, *words)

    return transform


_programs: dict[tuple[str, str, str], list[tuple[dict[str, str], Program]]] = {}


def program_of(files: Files, name: str, strategy: str, config: str) -> Program:
    """A live view needs it after every edit, so it is kept while its files stay the same."""
    kept = _programs.setdefault((name, strategy, config), [])
    for used, program in kept:
        if files.still(used):
            return program
    program = Program(load(files, name), strategy, CONFIGS[config])
    if len(_programs) > _MOST_KEPT:
        _programs.clear()
    _programs[name, strategy, config] = [(dict(files.used), program), *kept[: _MOST_KEPT // 4]]
    return program


def in_folder(folder: Path, report: Report) -> Files:
    """Not even a link leads out of the folder."""

    def find(name: str) -> str | None:
        path = folder / name
        if not os.path.isfile(path):  # noqa: PTH113 (Path.is_file raises on overlong names)
            return None
        if not path.resolve().is_relative_to(folder.resolve()):
            raise InputError(f"“{name}” lies outside the folder of the rule system")
        return _text(Source(name, lambda: path.open("rb"), report))

    return Files(find)


def texts_in(members: Iterable[Member], report: Report) -> dict[str, str]:
    """The rules and lexicons among the files, and whatever they name, less their common folder."""
    contents: dict[str, bytes] = {}
    size = 0
    for name, opener, _ in members:
        with opener() as stream:
            content = stream.read(LARGEST + 1)
        if len(content) <= LARGEST or name.lower().endswith(".grs"):
            contents[name] = content
            size += len(content)
        if size > 20 * LARGEST:
            raise InputError(
                "this holds much more than a rule system: upload the rules' own folder"
            )

    def text(name: str) -> str:
        return _text(Source(name, lambda: io.BytesIO(contents[name]), report))

    texts = {name: text(name) for name in contents if name.lower().endswith(".grs")}
    if not texts:
        raise InputError("none of these files has a name that ends in .grs")
    quoted = {PurePosixPath(q).name for rules in texts.values() for q in _NAMED.findall(rules)}
    for name in contents.keys() - texts.keys():
        if PurePosixPath(name).name in quoted or name.lower().endswith((".lex", ".lp")):
            texts[name] = text(name)
    check_size(texts)
    shared = posixpath.commonpath([posixpath.dirname(name).lstrip("/") for name in texts])
    return {
        name.lstrip("/").removeprefix(shared).lstrip("/"): texts[name] for name in sorted(texts)
    }


def check_size(texts: dict[str, str]) -> None:
    if len(texts) > _MOST_FILES or sum(map(len, texts.values())) > LARGEST:
        raise InputError(
            f"a rule system may have {_MOST_FILES:,} files, with {LARGEST:,} characters in all"
        )


def _text(source: Source) -> str:
    source.undo_spreadsheet = False
    return "".join(source.blocks())
