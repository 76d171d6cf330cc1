"""What an administrator looks after, and what was deleted."""
