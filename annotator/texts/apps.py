from django.apps import AppConfig


class TextsConfig(AppConfig):
    name = "annotator.texts"

    def ready(self) -> None:
        from annotator.annotation import events
        from annotator.texts import sending

        events.sentence_split.connect(sending.place_second_half)
