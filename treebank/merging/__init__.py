"""Bringing together what two sides have changed in the same sentences."""
