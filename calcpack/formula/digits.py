"""How many digits each number in a line needs, so that keying in the line gives its result."""

import math
from collections.abc import Callable, Mapping
from decimal import Decimal

from calcpack.formula.evaluate import evaluate
from calcpack.formula.tree import Expr, Symbol, symbols_in
from calcpack.quantities.printing import MOST_DIGITS, Printed, last_digit, rounded
from calcpack.quantities.units import System


def substitution(
    expr: Expr,
    exact: Callable[[Symbol], float],
    shown: Mapping[str, Decimal],
    result: Printed,
    system: System,
) -> dict[str, Decimal]:
    """Start from the numbers as already shown, and lengthen the one that errs most until the line holds."""
    symbols = symbols_in(expr)
    factor = {symbol.name: system.unit_for(symbol.dimension).factor for symbol in symbols}
    true = {symbol.name: exact(symbol) / factor[symbol.name] for symbol in symbols}
    numbers = {name: shown[name] for name in true}
    digits = {name: len(number.as_tuple().digits) for name, number in numbers.items()}

    def miss(values: Mapping[str, float | Decimal], target: float) -> float:
        keyed = evaluate(expr, lambda symbol: float(values[symbol.name]) * factor[symbol.name])
        difference = abs(float(keyed) / result.unit.factor - target)
        return difference if math.isfinite(difference) else math.inf

    unrounded = float(evaluate(expr, exact)) / result.unit.factor
    allowed = 0.9 * last_digit(result.number) if result.number else 1e-6
    while miss(numbers, float(result.number)) > allowed:
        short = [name for name in true if digits[name] < MOST_DIGITS and float(numbers[name]) != true[name]]
        if not short:
            break
        worst = max(short, key=lambda name: miss(true | {name: numbers[name]}, unrounded))
        digits[worst] += 1
        numbers[worst] = rounded(true[worst], digits[worst])
    return numbers
