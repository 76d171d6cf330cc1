from django.apps import AppConfig
from django.core.signals import request_finished
from django.db.models.signals import post_delete, post_save


class SearchConfig(AppConfig):
    name = "annotator.search"

    def ready(self) -> None:
        from annotator.annotation.events import sentences_added
        from annotator.corpus.models import Sentence
        from annotator.jobs.dispatch import hourly
        from annotator.schemes.checking import accepting
        from annotator.search import catalogue, index_files, index_queue
        from annotator.search.advice import errors_in
        from annotator.search.models import IndexFile

        accepting.connect(errors_in)
        post_save.connect(catalogue.count_change, Sentence)
        post_delete.connect(index_files.remove, IndexFile)
        request_finished.connect(index_files.tidy_now_and_then)
        sentences_added.connect(index_queue.after_import)
        hourly.connect(index_queue.every_hour)
