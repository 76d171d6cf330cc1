"""Layers above the sentence: spans of a document's words, their chains, and their relations."""
