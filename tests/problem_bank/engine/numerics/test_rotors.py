import math
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from problem_bank.engine.numerics.beams import flexibility
from problem_bank.engine.numerics.rotors import first_mode

PLACES = st.integers(-8, 28).filter(lambda place: place not in (0, 20)).map(lambda place: place / 20)
ROTORS = st.lists(st.tuples(PLACES, st.floats(0.1, 100)), min_size=1, max_size=6).map(
    lambda rows: np.array(rows).T
)


def by_finite_elements(at, masses, own_mass):
    """Cubic beam elements with consistent mass, on a unit span of unit stiffness."""
    nodes = np.arange(round(20 * min(0, *at)), round(20 * max(1, *at)) + 1)
    h = 1 / 20
    bending = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]]) / h**3
    inertia = np.array([[156, 22, 54, -13], [22, 4, 13, -3], [54, 13, 156, -22], [-13, -3, -22, 4]]) * h / 420
    stiffness, mass = np.zeros((2, 2 * len(nodes), 2 * len(nodes)))
    for first, second in pairwise(range(len(nodes))):
        block = slice(2 * first, 2 * second + 2)
        stiffness[block, block] += bending
        mass[block, block] += own_mass * inertia
    for place, rotor in zip(at, masses, strict=True):
        index = 2 * (round(20 * place) - nodes[0])
        mass[index, index] += rotor
    free = np.delete(np.arange(len(mass)), [-2 * nodes[0], 2 * (20 - nodes[0])])
    dynamic = np.linalg.solve(stiffness[np.ix_(free, free)], mass[np.ix_(free, free)])
    return np.linalg.eigvals(dynamic).real.max() ** -0.5


def test_the_lecture_rotors():
    stiffness = 200e9 * math.pi * 0.125**4 / 64
    assert first_mode(3, stiffness, [1, 2, 2.5], [70, 90, 50], 100).speed == pytest.approx(123.62, abs=0.005)


def test_a_bare_shaft_whirls_as_half_a_sine_wave():
    mode = first_mode(2, 5e4, [], [], 12)
    assert mode.speed == pytest.approx(math.pi**2 * math.sqrt(5e4 / (12 * 2**4)), rel=1e-6)
    shape = mode.shape(np.linspace(0, 2, 9))
    assert shape / shape[4] == pytest.approx(np.sin(np.linspace(0, math.pi, 9)), abs=1e-5)


@pytest.mark.parametrize(("at", "sag"), [(1, 1 * 4 / 9), (3.5, 0.25 * 3.5 / 3), (-0.5, 0.25 * 3.5 / 3)])
def test_one_rotor_on_a_light_shaft(at, sag):
    mode = first_mode(3, 1e5, [at], [40])
    assert mode.speed == pytest.approx(math.sqrt(1e5 / (40 * sag)))
    assert mode.shape([0, at, 3]) == pytest.approx([0, 1, 0])


def test_an_overhung_rotor_swings_against_the_span():
    inside, overhung = first_mode(1, 1, [0.5, 1.3], [1, 1]).shape([0.5, 1.3])
    assert inside * overhung < 0


@pytest.mark.parametrize(("at", "masses"), [([], []), ([0, 2], [5, 5]), ([1], [0])])
def test_nothing_free_to_move(at, masses):
    mode = first_mode(2, 1, at, masses)
    assert (mode.speed, mode.shape(1)) == (math.inf, 0)


@given(ROTORS, st.sampled_from([0, 1, 300]))
def test_against_finite_elements(rotors, own_mass):
    speed = first_mode(1, 1, *rotors, own_mass).speed
    assert speed == pytest.approx(by_finite_elements(*rotors, own_mass), rel=1e-5)


@given(ROTORS)
def test_between_dunkerley_and_rayleigh(rotors):
    at, masses = rotors
    influence = flexibility(1, at, at, 1)
    dunkerley = (masses @ influence.diagonal()) ** -0.5
    forces = np.where((at < 0) | (at > 1), -masses, masses)
    sags = influence @ forces
    rayleigh = math.sqrt(forces @ sags / (masses @ sags**2))
    assert dunkerley * (1 - 1e-9) <= first_mode(1, 1, at, masses).speed <= rayleigh * (1 + 1e-9)


@given(ROTORS, st.floats(0.01, 50), st.floats(1, 1e9))
def test_speed_scales_with_stiffness_and_span(rotors, span, stiffness):
    at, masses = rotors
    scaled = first_mode(span, stiffness, at * span, masses, 7 / span).speed
    assert scaled == pytest.approx(first_mode(1, 1, at, masses, 7).speed * math.sqrt(stiffness / span**3))
