"""The value of an expression, for one case or for an array of them."""

import math
from collections.abc import Callable
from functools import reduce
from typing import Any

import numpy as np

from calcpack.formula import tree
from calcpack.formula.tree import Expr

Value = Any
"""A float or a numpy array, in N, m, s and radians."""
Lookup = Callable[[tree.Symbol], Value]

# Unit conversions leave noise in the last bits: 24 in and 2 ft must still be equal.
NOISE = 1e-13

FUNCTIONS: dict[str, Callable[..., Value]] = {
    "sin": np.sin, "cos": np.cos, "tan": np.tan,
    "asin": np.arcsin, "acos": np.arccos, "atan": np.arctan,
    "sqrt": np.sqrt, "exp": np.exp, "ln": np.log, "log10": np.log10, "abs": np.abs,
    "min": lambda *values: reduce(np.minimum, values),
    "max": lambda *values: reduce(np.maximum, values),
}  # fmt: skip


def evaluate(expr: Expr, lookup: Lookup, calls: dict[tuple[str, str], Value] | None = None) -> Value:
    """Where no real value exists the result is NaN or infinite. `calls` remembers sin β and the like."""
    with np.errstate(all="ignore"):
        return _Evaluation(lookup, {} if calls is None else calls).value(expr)


def is_sound(expr: Expr, lookup: Lookup) -> bool:
    """False if any part of it divides by zero, overflows or has no real value, even where the whole hides that."""
    try:
        with np.errstate(all="raise", under="ignore"):
            return bool(abs(_Evaluation(lookup, {}).value(expr)) < 1e200)
    except FloatingPointError:
        return False


def live(expr: Expr, lookup: Lookup) -> Expr:
    """The expression with each choice made."""

    def choose(node: Expr) -> Expr | None:
        if not isinstance(node, tree.Choose):
            return None
        return live(node.then if evaluate(node.condition, lookup) else node.otherwise, lookup)

    return tree.rewrite(expr, choose)


class _Evaluation:
    def __init__(self, lookup: Lookup, calls: dict[tuple[str, str], Value]) -> None:
        self.lookup = lookup
        self.calls = calls

    def value(self, expr: Expr) -> Value:
        match expr:
            case tree.Constant(si=si):
                return si
            case tree.Symbol():
                return self.lookup(expr)
            case tree.Product(factors):
                return reduce(np.multiply, map(self.value, factors))
            case tree.Sum(terms):
                return self._sum(terms)
            case tree.Call(function, (tree.Symbol(name),)):
                if (function, name) not in self.calls:
                    self.calls[function, name] = _call(function, self.value(expr.arguments[0]))
                return self.calls[function, name]
            case tree.Call(function, arguments):
                return _call(function, *map(self.value, arguments))
            case tree.Quotient(above, below):
                return np.divide(self.value(above), self.value(below))
            case tree.Power(base, tree.Constant(si=2.0)):
                return np.square(self.value(base))
            case tree.Power(base, exponent):
                return np.power(self.value(base), self.value(exponent))
            case tree.Compare(operator, left, right):
                return compare(operator, self.value(left), self.value(right))
            case tree.All(conditions):
                return reduce(np.logical_and, map(self.value, conditions))
            case tree.Choose(condition, then, otherwise):
                chosen: Value = np.where(self.value(condition), self.value(then), self.value(otherwise))
                return chosen[()]
        raise TypeError(expr)

    def _sum(self, terms: tuple[tuple[int, Expr], ...]) -> Value:
        values = [self.value(term) for _, term in terms]
        total = values[0] if terms[0][0] > 0 else -values[0]
        for (sign, _), value in zip(terms[1:], values[1:], strict=True):
            total = total + value if sign > 0 else total - value
        if isinstance(total, float) and abs(total) < NOISE / 50 * max(map(abs, values)):
            return 0.0
        return total


def _call(function: str, *arguments: Value) -> Value:
    result = FUNCTIONS[function](*arguments)
    if function in ("sin", "cos", "tan") and isinstance(result, float) and abs(arguments[0]) > 1:
        # cos 90° is zero, and tan 90° has no value, whatever the last bit of π.
        return 0.0 if abs(result) < 1e-15 else math.nan if abs(result) > 1e15 else result
    return result


def compare(operator: str, left: Value, right: Value) -> Value:
    if operator == "=":
        return compare("<=", left, right) & compare(">=", left, right)
    upward = (operator in ("<=", ">")) == (right > 0)
    limit = right * np.where(upward, 1 + NOISE, 1 - NOISE)
    return {"<": np.less, "<=": np.less_equal, ">": np.greater, ">=": np.greater_equal}[operator](left, limit)
