"""[incr tsdb()] profiles: each item's packed edges or listed results, and its stored decisions."""
