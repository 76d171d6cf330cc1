from importlib import import_module

from django.apps import AppConfig
from django.conf import settings
from django.db.backends.signals import connection_created

from annotator.patience import limit_waiting
from annotator.write_lock import take_turns


class TreewrightConfig(AppConfig):
    name = "treewright"

    def ready(self) -> None:
        import_module("treewright.celery")
        connection_created.connect(take_turns)
        if "postgresql" in str(settings.DATABASES["default"]["ENGINE"]):
            limit_waiting()
