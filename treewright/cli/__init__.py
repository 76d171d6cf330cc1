"""The `treewright` command. Each command imports what it needs only when it runs."""

import atexit
import gc
import os
import sys
from importlib import import_module
from pkgutil import iter_modules

import click

from treebank.errors import TreewrightError
from treewright import __version__


@click.group(context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="treewright")
def cli() -> None:
    """Build treebanks. Start with: treewright serve --demo"""


for module in iter_modules(__path__):
    for command in getattr(import_module(f"{__name__}.{module.name}"), "COMMANDS", ()):
        cli.add_command(command)


def _leave_quickly() -> None:
    """Python's last search for cycles takes up to half a second, and only closes the database."""
    if (registry := sys.modules.get("django.apps")) and registry.apps.ready:
        import_module("django.db").connections.close_all()
    gc.freeze()


def main() -> None:
    # The matrices are small: more threads only take time from annotators and other jobs.
    for variable in ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"):
        os.environ.setdefault(variable, "1")
    # Trees are many small objects, which Python would search too often for cycles.
    gc.set_threshold(20_000)
    atexit.register(_leave_quickly)
    try:
        cli(prog_name="treewright")
    except (TreewrightError, OSError) as error:
        click.echo(f"error: {error}", err=True)
        sys.exit(1)
