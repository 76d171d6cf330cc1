"""Pages of scanned text, as OCR programs write them."""

from dataclasses import dataclass, field
from typing import Literal

# Left, top, right and bottom.
Box = tuple[float, float, float, float]
# What the file itself says that a paragraph is.
Role = Literal["", "title", "head", "number", "noise"]


@dataclass
class Paragraph:
    lines: list[str] = field(default_factory=list)
    # One for each line, in the page's own units.
    boxes: list[Box | None] = field(default_factory=list)
    role: Role = ""
    # Where it starts in its file.
    line: int = 1

    @classmethod
    def of(cls, text: str, role: Role = "", line: int = 1) -> "Paragraph | None":
        """None for one with no text."""
        paragraph = cls(role=role, line=line)
        for part in text.replace("\xad", "").split("\n"):
            paragraph.add(part)
        return paragraph if paragraph.lines else None

    def add(self, text: str, box: Box | None = None) -> None:
        """A soft hyphen at the end of a line is the file's word that the two parts are one."""
        if not (text := " ".join(text.split())):
            return
        if self.lines and self.lines[-1].endswith("\xad"):
            rest, _, text = text.partition(" ")
            self.lines[-1] = self.lines[-1][:-1] + rest
            if not text:
                self.boxes[-1] = around([self.boxes[-1], box])
                return
        self.lines.append(text)
        self.boxes.append(box)

    @property
    def text(self) -> str:
        text = "\n".join(self.lines)
        if text.endswith("\xad"):
            text = text.rstrip("-\xad") + "-"
        return text.replace("\xad", "")

    @property
    def box(self) -> Box | None:
        return around(self.boxes)


@dataclass
class Page:
    paragraphs: list[Paragraph] = field(default_factory=list)
    # Width and height, in the units of its boxes.
    size: tuple[float, float] | None = None
    # The picture's file, as the page names it.
    image: str = ""


def around(boxes: list[Box | None]) -> Box | None:
    if not any(boxes):
        return None
    lefts, tops, rights, bottoms = zip(*filter(None, boxes), strict=True)
    return min(lefts), min(tops), max(rights), max(bottoms)
