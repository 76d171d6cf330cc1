from django.apps import AppConfig


class ParallelConfig(AppConfig):
    name = "annotator.parallel"

    def ready(self) -> None:
        from annotator.annotation import events
        from annotator.parallel import following

        events.sentence_split.connect(following.after_split)
        events.sentences_joined.connect(following.after_join)
