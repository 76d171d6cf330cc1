"""From text in Grew's language to requests, rules and keys, or to an error that names its place."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache, lru_cache
from typing import Any

import regex
from lark import Lark, Token, Tree, UnexpectedCharacters, UnexpectedToken
from lark.exceptions import VisitError

from treebank.errors import InputError
from treebank.query.building import Builder
from treebank.query.commands import Rule
from treebank.query.errors import QueryError, UnsupportedError
from treebank.query.lexicons import Lexicon
from treebank.query.request import Key, Shape, Test
from treebank.query.scope import FaultError, Scope

LONGEST = 20_000
# Gives the text of a file that a rule names, and the file's whole name.
Reader = Callable[[str], tuple[str, str]]
_LACKING = {
    "match": "it is the old name of `pattern`",
    "concat_feats": "write `append_feats`",
}
_OF_SYSTEMS = dict.fromkeys(
    ("strat", "package", "include", "import"),
    "a search takes single rules, so upload these as a rule system",
)
_IN_WORDS = {
    "WORD": "a name",
    "LABEL": "a label",
    "STRING": "a value in quotes",
    "NUMBER": "a number",
    "OCAML": "a regular expression",
    "PERL": "a regular expression",
    "LEXICON": "a lexicon",
    "$END": "the end",
}
_QUOTED_OR_WORD = regex.compile(r'"(?:[^"\\\n]|\\.)*"|%.*|(#BEGIN|\w+)(?=\s*(.?))')


def parse_rules(text: str, read: Reader | None = None) -> list[Rule]:
    """Rules, or one request, as a rule without commands. `read` gives the files of lexicons."""
    with located(text, _LACKING | _OF_SYSTEMS):
        _check_length(text)
        return [rule_of(tree, read) for tree in parse_tree(text, "rules").children]


def parse_tree(text: str, start: str) -> Tree[Any]:
    """Call it inside `located`."""
    return _parser().parse(text, start)


def rule_of(tree: Tree[Any], read: Reader | None, *, in_system: bool = False) -> Rule:
    """Lexicons stand before and after a rule's body, and are needed to understand it."""
    lexicons: dict[str, Lexicon] = {}
    for part in tree.children:
        if getattr(part, "type", "") == "LEXICON" or getattr(part, "data", "") == "lexicon_file":
            name, lexicon = _lexicon(part, read)
            joined = lexicons[name].joined(lexicon) if name in lexicons else lexicon
            if joined is None:
                place = part if isinstance(part, Token) else part.children[0]
                raise FaultError(f"the two lexicons named `{name}` have different fields", place)
            lexicons[name] = joined
    builder = Builder(Scope(lexicons=lexicons, in_system=in_system))
    rule: Rule = _built(builder, next(p for p in tree.children if getattr(p, "data", "") == "body"))
    first: Any = tree.children[0]
    return builder.named_rule(first, rule) if tree.data == "named_rule" else rule


def _lexicon(part: Any, read: Reader | None) -> tuple[str, Lexicon]:
    if isinstance(part, Token):
        first, _, rest = part.removesuffix("#END").partition("\n")
        try:
            return first.removeprefix("#BEGIN").strip(), Lexicon.read(rest)
        except InputError as error:
            before = part.split("\n")[: error.line]
            start = (part.start_pos or 0) + sum(map(len, before)) + len(before)
            raise FaultError(error.cause, Token("", "", start, end_pos=start + 1)) from None
    name, file = part.children
    if read is None:
        cause = (
            f"lexicons in files are not supported here: paste it between `#BEGIN {name}` and `#END`"
        )
        raise FaultError(cause, file, lacking=True)
    try:
        text, whole_name = read(file[1:-1])
    except InputError as error:
        raise FaultError(error.cause, file) from None
    return str(name), _read_lexicon(text, whole_name)


_read_lexicon = lru_cache(64)(Lexicon.read)


def parse_key(text: str, nodes: tuple[str, ...], edges: tuple[str, ...]) -> Key:
    with located(text):
        scope = Scope(nodes, edges)
        return scope.key(_parse(text, "key", scope))


def parse_globals(text: str) -> tuple[Shape | Test, ...]:
    """What would stand inside `global { }`."""
    with located(text):
        return tuple(_parse(text, "global_list", Scope()))


@cache
def _parser() -> Lark:
    starts = ["rules", "key", "global_list", "system", "strategy"]
    # The regex module's \w takes in vowel signs and other combining marks.
    return Lark.open("grew.lark", __file__, parser="lalr", start=starts, regex=True)


def _check_length(text: str) -> None:
    if len(text) > LONGEST:
        raise QueryError(f"the query is longer than {LONGEST:,} characters")


def _parse(text: str, start: str, scope: Scope) -> Any:
    _check_length(text)
    return _built(Builder(scope), parse_tree(text, start))


def _built(builder: Builder, tree: Tree[Any]) -> Any:
    try:
        return builder.transform(tree)
    except VisitError as error:
        raise error.orig_exc from None


@contextmanager
def located(text: str, lacking: dict[str, str] = _LACKING) -> Iterator[None]:
    """Turns what goes wrong in reading `text` into a `QueryError` that names the place."""
    try:
        yield
    except FaultError as fault:
        kind = UnsupportedError if fault.lacking else QueryError
        raise kind(fault.cause, text, *fault.place) from None
    except UnexpectedToken as error:
        expected = _listed(error.accepts or error.expected)
        if error.token.type == "$END":
            cause = f"the query ends too early: expected {expected}"
            raise QueryError(cause, text, len(text.rstrip())) from None
        start = error.token.start_pos or 0
        raise _unexpected(text, start, error.token, expected, lacking) from None
    except UnexpectedCharacters as error:
        at = error.pos_in_stream or 0
        raise _unexpected(text, at, text[at], "", lacking) from None


def _unexpected(
    text: str, start: int, found: str, expected: str, lacking: dict[str, str]
) -> QueryError:
    # Such a word passes for a name, so the parser stumbles only on what follows it.
    words = [w for w in _QUOTED_OR_WORD.finditer(text) if w[1] and w.start() <= start]
    for word in words[-2:]:
        if word[1] in lacking and word[2] not in ("[", ".", "=", "-"):
            cause = f"`{word[1]}` is not supported: {lacking[word[1]]}"
            return UnsupportedError(cause, text, *word.span())
    if text.startswith("#BEGIN", start):
        cause = "a lexicon stands after its rule, between the lines `#BEGIN name` and `#END`"
        return QueryError(cause, text, start)
    if text[start] == '"' and not regex.match(r'"(?:[^"\\\n]|\\.)*"', text[start:]):
        return QueryError("this quotation mark is never closed", text, start)
    if layered := regex.match(r"\[(\w+)\]\s*(=|<>)", text[start:]):
        cause = f"a layered feature is written with two underscores, as in `Number__{layered[1]}`"
        return QueryError(cause, text, start, start + len(layered[1]) + 2)
    if not expected:
        return QueryError(f"`{found}` cannot stand here; put a value in quotes", text, start)
    found = found.split()[0][:30]
    return QueryError(f"found `{found}`, but expected {expected}", text, start, start + len(found))


def _listed(terminals: set[str]) -> str:
    named = {_IN_WORDS.get(t) or f"`{_parser().get_terminal(t).pattern.value}`" for t in terminals}
    *most, last = sorted(named, key=lambda name: (name[0] == "`", name))
    return f"{', '.join(most)} or {last}" if most else last
