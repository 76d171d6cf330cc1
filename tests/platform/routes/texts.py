from annotator.storage.models import Block
from annotator.texts.models import Survey, Text
from tests.platform.routes import Row, sentence, treebank


def text(w):
    made = Text.objects.create(treebank=w.treebank, upload=w.upload, name="Book")
    Survey.objects.create(text=made, counts={"Gulls": 1}, compounds={})
    Block.objects.create(file="scan", number=0, content=b"picture")
    page = made.pages.create(number=1, name="1", scan="scan", scan_type="image/png")
    made.paragraphs.create(page=page, position=0, original="Gulls", content="Gulls")
    return made.pk


def page(w):
    return {"id": text(w), "number": 1}


ROWS = [
    Row("texts_list", "reader", treebank),
    Row("texts_create", "owner", treebank, lambda w: {"upload": w.upload.pk}),
    Row("texts_get", "reader", text),
    Row("texts_change", "lead", text, {"name": "Other"}),
    Row("texts_delete", "lead", text),
    Row("texts_paragraphs", "reader", text),
    Row("texts_history", "reader", text),
    Row("texts_step", "annotator", text, {"kind": "delete", "position": 0}),
    Row("texts_next_proposal", "reader", text),
    Row("texts_words", "reader", text),
    Row("texts_word", "reader", text, query={"form": "Gulls"}),
    Row("texts_page", "reader", page),
    Row("texts_scan", "reader", page),
    Row("texts_original", "reader", text),
    Row("texts_send", "lead", text),
    Row("sentences_place", "reader", sentence),
]
