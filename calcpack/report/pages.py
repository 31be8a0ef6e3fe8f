"""The package as HTML: in parts for the PDF, or whole for a browser."""

import base64
import math
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from markupsafe import Markup

from calcpack.analysis.results import CalculationResult, Results
from calcpack.figures.spec import Figure
from calcpack.project.schema import ROLES
from calcpack.report.given import listings
from calcpack.report.part import FIGURE, GOTO, Part
from calcpack.report.templating import shipped_templates
from calcpack.shipped import FONTS
from calcpack.version import __version__


@dataclass(frozen=True)
class Box:
    """One name in a title block."""

    label: str
    name: str


@dataclass(frozen=True)
class TitleBlock:
    subject: str
    ref: str
    date: str
    boxes: tuple[Box, ...]


class Pages:
    """`link` starts the address of a place in the package: GOTO for the PDF, # for a browser."""

    def __init__(self, results: Results, link: str = GOTO) -> None:
        self.results, self.link = results, link
        self.head = results.project.spec.project
        self.templates = shipped_templates()
        self.paper = self.head.paper or ("letter" if self.head.units == "US" else "A4")

    def calculation(self, calculation: CalculationResult) -> Part:
        spec = calculation.spec
        boxes = [Box(label, spec.typed_name(role)) for role, label in ROLES.items()]
        block = TitleBlock(
            spec.subject,
            spec.ref or self.head.title,
            spec.date,
            tuple(boxes if boxes[-1].name else boxes[:-1]),
        )
        lines = (calculation.section, *(line for case in calculation.cases for line in case.lines))
        figures = [line for line in lines if isinstance(line, Figure)]
        shared, own = listings(calculation)
        methods = {case.method.id: case.method for case in calculation.cases if case.method}
        first, *others = [method.limits for method in methods.values()] or [()]
        numbered = {
            case.method.id for case in calculation.cases if case.method and any(s.eq for s in case.steps)
        }
        return self._part(
            "calculation.html", f"C{calculation.number}", block, figures,
            calculation=calculation, shared=shared, own=own, methods=list(methods.values()), numbered=numbered,
            common_limits=[limit for limit in first if others and all(limit in limits for limits in others)],
        )  # fmt: skip

    def summary(self) -> Part:
        block = TitleBlock("Summary of results", self.head.title, self.head.date, ())
        return self._part("summary.html", "S", block, [], materials=self.results.materials)

    def opening(self, places: Mapping[str, tuple[int, int]] | None, sheets: Mapping[str, int]) -> Part:
        """`places` has the sheet and the package's page of each anchor. A browser has neither."""
        return self._part("opening.html", "front", None, [], places=places, sheets=sheets)

    def _part(
        self, template: str, name: str, block: TitleBlock | None, figures: Sequence[Figure], **context: Any
    ) -> Part:
        body = self._render(template, anchor=name, block=block, **context)
        style = self._render("sheet.css", block_height=_height_mm(block, self.head.firm.name, self.head.job))
        return Part(name, body, style, tuple({figure.key: figure for figure in figures}.values()))

    def _render(self, template: str, **context: Any) -> str:
        shared = {
            "project": self.head,
            "calculations": self.results.calculations,
            "ok": self.results.ok,
            "paper": self.paper,
            "link": self.link,
            "version": __version__,
        }
        return self.templates.get_template(template).render(shared | context)

    def whole(self, parts: Sequence[Part], draw: Callable[[Figure], str], fonts: str | None = None) -> str:
        """One file for a browser. Fonts are embedded, unless `fonts` says where they are served."""
        figures = {figure.key: figure for part in parts for figure in part.figures}
        body = FIGURE.sub(lambda tag: draw(figures[tag[1]]), "".join(part.body for part in parts))
        style = self._render("fonts.css") + parts[-1].style + self._render("screen.css")
        style = re.sub(
            r"font:([\w-]+\.ttf)", lambda name: fonts + name[1] if fonts else _embedded(name[1]), style
        )
        return self._render("document.html", style=Markup(style), body=Markup(body))


def _embedded(font: str) -> str:
    return f"data:font/ttf;base64,{base64.b64encode((FONTS / font).read_bytes()).decode()}"


def _height_mm(block: TitleBlock | None, firm: str, job: str) -> float:
    """The room to leave for a title block, which WeasyPrint cannot grow to fit its text."""
    if block is None:
        return 0

    def lines(*cells: tuple[str, int]) -> int:
        return max(
            1, *(math.ceil((len(text) + 0.3 * sum(map(str.isupper, text))) / room) for text, room in cells)
        )

    rows = (
        lines((block.subject, 52)),
        lines((block.ref, 36), (job, 12), (block.date, 15)),
        lines(("", 1), *((box.name, 9) for box in block.boxes)),
    )
    return 9.5 + 4.3 * max(sum(rows), lines((firm, 20)))
