from django.db import models

from annotator.accounts.models import User
from annotator.corpus.models import Sentence, Treebank
from parsing.lexicon.forms import Form


class Entry(models.Model):
    """A word that a person has added."""

    # Where it was added. It serves all of the project's treebanks in that language.
    treebank = models.ForeignKey(Treebank, models.CASCADE, related_name="+")
    # As it was met.
    word = models.TextField()
    kind = models.CharField(max_length=16)
    lemma = models.TextField()
    # The word that it inflects like or, for a variant, the standard's base form.
    like = models.TextField(blank=True)
    variant = models.CharField(max_length=16, blank=True)
    frames = models.JSONField(default=list)
    # Each a dict of `Form`'s fields.
    forms = models.JSONField()
    note = models.TextField(blank=True)
    # All that it can be searched by, without case.
    folded = models.TextField()

    context = models.TextField(blank=True)
    sentence = models.ForeignKey(Sentence, models.SET_NULL, null=True, related_name="+")
    paragraph = models.ForeignKey("texts.Paragraph", models.SET_NULL, null=True, related_name="+")
    author = models.ForeignKey(User, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(auto_now_add=True)
    reviewer = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    revision = models.IntegerField(default=1)
    changed_at = models.DateTimeField(auto_now=True)
    deleted_at = models.DateTimeField(null=True)

    class Meta:
        verbose_name = "lexicon entry"

    def __str__(self) -> str:
        return self.word

    @property
    def readings(self) -> list[Form]:
        lemma = self.like if self.variant else self.lemma
        return [Form(**form, lemma=lemma, frames=tuple(self.frames)) for form in self.forms]


class EntryVersion(models.Model):
    """An entry as someone left it. Rows are only ever added."""

    entry = models.ForeignKey(Entry, models.CASCADE, related_name="versions")
    author = models.ForeignKey(User, models.PROTECT, related_name="+")
    action = models.CharField(max_length=16)
    content = models.JSONField()
    made_at = models.DateTimeField(auto_now_add=True)


class WordSource(models.Model):
    """An uploaded list or Hunspell dictionary."""

    treebank = models.ForeignKey(Treebank, models.CASCADE, related_name="+")
    name = models.TextField()
    # list or hunspell.
    kind = models.CharField(max_length=16)
    # Its forms or, of a dictionary, its stems.
    size = models.IntegerField()
    tagged = models.BooleanField()
    # In storage: see `annotator.lexicon.stored`.
    file = models.CharField(max_length=255)
    author = models.ForeignKey(User, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(auto_now_add=True)
    deleted_at = models.DateTimeField(null=True)

    class Meta:
        verbose_name = "word list"
