"""Evaluations and learning curves on a treebank's gold."""
