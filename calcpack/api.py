"""What the commands do, without the terminal."""

import os
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from calcpack.analysis.analyze import analyze_project
from calcpack.analysis.results import Results
from calcpack.errors import Place, Problem, ProjectError, refusal
from calcpack.project.findings import Findings
from calcpack.project.load import project_file, read_project
from calcpack.project.model import Project, output_name
from calcpack.report.glyphs import missing_glyphs
from calcpack.report.package import Package, Progress
from calcpack.report.render import PangoMissing, RenderError
from calcpack.saving import replace_files

AnyPath = str | os.PathLike[str]


def load(path: AnyPath, *, allow: Iterable[AnyPath] = ()) -> Project:
    """Read a project file, or a folder that holds project.yaml. `allow` lists other folders it may read."""
    findings = Findings()
    project = read_project(Path(path), findings, map(Path, allow))
    if findings.errors:
        # This raises, and adds the errors that only working the cases can find.
        analyze_project(project, findings)
    return project


def analyze(project: Project) -> Results:
    """Work every case. `ok` on the results says whether every requirement is met."""
    return analyze_project(project, Findings())


def build(
    path: AnyPath,
    out: AnyPath = "output",
    *,
    only: str | None = None,
    html: bool = False,
    allow: Iterable[AnyPath] = (),
) -> Path:
    """Write the package into the folder `out`, and return the PDF's path."""
    results = analyze(load(path, allow=allow))
    return write(results, Order(Path(out), only, html)).files[0]


@dataclass(frozen=True)
class Order:
    """What to build, and where."""

    out: Path
    only: str | None = None
    html: bool = False


@dataclass(frozen=True)
class Built:
    files: list[Path]
    notes: list[Problem]
    ok: bool
    """Whether what was built meets every requirement."""


def write(results: Results, order: Order, progress: Progress = lambda done, total: None) -> Built:
    if missing := list(missing_glyphs(results)):
        raise ProjectError(missing)
    package, place = Package(results, order.only), Place(str(results.project.path))
    documents, notes = {}, []
    try:
        documents["pdf"] = package.pdf(progress)
    except RenderError as error:
        if not (order.html and isinstance(error, PangoMissing)):
            raise refusal(place, str(error)) from error
        notes.append(Problem(place, f"no PDF was written: {error}"))
    if order.html:
        documents["html"] = package.html().encode()
    files = {order.out / f"{package.name}.{suffix}": data for suffix, data in documents.items()}
    replace_files(files)
    return Built(list(files), notes, all(calculation.ok for calculation in package.calculations))


def refuse_shared_output(projects: Iterable[Path]) -> None:
    owners: dict[str, Path] = {}
    for path in projects:
        name = output_name(project_file(path))
        # Windows and macOS ignore letter case in names.
        if (first := owners.setdefault(name.casefold(), path)) is not path:
            raise refusal(
                str(path), f"this and {first} would both write {name}.pdf. Rename one, or build them apart."
            )
