"""Round shafts in torsion, within the elastic range."""

from problem_bank.engine.functions import pi, root
from problem_bank.engine.graph import Mistake
from problem_bank.engine.mechanics import sections
from problem_bank.engine.mechanics.mistakes import (
    DEGREES_AS_RADIANS,
    DIAMETER_FOR_RADIUS,
    I_AND_J_SWAPPED,
    degrees_as_radians,
)
from problem_bank.engine.mechanics.sections import SIXTEEN_AND_THIRTY_TWO, hollowed
from problem_bank.engine.terms import Term, step

RADIUS_GIVEN = Mistake(
    "radius-for-diameter",
    "found the radius and gave it as the diameter",
    "In τ/r = Gθ/L, r is half the diameter.",
)


def from_rim_force(force: Term, diameter: Term) -> Term:
    """T = Fd/2."""
    return step(
        "torque", "T", "N*m", "The force acts at the radius",
        force * diameter / 2,
        mistakes={DIAMETER_FOR_RADIUS: force * diameter},
    )  # fmt: skip


def rim_force(torque: Term, diameter: Term) -> Term:
    """F = 2T/d: the force on a key, or on a gear's teeth."""
    return step(
        "force", f"F{torque.subscript}", "N", "The tangential force is the torque over the radius",
        2 * torque / diameter,
        mistakes={DIAMETER_FOR_RADIUS: torque / diameter},
    )  # fmt: skip


def stress(torque: Term, diameter: Term, k: Term | None = None) -> Term:
    """τ = 16T/(πd³(1 − k⁴))."""

    def formula(k: Term | None, power: int, constant: int = 16) -> Term:
        return constant * torque / hollowed(pi * diameter**3, k, power)

    return step(
        "shear_stress", "τ", "MPa", "Shear stress at the surface",
        formula(k, 4),
        mistakes={SIXTEEN_AND_THIRTY_TWO: formula(k, 4, 32), **sections.bore_mistakes(formula, k)},
    )  # fmt: skip


def capacity(shear_stress: Term, diameter: Term) -> Term:
    """T = πτd³/16, for a solid shaft."""
    return step(
        "torque", "T", "N*m", "Torque that brings the surface to this stress",
        pi * shear_stress * diameter**3 / 16,
        mistakes={SIXTEEN_AND_THIRTY_TWO: pi * shear_stress * diameter**3 / 32},
    )  # fmt: skip


def torque_for_twist(diameter: Term, length: Term, shear_modulus: Term, twist: Term) -> Term:
    """GJθ/L for a solid shaft, as a formula for another route."""
    return shear_modulus * pi * diameter**4 * twist / (32 * length)


def diameter(torque: Term, allowable_shear: Term, k: Term | None = None, symbol: str = "d") -> Term:
    """The least outer diameter, from τ = 16T/(πd³(1 − k⁴))."""
    reason = "Diameter at which the shear stress reaches its limit"
    return sections.diameter_for_stress(torque, allowable_shear, k, 16, symbol, reason)


def diameter_for_twist(torque: Term, length: Term, shear_modulus: Term, twist: Term) -> Term:
    """The least solid diameter, from θ = TL/(GJ)."""

    def formula(twist: Term, constant: int = 32) -> Term:
        return root(constant * torque * length / (pi * shear_modulus * twist), 4)

    return step(
        "diameter", "d", "mm", "Diameter at which the twist θ = TL/(GJ) reaches its limit",
        formula(twist),
        mistakes={
            DEGREES_AS_RADIANS: formula(degrees_as_radians(twist)),
            I_AND_J_SWAPPED: formula(twist, 64),
        },
    )  # fmt: skip


def diameter_for_stress_and_twist(shear_stress: Term, length: Term, shear_modulus: Term, twist: Term) -> Term:
    """From τ/r = Gθ/L."""
    return step(
        "diameter", "d", "mm", "Stress and twist are tied by τ/r = Gθ/L, with r = d/2",
        2 * shear_stress * length / (shear_modulus * twist),
        mistakes={
            DEGREES_AS_RADIANS: 2 * shear_stress * length / (shear_modulus * degrees_as_radians(twist)),
            RADIUS_GIVEN: shear_stress * length / (shear_modulus * twist),
        },
    )  # fmt: skip
