from django.apps import AppConfig


class TransferConfig(AppConfig):
    name = "annotator.transfer"

    def ready(self) -> None:
        from annotator.jobs.dispatch import hourly
        from annotator.transfer.entering import every_hour

        hourly.connect(every_hour)
