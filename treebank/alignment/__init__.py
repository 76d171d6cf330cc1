"""Translations side by side: their sentences, the links between them, and what those show."""
