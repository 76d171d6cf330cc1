from django.apps import AppConfig


class UpkeepConfig(AppConfig):
    name = "annotator.upkeep"

    def ready(self) -> None:
        from annotator.jobs.dispatch import hourly
        from annotator.upkeep.tidying import tidy

        hourly.connect(tidy)
