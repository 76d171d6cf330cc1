"""Django's plugin for mypy, made to find `tests.settings`: spylls installs a `tests` of its own."""

import sys
from pathlib import Path

from mypy_django_plugin.main import plugin

sys.path.insert(1, str(Path(__file__).parents[1]))
__all__ = ["plugin"]
