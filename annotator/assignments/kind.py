"""Trees as a kind of assigned work."""

from django.db.models import Count, QuerySet

from annotator.accounts.models import User
from annotator.annotation.access import hidden_from
from annotator.assignments import actions
from annotator.assignments.models import Stage
from annotator.corpus.models import Sentence, Treebank
from annotator.named import Named
from annotator.work_kinds import Pile


class Trees:
    """See `work_kinds.WorkKind`."""

    name = "sentences"
    release = staticmethod(actions.release)
    hidden_from = staticmethod(hidden_from)

    def blind_in(self, user: User) -> QuerySet[Treebank]:
        tasks = user.tasks.filter(blind=True, sentence__live=True)
        return Treebank.objects.filter(pk__in=tasks.values("assignment__treebank"))

    def queue(self, user: User) -> list[Pile]:
        tasks = actions.tasks_of(user).filter(done=False)
        return piles(Sentence.objects.filter(pk__in=tasks.values("sentence")))

    def to_review(self, user: User) -> list[Pile]:
        waiting = actions.rounds_of(user).filter(stage=Stage.WAITING)
        return piles(Sentence.objects.filter(pk__in=waiting.values("sentence")))


def piles(sentences: QuerySet[Sentence]) -> list[Pile]:
    names = ("treebank__project", "treebank__project__name", "treebank", "treebank__name")
    counted = sentences.values_list(*names).annotate(n=Count("pk")).order_by("treebank")
    return [Pile(Named(*row[:2]), Named(*row[2:4]), row[4]) for row in counted]
