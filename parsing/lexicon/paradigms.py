"""A new word's forms, by analogy with a known word's."""

from os.path import commonprefix
from typing import NamedTuple

from parsing.lexicon import Lexicon, Part
from parsing.lexicon.forms import Form, plain


class Analogy(NamedTuple):
    lemma: str
    like: str
    source: str
    # Each new form, with the model's form as its `standard`.
    forms: list[Form]


def shared_ending(a: str, b: str) -> int:
    return len(commonprefix([a[::-1], b[::-1]]))


def by_analogy(model: str, changed: str, word: str) -> str | None:
    """As `model` is to `changed`, so `word` is to the result."""
    shared = shared_ending(model, word)
    head, new_head = model[: len(model) - shared], word[: len(word) - shared]
    if changed.startswith(head):
        rest = changed[len(head) :]
        # plan, planned: stop, stopped.
        doubled = not shared and head and rest[:1] == head[-1] and len(rest) > 2
        return new_head + (word[-1] + rest[1:] if doubled else rest)
    # machen, gemacht: lachen, gelacht.
    at = changed.find(model[: max(len(head), 3)])
    return changed[:at] + new_head + changed[at + len(head) :] if at > 0 else None


def like(lexicon: Lexicon, lemma: str, model: str, word: str = "") -> list[Analogy]:
    """One for each paradigm of the model, which may be named by any of its forms.

    Without a lemma, it is the one that makes `word` a form of the paradigm.
    """
    lemma, model, word = plain(lemma), plain(model), plain(word)
    models = [(part, model) for part in lexicon.parts if part.words.paradigms(model)]
    models = models or [(part, plain(form.lemma)) for part, form in lexicon.readings(model)]
    found = [
        _analogy(lexicon, part, lemma or _implied(word, base, paradigm), base, paradigm)
        for part, base in dict.fromkeys(models)
        for paradigm in part.words.paradigms(base)
    ]
    found = [analogy for analogy in found if analogy.forms]
    return sorted(found, key=lambda analogy: (not _tagged(analogy), -len(analogy.forms)))


def _implied(word: str, model: str, paradigm: list[Form]) -> str:
    by_ending = sorted(paradigm, key=lambda f: (-shared_ending(f.form, word), f.form != model))
    return (
        by_analogy(by_ending[0].form, model, word) if _fits(by_ending[0], word) else None
    ) or word


def _fits(form: Form, word: str) -> bool:
    """Whether the word has the ending by which this form differs from its lemma."""
    ending = form.form[len(commonprefix([form.form, form.lemma])) :]
    return word.endswith(ending) and len(ending) < len(word)


def proposed(lexicon: Lexicon, word: str, lemma: str = "", most: int = 8) -> list[Analogy]:
    """Models that end as the word does. Without a lemma, each model implies one."""
    word, lemma = plain(word), plain(lemma)
    scored: dict[tuple[str, ...], tuple[float, Analogy]] = {}
    for part in lexicon.parts:
        tried = set()
        for near in part.words.ending_like(lemma or word):
            base = lemma or (_fits(near, word) and by_analogy(near.form, near.lemma, word))
            ending = min(shared_ending(near.form, lemma or word), len(word) - 1)
            if not base or near.lemma == base or (base, near.lemma) in tried:
                continue
            tried.add((base, near.lemma))
            for paradigm in part.words.paradigms(plain(near.lemma)):
                analogy = _analogy(lexicon, part, base, plain(near.lemma), paradigm)
                if word not in (form.form for form in analogy.forms):
                    continue
                tags = sorted({form.upos or form.xpos or form.category for form in analogy.forms})
                same = (base, *tags, *sorted({form.form for form in analogy.forms}))
                score = ending + min(len(analogy.forms), 6) / 2 + 3 * _tagged(analogy)
                score -= 3 * (near.lemma[:1].isupper() != word[:1].isupper())
                scored[same] = max(scored.get(same, (-99.0, analogy)), (score, analogy))
    return [analogy for _, analogy in sorted(scored.values(), reverse=True)[:most]]


def _tagged(analogy: Analogy) -> bool:
    return any(form.upos or form.xpos or form.category for form in analogy.forms)


def _analogy(lexicon: Lexicon, part: Part, lemma: str, model: str, paradigm: list[Form]) -> Analogy:
    forms: list[Form] = []
    for form in sorted(paradigm, key=lambda form: (form.form != model, form)):
        if made := by_analogy(model, plain(form.form), lemma):
            in_grammar = [other.category for _, other in lexicon.readings(form.form, "grammar")]
            forms += (
                form._replace(form=made, lemma=lemma, standard=form.form, category=category)
                for category in ([form.category] if form.category else in_grammar or [""])
            )
    return Analogy(lemma, model, part.name, list(dict.fromkeys(forms)))
