"""The columns of a CoNLL-U file, and the `global.columns` comment that declares others."""

COLUMNS: tuple[str, ...] = (
    "ID",
    "FORM",
    "LEMMA",
    "UPOS",
    "XPOS",
    "FEATS",
    "HEAD",
    "DEPREL",
    "DEPS",
    "MISC",
)
# The attribute of an empty node whose HEAD is more than one number.
HEADS = "HEAD"


def declared_columns(comment: str) -> tuple[str, ...] | None:
    if "global.columns" not in comment:
        return None
    name, _, value = comment.partition("=")
    return tuple(value.split()) if name.strip() == "global.columns" else None


def declares_other_columns(block: str) -> bool:
    """Whether some line of a block may declare columns that are not the usual ten."""
    if "global.columns" not in block:
        return False
    lines = (line for line in block.split("\n") if "global.columns" in line)
    return any(line[0] != "#" or declared_columns(line[1:]) != COLUMNS for line in lines)
