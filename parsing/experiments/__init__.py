"""Training on part of the gold and testing on the rest."""

from typing import Literal

# What the parser gets of a test sentence.
Given = Literal["tags", "words", "text"]
