from django.apps import AppConfig
from django.db.models.signals import pre_save


class IssuesConfig(AppConfig):
    name = "annotator.issues"

    def ready(self) -> None:
        from annotator.annotation import events
        from annotator.annotation.models import Replay
        from annotator.issues import actions, following
        from annotator.issues.returning import bring_back
        from annotator.people.events import member_left

        pre_save.connect(bring_back, sender=Replay)
        events.words_moved.connect(following.follow_words)
        events.sentences_joined.connect(following.after_join)
        events.sentence_split.connect(following.after_split)
        member_left.connect(actions.unassign)
