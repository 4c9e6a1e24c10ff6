"""The mathematical functions that formulas may use."""

from collections.abc import Callable, Sequence

from problem_bank.engine.expression import SELF, ZERO
from problem_bank.engine.terms import Operand, Term, apply, as_term

pi = Term(("pi",))


def quantity(number: float, unit: str) -> Term:
    return as_term(number).with_unit(unit)


def constant(number: float, unit: str, beside: Term) -> Term:
    """A quantity that can be the whole formula of a step, in the same problem as `beside`."""
    return Term(quantity(number, unit).expr, beside.sheet)


def zero(beside: Term) -> Term:
    """A zero of any dimension, as the whole formula of a step in the same problem as `beside`."""
    return Term(ZERO, beside.sheet)


def root(operand: Operand, degree: int) -> Term:
    term = as_term(operand)
    return Term(("root", term.expr, degree), term.sheet)


def sqrt(operand: Operand) -> Term:
    return root(operand, 2)


def cbrt(operand: Operand) -> Term:
    return root(operand, 3)


def exp(operand: Operand) -> Term:
    return apply("exp", operand)


def log(operand: Operand) -> Term:
    return apply("log", operand)


def sin(angle: Operand) -> Term:
    return apply("sin", angle)


def cos(angle: Operand) -> Term:
    return apply("cos", angle)


def tan(angle: Operand) -> Term:
    return apply("tan", angle)


def largest(*terms: Term) -> Term:
    return terms[0] if len(terms) == 1 else apply("max", *terms)


def smallest(*terms: Term) -> Term:
    return terms[0] if len(terms) == 1 else apply("min", *terms)


def if_below(term: Term, limit: Operand, then: Term, otherwise: Term) -> Term:
    """A branch that follows a student's own values, for use in a route."""
    return apply("if_below", term, limit, then, otherwise)


def look_up(key: Term, key_unit: str, value_unit: str, rows: Sequence[tuple[float, float]]) -> Term:
    """The value of the first (up to and including, value) row that reaches `key`. A step of its own."""
    return Term(("lookup", key.expr, key_unit, value_unit, tuple(rows)), key.sheet)


def iterate(improve: Callable[[Term], Term], start: Term) -> Term:
    """The x for which x = improve(x), found by repeating it from `start`. A step of its own."""
    return apply("iterate", improve(Term(SELF)), start)
