from django.db import models

from annotator.accounts.models import User
from annotator.corpus.models import Sentence, Treebank
from annotator.learning.models import TrainedParser


class GrammarVersion(models.Model):
    """Rows are only ever added. The latest parses; an empty one means that there is no grammar."""

    treebank = models.ForeignKey(Treebank, models.CASCADE, related_name="grammars")
    number = models.IntegerField()
    text = models.TextField(blank=True)
    rules = models.IntegerField()
    author = models.ForeignKey(User, models.PROTECT, related_name="+")
    made_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ("-number",)
        constraints = (models.UniqueConstraint(fields=["treebank", "number"], name="one_grammar"),)

    def __str__(self) -> str:
        return f"grammar {self.number}"


class LexicalTypes(models.Model):
    """The type of each lexical entry, for the profiles that are imported."""

    treebank = models.OneToOneField(Treebank, models.CASCADE, related_name="+")
    types = models.JSONField()
    entries = models.IntegerField()


class PhraseModel(models.Model):
    """What was learnt from the gold phrase trees: a PCFG, and a ranking for any grammar's trees."""

    treebank = models.ForeignKey(Treebank, models.CASCADE, related_name="phrase_models")
    number = models.IntegerField()
    # In storage. Emptied once newer versions have replaced it; the row stays as a record.
    file = models.CharField(max_length=255, blank=True)
    sentences = models.IntegerField()
    gold_read_at = models.DateTimeField()
    # The ambiguous sentences accepted since the version before; and of how many the right tree
    # came first, by the grammar alone and by that version's ranking.
    tested = models.IntegerField()
    right_unranked = models.IntegerField()
    right_ranked = models.IntegerField()
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ("-number",)
        constraints = (models.UniqueConstraint(fields=["treebank", "number"], name="one_model"),)

    def __str__(self) -> str:
        return f"learnt grammar {self.number}"


class PhraseParser(TrainedParser):
    """A network that has learnt the gold phrase trees. It proposes them in place of the PCFG."""

    treebank = models.ForeignKey(Treebank, models.CASCADE, related_name="phrase_parsers")

    class Meta:
        ordering = ("-number",)
        constraints = (
            models.UniqueConstraint(fields=["treebank", "number"], name="one_phrase_parser"),
        )

    def __str__(self) -> str:
        return f"phrase parser {self.number}"


class Origin(models.Model):
    """What a profile or XLE's file had for a sentence, to be written back."""

    sentence = models.OneToOneField(Sentence, models.CASCADE, related_name="origin")
    format = models.CharField(max_length=16)
    # As JSON text: PostgreSQL would reorder the keys.
    content = models.TextField()
    # What it came from; and whether its forest has yet to take the place of the stored one.
    made_by = models.CharField(max_length=100)
    waiting = models.BooleanField(default=False)
