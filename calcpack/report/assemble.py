"""Joining the parts into one PDF, with its links, bookmarks and page labels."""

import io
from collections.abc import Mapping
from contextlib import ExitStack

import pikepdf
from pikepdf import Array, Dictionary, Name, OutlineItem, Pdf

from calcpack.report.part import GOTO, Rendered


def assemble(parts: Mapping[str, Rendered], title: str) -> bytes:
    with ExitStack() as files:
        pdf = files.enter_context(Pdf.new())
        starts = {}
        for name, part in parts.items():
            starts[name] = len(pdf.pages)
            pdf.pages.extend(files.enter_context(Pdf.open(io.BytesIO(part.pdf))).pages)
        _navigate(pdf, parts, starts)
        pdf.docinfo[Name.Title] = title
        buffer = io.BytesIO()
        pdf.save(buffer, deterministic_id=True, object_stream_mode=pikepdf.ObjectStreamMode.generate)
    return buffer.getvalue()


def _navigate(pdf: Pdf, parts: Mapping[str, Rendered], starts: Mapping[str, int]) -> None:
    pages = list(pdf.pages)

    def destination(page: int, y: float) -> Array:
        return Array([pages[page].obj, Name.XYZ, 0, round(y + 12), None])

    places = {
        anchor: (starts[name] + page, y)
        for name, part in parts.items()
        for anchor, (page, _, y) in part.anchors.items()
    }
    for page in pages:
        for link in page.obj.get(Name.Annots, []):
            link[Name.F] = 4
            address = str(link.A.get(Name.URI, "")) if Name.A in link else ""
            if address.startswith(GOTO):
                del link[Name.A]
                if place := places.get(address.removeprefix(GOTO)):
                    link[Name.Dest] = destination(*place)

    with pdf.open_outline() as outline:
        for name, part in parts.items():
            levels = {0: outline.root}
            for level, label, index, y in part.bookmarks:
                item = OutlineItem(label, destination(starts[name] + index, y))
                item.is_closed = True
                levels[max(known for known in levels if known < level)].append(item)
                levels = {known: items for known, items in levels.items() if known < level} | {
                    level: item.children
                }

    labels: list[object] = []
    for name, start in starts.items():
        labels += [start, Dictionary(S=Name.r) if name == "front" else Dictionary(S=Name.D, P=f"{name}-")]
    pdf.Root[Name.PageLabels] = Dictionary(Nums=Array(labels))
    pdf.Root[Name.PageMode] = Name.UseOutlines
    pdf.Root[Name.Lang] = "en"
