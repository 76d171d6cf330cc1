from django.apps import AppConfig


class LearningConfig(AppConfig):
    name = "annotator.learning"

    def ready(self) -> None:
        from annotator.annotation import events
        from annotator.learning import actions, at_once

        events.gold_changed.connect(actions.train_if_due)
        events.sentences_added.connect(actions.parse_new_sentences)
        events.parse_outdated.connect(actions.reparse_annotation)
        events.parse_wanted.connect(at_once.parse_now)
