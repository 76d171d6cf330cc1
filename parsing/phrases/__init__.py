"""Phrase structure from the network: scores for spans, packed into a forest."""
