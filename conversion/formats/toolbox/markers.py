"""The role of each marker, from its name or else from how its lines look."""

from collections.abc import Hashable, Iterable, Mapping

from conversion.formats.toolbox.columns import Line
from conversion.interlinear.names import language_of, role_by_name
from conversion.interlinear.tiers import IGNORE, OF_A_UNIT, Tier, settle

# Toolbox's own header, and what ELAN adds to an export.
_OF_THE_FILE = ("_sh", "_DateStampHasFourDigitYear", "ELANExport", "ELANMediaMIME", "ELANBlock")
# These gloss a word, not a morph.
_OF_WORDS = ("wg", "wp")


class Markers:
    """`first` are the file's first fields. Markers that come later are known by name alone."""

    def __init__(self, first: Iterable[Line], chosen: Mapping[str, str]) -> None:
        self.tiers: dict[str, Tier] = {}
        self._chosen = chosen
        lines: dict[str, list[Line]] = {}
        for line in first:
            lines.setdefault(line.marker, []).append(line)
        self._guesses = {marker: _by_name(marker) for marker in lines}
        if "id" in lines and "ref" not in lines and len(lines["id"]) > 1:
            self._guesses["id"] = "id"
        self._guess_by_shape({marker: own for marker, own in lines.items() if own[1:]})
        self._settle()

    def tier_of(self, marker: str) -> Tier:
        if marker not in self._guesses:
            self._guesses[marker] = _by_name(marker)
            self._settle()
        return self.tiers[marker]

    def _settle(self) -> None:
        for marker, guess in self._guesses.items():
            self.tiers.setdefault(marker, Tier(f"\\{marker}")).role = guess
        # A line of text stands over the morphs as words, unless another line does.
        for role in ("word", "sentence"):
            if found := [tier for tier in self.tiers.values() if tier.role == role]:
                found[0].role = "word"
                break
        settle(self.tiers.values(), self._chosen, _place)

    def _guess_by_shape(self, repeated: dict[str, list[Line]]) -> None:
        """The usual order is a reference, words, morphs, glosses, tags and a translation."""
        sizes = {m: sum(len(line.pieces) for line in own) for m, own in repeated.items()}
        above = 0
        for marker, lines in repeated.items():
            known, size = set(self._guesses.values()), sizes[marker]
            pieces = [piece for line in lines for piece in line.pieces]
            matches = above and 0.9 * above <= size <= 1.2 * above
            padded = any("  " in line.text.strip() for line in lines)
            guess = self._guesses[marker]
            if guess or not pieces:
                pass
            elif (
                not above
                and "id" not in known
                and all(line.text.strip()[-1:].isdigit() for line in lines)
            ):
                guess = "id"
            elif not above and not known & {"word", "sentence", "morph"}:
                guess = "word"
            elif above and not known & {"morph", "gloss"} and any(p[0] in "-=" for p in pieces):
                guess = "morph"
            elif matches and (padded or size == above) and not {"gloss", "pos"} <= known:
                guess = "pos" if "gloss" in known else "gloss"
            elif above and not padded and size > 2 * len(lines):
                guess = (
                    "" if any(role.startswith("translation") for role in known) else "translation"
                )
            self._guesses[marker] = guess
            above = size if guess in ("word", "sentence", "morph") else above


def _by_name(marker: str) -> str:
    role = IGNORE if marker in _OF_THE_FILE else "title" if marker == "id" else role_by_name(marker)
    language = language_of(marker) if role == "translation" else ""
    return f"{role}:{language}" if language else role


def _place(tier: Tier) -> Hashable:
    single = tier.kind in ("sentence", "word", "morph", "id", "title", "speaker", *OF_A_UNIT)
    return (tier.kind, tier.name[1:] in _OF_WORDS) if single else None
