"""A uniform beam on two simple supports under point loads, with overhangs at either end.

Bearing A is at 0 and bearing B at `span`. Loads and deflections are positive downward, reactions
positive upward, and a sagging moment is positive. Each `x` is a place or an array of places.
"""

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]


def reactions(span: float, positions: ArrayLike, loads: ArrayLike) -> tuple[float, float]:
    """At A and at B."""
    at, forces = _floats(positions), _floats(loads)
    return float(forces @ (span - at) / span), float(forces @ at / span)


def shear(span: float, positions: ArrayLike, loads: ArrayLike, x: ArrayLike) -> Floats:
    """The net upward force at and to the left of `x`, so the shear just right of a load there."""
    at, upward = _all_forces(span, positions, loads)
    return _floats((_floats(x)[..., None] >= at) @ upward)


def moment(span: float, positions: ArrayLike, loads: ArrayLike, x: ArrayLike) -> Floats:
    at, upward = _all_forces(span, positions, loads)
    return _floats(np.maximum(_floats(x)[..., None] - at, 0) @ upward)


def deflection(span: float, positions: ArrayLike, loads: ArrayLike, x: ArrayLike, stiffness: float) -> Floats:
    """`stiffness` is EI."""
    return _floats(flexibility(span, positions, x, stiffness) @ _floats(loads))


def flexibility(span: float, positions: ArrayLike, x: ArrayLike, stiffness: float) -> Floats:
    """The deflection at each `x` (rows) under a unit load at each position (columns)."""
    at = _floats(positions) / span
    place = _floats(x)[..., None] / span

    def bent(to: Floats) -> Floats:
        """Macaulay's double integral of the unit load and its two reactions."""
        return _floats(_cubed(to - at) - (1 - at) * _cubed(to) - at * _cubed(to - 1))

    # Less the straight line that puts both bearings back at zero.
    at_a, at_b = bent(np.zeros(1)), bent(np.ones(1))
    return _floats((bent(place) - at_a * (1 - place) - at_b * place) * span**3 / (6 * stiffness))


def _all_forces(span: float, positions: ArrayLike, loads: ArrayLike) -> tuple[Floats, Floats]:
    upward = np.append(-_floats(loads), reactions(span, positions, loads))
    return np.append(_floats(positions), (0, span)), upward


def _cubed(past: Floats) -> Floats:
    return _floats(np.maximum(past, 0) ** 3)


def _floats(values: ArrayLike) -> Floats:
    return np.asarray(values, dtype=np.float64)
