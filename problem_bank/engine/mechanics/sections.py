"""Properties of cross-sections. k is the inner diameter over the outer; None or 0 is solid."""

from collections.abc import Callable

from problem_bank.engine.functions import cbrt, pi, sqrt
from problem_bank.engine.graph import Mistake
from problem_bank.engine.mechanics.mistakes import I_AND_J_SWAPPED, K_SQUARED
from problem_bank.engine.terms import Term, step
from problem_bank.engine.units import counterpart

BORE_IGNORED = Mistake(
    "bore-ignored", "treated the hollow shaft as solid", "A hollow section has the further factor (1 − k⁴)."
)
SIXTEEN_AND_THIRTY_TWO = Mistake(
    "sixteen-and-thirty-two-swapped",
    "mixed up the 16 and the 32",
    "Shear stress from torque goes with 16/(πd³), and bending stress with 32/(πd³).",
)
SQUARE_ROOT_FOR_CUBE_ROOT = Mistake(
    "square-root-for-cube-root",
    "took a square root where a cube root belongs",
    "The stress depends on the cube of the size.",
)
SIDES_SWAPPED = Mistake(
    "width-and-depth-swapped",
    "cubed the wrong side of the rectangle",
    "The side at right angles to the axis is the one that is cubed.",
)
TRANSFER_TERM_DROPPED = Mistake(
    "parallel-axis-term-dropped",
    "left out one term of the parallel-axis theorem",
    "Add the area times the distance squared to the second moment about the centroid.",
)


def hollowed(term: Term, k: Term | None, power: int = 4) -> Term:
    """`term` times (1 − k⁴), or `term` itself for a solid section."""
    return term if k is None or k.equals(0) else term * (1 - k**power)


def bore_mistakes(formula: Callable[[Term | None, int], Term], k: Term | None) -> dict[Mistake, Term]:
    """The mistakes of a formula that takes k and its power."""
    return {K_SQUARED: formula(k, 2), BORE_IGNORED: formula(None, 4)}


def bore_ratio(outer: Term, inner: Term) -> Term:
    return step("diameter_ratio", "k", "", "Ratio of the inner diameter to the outer", inner / outer)


def inner_diameter(outer: Term, k: Term) -> Term:
    return step("inner_diameter", "d_i", "mm", "The bore follows from the diameter ratio", k * outer)


def outer_like_solid(solid_diameter: Term, k: Term) -> Term:
    """The outer diameter of a tube as strong as a solid shaft, as a formula for another route."""
    return solid_diameter / cbrt(1 - k**4)


def area(diameter: Term, k: Term | None = None) -> Term:
    return step("area", "A", "mm^2", "Area of the section", hollowed(pi * diameter**2, k, 2) / 4)


def second_moment(diameter: Term, k: Term | None = None) -> Term:
    """I = πd⁴(1 − k⁴)/64."""

    def formula(k: Term | None, power: int, divisor: int = 64) -> Term:
        return hollowed(pi * diameter**4, k, power) / divisor

    return step(
        "second_moment", "I", "mm^4", "Second moment of area about a diameter",
        formula(k, 4),
        mistakes={I_AND_J_SWAPPED: formula(k, 4, 32), **bore_mistakes(formula, k)},
    )  # fmt: skip


def polar_moment(second_moment: Term) -> Term:
    """J = 2I, for a round section."""
    return step(
        "polar_moment", "J", "mm^4", "The polar moment is the sum of those about two diameters",
        2 * second_moment,
        mistakes={I_AND_J_SWAPPED: [second_moment, second_moment / 2]},
    )  # fmt: skip


def radius_of_gyration(second_moment: Term, area: Term) -> Term:
    """r = √(I/A)."""
    return step(
        "radius_of_gyration", "r", "mm", "Radius of gyration about a diameter",
        sqrt(second_moment / area),
        mistakes={I_AND_J_SWAPPED: sqrt(2 * second_moment / area)},
    )  # fmt: skip


def rectangle_second_moment(width: Term, height: Term) -> Term:
    """I = bh³/12, about the centroidal axis parallel to b."""
    return step(
        "rectangle_moment", "I_x", "mm^4", "Second moment of the rectangle about its centroid",
        width * height**3 / 12,
        mistakes={SIDES_SWAPPED: height * width**3 / 12},
    )  # fmt: skip


def about_parallel_axis(centroidal: Term, area: Term, offset: Term) -> Term:
    """I + Ae²."""
    return step(
        "offset_moment", f"{centroidal.symbol}′", "mm^4", "Parallel-axis theorem",
        centroidal + area * offset**2,
        mistakes={TRANSFER_TERM_DROPPED: [centroidal, area * offset**2]},
    )  # fmt: skip


def square_roots_of(cube: Term) -> list[Term]:
    """The square root of a size cubed is no length, so its number depends on the unit worked in."""
    units = dict.fromkeys(counterpart(unit, cube.worksheet.system) for unit in ("mm", "m"))
    return [sqrt(cube.number_in(f"{unit}^3")).with_unit(unit) for unit in units]


def diameter_for_stress(
    load: Term, stress: Term, k: Term | None, constant: int, symbol: str, reason: str
) -> Term:
    """d = ∛(c·load/(π·stress·(1 − k⁴))), where c is 16 in torsion and 32 in bending."""

    def cube(k: Term | None, power: int, constant: int = constant) -> Term:
        return constant * load / hollowed(pi * stress, k, power)

    return step(
        "diameter", symbol, "mm", reason,
        cbrt(cube(k, 4)),
        mistakes={
            SIXTEEN_AND_THIRTY_TWO: cbrt(cube(k, 4, 48 - constant)),
            SQUARE_ROOT_FOR_CUBE_ROOT: square_roots_of(cube(k, 4)),
            **bore_mistakes(lambda k, power: cbrt(cube(k, power)), k),
        },
    )  # fmt: skip
