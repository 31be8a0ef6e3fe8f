"""What the commands do, without the terminal."""

import os
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from calcpack.analysis.analyze import analyze_project
from calcpack.analysis.results import Results
from calcpack.errors import Place, Problem, ProjectError, refusal
from calcpack.project.findings import Findings
from calcpack.project.load import project_file, read_project
from calcpack.project.model import Project, output_name
from calcpack.record.standing import Standing, standing_of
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
    xlsx: bool = False,
    allow: Iterable[AnyPath] = (),
) -> Path:
    """Write the package into the folder `out`, and return the PDF's path."""
    return write(standing(path, allow), Order(Path(out), only, html, xlsx)).files[0]


def standing(path: AnyPath, allow: Iterable[AnyPath]) -> Standing:
    return standing_of(analyze(load(path, allow=allow)))


@dataclass(frozen=True)
class Order:
    """What to build, and where."""

    out: Path
    only: str | None = None
    html: bool = False
    xlsx: bool = False


@dataclass(frozen=True)
class Built:
    files: list[Path]
    notes: list[Problem]
    ok: bool
    """Whether what was built meets every requirement."""


def write(standing: Standing, order: Order, progress: Progress = lambda done, total: None) -> Built:
    project, package = standing.results.project, Package(standing, order.only)
    notes, place = list(standing.doubts(package.calculations)), Place(str(project.path))
    if errors := missing_glyphs(project) + (notes if project.spec.project.status == "final" else []):
        raise ProjectError(errors)
    documents = {}
    try:
        documents["pdf"], not_archival = package.pdf(progress)
        if not_archival:
            cause = "An attachment or image is the usual cause; print it to PDF/A to keep the claim."
            notes.append(
                Problem(place, f"the PDF is not marked as PDF/A: {not_archival.rstrip('.')}. {cause}")
            )
    except RenderError as error:
        if not (order.html and isinstance(error, PangoMissing)):
            raise refusal(place, str(error)) from error
        notes.append(Problem(place, f"no PDF was written: {error}"))
    if order.html:
        documents["html"] = package.html().encode()
    if order.xlsx:
        documents["xlsx"] = package.workbook()
    files = {order.out / f"{package.name}.{suffix}": data for suffix, data in documents.items()}
    _refuse_overwriting_sources(project, files)
    replace_files(files)
    return Built(list(files), notes, all(calculation.ok for calculation in package.calculations))


def _refuse_overwriting_sources(project: Project, files: Iterable[Path]) -> None:
    attached = {one.path for calculation in project.calculations.values() for one in calculation.attachments}
    for file in files:
        if file.resolve() in attached:
            raise refusal(
                str(file), "is attached to this project, and would be overwritten. Give another --out."
            )
        if file.suffix == ".pdf" and _is_sealed(file):
            raise refusal(
                str(file), "is digitally sealed, and would be overwritten. Move it, or give another --out."
            )


def _is_sealed(file: Path) -> bool:
    with suppress(OSError), file.open("rb") as pdf:
        pdf.seek(max(0, file.stat().st_size - 5_000_000))
        return b"/ETSI.CAdES.detached" in pdf.read().replace(b"#2E", b".")
    return False


def refuse_shared_output(projects: Iterable[Path]) -> None:
    owners: dict[str, Path] = {}
    for path in projects:
        name = output_name(project_file(path))
        # Windows and macOS ignore letter case in names.
        if (first := owners.setdefault(name.casefold(), path)) is not path:
            raise refusal(
                str(path), f"this and {first} would both write {name}.pdf. Rename one, or build them apart."
            )
