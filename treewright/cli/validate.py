"""Checking files against an annotation scheme."""

import json
import sys
from collections.abc import Iterator
from pathlib import Path

import click

from conversion import files, formats
from conversion.formats.contract import ReadOptions
from conversion.input.paths import sources
from conversion.input.source import Source
from conversion.report import Problem, Report
from treebank.checks import Checker, Finding, well_formed
from treebank.checks.scheme import SchemeChecker
from treebank.checks.ud.lists import installed_folder, lists_in
from treebank.checks.ud.narrowed import LanguageScheme
from treebank.errors import InputError
from treebank.schemes import PRESETS, Scheme, preset
from treewright.cli import common


@click.command()
@common.inputs
@click.option(
    "--scheme",
    metavar="SCHEME",
    help=f"One of {', '.join(PRESETS)}, or a project's scheme as a file. "
    "Without it, only that each is a tree.",
)
@click.option(
    "--language",
    metavar="CODE",
    help="With UD's scheme, also check what this language has declared: levels 4 and 5.",
)
@click.option(
    "--ud-data",
    type=click.Path(exists=True, file_okay=False, path_type=Path),
    envvar="TREEWRIGHT_UD_DATA",
    help="The folder with UD's feats.json and other lists. By default, that of udtools.",
)
@common.source_format
@common.encoding
@common.as_json
def validate(
    paths: tuple[Path, ...],
    scheme: str | None,
    source_format: str | None,
    encoding: str | None,
    as_json: bool,
    language: str | None = None,
    ud_data: Path | None = None,
) -> None:
    """Check sentences. Exits with 1 if there is an error; warnings do not fail."""
    rules = _scheme(scheme) if scheme else None
    # The official validator takes "ud" for no language in particular.
    if language and language != "ud":
        rules = _narrowed(rules, language, ud_data)
    checker: Checker = SchemeChecker(rules) if rules else well_formed
    options, rows, failed = ReadOptions(source_format, encoding), [], False
    chosen: list[str] = []

    def findings() -> Iterator[tuple[str, str | None, Finding]]:
        for path in paths:
            report = Report(keep_going=True, formats=chosen)
            yield from _findings(path, options, checker, report, scheme == "ud")
        if isinstance(checker, SchemeChecker):
            yield from ((str(paths[-1]), None, found) for found in checker.at_the_end())

    for file, sentence, found in findings():
        failed |= found.level == "error"
        if as_json:
            rows.append({"file": file, "sentence": sentence, **found._asdict()})
        else:
            place = f"{file}: sentence {sentence}: " if sentence else ""
            click.echo(f"{found.level}: {place}{found.message} [{found.check}]")
    if as_json:
        click.echo(json.dumps(rows, ensure_ascii=False))
    if chosen:
        click.echo(common.read_as(chosen), err=True)
    sys.exit(int(failed))


def _narrowed(scheme: Scheme | None, language: str, folder: Path | None) -> Scheme:
    if scheme is None or not scheme.universal:
        raise click.UsageError("--language goes with --scheme ud, or a scheme that is based on it")
    if (folder := folder or installed_folder()) is None:
        raise click.UsageError(
            "--language needs UD's lists: run `pip install udtools`, or name them with --ud-data"
        )
    lists = lists_in(folder)
    if language not in lists:
        cause = f"UD's lists in {folder} have no language with the code “{language}”"
        raise click.BadParameter(cause, param_hint="--language")
    return LanguageScheme(scheme, lists, language)


def _scheme(name: str) -> Scheme:
    if name in PRESETS:
        return preset(name)
    if not Path(name).is_file():
        raise click.BadParameter(
            f"no such file, nor one of {', '.join(PRESETS)}", param_hint="--scheme"
        )
    source = next(sources(Path(name), Report()))
    try:
        scheme = Scheme.from_json(json.loads("".join(source.blocks())))
        scheme.check()
    except json.JSONDecodeError as error:
        raise source.error(f"not valid JSON: {error.msg}", error.lineno) from error
    except (KeyError, TypeError, AttributeError) as error:
        raise source.error("not a scheme as the Scheme page saves it") from error
    return scheme


def _findings(
    path: Path, options: ReadOptions, checker: Checker, report: Report, strict: bool
) -> Iterator[tuple[str, str | None, Finding]]:
    """With `strict`, whatever the CoNLL-U reader has to repair is an error."""
    exact = set()
    try:
        for file in files.readables(path, options, report):
            name = file.source.name
            if file.format.name in formats.UNANNOTATED:
                cause = f"read as {file.format.title}, which has no trees to check"
                report.errors.append(Problem(cause, name))
                continue
            for number, sentence in enumerate(common.counted(file.sentences()), 1):
                yield from (
                    (name, sentence.id or str(number), found) for found in checker(sentence)
                )
            if strict and file.format.name == "conllu" and file.source.head:
                exact.add(name)
                _check_bytes(file.source)
    except InputError as error:
        report.errors.append(Problem(error.cause, error.file, error.line))
    for problem in report.errors:
        yield problem.file or str(path), None, Finding("unreadable", str(problem))
    for problem in report.warnings:
        finding = Finding("file-format", str(problem))
        yield (
            problem.file or str(path),
            None,
            finding if problem.file in exact else finding._replace(level="warning"),
        )


def _check_bytes(source: Source) -> None:
    """What readers put right without a word: the encoding, line ends and blank lines."""
    blank, line = True, 0
    with source.open_bytes() as stream:
        for line, text in enumerate(stream, 1):
            if line == 1 and text.startswith((b"\xef\xbb\xbf", b"\xff\xfe", b"\xfe\xff")):
                source.warn("a byte-order mark; the file must be plain UTF-8", line)
            if b"\r" in text:
                source.warn("a line ends in CR, not LF alone", line)
            elif not text.strip() and (blank or text != b"\n"):
                source.warn("a stray blank line, or one with blanks on it", line)
            blank = not text.strip()
    if not blank:
        source.warn("no blank line after the last sentence", line)


COMMANDS = (validate,)
