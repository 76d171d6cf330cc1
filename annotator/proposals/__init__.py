"""Annotators' changes to the gold, which wait for a reviewer."""
