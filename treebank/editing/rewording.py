"""The name that `treebank.editing.word_map` had in 0.1.0."""

from treebank.editing.word_map import *  # noqa: F403

Rewording = WordMap  # noqa: F405
