"""A part of the package: one calculation, the summary, or the opening pages.

Each is its own document, because WeasyPrint cannot restart its count of pages.
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from calcpack.figures.spec import Figure

GOTO = "goto:"
FRONT = "front"
SEAL_AREA = "Seal-"
FINAL, DRAFT = "calcpack final", "calcpack draft"
FIGURE = re.compile(r'<img data-figure="([0-9a-f]{64})"[^>]*>')


@dataclass(frozen=True)
class Part:
    name: str
    body: str
    style: str
    figures: tuple[Figure, ...]


class Anchor(NamedTuple):
    """An element with an id: its page's index, and its edges in PDF points."""

    page: int
    left: float
    bottom: float
    right: float
    top: float

    @property
    def box(self) -> tuple[float, float, float, float]:
        return self.left, self.bottom, self.right, self.top


@dataclass(frozen=True)
class Rendered:
    pdf: bytes
    pages: int
    anchors: Mapping[str, Anchor]
    bookmarks: tuple[tuple[int, str, int, float], ...]
    """Level, label, the page's index, and the height on it."""
