"""Marking answers that are formulas, by working the graph at sample values of their variables."""

import math
from collections.abc import Iterator, Mapping

from grader.carrying import OwnValues
from grader.findings import CORRECT, WRONG, Finding
from grader.formula_answers import Formula, equivalent
from grader.workings import Tape, Way, mistaken_ways, right_ways
from problem_bank.known_mistakes import WRONG_SIGN
from problem_bank.parts import Part

_WORTH_COMPARING = 0.1


class FormulaMarker:
    """Give it a problem's formula answers in working order, after its numbers are in `own`."""

    def __init__(self, own: OwnValues) -> None:
        self._own, self._solution = own, own.solution
        nodes = enumerate(own.solution.graph.nodes)
        self._variables = {node.symbol: index for index, node in nodes if node.kind == "variable"}
        self._typical = {symbol: own.solution.values[index] for symbol, index in self._variables.items()}
        self._carried: dict[int, tuple[Part, Formula]] = {}
        self._right: set[int] = set()

    def judge(self, part: Part, formula: Formula) -> Finding:
        assert part.step is not None
        finding = self._finding(part.step, formula)
        if finding.status == "correct":
            self._right.add(part.step)
        elif self._can_carry(part.step, formula):
            self._carried[part.step] = part, formula
        return finding

    def _finding(self, step: int, formula: Formula) -> Finding:
        solution, variables = self._solution, self._values(self._typical, own=False)
        keyed = right_ways(solution, step, variables)
        if self._agrees(formula, keyed, keyed.ways[0], own=False):
            return CORRECT
        if any(formula == earlier for _, earlier in self._carried.values()):
            return WRONG  # one thing written in every box
        carried = self._values(self._typical, own=True)
        for way in self._fitting(formula, right_ways(solution, step, carried), own=True):
            if sources := self._sources(way):
                return Finding("follow_through", sources)
        for own in (False, True) if self._carried or self._own.typed else (False,):
            tape = mistaken_ways(solution.graph, step, carried if own else variables)
            fits = [
                way
                for way in self._fitting(formula, tape, own=own)
                # An earlier answer that is right rules out a mistake in it, or behind it.
                if not any(index == right or index in solution.graph.ancestors[right]
                           for index in way.slipped for right in self._right)
            ]  # fmt: skip
            if mistakes := tuple(dict.fromkeys(way.mistake for way in fits if way.mistake)):
                return Finding("wrong", self._sources(fits[0]) if own else (), mistakes)
        if self._agrees(formula, keyed, keyed.ways[0], own=False, sign=-1):
            return Finding("wrong", mistakes=(WRONG_SIGN,))
        return WRONG

    def _sources(self, way: Way) -> tuple[Part, ...]:
        formulas = (part for index, (part, _) in self._carried.items() if index in way.sources)
        return (*self._own.parts_behind(self._own.off_key(way.sources)), *formulas)

    def _values(self, point: Mapping[str, float], *, own: bool) -> dict[int, float]:
        values = {index: point[symbol] for symbol, index in self._variables.items() if symbol in point}
        if own:
            values |= self._own.typed
            values |= {index: formula.evaluate(point) for index, (_, formula) in self._carried.items()}
        return values

    def _fitting(self, formula: Formula, tape: Tape, *, own: bool) -> Iterator[Way]:
        slots = tape.run(self._solution.values, self._values(self._typical, own=own))
        typed = formula.evaluate(self._typical)
        for way in tape.ways:
            worth_comparing = math.isclose(slots[way.slot], typed, rel_tol=_WORTH_COMPARING)
            if worth_comparing and self._agrees(formula, tape, way, own=own):
                yield way

    def _agrees(self, formula: Formula, tape: Tape, way: Way, *, own: bool, sign: int = 1) -> bool:
        graph, key = self._solution.graph, self._solution.values

        def worked(point: Mapping[str, float]) -> float:
            fixed = self._values({**self._typical, **point}, own=own)
            return sign * graph.rework(key, fixed=fixed, formulas=way.formulas)[tape.target]

        return equivalent(formula, worked, list(self._variables))

    def _can_carry(self, step: int, formula: Formula) -> bool:
        """A bare number is no attempt at a formula, and a force cannot be negative."""
        value = formula.evaluate(self._typical)
        moved = formula.evaluate(
            {name: v * (1.1 + n / 7) for n, (name, v) in enumerate(self._typical.items())}
        )
        is_meaningful = value > 0 or (value < 0 and self._solution.graph.nodes[step].signed)
        return is_meaningful and not math.isclose(value, moved)
