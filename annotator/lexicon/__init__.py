"""The lexicon that a project's treebanks in one language share."""
