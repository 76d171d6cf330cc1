"""What an analysis holds beside its tree: a labelled tree, an MRS, an f-structure."""

import json
import re
from dataclasses import dataclass
from functools import cache

from annotator.corpus.drawing import TreeView, tree_view
from conversion.recipes import Recipe
from conversion.recipes.loading import from_text, shipped
from parsing.grammars.lfg import FRAMES
from treebank.mrs import result_of
from treebank.semantics import FeatureStructure, Value
from treebank.sentence import UNSET, Sentence, Word

_GOVERNABLE = ("SUBJ", "OBJ", "OBL", "COMP", "XCOMP", "PREDLINK")


@dataclass
class Predication:
    label: str
    predicate: str
    # Each role with its variable or constant.
    arguments: list[list[str]]
    words: list[int]


@dataclass
class MrsView:
    top: str
    index: str
    predications: list[Predication]
    constraints: list[str]
    # Each variable's properties, such as `NUM sg`.
    properties: dict[str, list[str]]
    # With the predicates in the place of words.
    dependencies: TreeView


@dataclass
class FeatureValue:
    atom: str | None
    matrix: int | None


@dataclass
class Feature:
    name: str
    values: list[FeatureValue]
    is_set: bool


@dataclass
class MatrixView:
    features: list[Feature]
    # The words and phrases that project it.
    nodes: list[int]


@dataclass
class Readings:
    labelled: TreeView | None
    mrs: MrsView | None
    # The outermost first.
    f_structure: list[MatrixView] | None


@cache
def _labelling() -> Recipe:
    return Recipe(from_text(shipped()["hpsg-labels"], "hpsg-labels"))


def readings_of(analysis: Sentence) -> Readings:
    derived = analysis.phrases and any(
        "entry" in (word.attributes or ()) for word in analysis.words
    )
    features, mrs = analysis.feature_structure, result_of(analysis).get("mrs")
    return Readings(
        tree_view(_labelling().convert(analysis).sentence) if derived else None,
        _mrs(mrs, analysis) if mrs else None,
        _matrices(features, analysis) if features else None,
    )


def _mrs(text: str, analysis: Sentence) -> MrsView | None:
    from parsing.grammars.profiles.semantics import Semantics

    if (semantics := Semantics.read(text, analysis)) is None:
        return None
    mrs, nodes = semantics.mrs, semantics.nodes
    words = [Word(n.predicate + (f"({n.constant})" if n.constant else "")) for n in nodes]
    if semantics.top is not None:
        words[semantics.top].head, words[semantics.top].deprel = 0, "top"
    for number, node in enumerate(nodes, 1):
        for role, place in node.arguments:
            # A predicate may be the argument of several: one arc goes above it, the rest below.
            word = words[place]
            if word.head is None:
                word.head, word.deprel = number, role
            else:
                word.deps = "|".join([*[word.deps] * (word.deps != UNSET), f"{number}:{role}"])
    return MrsView(
        top=mrs.top or "",
        index=mrs.index or "",
        predications=[
            Predication(
                ep.label, ep.predicate, [list(pair) for pair in ep.args.items()], node.words
            )
            for ep, node in zip(mrs.rels, nodes, strict=True)
        ],
        constraints=[" ".join(constraint) for constraint in (*mrs.hcons, *mrs.icons)],
        properties={
            v: [" ".join(p) for p in own.items()] for v, own in mrs.variables.items() if own
        },
        dependencies=tree_view(Sentence(words or [Word(UNSET)])),
    )


def _matrices(structure: FeatureStructure, analysis: Sentence) -> list[MatrixView]:
    frames = json.loads((analysis.attributes or {}).get(FRAMES, "{}"))

    def feature(number: int, name: str, value: Value) -> Feature:
        if name == "PRED" and isinstance(value, str):
            value = _framed(
                value, frames.get(str(number)), [n for n, _ in structure.matrices[number]]
            )
        members = value if isinstance(value, tuple) else (value,)
        values = [FeatureValue(*((m, None) if isinstance(m, str) else (None, m))) for m in members]
        return Feature(name, values, isinstance(value, tuple))

    return [
        MatrixView(
            sorted((feature(number, *pair) for pair in matrix), key=lambda f: f.name != "PRED"),
            [node for node, projected in structure.projections if projected == number],
        )
        for number, matrix in enumerate(structure.matrices)
    ]


def _framed(pred: str, frame: str | None, names: list[str]) -> str:
    """`'see<2>'` as `'see<SUBJ, OBJ>'`. In what 0.1.0 stored, the functions must tell."""
    if (found := re.fullmatch(r"'(.*?)(?:<(\d+)>)?'", pred)) is None:
        return pred
    governed = [name for start in _GOVERNABLE for name in names if name.startswith(start)]
    if frame is None and found[2] == str(len(governed)):
        frame = f"<{', '.join(governed)}>"
    return f"'{found[1]}{frame}'" if frame else pred
