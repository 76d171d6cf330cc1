"""The words, morphs and glosses in one bundle of lines that stand under each other."""

from collections.abc import Sequence

from conversion.formats.toolbox.columns import Line, Measure, by_columns, by_cutting, by_nearness
from conversion.input.source import Source
from conversion.interlinear import morphs
from conversion.interlinear.morphs import BOUNDARIES
from conversion.interlinear.units import Unit, is_punctuation

# Each line with its role.
Bundle = list[tuple[str, Line]]


def words_in(bundle: Bundle, measures: Sequence[Measure], source: Source) -> list[Unit]:
    """Raises `InputError` for glosses that have no line of words or morphs."""
    lines = dict(reversed(bundle))
    word_line, morph_line = lines.get("word"), lines.get("morph")
    if not word_line and not morph_line:
        line = bundle[0][1]
        raise source.error(f"\\{line.marker} stands under no line of words", line.number)
    words = [Unit(form) for form in word_line.pieces] if word_line else []
    parts = [Unit(form) for form in morph_line.pieces] if morph_line else []
    for role, line in bundle:
        if role in ("word", "morph"):
            continue
        # What stands above the morphs, or repeats a role of theirs, is said of the words.
        above = morph_line and word_line and word_line.number < line.number < morph_line.number
        again = word_line and any(role in part.values for part in parts)
        of_morphs = morph_line and not above and not again
        upper, units = (morph_line, parts) if of_morphs else (word_line, words)
        assert upper is not None
        for unit, cell in zip(units, _under(upper, line, measures, source), strict=True):
            # Toolbox writes stars for what it cannot look up, also for punctuation on a morph.
            known = [piece for piece in cell if piece != "***"] or cell[:1]
            unit.values |= {role: " ".join(known)} if known else {}
    if not word_line:
        return [morphs.word_from(own) for own in morphs.grouped(_with_hyphens_attached(parts))]
    if morph_line:
        left = iter(parts)
        cells = _under(word_line, morph_line, measures, source, are_morphs=True)
        for word, cell in zip(words, cells, strict=True):
            word.morphs = _with_hyphens_attached([next(left) for _ in cell])
    return words


def _under(
    upper: Line,
    lower: Line,
    measures: Sequence[Measure],
    source: Source,
    *,
    are_morphs: bool = False,
) -> list[list[str]]:
    cells = by_columns(upper, lower, measures)
    pieces = zip(upper.pieces, cells or (), strict=False)
    if cells and all(cell or is_punctuation(piece) for piece, cell in pieces):
        return cells
    counted = _counted(upper.pieces, _hyphenated(lower.pieces) if are_morphs else None, lower)
    # Toolbox pads with blanks, so columns with gaps are believed only where there is padding.
    whole = cells and (are_morphs or all(" ".join(cell) in lower.text for cell in cells))
    if cells and whole and ("  " in lower.text.rstrip() or not counted):
        return cells
    if counted:
        return counted
    if not are_morphs and (cut := by_cutting(upper, lower, measures)):
        cause = f"two columns of \\{lower.marker} run into each other, and were cut apart"
        source.warn(cause, lower.number)
        return cut
    source.warn(
        f"\\{lower.marker} does not line up with \\{upper.marker}: each of its parts was put "
        "under the nearest one above, so check this sentence",
        lower.number,
    )
    return by_nearness(upper, lower, measures[0])


def _counted(
    above: list[str], groups: list[list[str]] | None, lower: Line
) -> list[list[str]] | None:
    """One for each above, or for each that is not punctuation, if the numbers agree."""
    groups = groups or [[piece] for piece in lower.pieces]
    if len(groups) == len(above):
        return groups
    if len(groups) == sum(not is_punctuation(piece) for piece in above):
        left = iter(groups)
        return [[] if is_punctuation(piece) else next(left) for piece in above]
    return None


def _hyphenated(pieces: list[str]) -> list[list[str]]:
    groups: list[list[str]] = []
    for piece in pieces:
        if groups and (piece[0] in BOUNDARIES or groups[-1][-1][-1] in BOUNDARIES):
            groups[-1].append(piece)
        else:
            groups.append([piece])
    return groups


def _with_hyphens_attached(parts: list[Unit]) -> list[Unit]:
    """Toolbox can be set to give each hyphen a column. A word may also be typed as `dog-s`."""
    if len(parts) == 1 and (parted := morphs.parted(parts[0].form, parts[0].values))[1:]:
        whole = all(morphs.joined(parted, role) == v for role, v in parts[0].values.items())
        return parted if whole else parts
    attached: list[Unit] = []
    for part in parts:
        if attached[1:] and attached[-1].form in tuple(BOUNDARIES):
            part.form = attached.pop().form + part.form
        attached.append(part)
    return attached
