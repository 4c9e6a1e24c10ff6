"""Kinds of quantity. Unlike in SI, angle is a dimension here, so a ratio, an angle and a speed all differ."""

import math
from collections import Counter
from functools import cache
from typing import Any, NamedTuple

from problem_bank.engine.units import dimension, registry
from problem_bank.notation.unit_grammar import Product

Kind = frozenset[tuple[str, float]]
"""Base units with their powers."""

_NAMES = {
    "": "a pure number", "m": "a length", "m^2": "an area", "m^3": "a volume or section modulus",
    "m^4": "a second moment of area", "kg": "a mass", "kg/m": "a mass per length", "kg/m^3": "a density",
    "kg*m^2": "a moment of inertia", "s": "a time", "N": "a force", "N/m": "a force per length",
    "N*m": "a torque or moment", "N*m/rad": "a torsional stiffness", "Pa": "a stress", "W": "a power",
    "m/s": "a linear speed", "m/s^2": "an acceleration", "rad": "an angle", "rad/m": "an angle per length",
    "rad/s": "a speed of rotation", "rad/s^2": "an angular acceleration",
}  # fmt: skip


class Measure(NamedTuple):
    size: float
    """In SI, with angles in radians."""
    kind: Kind


@cache
def measure(unit: str) -> Measure:
    """`unit` is ours or a template's, never a student's text. One hertz is a revolution a second."""
    dimension(unit)  # refuses what is not a unit, with a message for the template's author
    one: Any = registry().Quantity(1.0, unit)
    cycles = sum(power for name, power in one.unit_items() if name.endswith("hertz"))
    base = one.to_base_units()
    powers = Counter(dict(base.unit_items()))
    powers["radian"] += cycles
    return Measure(base.magnitude * math.tau**cycles, frozenset(item for item in powers.items() if item[1]))


def measure_product(product: Product) -> Measure:
    size = 1.0
    powers: dict[str, float] = {}
    for symbol, power in product:
        part = measure(symbol)
        size *= part.size**power
        for base, base_power in part.kind:
            powers[base] = powers.get(base, 0) + base_power * power
    return Measure(size, frozenset(item for item in powers.items() if item[1]))


def is_kind_of(kind: Kind, *examples: str) -> bool:
    return any(kind == measure(example).kind for example in examples)


def name_of(kind: Kind) -> str | None:
    return next((name for example, name in _NAMES.items() if is_kind_of(kind, example)), None)


def size_ratio(size: float, other: float) -> float:
    """Without the last-digit noise of Pint's chains of factors, so that N/mm² is exactly one MPa."""
    ratio = size / other
    short = float(f"{ratio:.12g}")
    return short if math.isclose(short, ratio, rel_tol=1e-14) else ratio
