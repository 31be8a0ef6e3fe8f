"""Building a project's documents."""

from collections.abc import Callable
from dataclasses import dataclass

from calcpack.analysis.results import CalculationResult, Results
from calcpack.errors import refusal, suggest
from calcpack.figures.spec import Figure
from calcpack.project.nodes import fold
from calcpack.report.pages import Pages
from calcpack.report.part import Rendered
from calcpack.report.render import render

Progress = Callable[[int, int], None]


def draw(figure: Figure) -> str:
    from calcpack.figures.svg import as_svg

    return as_svg(figure)


@dataclass(frozen=True)
class Package:
    results: Results
    only: str | None = None

    @property
    def calculations(self) -> tuple[CalculationResult, ...]:
        every = self.results.calculations
        chosen = tuple(one for one in every if self.only is None or fold(one.id) == fold(self.only))
        if not chosen:
            fix = suggest(self.only or "", (one.id for one in every))
            raise refusal(str(self.results.project.path), f"there is no calculation {self.only}. {fix}")
        return chosen

    @property
    def name(self) -> str:
        name = self.results.project.name
        return name if self.only is None else f"{name}-{self.calculations[0].id}"

    def html(self) -> str:
        pages = Pages(self.results, link="#")
        front = [] if self.only else [pages.opening(None, {}), pages.summary()]
        return pages.whole([*front, *map(pages.calculation, self.calculations)], draw)

    def pdf(self, progress: Progress) -> bytes:
        from calcpack.report.assemble import assemble

        pages = Pages(self.results)
        parts = [*([] if self.only else [pages.summary()]), *map(pages.calculation, self.calculations)]
        rendered = {}
        for done, part in enumerate(parts):
            progress(done, len(parts))
            rendered[part.name] = render(part, draw)
        if not self.only:
            rendered = {"front": _opening(pages, rendered)} | rendered
        return assemble(rendered, self.results.project.spec.project.title)


def _opening(pages: Pages, rendered: dict[str, Rendered]) -> Rendered:
    """The contents give page numbers, which depend on the length of the opening itself."""
    length = 2
    while True:
        places: dict[str, tuple[int, int]] = {}
        before = length
        for part in rendered.values():
            places |= {anchor: (page + 1, before + page + 1) for anchor, (page, _, _) in part.anchors.items()}
            before += part.pages
        opening = render(pages.opening(places, {name: part.pages for name, part in rendered.items()}), draw)
        if opening.pages == length:
            return opening
        length = opening.pages
