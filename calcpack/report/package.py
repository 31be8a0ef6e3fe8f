"""Building a project's documents."""

import json
from collections.abc import Callable
from dataclasses import dataclass

from calcpack.analysis.results import CalculationResult
from calcpack.figures.spec import Figure
from calcpack.record.standing import Standing
from calcpack.report.json_report import as_json
from calcpack.report.pages import Pages
from calcpack.report.part import DRAFT, FINAL, FRONT, Rendered
from calcpack.report.render import render

Progress = Callable[[int, int], None]


def draw(figure: Figure) -> str:
    from calcpack.figures.svg import as_svg

    return as_svg(figure)


@dataclass(frozen=True)
class Package:
    standing: Standing
    only: str | None = None

    @property
    def calculations(self) -> tuple[CalculationResult, ...]:
        results = self.standing.results
        return results.calculations if self.only is None else (results.calculation(self.only),)

    @property
    def name(self) -> str:
        name = self.standing.results.project.name
        return name if self.only is None else f"{name}-{self.calculations[0].id}"

    def html(self) -> str:
        pages = Pages(self.standing, link="#")
        front = [] if self.only else [pages.opening(None, {}), pages.summary()]
        return pages.whole([*front, *map(pages.calculation, self.calculations)], draw)

    def workbook(self) -> bytes:
        from calcpack.report.workbook import as_workbook

        return as_workbook(self.calculations, self.standing.results.project.spec.project.title)

    def pdf(self, progress: Progress) -> tuple[bytes, str]:
        """The file and, if it is not PDF/A, the reason."""
        from calcpack.report.archive import About
        from calcpack.report.assemble import assemble

        pages = Pages(self.standing)
        parts = [*([] if self.only else [pages.summary()]), *map(pages.calculation, self.calculations)]
        rendered = {}
        for done, part in enumerate(parts):
            progress(done, len(parts))
            rendered[part.name] = render(part, draw)
        if not self.only:
            rendered = {FRONT: _opening(pages, rendered)} | rendered
        head = pages.head
        about = About(
            head.title, head.firm.name, f"Calculation package, job {head.job}",
            FINAL if head.status == "final" else DRAFT, self._sources() if head.embed and not self.only else {},
        )  # fmt: skip
        return assemble(rendered, {f"C{one.number}": one.attachments for one in self.calculations}, about)

    def _sources(self) -> dict[str, bytes]:
        project = self.standing.results.project
        return {
            "project.yaml": project.text.encode(),
            "results.json": json.dumps(as_json(self.standing)).encode(),
        }


def _opening(pages: Pages, rendered: dict[str, Rendered]) -> Rendered:
    """The contents give page numbers, which depend on the length of the opening itself."""
    length = 4 if pages.results.project.spec.letter else 3
    for _ in range(3):
        places: dict[str, tuple[int, int]] = {}
        before = length
        for part in rendered.values():
            places |= {name: (at.page + 1, before + at.page + 1) for name, at in part.anchors.items()}
            before += part.pages
        opening = render(pages.opening(places, {name: part.pages for name, part in rendered.items()}), draw)
        if opening.pages == length:
            break
        length = opening.pages
    return opening
