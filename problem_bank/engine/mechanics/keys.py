"""Sunk parallel keys, half in the shaft and half in the hub. The force on one is `torsion.rim_force`."""

from problem_bank.engine.graph import Mistake
from problem_bank.engine.terms import Term, step

FULL_HEIGHT = Mistake(
    "full-height-in-crushing",
    "used the key's full height for crushing",
    "Only the half of the key that stands in the hub bears on it.",
)
HEIGHT_FOR_WIDTH = Mistake(
    "key-height-for-width",
    "used the key's height where its width belongs",
    "A key shears across its width, at the surface of the shaft.",
)
_HALF_SUNK = "Half of the key's height lies in the shaft and half in the hub."


def shear_stress(force: Term, width: Term, height: Term, length: Term) -> Term:
    """F/(wl)."""
    return step(
        "shear_stress", "τ", "MPa", "The key shears over its width and length",
        force / (width * length),
        mistakes={HEIGHT_FOR_WIDTH: force / (height * length)},
    )  # fmt: skip


def crushing_stress(force: Term, height: Term, length: Term) -> Term:
    """F/(l·h/2)."""
    return step(
        "crushing_stress", "σ_c", "MPa", "The key bears over half its height",
        2 * force / (height * length),
        mistakes={FULL_HEIGHT: force / (height * length)},
    ).noting(_HALF_SUNK)  # fmt: skip


def shear_capacity(allowable_shear: Term, width: Term, height: Term, length: Term) -> Term:
    """τwl."""
    return step(
        "force", "F", "kN", "The force that brings the key's shear plane to its limit",
        allowable_shear * width * length,
        mistakes={HEIGHT_FOR_WIDTH: allowable_shear * height * length},
    )  # fmt: skip


def width_for_shear(force: Term, allowable_shear: Term, length: Term) -> Term:
    reason = "Width at which the shear stress reaches its limit"
    return step("width", "w", "mm", reason, force / (allowable_shear * length))


def length_for_shear(force: Term, allowable_shear: Term, width: Term, height: Term) -> Term:
    return step(
        "length_shear", "l_s", "mm", "Length at which the shear stress reaches its limit",
        force / (allowable_shear * width),
        mistakes={HEIGHT_FOR_WIDTH: force / (allowable_shear * height)},
    )  # fmt: skip


def length_for_crushing(force: Term, allowable_crushing: Term, height: Term) -> Term:
    return step(
        "length_crushing", "l_c", "mm", "Length at which the stress on half the height reaches its limit",
        2 * force / (allowable_crushing * height),
        mistakes={FULL_HEIGHT: force / (allowable_crushing * height)},
    ).noting(_HALF_SUNK)  # fmt: skip


def side(name: str, symbol: str, shaft_diameter: Term, divisor: Term) -> Term:
    """A side of a key that is proportioned to its shaft."""
    return step(name, symbol, "mm", f"The key's {name} in terms of the shaft", shaft_diameter / divisor)
