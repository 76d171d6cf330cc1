"""What an experiment is asked to do, and what came of it. Both are stored as JSON."""

from dataclasses import dataclass, field
from typing import Literal

from parsing.experiments import Given
from treebank.measures.assessment import ScoreReport
from treebank.measures.curves import Curve, Order


@dataclass
class SystemOrder:
    """The built-in parser, trained for the experiment; or, with `upload`, another's output."""

    given: Given = "words"
    # Start from the treebank's related language.
    related: bool = False
    # Train only on this subcorpus.
    subcorpus: int | None = None
    # For a curve.
    order: Order = "random"
    upload: int | None = None


@dataclass
class ExperimentOrder:
    """What is tested on is the first that is given: uploads, folds, release, subcorpus, share."""

    kind: Literal["evaluation", "curve"]
    systems: list[SystemOrder]
    name: str = ""
    folds: int | None = None
    # Its test part, and its train part to train on.
    release: int | None = None
    subcorpus: int | None = None
    test_share: int = 20
    whole_documents: bool = False
    seed: int = 1
    # Train for a quarter of the usual time.
    quick: bool = False
    subtypes: bool = False
    # Groups of labels to score as one, such as `obj,iobj=object`.
    merge: list[str] = field(default_factory=list)
    # A view, or a recipe that ships, to convert all trees by first.
    target: int | None = None
    recipe: str | None = None


@dataclass
class ExperimentOutcome:
    # How it was done, and what was left out, in sentences for people.
    method: list[str]
    report: ScoreReport | None = None
    curves: list[Curve] = field(default_factory=list)
    # `las` or `brackets`.
    main: str = "las"
