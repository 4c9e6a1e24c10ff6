"""The check that a formula's units agree."""

from collections.abc import Sequence
from fractions import Fraction

from problem_bank.engine import expression
from problem_bank.engine.expression import ZERO, Expr
from problem_bank.engine.units import Dimension, dimension

_PURE: Dimension = (Fraction(0), Fraction(0), Fraction(0))


class DimensionMismatch(Exception):
    """The message completes the sentence "The formula ..."."""


def check(expr: Expr, unit: str, units: Sequence[str]) -> None:
    """Raise unless `expr`, over nodes in `units`, has the dimension of `unit`."""
    wanted = dimension(unit)
    found = _dimension_of(expr, wanted, units)
    if found not in (None, wanted):
        raise DimensionMismatch(f"gives {_describe(found)}, but '{unit}' is {_describe(wanted)}")


def _dimension_of(expr: Expr, own: Dimension, units: Sequence[str]) -> Dimension | None:
    """None stands for a literal zero, which fits every dimension."""
    op = expr[0]
    if expr == ZERO:
        return None
    if op in ("ref", "self"):
        return dimension(units[expr[1]]) if op == "ref" else own
    args = [_dimension_of(operand, own, units) for operand in expression.operands(expr)]
    if op in ("add", "neg", "abs", "max", "min", "iterate"):
        return _common(args)
    if op == "if_below":
        _common(args[:2])
        return _common(args[2:])
    if op in ("number_in", "lookup"):
        _common([args[0], dimension(expr[2])])
        return _PURE if op == "number_in" else dimension(expr[3])
    if op in ("mul", "div"):
        return _product(args[0], args[1], 1 if op == "mul" else -1)
    if op == "root":
        return _product(_PURE, args[0], Fraction(1, expr[2]))
    if op == "pow" and expr[2][0] == "num":
        return _product(_PURE, args[0], Fraction(expr[2][1]).limit_denominator(12))
    _common([_PURE, *args])
    return dimension(expr[2]) if op == "with_unit" else _PURE


def _common(dimensions: Sequence[Dimension | None]) -> Dimension | None:
    distinct = list(dict.fromkeys(found for found in dimensions if found is not None))
    if len(distinct) > 1:
        raise DimensionMismatch(f"mixes {_describe(distinct[0])} with {_describe(distinct[1])}")
    return distinct[0] if distinct else None


def _product(first: Dimension | None, second: Dimension | None, power: Fraction | int) -> Dimension | None:
    if first is None or second is None:
        return None
    mass, length, time = (a + power * b for a, b in zip(first, second, strict=True))
    return mass, length, time


def _describe(found: Dimension | None) -> str:
    powers = zip(("kg", "m", "s"), found or _PURE, strict=True)
    return "·".join(base if n == 1 else f"{base}^{n}" for base, n in powers if n) or "a pure number"
