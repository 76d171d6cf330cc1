"""A new word's forms, by analogy with a known word's."""

from collections import Counter, defaultdict
from heapq import nlargest
from os.path import commonprefix
from typing import NamedTuple

from parsing.lexicon import Lexicon, Part
from parsing.lexicon.forms import Form, FormList, plain

_VOTERS = 40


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
        _analogy(lexicon, part, lemma or _implied(word, base, whole), base, whole)
        for part, base in dict.fromkeys(models)
        for whole in (_completed(part, paradigm) for paradigm in part.words.paradigms(base))
    ]
    return sorted(
        (analogy for analogy in found if analogy.forms),
        key=lambda a: (a.lemma == word and not lemma, not _tagged(a), -len(a.forms)),
    )


def _completed(part: Part, paradigm: list[Form]) -> list[Form]:
    """Gold shows few of a word's forms. Words that agree with those vote on the others."""
    if part.kind != "gold" or not isinstance(part.words, FormList):
        return paradigm
    lemma, seen = paradigm[0].lemma, defaultdict(set)
    for form in paradigm:
        seen[form.xpos, form.feats].add(form.form)
    votes: dict[tuple[str, str], Counter[str | None]] = defaultdict(Counter)
    others = part.words.inflected(paradigm[0].upos)
    for other in nlargest(
        _VOTERS, others, key=lambda p: (shared_ending(p[0].lemma, lemma), len(p))
    ):
        made = {(f.xpos, f.feats): by_analogy(f.lemma, f.form, lemma) for f in other}
        if (shared := made.keys() & seen.keys()) and all(
            made[tags] in seen[tags] for tags in shared
        ):
            for tags in made.keys() - shared:
                votes[tags][made[tags]] += 1
    added = []
    for (xpos, feats), counts in votes.items():
        spelling, count = counts.most_common(1)[0]
        if spelling and count > max(1, 0.7 * counts.total()):
            added.append(paradigm[0]._replace(form=spelling, xpos=xpos, feats=feats))
    return [*paradigm, *added]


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
    scored: list[tuple[float, Part, str, list[Form]]] = []
    for part in lexicon.parts:
        tried = set()
        for near in part.words.ending_like(lemma or word):
            base = lemma or (_fits(near, word) and by_analogy(near.form, near.lemma, word))
            if not base or near.lemma == base or (base, near.lemma) in tried:
                continue
            tried.add((base, near.lemma))
            score = min(shared_ending(near.form, lemma or word), len(word) - 1)
            # An ending that a whole class of forms has says more than its letters.
            score += 2 * (base != word and not lemma) + 3 * (part.kind != "hunspell")
            score -= 3 * (near.lemma[:1].isupper() != word[:1].isupper())
            for paradigm in part.words.paradigms(plain(near.lemma)):
                scored.append((score + min(len(paradigm), 6) / 2, part, base, paradigm))
    found: dict[tuple[str, ...], Analogy] = {}
    for _, part, base, paradigm in sorted(scored, key=lambda one: -one[0])[: 8 * most]:
        model = plain(paradigm[0].lemma)
        analogy = _analogy(lexicon, part, base, model, _completed(part, paradigm))
        if word in (spellings := sorted({form.form for form in analogy.forms})):
            first = analogy.forms[0]
            found.setdefault(
                (base, first.upos or first.xpos or first.category, *spellings), analogy
            )
        if len(found) == most:
            break
    return list(found.values())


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
