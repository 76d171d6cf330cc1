"""A cleaned text as sentences: for the preview, and for the treebank."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise

from annotator.annotation import events
from annotator.corpus.models import Document, Sentence
from annotator.errors import InvalidError, StaleError
from annotator.jobs.work import Work
from annotator.lexicon.current import lexicon_of
from annotator.texts.models import Paragraph, Place, Text, TextTokeniser
from annotator.transfer.entering import last_position
from annotator.transfer.reading import gold_to_tokenise_by, learn_tokeniser
from parsing.cleaning.breaks import Block, Cut, cut
from parsing.cleaning.layout import is_short_title
from parsing.tokeniser import Tokeniser
from treebank import sentence as model
from treebank.limits import Limits
from treebank.stored import to_json


def tokeniser_for(text: Text, *, renew: bool) -> Tokeniser:
    """With `renew`, it is learnt again once the gold has grown by a fifth."""
    if text.tokenised:
        # One that has learnt nothing splits no token into words.
        return Tokeniser()
    kept = TextTokeniser.objects.filter(text=text)
    examples = kept.values_list("examples", flat=True).first()
    if examples is None or renew:
        gold = gold_to_tokenise_by(text.treebank)
        if (now := gold.count()) > 1.2 * (-1 if examples is None else examples):
            learnt = {"examples": (examples := now), "learnt": learn_tokeniser(gold).to_json()}
            TextTokeniser.objects.update_or_create(text=text, defaults=learnt)
    lexicon = lexicon_of(text.treebank, gold=False)
    stored = _stored(text.pk, text.created_at, examples)
    return replace(stored, is_one_token=lexicon.is_one_token, is_word=lexicon.knows)


@lru_cache(maxsize=4)
def _stored(text: int, created_at: object, examples: int) -> Tokeniser:
    return Tokeniser.from_json(TextTokeniser.objects.get(text=text).learnt)


def cuts_of(text: Text, tokeniser: Tokeniser, rows: Sequence[Paragraph]) -> Iterator[Cut]:
    """The rows are kept paragraphs that follow each other."""
    blocks = [Block(row.content, _is_title(row), row.linked, dict(row.breaks)) for row in rows]
    return cut(tokeniser, blocks, text.layout)


def _is_title(row: Paragraph) -> bool:
    presumed = not row.role and not row.linked and row.content.isupper()
    return row.role == "title" or (presumed and is_short_title(row.content))


def run(work: Work) -> None:
    text = Text.objects.get(pk=work.arguments["text"])
    made = []
    for paragraph, sentence in _sentences(text):
        made.append((paragraph, sentence, to_json(sentence)))
        work.progress(0.5)
    if not made:
        raise InvalidError("every paragraph has been deleted, so there is nothing to send")
    with work.commit():
        now = Text.objects.select_for_update().get(pk=text.pk)
        if now.revision != text.revision or now.is_sent or now.deleted_at:
            raise StaleError("the text was changed while it was being sent; send it again")
        treebank = text.treebank
        now.document = Document.objects.create(
            treebank=treebank, name=text.name, file_name=str(text.upload)
        )
        now.save(update_fields=["document"])
        rows = [
            Sentence(
                treebank=treebank,
                document=now.document,
                position=position,
                name=sentence.id or "",
                text=sentence.text,
                folded=sentence.text.casefold(),
                length=len(sentence.words),
                source=source,
            )
            for position, (_, sentence, source) in enumerate(made, last_position(treebank) + 1)
        ]
        Sentence.everything.bulk_create(rows, 300)
        places = (Place(sentence=row, paragraph=m[0]) for row, m in zip(rows, made, strict=True))
        Place.objects.bulk_create(places, 300)
        work.counts.update(sentences=len(rows), words=sum(row.length for row in rows))
        events.sentences_added.send(None, treebank=treebank)


def _sentences(text: Text) -> Iterator[tuple[Paragraph, model.Sentence]]:
    rows = list(text.paragraphs.filter(deleted=False).select_related("page"))
    tokeniser, limits = tokeniser_for(text, renew=False), Limits.from_environment()
    tokens, stem = list(cuts_of(text, tokeniser, rows)), _free_stem(text)
    starts = [at for at, token in enumerate(tokens) if token.opens_sentence]
    for number, (start, end) in enumerate(pairwise([*starts, len(tokens)]), 1):
        own = tokens[start:end]
        first, sentence = rows[own[0].block], tokeniser.assembled([token.piece for token in own])
        limits.check("sentence_words", len(sentence.words), file=first.page.file_name)
        opening = [f" newdoc id = {stem}"] * (number == 1) + [" newpar"] * own[0].opens_paragraph
        sentence.comments[:0] = [*opening, f" sent_id = {stem}-{number}"]
        pages = dict.fromkeys(" ".join(rows[token.block].page.name.split()) for token in own)
        sentence.set_metadata("page", ", ".join(pages))
        if _is_title(first):
            sentence.set_metadata("type", "title")
        yield first, sentence


def _free_stem(text: Text) -> str:
    """Two texts of one name must not give their sentences the same ids."""
    stem = re.sub(r"[\s/]+", "_", text.name)
    return (
        f"{stem}.{text.pk}" if text.treebank.sentences.filter(name=f"{stem}-1").exists() else stem
    )


def place_second_half(first: Sentence, second: Sentence, **_: object) -> None:
    for place in Place.objects.filter(sentence=first):
        Place.objects.get_or_create(sentence=second, defaults={"paragraph": place.paragraph})
