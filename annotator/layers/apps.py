from django.apps import AppConfig


class LayersConfig(AppConfig):
    name = "annotator.layers"

    def ready(self) -> None:
        from annotator import work_kinds
        from annotator.layers.teamwork import LAYERS

        work_kinds.register(LAYERS)
