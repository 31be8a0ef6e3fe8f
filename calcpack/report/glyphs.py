"""Finding characters that the bundled fonts lack, which would print as empty boxes."""

import unicodedata
from collections.abc import Iterator
from functools import cache

from calcpack.analysis.results import Results
from calcpack.errors import Place, Problem
from calcpack.shipped import FONTS

_SAFE = frozenset(map(chr, (9, 10, *range(32, 127), *range(160, 256))))


@cache
def _covered() -> frozenset[str]:
    from fontTools.ttLib import TTFont

    found: set[int] = set()
    for name in ("SourceSans3-Regular.ttf", "STIXGeneral.ttf"):
        with TTFont(FONTS / name, lazy=True) as font:
            found.update(font.getBestCmap())
    return frozenset(map(chr, found))


def missing_glyphs(results: Results) -> Iterator[Problem]:
    seen: set[Place] = set()
    for text in results.project.texts:
        if (unusual := set(text) - _SAFE) and (missing := sorted(unusual - _covered(), key=text.index)):
            place = results.project.place_of(missing[0], text)
            names = (f"{c} (U+{ord(c):04X} {unicodedata.name(c, 'unnamed').lower()})" for c in missing[:4])
            if place not in seen:
                seen.add(place)
                yield Problem(
                    place, f"the fonts cannot print {', '.join(names)}. Use Latin, Greek or Cyrillic letters."
                )
