from django.apps import AppConfig


class ParallelConfig(AppConfig):
    name = "annotator.parallel"

    def ready(self) -> None:
        from annotator import work_kinds
        from annotator.annotation import events
        from annotator.parallel import following
        from annotator.parallel.teamwork import LINKS

        work_kinds.register(LINKS)
        events.sentence_split.connect(following.after_split)
        events.sentences_joined.connect(following.after_join)
