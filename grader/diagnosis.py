"""Which known mistake would give a wrong answer."""

import math
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from typing import NamedTuple

from grader.answers import HAND_FIGURES, Answer
from grader.carrying import OwnValues
from grader.findings import WRONG, Finding
from grader.workings import Tape, Way, mistaken_ways
from problem_bank.engine.formatting import round_figures
from problem_bank.engine.graph import Mistake
from problem_bank.engine.units import factor
from problem_bank.known_mistakes import POWER_OF_TEN, ROUNDED_EARLY, WRONG_SIGN, WRONG_UNIT
from problem_bank.notation import sibling_units

_MOST_POWERS_OF_TEN = 12
_MOST_THAT_ROUNDING_DOES = 0.1


class _Fit(NamedTuple):
    mistake: Mistake
    way: Way
    slots: Sequence[float]
    own_sources: frozenset[int]

    @property
    def worked(self) -> float:
        return self.slots[self.way.slot]


def diagnose(answer: Answer, own: OwnValues, others: Sequence[Answer]) -> Finding:
    """`others` are the problem's other answers, which can tell two explanations apart."""
    if answer.value == 0:
        return WRONG
    mechanical: list[_Fit] = []
    general: list[_Fit] = []
    # Where only a size is asked, a minus sign does not hide the mistake behind it.
    value = answer.value if own.solution.graph.nodes[answer.step].signed else abs(answer.value)
    widest = answer.window(len(own.solution.graph.steps)) * abs(value)
    for tape, values, off_key in _starting_points(answer.step, own):
        slots, usual = tape.run(own.solution.values, values), tape.ways[0]
        if mistake := _general_mistake(answer, slots[usual.slot], usual.steps):
            general.append(_Fit(mistake, usual, slots, usual.sources & off_key))
        if _near(value, slots[usual.slot], answer.window(usual.steps)):
            continue  # a mistake that changes nothing here would fit as well
        mechanical += [
            _Fit(way.mistake, way, slots, way.sources & off_key)
            for way in tape.ways
            if abs(slots[way.slot] - value) <= widest
            and way.mistake
            and _near(value, slots[way.slot], answer.window(way.steps))
        ]
    if mechanical:
        # Leaving a speed in rad/s is also "right in another unit". The mechanical name says more.
        general = [fit for fit in general if fit.mistake != WRONG_UNIT]
    fits = mechanical + general or list(_rough_working(answer, own))
    if len({fit.mistake.id for fit in fits}) > 1:
        fits = _best_supported(answer, _to_the_last_figure(answer, fits), own, others)
    return _finding(answer, fits, own) if fits else WRONG


def _starting_points(step: int, own: OwnValues) -> Iterator[tuple[Tape, Mapping[int, float], set[int]]]:
    """The keys of the earlier answers, then those answers as typed and as meant."""
    key = own.solution.values
    tried: list[dict[int, float]] = []
    for values in ({index: key[index] for index in own.typed}, own.typed, own.meant):
        tape = mistaken_ways(own.solution.graph, step, values)
        held = {index: values[index] for index in tape.held}
        if held not in tried:
            yield tape, held, own.off_key(held) if tried else set()
            tried.append(held)


def _near(value: float, worked: float, window: float) -> bool:
    return abs(worked - value) <= window * abs(value)


def _general_mistake(answer: Answer, worked: float, steps: int) -> Mistake | None:
    """A slip in writing down `worked`, the right value."""
    ratio = answer.value / worked if worked else math.nan
    if not 0 < abs(ratio) < math.inf:
        return None
    window = answer.window(steps)
    if ratio < 0:
        return WRONG_SIGN if _near(-ratio, 1, window) else None
    if _near(ratio, 1, window):
        return ROUNDED_EARLY
    power = round(math.log10(ratio))
    is_power = 0 < abs(power) <= _MOST_POWERS_OF_TEN and _near(ratio, 10.0**power, window)
    # A tenth of a diameter comes from N·m under a cube root far more often than from centimetres.
    if not is_power or power % 3 == 0:
        typed_unit = answer.reading.value / answer.reading.number
        if any(_near(ratio, typed_unit / size, window) for size in _unit_sizes(answer.part.unit)):
            return WRONG_UNIT
    if is_power:
        return POWER_OF_TEN
    is_close = answer.part.kind == "number" and _near(ratio, 1, _MOST_THAT_ROUNDING_DOES)
    if (
        is_close
        and answer.least_figures < HAND_FIGURES
        and answer.is_rounding_of(worked, answer.least_figures)
    ):
        return ROUNDED_EARLY
    return None


@cache
def _unit_sizes(unit: str) -> Sequence[float]:
    return [1.0, *(size for _, size in sibling_units(unit))]


def _rough_working(answer: Answer, own: OwnValues) -> Iterator[_Fit]:
    """The usual way, with every earlier step kept to two figures."""
    graph, key = own.solution.graph, own.solution.values
    if answer.part.kind != "number" or not _near(answer.value, key[answer.step], _MOST_THAT_ROUNDING_DOES):
        return
    rough = list(key)
    for index in sorted(graph.ancestors[answer.step].intersection(graph.steps)):
        size = factor(graph.nodes[index].unit)
        rough[index] = round_figures(graph.steps[index](rough) / size, HAND_FIGURES - 1) * size
    rough[answer.step] = graph.steps[answer.step](rough)
    if _near(answer.value, rough[answer.step], answer.window(0)):
        yield _Fit(ROUNDED_EARLY, Way(answer.step, frozenset(), 0, {}, None, {}), rough, frozenset())


def _to_the_last_figure(answer: Answer, fits: list[_Fit]) -> list[_Fit]:
    """An answer given to many figures singles out an explanation that gives every one of them."""
    if answer.least_figures <= HAND_FIGURES:
        return fits
    exact = [
        fit for fit in fits if not fit.way.mistake or answer.is_rounding_of(fit.worked, answer.most_figures)
    ]
    return exact if any(fit.way.mistake for fit in exact) else fits


def _best_supported(answer: Answer, fits: list[_Fit], own: OwnValues, others: Sequence[Answer]) -> list[_Fit]:
    """A mistake in a step that nobody sees must also show in the other parts that use that step."""
    typed = {other.step: other.value for other in (*others, answer)}

    def agrees(other: Answer, unseen: Mapping[int, float]) -> bool:
        known = {index: value for index, value in typed.items() if index != other.step}
        return other.would_be_correct(own.rework({**unseen, **known})[other.step])

    support = [sum(agrees(other, _unseen(answer, fit)) for other in others) for fit in fits]
    return [fit for fit, count in zip(fits, support, strict=True) if count == max(support)]


def _unseen(answer: Answer, fit: _Fit) -> dict[int, float]:
    return {index: fit.slots[slot] for index, slot in fit.way.slipped.items() if index != answer.step}


def _finding(answer: Answer, fits: Sequence[_Fit], own: OwnValues) -> Finding:
    mistakes = tuple({fit.mistake.id: fit.mistake for fit in fits}.values())
    best = min(fits, key=lambda fit: bool(fit.own_sources))
    # Sizes are few, so many an earlier mistake would lead to the same one.
    is_guess = answer.part.kind == "size" and all(_unseen(answer, fit) for fit in fits)
    return Finding(
        "wrong",
        own.parts_behind(best.own_sources),
        mistakes,
        is_guess,
        meant=best.worked,
        unseen=_unseen(answer, best) if len(mistakes) == 1 and not is_guess else {},
    )
