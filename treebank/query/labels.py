"""Grew's configurations: how the text of a label is cut into named parts."""

from collections.abc import Mapping
from dataclasses import dataclass

from treebank.errors import InputError
from treebank.sentence import UNSET


@dataclass(frozen=True)
class Config:
    """A label begins with the part `1`. Each further part follows its own sign.

    >>> SUD.parts("comp:obl@agent/m")
    {'1': 'comp', '2': 'obl', 'deep': 'agent', 'type': 'm'}
    """

    name: str
    signs: tuple[tuple[str, str], ...]

    def parts(self, text: str) -> dict[str, str]:
        found = {}
        # Treebanks differ on whether `$` or `@` comes first.
        for place, name in sorted(
            ((text.find(sign), name) for name, sign in self.signs), reverse=True
        ):
            if place >= 0:
                text, found[name] = text[:place], text[place + 1 :]
        return {"1": text} | dict(reversed(found.items())) if found or text != UNSET else {}

    def text(self, parts: Mapping[str, str]) -> str | None:
        """None if the label has a part for which there is no sign."""
        signed = [sign + parts[name] for name, sign in self.signs if name in parts]
        if "1" not in parts or len(parts) != 1 + len(signed):
            return None
        return parts["1"] + "".join(signed)


UD = Config("ud", (("2", ":"), ("type", "/")))
SUD = Config("sud", (("2", ":"), ("deep", "@"), ("subsem", "$"), ("type", "/")))
CONFIGS = {config.name: config for config in (UD, SUD, Config("basic", ()))}


def config_named(name: str) -> Config:
    if name not in CONFIGS:
        raise InputError(f"the configuration must be one of {', '.join(CONFIGS)}")
    return CONFIGS[name]
