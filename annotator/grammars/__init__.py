"""Forests from grammars: written in the browser, learnt from the gold, or run elsewhere."""
