from django.db import models

from annotator.accounts.models import User
from annotator.corpus.models import Document, Sentence, Treebank
from annotator.transfer.models import Upload
from conversion.formats.text_layout import TextLayout


class Text(models.Model):
    treebank = models.ForeignKey(Treebank, models.CASCADE, related_name="texts")
    # The files as they were sent.
    upload = models.ForeignKey(Upload, models.CASCADE, related_name="+")
    name = models.TextField()
    # The full stop of its script.
    stop = models.CharField(max_length=1, default=".")
    sentence_per_line = models.BooleanField(default=False)
    tokenised = models.BooleanField(default=False)
    revision = models.IntegerField(default=0)
    # What it became. While that is in the treebank, the text cannot be changed.
    document = models.ForeignKey(Document, models.SET_NULL, null=True, related_name="+")
    created_at = models.DateTimeField(auto_now_add=True)
    deleted_at = models.DateTimeField(null=True)

    def __str__(self) -> str:
        return self.name

    @property
    def layout(self) -> TextLayout:
        return TextLayout(self.sentence_per_line, self.tokenised)

    @property
    def is_sent(self) -> bool:
        return self.document is not None and self.document.deleted_at is None


class Survey(models.Model):
    """What is known of a text as a whole, so that showing a part never reads it all."""

    text = models.OneToOneField(Text, models.CASCADE, related_name="survey")
    # How often each word stands in the paragraphs that are kept.
    counts = models.JSONField()
    # The same of hyphenated words, in lower case, as the text arrived.
    compounds = models.JSONField()


class TextTokeniser(models.Model):
    """Kept, so that the sentences that are sent are those that were previewed."""

    text = models.OneToOneField(Text, models.CASCADE, related_name="+")
    # How many gold sentences there were to learn from.
    examples = models.IntegerField()
    learnt = models.JSONField()


class Page(models.Model):
    text = models.ForeignKey(Text, models.CASCADE, related_name="pages")
    number = models.IntegerField()
    name = models.TextField()
    file_name = models.TextField()
    # Its height over its width, where the file gives its size.
    shape = models.FloatField(null=True)
    # In storage.
    scan = models.CharField(max_length=255, blank=True)
    scan_type = models.CharField(max_length=16, blank=True)

    class Meta:
        constraints = (models.UniqueConstraint(fields=["text", "number"], name="one_page"),)


class Paragraph(models.Model):
    """Rows are neither added nor removed once a text is read, so positions count from 0 on."""

    text = models.ForeignKey(Text, models.CASCADE, related_name="paragraphs", db_index=False)
    page = models.ForeignKey(Page, models.CASCADE, related_name="paragraphs")
    position = models.IntegerField()
    original = models.TextField()
    # Left, top, right and bottom, as shares of the page.
    box = models.JSONField(null=True)

    # What steps change.
    content = models.TextField()
    deleted = models.BooleanField(default=False)
    # It goes on in the next paragraph that is kept.
    linked = models.BooleanField(default=False)
    # title or paragraph; empty until a person or the file has said.
    role = models.CharField(max_length=16, blank=True)
    proposal = models.CharField(max_length=8, blank=True)
    # Pairs of a token's offset, and whether a sentence starts there.
    breaks = models.JSONField(default=list)
    # How many words are broken by a line end.
    hyphens = models.IntegerField(default=0)

    class Meta:
        ordering = ("position",)
        constraints = (models.UniqueConstraint(fields=["text", "position"], name="one_place"),)
        indexes = (models.Index(fields=["text", "deleted", "proposal", "hyphens"]),)


class StepState(models.TextChoices):
    DONE = "done"
    UNDONE = "undone"
    # Undone, and past redoing.
    DROPPED = "dropped"


class Step(models.Model):
    text = models.ForeignKey(Text, models.CASCADE, related_name="steps")
    author = models.ForeignKey(User, models.PROTECT, related_name="+")
    kind = models.CharField(max_length=16)
    summary = models.TextField()
    # The first paragraph that it changed.
    position = models.IntegerField(null=True)
    # For each paragraph: its position, and the old and the new value of each field that changed.
    patch = models.JSONField()
    # The word that was called right, or put on the list.
    word = models.TextField(blank=True)
    # Pairs of a wrong and a right word, from which corrections are learnt.
    corrections = models.JSONField(null=True)
    state = models.CharField(max_length=8, choices=StepState, default=StepState.DONE)
    # Chosen by the client, so that a step sent twice is applied once.
    step_id = models.UUIDField(null=True, db_index=True)
    made_at = models.DateTimeField(auto_now_add=True)


class Place(models.Model):
    """Where in a text a sentence of the treebank begins."""

    sentence = models.OneToOneField(Sentence, models.CASCADE, related_name="+")
    paragraph = models.ForeignKey(Paragraph, models.CASCADE, related_name="+")
