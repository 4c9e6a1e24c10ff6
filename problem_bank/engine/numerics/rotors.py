"""The exact first critical speed of a uniform shaft on two simple supports.

Rotors are point masses, between the bearings or overhung. The shaft bends as an Euler–Bernoulli
beam, without gyroscopic effects, and ends at its outermost bearing or rotor.
"""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from problem_bank.engine.numerics.beams import Floats, deflection, flexibility

# The shaft's own mass is lumped at Gauss points. This many give its speed to one part in a million.
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(32)


@dataclass(frozen=True)
class Mode:
    speed: float
    """In rad/s. Infinite when no mass is free to move."""
    span: float
    positions: Floats
    inertia_forces: Floats

    def shape(self, x: ArrayLike) -> Floats:
        """The deflection at `x`, where that of the mass which moves most is 1."""
        return deflection(self.span, self.positions, self.inertia_forces, x, 1)


def first_mode(
    span: float, stiffness: float, positions: ArrayLike, masses: ArrayLike, mass_per_length: float = 0
) -> Mode:
    """`stiffness` is EI.

    A whirling shaft is bent by its own inertia forces: y = ω²·F·M·y, with F the flexibility. So
    1/ω² is the largest eigenvalue of the symmetric matrix √M·F·√M.
    """
    at, mass = np.asarray(positions, dtype=float), np.asarray(masses, dtype=float)
    if mass_per_length:
        for start, end in pairwise(sorted({at.min(initial=0), 0, span, at.max(initial=span)})):
            half = (end - start) / 2
            at = np.append(at, start + half * (_NODES + 1))
            mass = np.append(mass, mass_per_length * half * _WEIGHTS)
    free = (mass > 0) & (np.minimum(abs(at), abs(at - span)) > 1e-9 * span)
    at, root = at[free], np.sqrt(mass[free])
    if not at.size:
        return Mode(math.inf, span, at, root)

    influence = flexibility(span, at, at, 1)
    eigenvalues, eigenvectors = np.linalg.eigh(root[:, None] * influence * root)
    if eigenvalues[-1] <= 0:  # the masses are within rounding of the bearings
        return Mode(math.inf, span, at, 0 * root)
    forces = root * eigenvectors[:, -1]
    moves = influence @ forces
    return Mode(math.sqrt(stiffness / eigenvalues[-1]), span, at, forces / moves[abs(moves).argmax()])
