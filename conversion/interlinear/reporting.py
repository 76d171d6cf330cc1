"""Telling the user which role each tier was given, and what was left out."""

from collections.abc import Collection, Mapping

from conversion.input.source import Source
from conversion.interlinear.tiers import Tier, stands_for


def announce(tiers: Collection[Tier], source: Source) -> None:
    """List the tiers in the report. Where files share a name, the first tier stands for it."""
    for tier in tiers:
        source.report.tiers.setdefault(tier.name, tier)


def warn_if_unmapped(tier: Tier, source: Source, called: str = "tier") -> None:
    if tier.count and not tier.role:
        cause = f"the {called} “{tier.name}” has no role, so it was left out"
        source.warn(cause, tier.line or None)


def warn_of_unused(chosen: Mapping[str, str], tiers: Collection[Tier], source: Source) -> None:
    """A slip in a tier's name must not pass for a choice. One of many files may well lack it."""
    for pattern in chosen if tiers and not source.found else ():
        if not any(stands_for(pattern, tier.name) for tier in tiers):
            names = ", ".join(tier.name for tier in tiers)
            source.warn(f"there is no tier “{pattern}”; the file has {names}")
