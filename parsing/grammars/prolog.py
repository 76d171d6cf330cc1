"""Prolog terms, as far as XLE writes them."""

import re
from collections.abc import Iterator
from functools import cache
from itertools import pairwise
from typing import Any, NamedTuple

from lark import Lark, Token, Transformer, UnexpectedCharacters, UnexpectedInput

from conversion.input.source import Source

_SYNTAX = r"""
    start: (term ".")*                   -> items
    ?term: ATOM "(" term ("," term)* ")" -> compound
         | "[" (term ","?)* "]"          -> items
         | ATOM                          -> atom
    ATOM: /'(?:[^'\\]|\\.|'')*'/s | /"[^"]*"/ | /-?\d+\.\d+/ | /(?:[\w+*<>=-]|[^\x00-\x7f\s])+/
    %ignore /\s+/ | /%[^\n]*/
"""


_PIECES = re.compile(r"""'(?:[^'\\]|\\.|'')*'|"[^"]*"|%[^\n]*|[\w-]+|\S""", re.DOTALL)


class Term(NamedTuple):
    functor: str
    # Atoms and numbers are strings, and lists are lists.
    arguments: tuple[Any, ...]
    line: int


class _Terms(Transformer[Token, Any]):
    def items(self, children: Any) -> Any:
        return children

    def atom(self, children: Any) -> str:
        text = str(children[0])
        return re.sub(r"\\(.)|'(')", r"\1\2", text[1:-1]) if text[0] in "'\"" else text

    def compound(self, children: Any) -> Term:
        return Term(self.atom(children), tuple(children[1:]), children[0].line)


@cache
def _parser() -> Lark:
    return Lark(_SYNTAX, parser="lalr", transformer=_Terms())


def read_terms(source: Source) -> list[Any]:
    return terms_in("".join(source.blocks()), source)


def terms_in(text: str, source: Source) -> list[Any]:
    try:
        terms: Any = _parser().parse(text)
    except UnexpectedInput as error:
        found = (
            error.char if isinstance(error, UnexpectedCharacters) else getattr(error, "token", "")
        )
        cause = f"did not expect {str(found)[:30]!r}" if found else "the file ends in mid-term"
        raise source.error(f"not valid Prolog: {cause}", error.line) from None
    return list(terms)


def _marks(text: str) -> Iterator[tuple[int, re.Match[str]]]:
    """Each piece that is no comment, with how many brackets are open before it."""
    depth = 0
    for piece in _PIECES.finditer(text):
        if piece[0][0] != "%":
            yield depth, piece
            depth += (piece[0] in ("(", "[")) - (piece[0] in (")", "]"))


def term_texts(text: str) -> Iterator[str]:
    """Each term of a text, as written, without its full stop."""
    start = None
    for depth, piece in _marks(text):
        start = piece.start() if start is None else start
        if (depth, piece[0]) == (0, "."):
            yield text[start : piece.start()]
            start = None


def argument_spans(term: str) -> list[tuple[int, int]]:
    marks = [
        p.start() for depth, p in _marks(term) if (depth, p[0]) in ((0, "("), (1, ","), (1, ")"))
    ]
    return [(start + 1, end) for start, end in pairwise(marks)]
