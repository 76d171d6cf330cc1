"""Treewright as a library. Names load on first use, so that the command line starts quickly."""

from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from conversion.files import read, write
    from conversion.formats.contract import ReadOptions
    from conversion.report import Report
    from parsing.forests.arcs import ArcForest
    from parsing.forests.base import ContradictionError
    from parsing.forests.chart import ChartForest
    from parsing.forests.discriminants import Decision, Discriminant
    from parsing.forests.listed import ListForest
    from parsing.grammars.inputs import read_forests
    from parsing.parser.model import Model
    from parsing.parser.predict import parse, parse_forests
    from parsing.parser.train import train
    from treebank.errors import TreewrightError
    from treebank.measures.evaluation import evaluate
    from treebank.sentence import Sentence, Word

__version__ = "0.1.0"
__all__ = [
    "ArcForest", "ChartForest", "ContradictionError", "Decision", "Discriminant", "ListForest",
    "Model", "ReadOptions", "Report", "Sentence", "TreewrightError", "Word", "evaluate", "parse",
    "parse_forests", "read", "read_forests", "train", "write",
]  # fmt: skip
_MODULES = {
    "conversion.files": ("read", "write"),
    "conversion.formats.contract": ("ReadOptions",),
    "conversion.report": ("Report",),
    "parsing.forests.arcs": ("ArcForest",),
    "parsing.forests.base": ("ContradictionError",),
    "parsing.forests.chart": ("ChartForest",),
    "parsing.forests.discriminants": ("Decision", "Discriminant"),
    "parsing.forests.listed": ("ListForest",),
    "parsing.grammars.inputs": ("read_forests",),
    "parsing.parser.model": ("Model",),
    "parsing.parser.predict": ("parse", "parse_forests"),
    "parsing.parser.train": ("train",),
    "treebank.errors": ("TreewrightError",),
    "treebank.measures.evaluation": ("evaluate",),
    "treebank.sentence": ("Sentence", "Word"),
}


def refuse_clashes(*packages: str) -> None:
    """Raise `ImportError` if someone else's module hides one of these packages of Treewright's.

    Python prefers a file beside the user's script to an installed package of the same name.
    """
    for name in packages:
        found = find_spec(name)
        ours = Path(__file__).resolve().parents[1] / name
        if found and found.origin and Path(found.origin).resolve().parent != ours:
            raise ImportError(
                f"{found.origin} hides Treewright's own package “{name}”. Give it another name, "
                "or move it out of the folder from which you run Python."
            )


def __getattr__(name: str) -> Any:
    for module, names in _MODULES.items():
        if name in names:
            refuse_clashes("treebank", "conversion", "parsing")
            return getattr(import_module(module), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*globals(), *__all__]
