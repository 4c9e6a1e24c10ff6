"""Laws of statics on any layout of loads, and SymPy's Beam as a second opinion."""

import cmath
import math
from itertools import pairwise

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st
from sympy.physics.continuum_mechanics.beam import Beam

from tests.problem_bank.solving import each, solved

spans = st.integers(2, 30).map(lambda n: 100 * n)
forces = st.integers(-20, 20).map(lambda n: 250 * n)


@st.composite
def layouts(draw, most=5):
    """A span, and loads that may be zero, upward, overhung, together or on a bearing."""
    span = draw(spans)
    positions = draw(st.lists(st.integers(-5, 15).map(lambda n: n * span // 10), min_size=1, max_size=most))
    loads = st.lists(forces, min_size=len(positions), max_size=len(positions))
    return span, positions, draw(loads), draw(loads)


def axle(span, positions, loads):
    return solved(
        "shaft-bending", span=f"{span} mm", load_positions=each(positions, "mm"), loads=each(loads, "N")
    )


def near(value):
    return pytest.approx(value, rel=1e-9, abs=1e-7)


def sympy_beam(span, positions, loads, stiffness=1):
    """The reactions, and the beam with its left end at zero. Lengths in mm."""
    left = min(0, *positions)
    beam = Beam(max(span, *positions) - left, stiffness, 1)
    a, b = sympy.symbols("a b")
    for force, at in ((a, 0), (b, span), *((-load, at) for load, at in zip(loads, positions, strict=True))):
        beam.apply_load(force, at - left, -1)
    beam.bc_deflection = [(-left, 0), (span - left, 0)]
    beam.solve_for_reaction_loads(a, b)
    return float(beam.reaction_loads[a]), float(beam.reaction_loads[b]), beam, left


@given(layouts())
def test_forces_and_moments_balance(layout):
    span, positions, loads, _ = layout
    found = axle(span, positions, loads)
    assert found["reaction_a"] + found["reaction_b"] == near(sum(loads))
    assert found["reaction_b"] * span / 1000 == near(
        sum(f * x for f, x in zip(loads, positions, strict=True)) / 1000
    )


@given(layouts())
def test_reactions_superpose(layout):
    span, positions, first, second = layout
    both = axle(span, positions, [a + b for a, b in zip(first, second, strict=True)])
    for name in ("reaction_a", "reaction_b"):
        assert both[name] == near(axle(span, positions, first)[name] + axle(span, positions, second)[name])


@given(layouts())
def test_a_mirrored_shaft_swaps_its_reactions_and_keeps_its_size(layout):
    span, positions, loads, _ = layout
    found, mirrored = axle(span, positions, loads), axle(span, [span - x for x in positions], loads)
    assert (mirrored["reaction_a"], mirrored["reaction_b"]) == near(
        (found["reaction_b"], found["reaction_a"])
    )
    for name in ("max_shear", "max_moment", "diameter"):
        assert mirrored[name] == near(found[name])


@given(layouts(), st.floats(0, math.tau))
def test_turning_every_load_about_the_axis_changes_nothing(layout, angle):
    span, positions, down, across = layout

    def largest_moment(angle):
        turned = [
            complex(v, h) * complex(math.cos(angle), math.sin(angle))
            for v, h in zip(down, across, strict=True)
        ]
        return solved(
            "shaft-loads",
            span=f"{span} mm",
            load_positions=each(positions, "mm"),
            vertical_loads=each([round(load.real, 9) for load in turned], "N"),
            horizontal_loads=each([round(load.imag, 9) for load in turned], "N"),
        )["max_moment"]

    assert largest_moment(angle) == near(largest_moment(0))


@settings(max_examples=15)
@given(layouts(most=4))
def test_reactions_shear_and_moment_agree_with_sympy(layout):
    span, positions, down, across = layout
    reaction_a, reaction_b, beam, left = sympy_beam(span, positions, down)
    other = sympy_beam(span, positions, across)[2]
    places = sorted({0, span, *positions})
    sections = sorted({*places, *((a + b) // 2 for a, b in pairwise(places))})

    def along(expression):
        return [float(expression.subs(beam.variable, x - left)) for x in sections]

    found = axle(span, positions, down)
    moments = along(beam.bending_moment())
    assert (found["reaction_a"], found["reaction_b"]) == near((reaction_a, reaction_b))
    assert found["max_moment"] == near(max(map(abs, moments)) / 1000)
    assert found["max_shear"] == near(max(map(abs, along(beam.shear_force())[1::2])))
    two_planes = solved(
        "shaft-loads",
        span=f"{span} mm",
        load_positions=each(positions, "mm"),
        vertical_loads=each(down, "N"),
        horizontal_loads=each(across, "N"),
    )
    assert two_planes["max_moment"] == near(
        max(map(math.hypot, moments, along(other.bending_moment()))) / 1000
    )


@settings(max_examples=10)
@given(spans, st.integers(-4, 14), st.integers(1, 200))
def test_deflection_under_a_rotor_agrees_with_sympy(span, tenths, mass):
    at = span * tenths // 10
    found = solved(
        "lateral-deflection", diameter="50 mm", span=f"{span} mm", youngs_modulus="200 GPa",
        rotor_mass=f"{mass} kg", rotor_position=f"{at} mm", shaft_mass_per_length=0,
    )  # fmt: skip
    _, _, beam, left = sympy_beam(span, [at], [sympy.Rational(981 * mass, 100)])
    stiffness = 200_000 * math.pi * 50**4 / 64
    sag = abs(float(beam.deflection().subs(beam.variable, at - left))) / stiffness
    assert found["rotor_deflection"] * 1000 == near(sag)


def test_deflection_under_own_weight_agrees_with_sympy():
    found = solved(
        "lateral-deflection", diameter="60 mm", span="1800 mm", youngs_modulus="205 GPa",
        rotor_mass=0, rotor_position="500 mm", shaft_mass_per_length="22 kg/m",
    )  # fmt: skip
    beam = Beam(1800, 205_000, math.pi * 60**4 / 64)
    reactions = [beam.apply_support(0, "pin"), beam.apply_support(1800, "roller")]
    beam.apply_load(-0.022 * 9.81, 0, 0)
    beam.solve_for_reaction_loads(*reactions)
    assert found["shaft_deflection"] * 1000 == near(abs(float(beam.deflection().subs(beam.variable, 900))))


@given(st.integers(-180, 180), st.integers(510, 900))
def test_an_inclined_belt_on_an_overhang(angle, far):
    found = solved(
        "overhung-pulley-shaft", second_belt_angle=f"{angle} deg", pulley_positions=["200 mm", f"{far} mm"]
    )
    # Each load as a complex number, with straight down as the real axis.
    first, second = 350 + 135, cmath.rect(487.5 + 165, math.radians(angle))
    overhang = far / 1000 - 0.5
    reaction_a = (first * 0.3 - second * overhang) / 0.5
    assert found["max_moment"] == near(max(abs(reaction_a) * 0.2, abs(second) * overhang))


def test_forty_loads_approach_a_uniform_one():
    found = axle(4000, range(50, 4000, 100), [100] * 40)
    assert found["max_moment"] == near(1000 * 4**2 / 8)


def test_the_critical_section_of_a_geared_shaft_need_not_have_the_largest_moment():
    # C's small gear bends the shaft most, but nearly all the torque goes to E through the other side.
    found = solved(
        "three-gear-shaft", span="1000 mm", gear_positions=each([500, 950, 990], "mm"),
        gear_diameters=each([20, 2000, 2000], "mm"), output_powers=["0.1 kW", "10 kW"], speed="10 rad/s",
    )  # fmt: skip
    moment_at_d = math.hypot(1010 * 0.95 * 0.05, (1000 * 0.5 + 1000 * 0.99) * 0.05 - 1000 * 0.04)
    assert found["max_moment"] > 4 * moment_at_d
    assert found["equivalent_torque"] == near(math.hypot(moment_at_d, 1000))
