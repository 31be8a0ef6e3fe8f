"""A part of the package: one calculation, the summary, or the opening pages.

Each is its own document, because WeasyPrint cannot restart its count of pages.
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from calcpack.figures.spec import Figure

GOTO = "goto:"
FIGURE = re.compile(r'<img data-figure="([0-9a-f]{64})"[^>]*>')


@dataclass(frozen=True)
class Part:
    name: str
    body: str
    style: str
    figures: tuple[Figure, ...]


@dataclass(frozen=True)
class Rendered:
    pdf: bytes
    pages: int
    anchors: Mapping[str, tuple[int, float, float]]
    """The page's index, and the place on it in PDF points."""
    bookmarks: tuple[tuple[int, str, int, float], ...]
    """Level, label, the page's index, and the height on it."""
