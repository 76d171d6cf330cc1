"""Recordings, and the sentences and speakers that are heard in them."""
