"""Assigning, annotating and adjudicating things larger than a sentence, for layers and links."""
