from django.apps import AppConfig


class GrammarsConfig(AppConfig):
    name = "annotator.grammars"

    def ready(self) -> None:
        from annotator.annotation import events
        from annotator.grammars import actions

        events.gold_changed.connect(actions.learn_if_due)
        events.sentences_added.connect(actions.parse_new_sentences)
        events.parse_outdated.connect(actions.reparse_annotation)
