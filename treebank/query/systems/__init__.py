"""Grew's rule systems: `.grs` files with rules, packages and strategies.

`loading` reads the files, `running` follows a strategy, `matching` and `editing` apply one rule to
a `graphs.Graph`, and `sentences` turns a sentence into such a graph and back.
"""
