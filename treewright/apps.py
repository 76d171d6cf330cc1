from importlib import import_module

from django.apps import AppConfig
from django.conf import settings

from annotator.patience import limit_waiting


class TreewrightConfig(AppConfig):
    name = "treewright"

    def ready(self) -> None:
        import_module("treewright.celery")
        if "postgresql" in str(settings.DATABASES["default"]["ENGINE"]):
            limit_waiting()
