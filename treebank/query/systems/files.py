"""The files of a rule system. It can name none outside its folder."""

import posixpath
from collections.abc import Callable, Mapping

from treebank.errors import InputError


class Files:
    """`find` gives a file's text by its name within the folder, or None if there is none."""

    def __init__(self, find: Callable[[str], str | None]) -> None:
        self._find = find
        # Those that have been asked for, which are all that the system needs.
        self.used: dict[str, str] = {}

    @classmethod
    def of(cls, texts: Mapping[str, str]) -> "Files":
        return cls(texts.get)

    def read(self, name: str, beside: str = "") -> tuple[str, str]:
        """The text and the whole name of the file that the file `beside` calls `name`."""
        whole = posixpath.normpath(posixpath.join(posixpath.dirname(beside), name))
        if posixpath.isabs(whole) or whole.split("/")[0] == "..":
            raise InputError(f"“{name}” lies outside the folder of the rule system")
        if whole not in self.used:
            if (text := self._find(whole)) is None:
                raise InputError(f"the rule system has no file “{whole}”")
            self.used[whole] = text
        return self.used[whole], whole

    def still(self, used: Mapping[str, str]) -> bool:
        """Whether it has all these files, with these texts. If so, they count as used."""
        same = all(self._find(name) == text for name, text in used.items())
        self.used.update(used if same else {})
        return same
