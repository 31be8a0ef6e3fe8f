"""A user's formula, read into the same tree as our own. Nothing is passed to eval."""

import math
import re

from calcpack.errors import InputError, quoted, suggest
from calcpack.formula import tree
from calcpack.formula.evaluate import FUNCTIONS
from calcpack.formula.tree import Expr
from calcpack.quantities.numbers import read_number, tidy
from calcpack.quantities.reading import read_quantity

LONGEST_FORMULA = 2000
DEEPEST_NESTING = 50
NAME = r"[^\W\d]\w*"

_DIGITS = r"(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+| ?[x×] ?10\^[-+]?\d+)?"
_ATOM = r"(?:[^\W\d_]+(?:\^-?\d|\d)?(?![\w(]|\.\w)|[%°\"'])"
_SIDE = rf"{_DIGITS} ?(?:[HVhv]|\([HVhv]\))"
_TOKEN = re.compile(
    rf" ?(?:(?P<slope>{_SIDE} ?: ?{_SIDE}(?!\w))"
    rf"|(?P<fraction>(?:\d+ )?\d+/\d+ ?{_ATOM}(?:/{_ATOM})*)"
    rf"|(?P<number>\d+(?:,\d+)+(?:\.\d+)?|{_DIGITS})(?P<unit> ?{_ATOM}(?:/{_ATOM})*)?"
    rf"|(?P<name>{NAME}(?:\.\w+)*)"
    r"|(?P<mark>\*\*|<=|>=|==|=>|=<|[-+*/^(),<>=×·÷≤≥]))"
)
_SPELLINGS = {
    "**": "^",
    "×": "*",
    "·": "*",
    "÷": "/",
    "≤": "<=",
    "≥": ">=",
    "==": "=",
    "=>": ">=",
    "=<": "<=",
}
_COMPARISONS = ("<", "<=", ">", ">=", "=")


def parse_formula(text: str) -> Expr:
    """Names become symbols with no dimension yet: the caller knows what they stand for."""
    parser = _Parser(text)
    return parser.finish(parser.sum())


def parse_comparisons(text: str) -> list[tree.Compare]:
    """`1 <= x <= 2` gives two comparisons, and so does `x >= 1 and x <= 2`."""
    if len(text) <= LONGEST_FORMULA and len(parts := re.split(r"(?i)\s+and\s+", text)) > 1:
        return [comparison for part in parts for comparison in parse_comparisons(part)]
    parser = _Parser(text)
    left, found = parser.sum(), []
    while operator := parser.take(*_COMPARISONS):
        right = parser.sum()
        found.append(tree.Compare(operator, left, right))
        left = right
    parser.finish(left)
    if not found:
        raise InputError(f"{quoted(text)} compares nothing. Write it as in FS >= 1.5.")
    return found


def _tokens(typed: str) -> list[Expr | str]:
    if len(typed) > LONGEST_FORMULA:
        raise InputError(f"a formula may have {LONGEST_FORMULA:,} characters. Split this one into steps.")
    text, position = tidy(typed), 0
    tokens: list[Expr | str] = []
    while position < len(text):
        if not (token := _TOKEN.match(text, position)):
            raise InputError(f"cannot read the formula from {quoted(text[position:])}. Remove or correct it.")
        position = token.end()
        if token["name"]:
            tokens.append(tree.PI if token["name"] in ("pi", "π") else tree.Symbol(token["name"]))
        elif token["mark"]:
            tokens.append(_SPELLINGS.get(token["mark"], token["mark"]))
        elif token["fraction"] and tokens[-1:] in (["/"], ["^"]):
            raise InputError(
                f"{quoted(token[0])} could mean two things here. Put brackets round it, or use a decimal."
            )
        else:
            tokens.append(_quantity(token, inside_call=_in_list(tokens)))
    plain = [token.si for token in tokens if isinstance(token, tree.Constant)]
    if 180 in plain and any(abs(number - math.pi) < 0.002 for number in plain):
        raise InputError(
            "angles carry their unit here, so pi/180 is not needed: write sin(beta). "
            "For an angle as a plain number of radians, write beta / (1 rad)."
        )
    return tokens


def _in_list(tokens: list[Expr | str]) -> bool:
    """Whether a comma here could separate the arguments of min or max."""
    depth = 0
    for index in reversed(range(1, len(tokens))):
        depth += (tokens[index] == ")") - (tokens[index] == "(")
        if depth < 0:
            return getattr(tokens[index - 1], "name", "").lower() in ("min", "max")
    return False


def _quantity(token: re.Match[str], inside_call: bool) -> Expr:
    text = token[0].strip()
    if inside_call and "," in text:
        raise InputError(
            f"the comma in {quoted(text)} could mean two things. "
            "Put a space after a comma between values, and use a point for decimals."
        )
    if token["slope"] or token["unit"] or token["fraction"]:
        quantity = read_quantity(text)
        return tree.Measure(text, quantity.dimension, quantity.si)
    return tree.as_expr(read_number(text))


class _Parser:
    def __init__(self, text: str) -> None:
        self.text = text
        self.tokens = _tokens(text)[::-1]
        self.depth = 0

    def take(self, *marks: str) -> str | None:
        return str(self.tokens.pop()) if self.tokens and self.tokens[-1] in marks else None

    def finish(self, expr: Expr) -> Expr:
        if self.tokens and isinstance(self.tokens[-1], str) and self.tokens[-1] != "(":
            raise InputError(f"{quoted(self.text)} has a stray {self.tokens[-1]!r}. Remove it.")
        if self.tokens:
            raise InputError(
                f"{quoted(self.text)} lacks an operator between two values. Write * to multiply."
            )
        return expr

    def deeper(self) -> None:
        self.depth += 1
        if self.depth > DEEPEST_NESTING:
            raise InputError(f"a formula may nest {DEEPEST_NESTING} deep. Split this one into steps.")

    def sum(self) -> Expr:
        expr = self.product()
        while mark := self.take("+", "-"):
            expr = expr + self.product() if mark == "+" else expr - self.product()
        return expr

    def product(self) -> Expr:
        depth, expr = self.depth, self.signed()
        while mark := self.take("*", "/"):
            if mark == "/":
                self.deeper()
            expr = expr * self.signed() if mark == "*" else expr / self.signed()
        self.depth = depth
        return expr

    def signed(self) -> Expr:
        self.deeper()
        if mark := self.take("+", "-"):
            expr = self.signed() if mark == "+" else -self.signed()
        else:
            expr = self.atom()
            if self.take("^"):
                expr = expr ** self.signed()
        self.depth -= 1
        return expr

    def atom(self) -> Expr:
        if self.take("("):
            inside = self.sum()
            self.close()
            return inside
        token = self.tokens.pop() if self.tokens else "its end"
        if isinstance(token, str):
            raise InputError(f"{quoted(self.text)} lacks a value before {token}. Add one.")
        if type(token) is tree.Symbol and self.take("("):
            return self.call(token.name)
        return token

    def call(self, typed: str) -> Expr:
        name = typed.lower().replace("arc", "a")
        if name == "log":
            raise InputError("log could mean two things. Write ln or log10.")
        if name not in FUNCTIONS:
            raise InputError(f"{typed} is not a function; to multiply, write *. {suggest(name, FUNCTIONS)}")
        arguments = [self.sum()]
        while self.take(","):
            arguments.append(self.sum())
        self.close()
        if (len(arguments) > 1) != (name in ("min", "max")):
            raise InputError(f"{name} takes {'one value' if len(arguments) > 1 else 'two values or more'}.")
        return tree.Call(name, tuple(arguments))

    def close(self) -> None:
        if not self.take(")"):
            self.finish(tree.NOTHING)
            raise InputError(f"{quoted(self.text)} lacks a closing bracket. Add ).")
