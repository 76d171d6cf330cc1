from pathlib import PurePath

from django.db import models

from annotator.accounts.models import User
from annotator.corpus.models import Treebank
from treebank.file_names import readable


class Upload(models.Model):
    """Files as they were sent. They are kept, so the original of an import is never lost."""

    treebank = models.ForeignKey(Treebank, models.CASCADE, related_name="uploads")
    sent_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    # For each file: the user's name for it, and its name in storage.
    files = models.JSONField()
    size = models.BigIntegerField()
    created_at = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        others = f" and {len(self.files) - 1:,} more" if len(self.files) > 1 else ""
        return f"{readable(PurePath(self.files[0][0]).name)}{others}"
