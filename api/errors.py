"""Every refusal in one shape, with a code that programs can rely on."""

import logging
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from django.core.exceptions import SuspiciousOperation
from rest_framework.exceptions import ValidationError
from rest_framework.response import Response
from rest_framework.views import exception_handler

from annotator.outages import outage_behind
from treebank.errors import TreewrightError

logger = logging.getLogger(__name__)
_STATUS = {
    "not_found": 404,
    "forbidden": 403,
    "stale": 409,
    "limit_exceeded": 413,
    "contradiction": 422,
    "not_a_tree": 422,
    "blocked": 422,
    "throttled": 429,
    "database_unavailable": 503,
    "disk_full": 507,
}
_CODES = {401: "not_signed_in", 403: "forbidden", 404: "not_found"}


@dataclass
class Refusal:
    code: str
    message: str


def status_of(error: TreewrightError) -> int:
    return _STATUS.get(error.code, 400)


def refuse(error: TreewrightError, **more: object) -> Response:
    place = {"file": error.file, "line": error.line} if error.file else {}
    body = {"code": error.code, "message": str(error), **place, **more}
    return Response(body, status_of(error))


def handle(error: Exception, context: dict[str, Any]) -> Response | None:
    if outage := outage_behind(error):
        logger.error("A request failed: %s", outage, exc_info=error)
        return refuse(outage)
    if isinstance(error, TreewrightError):
        return refuse(error)
    if isinstance(error, SuspiciousOperation):
        return Response({"code": "invalid", "message": str(error)}, 400)
    response = exception_handler(error, context)
    if response is None:
        return None
    if isinstance(error, ValidationError):
        message = " ".join(_messages(error.detail))
        response.data = {"code": "invalid", "message": message, "fields": error.detail}
    else:
        detail = response.data["detail"]
        response.data = {"code": _CODES.get(response.status_code, detail.code), "message": detail}
    return response


def _messages(detail: Any, field: str = "") -> Iterator[str]:
    if isinstance(detail, dict):
        for name, inner in detail.items():
            yield from _messages(inner, field if name == "non_field_errors" else str(name))
    elif isinstance(detail, list):
        for inner in detail:
            yield from _messages(inner, field)
    else:
        yield f"{field}: {detail}" if field else str(detail)
