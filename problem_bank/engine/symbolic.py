"""Closed forms, for problems that ask for a formula rather than a number."""

from collections.abc import Sequence
from functools import lru_cache, reduce
from typing import Any

from problem_bank.engine.expression import FUNCTIONS, Expr
from problem_bank.engine.formula import to_sympy
from problem_bank.engine.graph import Graph
from problem_bank.errors import TemplateError


def closed_form(graph: Graph, values: Sequence[float], index: int) -> Expr:
    """The node's value in terms of the problem's variables alone."""
    return _closed_forms(graph, tuple(values))[index]


@lru_cache(maxsize=256)
def _closed_forms(graph: Graph, values: tuple[float, ...]) -> dict[int, Expr]:
    import sympy

    known: dict[int, Any] = {}
    for index, node in enumerate(graph.nodes):
        if index not in graph.symbolic:
            known[index] = sympy.Rational(f"{values[index]:.12g}")
        elif node.formula:
            known[index] = sympy.factor(to_sympy(node.formula.expr, known).doit())
        else:
            known[index] = sympy.Symbol(str(index), positive=True)
    return {index: _from_sympy(known[index]) for index in graph.symbolic}


def _from_sympy(form: Any) -> Expr:
    import sympy

    if form.is_Symbol:
        return ("ref", int(form.name))
    if form.is_Integer or form.is_Float:
        return ("num", float(form))
    if form is sympy.pi:
        return ("pi",)
    if form.is_Add:
        return ("add", *map(_from_sympy, form.as_ordered_terms()))
    if form.could_extract_minus_sign():
        return ("neg", _from_sympy(-form))
    numerator, denominator = sympy.fraction(form)
    if denominator != 1:
        return ("div", _from_sympy(numerator), _from_sympy(denominator))
    if form.is_Mul:
        factors = [_from_sympy(factor) for factor in form.as_ordered_factors()]
        return reduce(lambda left, right: ("mul", left, right), factors)
    if form.is_Pow and form.exp.is_Rational and form.exp.p == 1:
        return ("root", _from_sympy(form.base), int(form.exp.q))
    op = type(form).__name__.lower()
    if op == "pow" or op in FUNCTIONS:
        return (op, *map(_from_sympy, form.args))
    raise TemplateError(f"A formula answer cannot use '{op}'. Ask for a number instead.")
