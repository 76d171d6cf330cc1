"""Finding how a sentence splits a given stretch of text into words."""

from collections.abc import Iterator

from treebank.sentence import Sentence


def splits_in(sentence: Sentence, form: str) -> Iterator[tuple[tuple[str, ...], bool]]:
    """Yield the parts of each run of tokens that spells `form` and has several words.

    With them comes whether they are a multiword token. They are in the letter case of `form`.
    """
    tokens, wanted = list(sentence.tokens()), form.casefold()
    for start in range(len(tokens)):
        spelt = ""
        for end, token in enumerate(tokens[start:], start):
            spelt += token.surface.form.casefold()
            if spelt == wanted and token.last > tokens[start].first:
                words = sentence.words[tokens[start].first - 1 : token.last]
                yield _cased([word.form for word in words], form), end == start
            if token.surface.space_after or not wanted.startswith(spelt):
                break


def _cased(parts: list[str], form: str) -> tuple[str, ...]:
    if "".join(parts).lower() == form.lower() and len("".join(parts)) == len(form):
        letters = iter(form)
        return tuple("".join(next(letters) for _ in part) for part in parts)
    first = parts[0][:1].upper() if form[:1].isupper() else parts[0][:1].lower()
    return first + parts[0][1:], *parts[1:]
