import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calcpack import ProjectError
from calcpack.errors import InputError
from calcpack.formula.evaluate import evaluate
from calcpack.formula.parse import parse_formula

from support import cases_of, project_text


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("1 + 2 * 3", 7),
        ("-2^2", -4),
        ("2**3**2", 512),
        ("2^-1", 0.5),
        ("8 / 4 / 2", 1),
        ("8 − 4 – 2", 2),
        ("3² × 2 ÷ 4", 4.5),
        ("max(1, 2.5, 2) + MIN(4, 3)", 5.5),
        ("2 ft + 6 in", 0.762),
        ("18 kN/m3 * 2 m", 36000),
        ("10 m / 4", 2.5),
        ("10 m/4", 2.5),
        ("1,200 ft", 365.76),
        ("tan(4H:1V)", 0.25),
        ("sin(30°) + 5 %", 0.55),
        ("2 * 3/4 in", 0.0381),
        ("1 1/2 ft", 0.4572),
        ("32 ft2", 32 * 0.3048**2),
        ("2 * pi", 2 * math.pi),
        ("1.5 x 10^-3", 0.0015),
        ("+".join("1" * 1000), 1000),
    ],
    ids=lambda value: str(value)[:24],
)
def test_reads(text, value):
    assert evaluate(parse_formula(text), lambda measure: measure.si) == pytest.approx(value)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("__import__('os').system('true')", "cannot read"),
        ("open(x)", "not a function"),
        ("x[0]", "cannot read"),
        ("2 (3)", "lacks an operator"),
        ("(1 + 2", "closing bracket"),
        ("1 +", "lacks a value"),
        ("sin(b * pi / 180)", "angles carry their unit"),
        ("p / 3/4 in", "brackets"),
        ("log(10)", "ln or log10"),
        ("max(1,200)", "could mean two things"),
        ("1" + " + 1" * 500, "2,000 characters"),
        ("(" * 60 + "1" + ")" * 60, "nest"),
        ("1" + "/1" * 60, "nest"),
    ],
    ids=lambda value: value[:24],
)
def test_refuses(text, words):
    with pytest.raises(InputError, match=words):
        parse_formula(text)


PIECES = [
    *"+-*/^(), ",
    "x",
    "y",
    "0",
    "2",
    "1e99",
    "3 m",
    "30 deg",
    "sqrt(",
    "ln(",
    "tan(",
    "asin(",
    "max(",
    "exp(",
    "pi",
]


@settings(max_examples=400)
@given(st.lists(st.sampled_from(PIECES), min_size=1, max_size=7).map("".join) | st.text(max_size=8))
def test_any_formula_gives_a_value_or_a_located_error(formula):
    steps = [{"name": "z", "formula": formula}, {"name": "both", "formula": "x * y"}]
    try:
        (case,) = cases_of(project_text({"inputs": {"x": "2 m", "y": "-3"}, "steps": steps}))
    except ProjectError as error:
        assert all(problem.place.line > 0 for problem in error.problems)
    else:
        assert math.isfinite(case["values"]["z"]["si"])
