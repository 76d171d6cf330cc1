"""Requests and replies are dataclasses; this makes their validation and their OpenAPI schema."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, fields, is_dataclass, make_dataclass
from functools import cache
from typing import IO, Any, TypeVar, cast

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework_dataclasses.serializers import DataclassSerializer

from annotator.accounts.models import User
from api.errors import Refusal

T = TypeVar("T")
F = TypeVar("F", bound=Callable[..., Any])
_LARGEST = 2**31 - 1
_BINARY = {"type": "string", "format": "binary"}
_FILES = {"type": "array", "items": _BINARY}
# Forms for `operation`.
MAYBE_FILE = {"type": "object", "properties": {"file": _BINARY}}
ONE_FILE = {**MAYBE_FILE, "required": ["file"]}
FILES = {**ONE_FILE, "properties": {"file": _FILES}}


@dataclass
class Paging:
    page: int = 1
    page_size: int = 50


class _Shape(DataclassSerializer):  # type: ignore[type-arg]
    def build_dataclass_field(self, field_name: str, type_info: Any) -> Any:
        _, options = super().build_dataclass_field(field_name, type_info)
        return shape(options.pop("dataclass")), options

    def build_standard_field(self, field_name: str, type_info: Any) -> Any:
        kind, options = super().build_standard_field(field_name, type_info)
        if kind is serializers.CharField:
            # Text with a default may be left empty; a name may not.
            defaults = {f.name: f.default for f in fields(self.dataclass_definition.dataclass_type)}
            options["allow_blank"] = defaults.get(field_name) == ""
            options["trim_whitespace"] = "password" not in field_name
        elif kind is serializers.IntegerField:
            options["validators"] = [_fits_a_column]
        return kind, options


def _fits_a_column(value: int) -> None:
    if abs(value) > _LARGEST:
        raise serializers.ValidationError("The number is too large.")


def shape(kind: Any) -> Any:
    """The serialiser class of a dataclass."""
    return _shape(kind)


@cache
def _shape(kind: Any) -> Any:
    meta = type("Meta", (), {"dataclass": kind, "ref_name": kind.__name__})
    return type(
        kind.__name__,
        (_Shape,),
        {"Meta": meta, "__doc__": kind.__doc__ if "(" not in (kind.__doc__ or "(") else ""},
    )


def limited(most: int, **more: object) -> dict[str, Any]:
    """Field metadata for text that must fit a column."""
    return {"serializer_kwargs": {"max_length": most, **more}}


@cache
def page_of(kind: type) -> type:
    members = [("count", int), ("page", int), ("pages", int), ("results", list[kind])]  # type: ignore[valid-type]
    return make_dataclass(f"{kind.__name__}Page", members)


def operation(
    name: str,
    gives: Any = None,
    *,
    body: type | None = None,
    form: dict[str, Any] | None = None,
    query: type | None = None,
    status: int = 200,
    refusals: dict[int, type] | None = None,
) -> Callable[[F], F]:
    """Describe a view's method: its stable operation id, and the dataclasses in and out."""
    if getattr(gives, "__origin__", None) is list:
        gives = shape(gives.__args__[0])(many=True)
    elif is_dataclass(gives):
        gives = shape(gives)
    special = {code: shape(kind) for code, kind in (refusals or {}).items()}
    return extend_schema(
        operation_id=name,
        request=shape(body) if body else form and {"multipart/form-data": form},
        parameters=[shape(query)] if query else None,
        responses={status if gives else 204: gives, **special, "4XX": shape(Refusal)},
    )


def body_of(request: Request, kind: type[T]) -> T:
    return _validated(kind, request.data)


def query_of(request: Request, kind: type[T]) -> T:
    return _validated(kind, {name: value for name, value in request.query_params.items() if value})


def files_of(request: Request) -> Iterator[tuple[str, IO[bytes]]]:
    return ((file.name or "file", file.file) for file in request.FILES.getlist("file") if file.file)


def changes_of(request: Request, kind: type) -> dict[str, Any]:
    """The fields that a PATCH names."""
    given = shape(kind)(partial=True).run_validation(request.data)
    return {f.name: getattr(given, f.name) for f in fields(kind) if f.name in request.data}


def _validated(kind: type[T], data: Any) -> T:
    if data is None:
        raise serializers.ValidationError("The request has no content.")
    return cast(T, _validator(shape(kind)).run_validation(data))


@cache
def _validator(serialiser: Any) -> Any:
    """Shared between requests, since building its fields takes longer than using them."""
    return serialiser()


def user_of(request: Request) -> User:
    assert isinstance(request.user, User)
    return request.user


def reply(value: Any = None, status: int = 200) -> Response:
    return Response(status=204) if value is None else Response(value, status)


def paged(
    rows: QuerySet[Any, Any] | list[Any],
    paging: Paging,
    describe: Callable[[list[Any]], Sequence[Any]],
    load: Callable[[Any], Iterable[Any]] = iter,
) -> Response:
    """One page of `rows`, which `describe` turns into dataclasses all at once.

    `load` is given the page's slice of the rows before that is read, and may read more instead.
    """
    count = len(rows) if isinstance(rows, list) else rows.count()
    size = min(max(paging.page_size, 1), 500)
    pages = max(1, -(-count // size))
    page = max(paging.page, 1)
    results = describe(list(load(rows[(page - 1) * size : page * size])))
    return Response({"count": count, "page": page, "pages": pages, "results": results})
