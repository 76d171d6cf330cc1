from django.db import models


class Block(models.Model):
    """One piece of a file. All but a file's last are `BLOCK_SIZE` long."""

    file = models.CharField(max_length=255)
    number = models.IntegerField()
    # Null for blocks from version 0.1.0.
    made_at = models.DateTimeField(null=True)
    content = models.BinaryField()

    class Meta:
        constraints = (models.UniqueConstraint(fields=["file", "number"], name="one_block"),)
        # So that looking for stray files need not read their contents.
        indexes = (models.Index(fields=["file", "made_at"]),)


BLOCK_SIZE = 1 << 20
