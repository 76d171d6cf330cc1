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
