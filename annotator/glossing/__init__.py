"""Glosses: proposing them, and the table that gives their features."""
