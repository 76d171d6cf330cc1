"""Projectivising the Copenhagen Dependency Treebank and back, beside Udapi's Proj and Deproj.

python -m benchmarks.recipes
"""

import os
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

from udapi.block.transform.deproj import Deproj
from udapi.block.transform.proj import Proj
from udapi.core.document import Document

from conversion.files import read, write
from conversion.recipes import apply_recipe
from conversion.report import Report
from treebank.dependencies import non_projective_arcs
from treebank.sentence import Sentence

Trees = list[Sentence]


def ours(path: Path) -> tuple[Trees, Trees]:
    projective = list(apply_recipe("projectivise", read(path), Report()))
    return projective, list(apply_recipe("deprojectivise", projective, Report()))


def udapi(path: Path) -> tuple[Trees, Trees]:
    document, stages = Document(str(path)), []
    for block in (Proj(), Deproj()):
        block.process_document(document)
        document.store_conllu(str(stage := path.with_name("udapi.conllu")))
        stages.append(list(read(stage)))
    return stages[0], stages[1]


def report(name: str, convert: Callable[[Path], tuple[Trees, Trees]], path: Path) -> None:
    gold, began = list(read(path)), time.process_time()
    projective, back = convert(path)
    seconds = time.process_time() - began
    restored = [
        before.heads[word - 1] == after.heads[word - 1]
        for before, after in zip(gold, back, strict=True)
        for word in non_projective_arcs(before.heads)
    ]
    left = sum(len(non_projective_arcs(tree.heads)) for tree in projective)
    touched = sum(a.heads != b.heads for a, b in zip(gold, projective, strict=True))
    print(
        f"{name}: {touched:,} sentences changed, {left} crossing arcs left; "
        f"{sum(restored):,} of {len(restored):,} restored; {seconds:.1f} s"
    )


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        danish = Path(scratch) / "danish.conllu"
        write(read(Path(os.environ["TREEWRIGHT_CORPORA"]) / "conllx/cdt/da"), danish)
        report("Treewright", ours, danish)
        report("Udapi", udapi, danish)
