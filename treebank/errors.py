"""The root of every error that Treewright shows to a user."""


def located(cause: str, file: str | None, line: int | None) -> str:
    """`file:line: cause`, leaving out what is not known."""
    place = ":".join(str(part) for part in (file, line) if part is not None)
    return f"{place}: {cause}" if place else cause


class TreewrightError(Exception):
    """A fault that the user can mend. It is the root of all errors for bad input.

    It has a `cause` and, where they are known, a `file` and a `line`. Its `code` is stable, for
    programs.

    >>> print(tw.TreewrightError("the head is no number", file="a.conllu", line=7))
    a.conllu:7: the head is no number
    """

    code = "error"

    def __init__(self, cause: str, *, file: str | None = None, line: int | None = None) -> None:
        super().__init__(cause)
        self.cause = cause
        self.file = file
        self.line = line

    def __str__(self) -> str:
        return located(self.cause, self.file, self.line)


class InputError(TreewrightError):
    """Input that cannot be read."""

    code = "bad_input"


class LimitError(InputError):
    """Input beyond one of the configured limits."""

    code = "limit_exceeded"


class VersionError(TreewrightError):
    """Stored data in a format that this release does not know."""

    code = "unknown_version"


def check_version(what: str, found: object, newest: int) -> None:
    if not isinstance(found, int) or not 1 <= found <= newest:
        raise VersionError(
            f"this {what} has format version {found}, and this release reads up to {newest}: "
            "upgrade Treewright"
        )
