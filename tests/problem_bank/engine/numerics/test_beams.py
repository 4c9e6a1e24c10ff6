import random

import numpy as np
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st
from sympy.physics.continuum_mechanics.beam import Beam

from problem_bank.engine.numerics import beams

PLACES = st.integers(-50, 150).map(lambda percent: percent / 100)
SPANS = st.floats(0.1, 10)
LAYOUTS = st.lists(st.tuples(PLACES, st.floats(-1e4, 1e4)), min_size=1, max_size=8).map(
    lambda rows: np.array(rows).T
)
# Between the places where loads can stand, since shear jumps there.
SECTIONS = np.linspace(-0.595, 1.595, 74)


def close(expected):
    return pytest.approx(expected, rel=1e-9, abs=1e-6)


@pytest.mark.parametrize("seed", range(5))
def test_against_sympy(seed):
    chance = random.Random(seed)
    span, stiffness, lead = chance.randint(8, 20), 7, 6  # SymPy's beam starts `lead` left of A
    at = [-chance.randint(1, 5), *chance.sample(range(1, span), 2), span + chance.randint(1, 5)][seed % 2 :]
    loads = [chance.randint(-90, 90) for _ in at]

    oracle = Beam(span + 2 * lead, stiffness, 1)
    unknowns = [oracle.apply_support(lead, "pin"), oracle.apply_support(lead + span, "roller")]
    for place, load in zip(at, loads, strict=True):
        oracle.apply_load(-load, lead + place, -1)
    oracle.solve_for_reaction_loads(*unknowns)
    x = np.arange(-5.5, span + 6, 2)

    def along(expression):
        return np.array(
            [float(expression.subs(oracle.variable, sympy.Rational(lead + place))) for place in x]
        )

    assert beams.reactions(span, at, loads) == close([float(oracle.reaction_loads[r]) for r in unknowns])
    # With upward loads positive, SymPy's shear, moment and deflection all have the other sign.
    assert beams.shear(span, at, loads, x) == close(-along(oracle.shear_force()))
    assert beams.moment(span, at, loads, x) == close(-along(oracle.bending_moment()))
    assert beams.deflection(span, at, loads, x, stiffness) == close(-along(oracle.deflection()))


def test_the_lecture_shaft_with_an_overhang():
    layout = (5, [1, 4, 6], [5, 7, 2])
    assert beams.reactions(*layout) == close((5, 9))
    assert beams.shear(*layout, [0, 1, 4, 5, 6]) == close([5, 0, -7, 2, 0])
    assert beams.moment(*layout, [1, 4, 5]) == close([5, 5, -2])


def test_closed_forms_under_one_load():
    assert beams.deflection(3, [1], [700], 1, 50) == close(700 * 1**2 * 2**2 / (3 * 50 * 3))
    for tip in (-0.5, 3.5):
        assert beams.deflection(3, [tip], [700], tip, 50) == close(700 * 0.5**2 * 3.5 / (3 * 50))


def test_no_loads():
    assert beams.reactions(2, [], []) == (0, 0)
    assert beams.moment(2, [], [], 1) == beams.deflection(2, [], [], 1, 1) == 0


@given(SPANS, LAYOUTS)
def test_forces_and_moments_balance_and_bearings_hold(span, layout):
    at, loads = layout[0] * span, layout[1]
    first, second = beams.reactions(span, at, loads)
    assert first + second == close(loads.sum())
    assert first * span + second * 2 * span == close(loads @ (at + span))
    assert beams.shear(span, at, loads, 2 * span) == close(0)
    assert beams.moment(span, at, loads, 2 * span) == close(0)
    assert beams.deflection(span, at, loads, [0, span], 1) == close([0, 0])


@given(LAYOUTS, LAYOUTS)
def test_superposition(first, second):
    for effect in (beams.shear, beams.moment, lambda *layout: beams.deflection(*layout, 3)):
        together = effect(1, *np.hstack([first, second]), SECTIONS)
        assert together == close(effect(1, *first, SECTIONS) + effect(1, *second, SECTIONS))


@given(LAYOUTS)
def test_mirror_symmetry(layout):
    at, loads = layout
    plain, mirrored = (1, at, loads, SECTIONS), (1, 1 - at, loads, 1 - SECTIONS)
    assert beams.shear(*mirrored) == close(-beams.shear(*plain))
    assert beams.moment(*mirrored) == close(beams.moment(*plain))
    assert beams.deflection(*mirrored, 2) == close(beams.deflection(*plain, 2))


@given(SPANS, st.lists(PLACES, min_size=2, max_size=6))
def test_maxwell_reciprocity(span, places):
    at = np.array(places) * span
    influence = beams.flexibility(span, at, at, 1)
    assert influence == close(influence.T)
