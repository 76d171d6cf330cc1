"""Keeping a treebank's gold and the CoNLL-U files of a git repository alike."""
