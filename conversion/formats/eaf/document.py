"""The tiers of an ELAN file, each annotation with its parent and its place in time."""

import re
from bisect import bisect_right
from collections import defaultdict
from dataclasses import dataclass, field

from conversion.input.markup import Element, Record, serialised
from conversion.input.source import Source
from conversion.interlinear.tiers import Tier
from treebank.speech import SOUND, VIDEO, Stretch, file_name_in

ROOT = "ANNOTATION_DOCUMENT"
# A property of the files that Treewright writes. Its value says how their sentences are ordered.
OWN, AS_NUMBERED = "treewright", "in the order of their ids"
# The times that were written for a word or sentence whose own could not be drawn on a tier.
DRAWN = "Drawn"
# In those files, a word without a tag or a lemma does not take its stem's.
NOT_INHERITED = {"pos": "_", "lemma": "_"}
ASSOCIATION = "Symbolic_Association"


@dataclass(eq=False)
class Annotation:
    id: str
    value: str
    tier: "Track"
    element: Element
    parent: "Annotation | None" = None
    # Its own times, if both its ends are aligned.
    stretch: Stretch | None = None
    # Where ELAN draws it, whether it is aligned or not.
    place: tuple[float, float] = (0, 0)

    def and_equals(self) -> list["Annotation"]:
        """Itself, and the annotations above it with which it stands one to one."""
        chain = [self]
        while chain[-1].parent and chain[-1].tier.constraint == ASSOCIATION:
            chain.append(chain[-1].parent)
        return chain


@dataclass(eq=False)
class Track:
    """A tier with its annotations, in the order of the text."""

    tier: Tier
    element: Element
    constraint: str
    has_vocabulary: bool
    parent: "Track | None" = None
    annotations: list[Annotation] = field(default_factory=list)

    @property
    def values(self) -> list[str]:
        return [annotation.value for annotation in self.annotations if annotation.value]

    @property
    def top(self) -> "Track":
        return self.parent.top if self.parent else self

    @property
    def participant(self) -> str:
        named = self.element.get("PARTICIPANT") or self.tier.name.partition("@")[2]
        named = "" if named.strip().lower() in ("***", "unknown") else " ".join(named.split())
        return named or (self.parent.participant if self.parent else "")


class Document:
    """`tracks` has each tier after its parent. What cannot be placed goes to the report."""

    def __init__(self, record: Record, source: Source) -> None:
        root, self._record, self._source = record.element, record, source
        properties = {one.get("NAME"): one.text or "" for one in root.iterfind("HEADER/PROPERTY")}
        self.own, self.as_numbered = OWN in properties, properties.get(OWN) == AS_NUMBERED
        self.media: dict[str, str] = {}
        self._origin = 0
        self._read_media(root)
        self._slots = {one.get("TIME_SLOT_ID"): one for one in root.iterfind("TIME_ORDER/*")}
        self._places: dict[str, float] = {}
        self._by_id: dict[str, Annotation] = {}
        # What stands under an annotation that was refused goes with it, without further errors.
        self._refused: list[Element] = []
        self.tracks: list[Track] = []
        self._read_tiers(root)

    def line_of(self, element: Element) -> int:
        return self._record.line_of(element)

    def reject(self, element: Element, cause: str) -> None:
        error = self._source.error(cause, self.line_of(element))
        self._source.report.reject(error, serialised(element))

    def _read_media(self, root: Element) -> None:
        for header in root.iterfind("HEADER[@TIME_UNITS]"):
            if (units := header.get("TIME_UNITS")) != "milliseconds":
                cause = f"its times are in “{units}”; save it in ELAN, which uses milliseconds"
                self._source.warn(cause, self.line_of(header))
        origins = {}
        for one in root.iterfind("HEADER/MEDIA_DESCRIPTOR"):
            address = " ".join((one.get("MEDIA_URL") or one.get("RELATIVE_MEDIA_URL", "")).split())
            key = VIDEO if one.get("MIME_TYPE", "").startswith("video") else SOUND
            # A path on the transcriber's computer is of no use here, but the file's name is.
            address = address if re.match(r"(?i)https?://", address) else file_name_in(address)
            if address and key not in self.media:
                self.media[key], origins[key] = address, _number(one.get("TIME_ORIGIN", "")) or 0
        self._origin = origins.get(SOUND, origins.get(VIDEO, 0))

    def _read_tiers(self, root: Element) -> None:
        types = {one.get("LINGUISTIC_TYPE_ID"): one for one in root.iterfind("LINGUISTIC_TYPE")}
        waiting, known = list(root.iterfind("TIER")), dict[str, Track]()
        while waiting:
            ready = [one for one in waiting if one.get("PARENT_REF", "") in ("", *known)]
            if not ready:
                cause = f"the parent of the tier “{waiting[0].get('TIER_ID')}” is not in the file"
                self._source.warn(cause, self.line_of(waiting[0]))
            for element in ready or waiting[:1]:
                waiting.remove(element)
                kind = types.get(element.get("LINGUISTIC_TYPE_REF"), {})
                tier = Tier(element.get("TIER_ID", ""), parent=element.get("PARENT_REF", ""))
                tier.line = self.line_of(element)
                listed = bool(kind.get("CONTROLLED_VOCABULARY_REF"))
                track = Track(
                    tier, element, kind.get("CONSTRAINTS", ""), listed, known.get(tier.parent)
                )
                self._read_annotations(track)
                known[tier.name] = track
                self.tracks.append(track)

    def _read_annotations(self, track: Track) -> None:
        aligned, referring = list[Annotation](), list[Annotation]()
        for element in track.element.iterfind("ANNOTATION/*"):
            value = "".join(element.itertext()).strip()
            if self.own:
                value = element.findtext("ANNOTATION_VALUE") or value
            annotation = Annotation(
                element.get("ANNOTATION_ID", ""),
                value if self.own else " ".join(value.split()),
                track,
                element,
            )
            (referring if "ANNOTATION_REF" in element.attrib else aligned).append(annotation)
        track.annotations = [*self._in_time(aligned, track), *self._in_order(referring, track)]
        for annotation in track.annotations:
            self._by_id[annotation.id] = annotation
            if annotation.value:
                track.tier.note(annotation.value, 0)

    def _refuse(self, annotation: Annotation, cause: str = "") -> None:
        self._refused.append(annotation.element)
        if cause:
            self.reject(annotation.element, cause)

    def _in_order(self, annotations: list[Annotation], track: Track) -> list[Annotation]:
        """Each names its parent, and the annotation before it."""
        sisters: dict[Annotation, list[Annotation]] = defaultdict(list)
        refused = {element.get("ANNOTATION_ID") for element in self._refused}
        for annotation in annotations:
            name = annotation.element.get("ANNOTATION_REF")
            if parent := self._by_id.get(name):
                annotation.parent, annotation.place = parent, parent.place
                sisters[parent].append(annotation)
            else:
                cause = f"this annotation stands under “{name}”, which is on no tier above it"
                self._refuse(annotation, "" if name in refused else cause)
        if annotations and not track.constraint:
            track.constraint = (
                "Symbolic_Subdivision" if len(sisters) < len(annotations) else ASSOCIATION
            )
        ordered = []
        for parent in sorted(sisters, key=lambda one: one.place):
            own = _chained(sisters[parent])
            begin, step = parent.place[0], (parent.place[1] - parent.place[0]) / len(own)
            for number, annotation in enumerate(own):
                annotation.place = begin + number * step, begin + (number + 1) * step
                annotation.stretch = parent.stretch if track.constraint == ASSOCIATION else None
            ordered += own
        return ordered

    def _in_time(self, annotations: list[Annotation], track: Track) -> list[Annotation]:
        following = dict(map(_ends, annotations))
        for start in following:
            self._spread(start, following)
        placed = []
        for annotation in annotations:
            ends = _ends(annotation)
            times = [self._place(slot) for slot in ends]
            if times[0] is None or times[1] is None:
                slot = ends[times[0] is not None]
                self._refuse(annotation, f"the time slot “{slot}” is missing, or has no time")
            elif times[1] < times[0]:
                self._refuse(annotation, "this annotation ends before it begins")
            else:
                annotation.place = times[0], times[1]
                if None not in map(self._time, ends):
                    annotation.stretch = Stretch(int(times[0]), int(times[1]))
                placed.append(annotation)
        placed.sort(key=lambda one: one.place)
        parents = Timeline(track.parent.annotations if track.parent else [])
        for annotation in placed:
            annotation.parent = parents.around(annotation)
        return placed

    def _spread(self, start: str, following: dict[str, str]) -> None:
        """Slots without a time are drawn at even steps between the aligned ones around them."""
        begin, chain = self._place(start), [following[start]]
        if begin is None:
            return
        while (end := self._place(chain[-1])) is None:
            if chain[-1] not in following or len(chain) > len(following):
                return
            chain.append(following[chain[-1]])
        for number, slot in enumerate(chain[:-1], 1):
            self._places[slot] = begin + (end - begin) * number / len(chain)

    def _time(self, slot: str) -> int | None:
        time = _number(self._slots.get(slot, {}).get("TIME_VALUE", ""))
        return None if time is None else time + self._origin

    def _place(self, slot: str) -> float | None:
        return self._places.get(slot, self._time(slot))


class Timeline:
    """Finds the annotation during which another lies."""

    def __init__(self, annotations: list[Annotation]) -> None:
        self._annotations = sorted(annotations, key=lambda one: one.place)
        self._begins = [annotation.place[0] for annotation in self._annotations]

    def around(self, inner: Annotation) -> Annotation | None:
        """Of those that hold its middle, the one whose ends are nearest to its own."""
        begin, end = inner.place
        stop = bisect_right(self._begins, middle := (begin + end) / 2)
        # Several speakers may be talking at once.
        near = [a for a in self._annotations[max(stop - 8, 0) : stop] if middle <= a.place[1]]
        return min(
            near, key=lambda a: abs(a.place[0] - begin) + abs(a.place[1] - end), default=None
        )


def _ends(annotation: Annotation) -> tuple[str, str]:
    element = annotation.element
    return element.get("TIME_SLOT_REF1", ""), element.get("TIME_SLOT_REF2", "")


def _number(text: str) -> int | None:
    return round(float(text)) if re.fullmatch(r"\s*[0-9]{1,12}(\.[0-9]*)?\s*", text) else None


def _chained(sisters: list[Annotation]) -> list[Annotation]:
    """In the order of their links; where those are broken, in the order of the file."""
    after = {one.element.get("PREVIOUS_ANNOTATION"): one for one in sisters}
    chain: list[Annotation] = []
    while one := after.pop(chain[-1].id if chain else None, None):
        chain.append(one)
    return chain if len(chain) == len(sisters) else sisters
