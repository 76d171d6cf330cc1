from django.apps import AppConfig


class LayersConfig(AppConfig):
    name = "annotator.layers"

    def ready(self) -> None:
        from annotator import work_kinds
        from annotator.layers.arriving import take_entities
        from annotator.layers.teamwork import LAYERS
        from annotator.transfer import events

        work_kinds.register(LAYERS)
        events.entities_arrived.connect(take_entities)
