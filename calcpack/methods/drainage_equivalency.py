"""The geocomposite that may replace a granular drainage layer."""

from calcpack.formula.tree import Symbol, as_expr, cos, tan
from calcpack.methods import inputs as i
from calcpack.methods.declare import Input, Source, method
from calcpack.methods.sources import ZORNBERG
from calcpack.methods.worksheet import Worksheet
from calcpack.quantities import dimensions as dim
from calcpack.quantities.reading import Kind

GIROUD_EQUIVALENCY = Source(
    "Giroud et al. (2000)",
    "Giroud, J. P., Zhao, A. and Bonaparte, R. (2000). The myth of hydraulic transmissivity equivalency "
    "between geosynthetic and granular liquid collection layers. Geosynthetics International 7(4–6), "
    "381–401. As given by Zornberg.",
)

CONDUCTIVITY = Input(
    "conductivity",
    "k",
    "Hydraulic conductivity of the layer",
    i.VELOCITY,
    usual=("1e-7 m/s", "2 m/s"),
    lever=True,
)
LAYER_THICKNESS = Input(
    "layer_thickness", "t", "Thickness of the drainage layer", i.DISTANCE, usual=("3 mm", "1.5 m")
)
DRAINAGE_LENGTH = Input(
    "drainage_length", "L", "Drainage length, horizontal", i.DISTANCE, usual=("1 m", "500 m"), lever=True
)
MAX_DEPTH = Input("max_depth", "t_max", "Greatest depth of flow allowed", i.DISTANCE)
SAND_FS = Input(
    "sand_fs", "FS_sand", "Factor of safety on the granular layer", i.PLAIN, usual=("1", "10"), default="1"
)
DRAINAGE_FS = Input(
    "drainage_fs", "FS_D", "Factor of safety for drainage", i.PLAIN, usual=("1", "10"), default="1"
)
DRAINAGE_RF = i.reduction_factor("drainage_rf", "Reduction factor on flow")
TRANSMISSIVITY = Input(
    "transmissivity", "theta", "Transmissivity of the product", Kind(dim.FLOW_PER_WIDTH),
    usual=("1e-6 m2/s", "0.05 m2/s"), lever=True,
)  # fmt: skip
IN_METRES = ("m2/s", "")
"""Products are specified in m²/s in the US too."""


@method(
    "drainage.equivalency",
    "Geocomposite equivalent to a granular drainage layer",
    sources=[ZORNBERG, GIROUD_EQUIVALENCY],
    basis="A thick granular layer carries more than its transmissivity suggests, because the water in it "
    "steepens its own gradient. A thin geocomposite must therefore exceed that transmissivity by a factor `E`.",
    limits=[
        "Flow is steady and unconfined, on one slope with a free drain at its toe.",
        "The source gives `E` as an approximation for a flow depth of 0.3 m (1 ft).",
    ],
    takes=[i.SLOPE, DRAINAGE_LENGTH, CONDUCTIVITY, LAYER_THICKNESS, SAND_FS, DRAINAGE_FS, DRAINAGE_RF],
    optional=[MAX_DEPTH, TRANSMISSIVITY],
    headline=["theta_allow"],
    example={
        "slope": "4 %", "drainage_length": "60 m", "conductivity": "1e-3 cm/s", "layer_thickness": "0.3 m",
        "sand_fs": "2", "drainage_fs": "2", "drainage_rf": {"creep": "1.4", "clogging": "1.8"},
    },
)  # fmt: skip
def equivalency(sheet: Worksheet) -> None:
    beta, L, k, t, FS_sand = sheet.given(i.SLOPE, DRAINAGE_LENGTH, CONDUCTIVITY, LAYER_THICKNESS, SAND_FS)
    sheet.figure("equivalency.layers", "The granular layer and the geocomposite that replaces it")
    theta_sand = sheet.step("theta_sand", k * t, "Transmissivity of the granular layer", also=IN_METRES)
    t_max = sheet.given_or(MAX_DEPTH, t, "Greatest depth of flow: not given, so the layer's thickness")
    sheet.warn(t_max > t, "The depth of flow, {t_max}, is more than the layer's thickness of {t}.")
    E = sheet.step(
        "E", 1 / as_expr(0.88) * (1 + t_max * cos(beta) / (0.88 * L * tan(beta))), "Equivalency factor", "7"
    )
    theta_req = sheet.step(
        "theta_req",
        FS_sand * E * theta_sand,
        "Transmissivity that the geocomposite needs in service",
        also=IN_METRES,
    )
    specify(sheet, theta_req)


def specify(sheet: Worksheet, theta_req: Symbol) -> None:
    """From the transmissivity needed in service to the one to specify, and the check of a product."""
    FS_D, RF = sheet.one(DRAINAGE_FS), sheet.factor(DRAINAGE_RF)
    theta_allow = sheet.step(
        "theta_allow", theta_req * FS_D * RF, "Least transmissivity to specify", also=IN_METRES
    )
    sheet.remark(
        "`theta_allow` is a demand: the product's tested transmissivity must be at least this value."
    )
    if sheet.has(TRANSMISSIVITY):
        sheet.check(sheet.one(TRANSMISSIVITY) >= theta_allow)
