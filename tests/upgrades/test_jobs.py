"""A job that a released version queued is still run: its kind is known, and so is its message."""

from django.utils.module_loading import autodiscover_modules

from annotator.jobs import dispatch
from annotator.jobs.work import HANDLERS

RELEASED_KINDS = """
    align consistency erase experiment export export_layer export_links grammar-parse
    grammar-reparse import import_annotation import_layer import_links lexicon-import
    lexicon-parse mail outside-parse pair parse phrase-learning project project-export
    project-import rank_antecedents release reparse revert_rewrite rewrite scheme-check
    text-read text-send train trial
"""


def test_every_released_kind_of_job_has_a_handler():
    autodiscover_modules("tasks")
    assert set(RELEASED_KINDS.split()) - set(HANDLERS) == set()
    assert dispatch.TASK == "treewright.run_chunk"
