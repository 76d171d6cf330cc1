from django.apps import AppConfig


class SyncConfig(AppConfig):
    name = "annotator.sync"

    def ready(self) -> None:
        from annotator.annotation import events
        from annotator.jobs.dispatch import hourly
        from annotator.sync import following

        events.sentence_split.connect(following.bundle)
        events.sentences_joined.connect(following.bundle)
        events.conflict_settled.connect(following.after_conflict)
        hourly.connect(_each_hour)


def _each_hour(**_: object) -> None:
    # Imported here, so that commands which never sync do not load Dulwich.
    from annotator.sync import schedule

    schedule.start_due()
    schedule.drop_unused_clones()
