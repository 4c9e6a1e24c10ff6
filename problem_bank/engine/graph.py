"""The step graph: a problem's givens and the steps that follow from them, without the numbers.

Values are a plain list of floats in SI, one a node. Variants of the same shape share one graph.
"""

import hashlib
import json
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property, lru_cache
from typing import Any, Literal, NamedTuple

from problem_bank.engine import dimensions, expression
from problem_bank.engine.formula import Formula, formula_of
from problem_bank.errors import TemplateError


class Mistake(NamedTuple):
    """A way in which students get a formula wrong."""

    id: str
    did: str
    """Completes "It looks as if you ..." and "41% ...": "left out the pulley's weight"."""
    advice: str
    """One sentence that teaches, without a number from the problem."""


class Slip(NamedTuple):
    """One form of a mistake (both factors dropped, or only one), and every step where it can be made."""

    mistake: Mistake
    form: int
    formulas: Mapping[int, Formula]


class Node(NamedTuple):
    name: str
    symbol: str
    unit: str
    kind: Literal["given", "variable", "step"]
    """A variable is a symbol that the student gets no number for."""
    reason: str = ""
    formula: Formula | None = None
    mistakes: tuple[tuple[Mistake, Formula], ...] = ()
    routes: tuple[tuple[str, Formula], ...] = ()
    """Other right ways to the same result. A student tends to keep to one label across steps."""
    signed: bool = False
    """Whether a negative value means anything."""


class Graph:
    """Nodes in working order. Get one from `graph_of`, which checks its units once."""

    def __init__(self, nodes: tuple[Node, ...]) -> None:
        self.nodes = nodes
        self.steps: Mapping[int, Formula] = {
            index: node.formula for index, node in enumerate(nodes) if node.formula
        }

    def evaluate(self, inputs: Iterable[float]) -> list[float]:
        """Every node's value, from those of the givens and variables in order."""
        supply = iter(inputs)
        values: list[float] = []
        for node in self.nodes:
            values.append(settle(node.formula, values) if node.formula else next(supply))
        return values

    def rework(
        self,
        values: Sequence[float],
        *,
        fixed: Mapping[int, float] | None = None,
        formulas: Mapping[int, Formula] | None = None,
    ) -> list[float]:
        """Evaluate again with some nodes held at `fixed` values and some steps using other `formulas`.

        A student's own answer is a fixed value; a mistake or a route is another formula.
        """
        fixed, formulas = fixed or {}, formulas or {}
        reworked = list(values)
        for index, value in fixed.items():
            reworked[index] = value
        changed = set(fixed)
        for index, usual in self.steps.items():
            if index not in fixed and (index in formulas or not changed.isdisjoint(usual.inputs)):
                reworked[index] = formulas.get(index, usual)(reworked)
                changed.add(index)
        return reworked

    @cached_property
    def slips(self) -> Sequence[Slip]:
        """Each form of each known mistake, the usual forms first."""
        places: dict[tuple[int, Mistake], dict[int, Formula]] = {}
        for index, node in enumerate(self.nodes):
            forms = Counter[Mistake]()
            for mistake, formula in node.mistakes:
                places.setdefault((forms[mistake], mistake), {})[index] = formula
                forms[mistake] += 1
        slips = [Slip(mistake, form, formulas) for (form, mistake), formulas in places.items()]
        return sorted(slips, key=lambda slip: slip.form)

    @cached_property
    def routes(self) -> Mapping[str, Mapping[int, Formula]]:
        """For each route's label, the steps that it changes and their formulas."""
        places: dict[str, dict[int, Formula]] = {}
        for index, node in enumerate(self.nodes):
            for label, formula in node.routes:
                places.setdefault(label, {})[index] = formula
        return places

    @cached_property
    def ancestors(self) -> Sequence[frozenset[int]]:
        """For each node, all that it may be worked from, by any route or mistake."""
        found: list[frozenset[int]] = []
        for node in self.nodes:
            direct = {index for formula in _formulas(node) for index in formula.inputs}
            found.append(frozenset(direct.union(*(found[index] for index in direct))))
        return found

    @cached_property
    def symbolic(self) -> frozenset[int]:
        """The nodes that have a formula for a value: variables, and all that is worked from them."""
        variables = {index for index, node in enumerate(self.nodes) if node.kind == "variable"}
        return frozenset(variables | {index for index in self.steps if self.ancestors[index] & variables})

    @cached_property
    def id(self) -> str:
        return hashlib.sha256(json.dumps(self.to_dict(), sort_keys=True).encode()).hexdigest()[:20]

    def to_dict(self) -> dict[str, Any]:
        return {
            "nodes": [
                node._asdict()
                | {
                    "formula": node.formula.expr if node.formula else None,
                    "mistakes": [m._asdict() | {"formula": formula.expr} for m, formula in node.mistakes],
                    "routes": [{"label": label, "formula": formula.expr} for label, formula in node.routes],
                }
                for node in self.nodes
            ]
        }

    @staticmethod
    def from_dict(data: Mapping[str, Any]) -> "Graph":
        def stored(holder: Mapping[str, Any]) -> Formula:
            return formula_of(expression.from_json(holder["formula"]))

        return graph_of(
            tuple(
                Node(**node)._replace(
                    formula=stored(node) if node["formula"] else None,
                    mistakes=tuple(
                        (Mistake(m["id"], m["did"], m["advice"]), stored(m)) for m in node["mistakes"]
                    ),
                    routes=tuple((route["label"], stored(route)) for route in node["routes"]),
                )
                for node in data["nodes"]
            )
        )

    def __reduce__(self) -> tuple[Any, ...]:
        return graph_of, (self.nodes,)


@lru_cache(maxsize=2_000)
def graph_of(nodes: tuple[Node, ...]) -> Graph:
    units = [node.unit for node in nodes]
    for node in nodes:
        for formula in _formulas(node):
            _check_units(node.name, node.unit, formula, tuple(units[index] for index in formula.inputs))
    return Graph(nodes)


def settle(formula: Formula, values: Sequence[float]) -> float:
    """The formula's value, with the rounding noise of a sum that cancels taken as the zero that it is."""
    value = formula(values)
    if 0 < abs(value) < 1e-6 and abs(value) < 1e-12 * expression.size_without_cancelling(
        formula.expr, values
    ):
        return 0.0
    return value + 0.0  # adding zero turns -0.0 into 0.0


@lru_cache(maxsize=20_000)
def _check_units(name: str, unit: str, formula: Formula, input_units: tuple[str, ...]) -> None:
    units = [""] * (max(formula.inputs, default=0) + 1)
    for index, input_unit in zip(formula.inputs, input_units, strict=True):
        units[index] = input_unit
    try:
        dimensions.check(formula.expr, unit, units)
    except dimensions.DimensionMismatch as error:
        raise TemplateError(f"A formula of step '{name}' {error}. Correct the formula or its unit.") from None


def _formulas(node: Node) -> list[Formula]:
    usual = [node.formula] if node.formula else []
    return usual + [formula for _, formula in (*node.mistakes, *node.routes)]
