"""Scanned and raw texts, while they are cleaned for the treebank."""
