"""Drawing a figure as SVG, with its labels as searchable text."""

import io
from importlib import import_module

import matplotlib
from matplotlib.figure import Figure as Canvas

from calcpack.figures.lettering import FAMILY, SIZE, register_fonts
from calcpack.figures.sketch import Sketch
from calcpack.figures.spec import Figure, Values


def compose(figure: Figure) -> Sketch | Canvas:
    module, function = figure.name.split(".")
    draw = getattr(import_module(f"calcpack.figures.{module}"), function)
    drawn: Sketch | Canvas = draw(Values(**figure.data)) if "values" in figure.data else draw(**figure.data)
    return drawn


def as_svg(figure: Figure) -> str:
    register_fonts()
    # A user's own matplotlibrc must not change the package.
    style = dict(matplotlib.rcParamsDefault) | {
        "backend": "svg",
        "svg.fonttype": "none",
        "svg.hashsalt": figure.key,
        "font.family": FAMILY,
        "font.size": SIZE,
        "text.parse_math": False,
    }
    with matplotlib.rc_context(style):  # type: ignore[arg-type]
        drawn = compose(figure)
        canvas = drawn.canvas() if isinstance(drawn, Sketch) else drawn
        buffer = io.StringIO()
        canvas.savefig(buffer, format="svg", metadata=dict.fromkeys(("Date", "Creator", "Format", "Type")))
    text = buffer.getvalue()
    return text[text.index("<svg") :]
