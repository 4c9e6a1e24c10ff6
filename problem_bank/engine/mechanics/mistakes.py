"""Mistakes that turn up in more than one topic. The rest stand beside their formulas."""

from problem_bank.engine.graph import Mistake
from problem_bank.engine.terms import Term

DIAMETER_FOR_RADIUS = Mistake(
    "diameter-for-radius",
    "used the diameter where the radius belongs",
    "A force at the rim acts at half the diameter from the axis.",
)
DEGREES_AS_RADIANS = Mistake(
    "degrees-as-radians",
    "used an angle in degrees as if it were in radians",
    "Multiply degrees by π/180 first, or check your calculator's angle mode.",
)
I_AND_J_SWAPPED = Mistake(
    "i-and-j-swapped",
    "mixed up I and J",
    "Bending uses I, about a diameter; torsion uses the polar moment J, which is twice as large.",
)
K_SQUARED = Mistake(
    "k-squared-for-k-fourth",
    "used k² where k⁴ belongs",
    "The bore takes away area as k², but second moment as k⁴.",
)


def degrees_as_radians(angle: Term) -> Term:
    """The angle as that mistake reads it. One that is given in radians invites no such mistake."""
    return angle.number_in("deg") if angle.unit == "deg" else angle
