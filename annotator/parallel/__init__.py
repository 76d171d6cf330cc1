"""Parallel treebanks: paired sentences, their links, and the work on them."""
