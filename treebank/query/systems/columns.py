"""A word's columns as the features of a node, and back."""

from collections.abc import Collection, Mapping
from functools import lru_cache

from treebank.query import parseme
from treebank.query.errors import RewriteError
from treebank.query.features import MISC, in_feats, in_misc, is_morphological, written
from treebank.query.graph import PLAIN
from treebank.sentence import UNSET, Word

# In `textform`, `_` marks the later words of a multiword token.
_UNDERSCORE = "UNDERSCORE"
EMPTY = "__EMPTY__"


def escaped(form: str) -> str:
    return _UNDERSCORE if form == UNSET else form


def unescaped(form: str) -> str:
    return UNSET if form == _UNDERSCORE else form


@lru_cache(20_000)
def bundled(feats: str, misc: str) -> Mapping[str, str]:
    """An item of MISC that shares its name with one of FEATS is written `__MISC__Name`."""
    own = in_feats(feats)
    return {MISC * (name in own) + name: value for name, value in in_misc(misc).items()} | own


def features_of(word: Word) -> dict[str, str]:
    form = escaped(word.form)
    features = {"textform": form, "wordform": form, **bundled(word.feats, word.misc)}
    if word.attributes:
        features = {n: v for n, v in word.attributes.items() if n != parseme.COLUMN} | features
    features["form"] = word.form
    for name, value in (("lemma", word.lemma), ("upos", word.upos), ("xpos", word.xpos)):
        if value != UNSET:
            features[name] = value
    return features


@lru_cache(20_000)
def strays(feats: str, misc: str) -> tuple[str, ...]:
    """The items of FEATS that look like UD's features, but that no UD treebank keeps there.

    Grew moves them to MISC, and converters rely on that to make valid UD.
    """
    taken = in_feats(misc)
    return tuple(
        name
        for name, value in in_feats(feats).items()
        if value and name[:1].isupper() and not is_morphological(name) and name not in taken
    )


def fill(word: Word, features: Mapping[str, str], in_feats_here: Collection[str]) -> None:
    """Writes a node's features into the word that it began as.

    A feature goes to FEATS if UD treebanks keep it there, or if it is among `in_feats_here`.
    """
    for name in PLAIN:
        setattr(word, name, _checked(name, features.get(name) or UNSET, ""))
    feats, misc, attributes = {}, {}, dict(word.attributes or {})
    for name in attributes.keys() - features.keys() - {parseme.COLUMN}:
        del attributes[name]
    before = bundled(word.feats, word.misc)
    for name, value in features.items():
        if name in attributes and name not in before:
            attributes[name] = value
        elif name == "wordform":
            if value != EMPTY and unescaped(value) != word.form:
                misc[name] = value
        elif name in PLAIN or name == "textform" or not (value or before.get(name) == ""):
            continue
        elif is_morphological(name) or (name in in_feats_here and name not in in_misc(word.misc)):
            feats[name] = value
        elif name in before or name.startswith(MISC) or name[0] != "_":
            misc[name] = value
    misc.pop("__RAW_MISC__", None)
    word.feats = _column(word.feats, tuple(feats.items()))
    word.misc = _column(word.misc, tuple(misc.items()))
    word.attributes = attributes or None


@lru_cache(20_000)
def _column(old: str, features: tuple[tuple[str, str], ...]) -> str:
    """The items are sorted, as in Grew, unless the file had an order of its own."""
    items = {written(name): _checked(name, value, "|") for name, value in features}
    before = {written(name): value for name, value in in_feats(old).items()}
    if items == before:
        return old
    names = [*(name for name in before if name in items), *(n for n in items if n not in before)]
    if list(before) == sorted(before, key=str.lower):
        names.sort(key=str.lower)
    return "|".join(f"{name}={items[name]}" if items[name] else name for name in names) or UNSET


def _checked(name: str, value: str, forbidden: str) -> str:
    if "\t" in value or "\n" in value or (forbidden and forbidden in value):
        raise RewriteError(f"a file cannot hold “{value[:40]}” as `{name}`")
    return value
