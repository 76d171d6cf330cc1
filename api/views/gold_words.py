"""The table of the gold's words. A row is corrected through a rewrite."""

from dataclasses import dataclass

from django.urls import path
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from annotator.search.gold_words import GoldForm, gold_forms, with_queries
from api.shapes import Paging, operation, paged, query_of, user_of
from api.views.treebanks import treebank_of


@dataclass
class GoldWordFilter(Paging):
    # Part of a form, a lemma or a gloss, in any letter case.
    search: str = ""
    upos: str = ""
    conflicting: bool = False


@dataclass
class GoldForms:
    count: int
    page: int
    pages: int
    results: list[GoldForm]
    # In the whole gold, whatever the filter.
    forms: int
    conflicting: int
    tags: list[str]


class GoldWordsView(APIView):
    @operation("gold_words_list", GoldForms, query=GoldWordFilter)
    def get(self, request: Request, id: int) -> Response:
        """Each form with its analyses. Those annotated in conflicting ways come first."""
        forms = gold_forms(user_of(request), treebank_of(request, id))
        asked = query_of(request, GoldWordFilter)
        part = asked.search.casefold()

        def wanted(form: GoldForm) -> bool:
            return (bool(form.differ) or not asked.conflicting) and any(
                asked.upos in ("", word.upos)
                and (not part or part in f"{word.form}\n{word.lemma}\n{word.gloss}".casefold())
                for word in (row.word for row in form.rows)
            )

        found = sorted(filter(wanted, forms), key=lambda form: form.form.casefold() != part)
        response = paged(found, asked, lambda page: [with_queries(form) for form in page])
        response.data |= {
            "forms": len(forms),
            "conflicting": sum(bool(form.differ) for form in forms),
            "tags": sorted({row.word.upos for form in forms for row in form.rows} - {"_"}),
        }
        return response


ROUTES = [path("treebanks/<int:id>/gold-words/", GoldWordsView.as_view())]
