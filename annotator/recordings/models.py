from django.db import models

from annotator.corpus.models import Treebank


class Recording(models.Model):
    """A sound or video file. Its sentences find it by name: see `matching`."""

    treebank = models.ForeignKey(Treebank, models.CASCADE, related_name="recordings")
    name = models.CharField(max_length=255)
    # The name as it is compared.
    key = models.CharField(max_length=255)
    file = models.CharField(max_length=255)
    content_type = models.CharField(max_length=50)
    size = models.BigIntegerField()
    # In milliseconds. None for a format that only the browser can decode.
    duration = models.BigIntegerField(null=True)
    # The file with its waveform, once a job has made that: see `sound_files.peaks_of`.
    peaks = models.CharField(max_length=255, blank=True)
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        constraints = (models.UniqueConstraint(fields=["treebank", "name"], name="recording_name"),)
        indexes = (models.Index(fields=["treebank", "key"]),)

    def __str__(self) -> str:
        return self.name

    @property
    def is_video(self) -> bool:
        return self.content_type.startswith("video/")
