"""Drawing an input's values from its distribution."""

import math
import zlib
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from calcpack.analysis.resolve import Worked
from calcpack.analysis.study import named, read
from calcpack.analysis.vary import Array, Variable
from calcpack.errors import refusal
from calcpack.project import schema
from calcpack.quantities.dimensions import NUMBER
from calcpack.quantities.reading import Kind, read_quantity

_NEEDS = {
    "normal": "sd or cov",
    "lognormal": "sd or cov",
    "uniform": "min and max",
    "triangular": "min and max",
}


@dataclass(frozen=True)
class Sampler:
    varied: Variable
    draw: Callable[[int], Array]
    name: str
    words: str


def sampler_for(worked: Worked, spec: schema.Distribution, seed: int) -> Sampler:
    varied, kind = named(worked, spec.input), spec.distribution
    # A stream of its own for each input, so that adding another leaves its samples as they were.
    random = np.random.default_rng([seed, zlib.crc32(varied.key.encode())])
    given = {name for name in ("mean", "sd", "cov", "min", "max", "mode") if getattr(spec, name)}
    allowed = {"uniform": [{"min", "max"}], "triangular": [{"min", "max"}, {"min", "max", "mode"}]}.get(
        kind, [{"sd"}, {"cov"}, {"mean", "sd"}, {"mean", "cov"}]
    )
    centre = read(varied, typed) if (typed := spec.mean or spec.mode) else varied.value
    if given not in allowed or (centre is None and kind != "uniform"):
        raise refusal(
            spec.place,
            f"a {kind} distribution takes {_NEEDS[kind]}, about the case's own value or a mean or mode.",
        )
    middle = centre or 0.0
    if spec.min:
        low, high = read(varied, spec.min), read(varied, spec.max)
        if not (low < high and (kind == "uniform" or low <= middle <= high)):
            raise refusal(spec.place, "min must be less than max, with any mode between them. Correct them.")
        span = f"{varied.shown(low)} to {varied.shown(high)}"
        if kind == "uniform":
            return Sampler(varied, lambda n: random.uniform(low, high, n), kind, span)
        return Sampler(
            varied,
            lambda n: random.triangular(low, middle, high, n),
            kind,
            f"{span}, mode {varied.shown(middle)}",
        )
    sd = read(varied, spec.sd) if spec.sd else read_quantity(spec.cov, Kind(NUMBER)).si * abs(middle)
    if sd <= 0 or (kind == "lognormal" and middle <= 0):
        raise refusal(spec.place, "the scatter, and a lognormal mean, must be more than 0. Correct them.")
    words = f"mean {varied.shown(middle)}, standard deviation {varied.shown(sd)}"
    if kind == "normal":
        return Sampler(varied, lambda n: random.normal(middle, sd, n), kind, words)
    sigma = math.sqrt(2 * math.log(math.hypot(1, sd / middle)))
    return Sampler(varied, lambda n: random.lognormal(math.log(middle) - sigma**2 / 2, sigma, n), kind, words)
