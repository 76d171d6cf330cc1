from django.apps import AppConfig


class ProposalsConfig(AppConfig):
    name = "annotator.proposals"

    def ready(self) -> None:
        from annotator.annotation import events
        from annotator.proposals import actions, following

        events.gold_contested.connect(actions.propose)
        events.contest_ended.connect(actions.withdraw)
        events.sentence_split.connect(following.after_split)
        events.sentences_joined.connect(following.after_join)
