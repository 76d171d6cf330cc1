"""Every Python name of a released version can still be imported, and takes its arguments."""

import inspect
from importlib import import_module
from pathlib import Path

import pytest

LISTS = sorted((Path(__file__).parent / "names").glob("*.txt"))


def fault_of(line):
    module, name, *parameters = line.split()
    try:
        found = import_module(module)
        for part in name.split("."):
            if isinstance(found, type) and _declares(found, part):
                return None
            found = inspect.getattr_static(found, part)
    except (ImportError, AttributeError):
        return "is gone"
    function = getattr(found, "__func__", found)
    if not parameters or not inspect.isfunction(function):
        return None
    now, then = inspect.signature(function).parameters, parameters[0].split(",")
    positional = [one for one in then if not one.endswith("=")]
    known = {one.rstrip("=") for one in then}
    named = [p for p in now.values() if p.kind in (p.POSITIONAL_OR_KEYWORD, p.KEYWORD_ONLY)]
    if [p.name for p in named[: len(positional)]] != positional or not known <= now.keys():
        return "has lost or moved a parameter"
    if any(p.default is p.empty and p.name not in known for p in named):
        return "needs a new argument"
    return None


def _declares(cls, name):
    return any(name in vars(base).get("__annotations__", ()) for base in cls.__mro__)


@pytest.mark.parametrize("names", LISTS, ids=lambda path: path.stem)
def test_released_names_still_work(names):
    lines = names.read_text().splitlines()
    assert len(lines) > 1000
    assert {line: fault for line in lines if (fault := fault_of(line))} == {}


@pytest.mark.parametrize(
    ("line", "fault"),
    [
        ("treebank.nothing Sentence", "is gone"),
        ("treebank.sentence Sentence.nothing", "is gone"),
        ("treebank.sentence Sentence.metadata self,name", "has lost or moved a parameter"),
        ("treebank.sentence Sentence.metadata self", "needs a new argument"),
    ],
)
def test_a_broken_name_is_noticed(line, fault):
    assert fault_of(line) == fault
