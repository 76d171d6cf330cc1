"""The name that `parsing.consistency` had in 0.1.0."""

from parsing.consistency import *  # noqa: F403
