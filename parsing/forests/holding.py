"""The name that `parsing.forests.least_change` had in 0.1.0."""

from parsing.forests.least_change import *  # noqa: F403
