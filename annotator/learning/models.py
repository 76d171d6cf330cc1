from django.db import models

from annotator.corpus.models import Treebank


class TrainedParser(models.Model):
    """One version of a treebank's network, of dependencies or of phrases."""

    number = models.IntegerField()
    # In storage. Emptied once newer versions have replaced it; the row stays as a record.
    file = models.CharField(max_length=255, blank=True)
    # The gold that it learnt from, and when that was read.
    sentences = models.IntegerField()
    words = models.IntegerField()
    gold_read_at = models.DateTimeField()
    # How many words there were at the last training from scratch.
    words_from_scratch = models.IntegerField()
    # See `Model.held_out`.
    held_out = models.JSONField(default=dict)
    # The encoder or word vectors that it reads, by name.
    pretrained = models.TextField(blank=True, default="")
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        abstract = True


class ParserVersion(TrainedParser):
    treebank = models.ForeignKey(Treebank, models.CASCADE, related_name="parsers")
    # The related treebank whose parser it started from, by name.
    started_from = models.TextField(blank=True)
    # How many words without gold the treebank had at the last training from scratch.
    raw_words = models.IntegerField(default=0)
    seconds = models.FloatField()

    class Meta:
        ordering = ("-number",)
        constraints = (models.UniqueConstraint(fields=["treebank", "number"], name="one_version"),)

    def __str__(self) -> str:
        return f"parser {self.number}"


class RelatedLanguage(models.Model):
    """Another treebank, from whose parser this one's starts. A new choice is a new row."""

    treebank = models.OneToOneField(Treebank, models.CASCADE, related_name="related_language")
    source = models.ForeignKey(Treebank, models.CASCADE, related_name="+")
    # What maps the source's trees to this treebank's scheme.
    recipe = models.TextField(blank=True)
    recipe_name = models.TextField(blank=True)
    keep_words = models.BooleanField(default=False)
    # Once a job has learnt from the source: the model, in storage, and from how many words.
    file = models.CharField(max_length=255, blank=True)
    words = models.IntegerField(default=0)

    def __str__(self) -> str:
        return self.source.name


class PretrainedChoice(models.Model):
    """Which of the administrator's encoders and word vectors a treebank's parser reads."""

    treebank = models.OneToOneField(Treebank, models.CASCADE, related_name="+")
    name = models.TextField()

    def __str__(self) -> str:
        return self.name
