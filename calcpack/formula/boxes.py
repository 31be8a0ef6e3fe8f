"""Pieces of a typeset equation, as HTML that knows its size in ems. The classes are in equations.css."""

from dataclasses import dataclass
from functools import lru_cache
from html import escape

AXIS = 0.25
"""Where a fraction's bar and a minus sign stand above the baseline."""
_ASCENT, _DESCENT, _RULE = 0.9, 0.3, 0.045
_SCRIPT = 0.7
_WIDTHS = (
    dict.fromkeys(" \u00a0.,′", 0.25) | dict.fromkeys("()[]{}|/°ilt", 0.33) | dict.fromkeys("+−×=<>≤≥", 0.68)
)
# The class of each font, with the foot and the top of its glyph.
_BRACKETS = (("z2", -0.279, 1.566), ("z3", -0.394, 2.066), ("z4", -0.509, 2.566))
_RADICALS = (("z0", -0.259, 0.973), ("z2", -0.404, 2.056), ("z3", -0.510, 2.565))


@dataclass(frozen=True, slots=True)
class Box:
    html: str = ""
    width: float = 0.0
    ascent: float = _ASCENT
    descent: float = _DESCENT
    brackets: int = 0
    """How deeply brackets are nested inside."""

    @property
    def tall(self) -> bool:
        return self.ascent + self.descent > 1.6

    def __add__(self, other: "Box") -> "Box":
        return Box(
            self.html + other.html,
            self.width + other.width,
            max(self.ascent, other.ascent),
            max(self.descent, other.descent),
            max(self.brackets, other.brackets),
        )

    def inside(self, opening: str, closing: str) -> "Box":
        return Box(opening + self.html + closing, self.width, self.ascent, self.descent, self.brackets)


@lru_cache(maxsize=4096)
def text(characters: str) -> Box:
    width = sum(_WIDTHS.get(c, 0.75 if c.isupper() else 0.5 if c.isascii() else 0.58) for c in characters)
    return Box(escape(characters, quote=False), width)


def subscript(box: Box) -> Box:
    return Box(f"<sub>{box.html}</sub>", box.width * _SCRIPT)


def superscript(box: Box, base: Box | None = None) -> Box:
    if base and base.tall:
        return Box(
            f'<sup style="vertical-align:{(base.ascent - 0.65) / _SCRIPT:.2f}em">{box.html}</sup>', box.width
        )
    return Box(f"<sup>{box.html}</sup>", box.width * _SCRIPT)


def fraction(above: Box, below: Box) -> Box:
    drop = below.ascent + _RULE / 2 - AXIS
    style = "" if below.ascent == _ASCENT else f' style="vertical-align:{-drop:.3f}em"'
    return Box(
        f'<span class="f"{style}>{above.html}<span class="d">{below.html}</span></span>',
        max(above.width, below.width) + 0.4,
        AXIS + _RULE / 2 + above.ascent + above.descent,
        drop + below.descent,
    )


def bracketed(box: Box) -> Box:
    opening, closing = ("()", "[]", "{}")[box.brackets % 3]
    if box.tall:
        foot, top = 0.15 - box.descent, box.ascent - 0.15
        left, right = (_stretched(mark, _BRACKETS, foot, top) for mark in (opening, closing))
    else:
        left, right = text(opening), text(closing)
    whole = left + box + right
    return Box(whole.html, whole.width, whole.ascent, whole.descent, box.brackets + 1)


def radical(box: Box) -> Box:
    top = box.ascent + 0.06 + _RULE
    sign = _stretched("√", _RADICALS, 0.05 - box.descent, top)
    return Box(
        f'<span class="n">{sign.html}<span class="r">{box.html}</span></span>',
        box.width + 1.2,
        top,
        box.descent,
    )


def _stretched(mark: str, fonts: tuple[tuple[str, float, float], ...], foot: float, top: float) -> Box:
    font, glyph_foot, glyph_top = min(fonts, key=lambda font: abs(font[2] - font[1] - (top - foot)))
    scale = (top - foot) / (glyph_top - glyph_foot)
    style = f"font-size:{scale:.3f}em;vertical-align:{top / scale - glyph_top:.3f}em"
    return Box(f'<span class="{font}" style="{style}">{mark}</span>', 0.7 * scale)
