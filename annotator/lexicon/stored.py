"""Uploaded lists and dictionaries in storage, and back."""

import gzip
import io
import json
from functools import lru_cache
from typing import Any

from annotator.storage.backend import keep, open_kept
from parsing.lexicon.forms import Form, FormList, Words
from treebank.errors import check_version

VERSION = 1


def keep_list(forms: list[tuple[Form, int]]) -> str:
    return _kept({"forms": [[count, *form] for form, count in forms]})


def keep_dictionary(affixes: str, stems: str) -> str:
    return _kept({"affixes": affixes, "stems": stems})


def _kept(content: dict[str, Any]) -> str:
    packed = gzip.compress(json.dumps({"version": VERSION, **content}).encode(), 3)
    return keep("lexicon", io.BytesIO(packed))


@lru_cache(maxsize=16)
def load_words(file: str) -> Words:
    with open_kept(file) as stream:
        content = json.loads(gzip.decompress(stream.read()))
    check_version("word list", content.get("version"), VERSION)
    if "stems" in content:
        from parsing.lexicon.hunspell import Hunspell

        return Hunspell(content["affixes"], content["stems"])
    rows = content["forms"]
    return FormList((Form._make((*texts, tuple(frames))), n) for n, *texts, frames in rows)
