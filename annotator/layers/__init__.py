"""Spans and relations over documents: named entities, coreference, discourse."""
