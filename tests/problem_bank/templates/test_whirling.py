"""Dunkerley and Rayleigh against each other, and against the exact eigenvalue."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from problem_bank.engine.numerics.rotors import first_mode
from tests.problem_bank.solving import each, solved

STIFFNESS = 200e9 * math.pi * 0.125**4 / 64  # the lecture's shaft, 3 m between bearings
between_bearings = st.integers(1, 29).map(lambda n: n / 10)
anywhere = st.one_of(between_bearings, st.sampled_from([-0.8, -0.3, 3.2, 3.9]))
masses = st.integers(1, 500)
rotor_sets = st.lists(st.tuples(masses, anywhere), min_size=1, max_size=5)
own_masses = st.sampled_from([0, 20, 100])


def dunkerley(rotors, own_mass):
    return solved(
        "dunkerley",
        rotor_masses=each([mass for mass, _ in rotors], "kg"),
        rotor_positions=each([at for _, at in rotors], "m"),
        shaft_mass_per_length=f"{own_mass} kg/m",
    )["critical_speed"]


def two_rotors(masses, positions):
    return solved(
        "rayleigh-dunkerley", diameter="125 mm", span="3 m", youngs_modulus="200 GPa",
        rotor_masses=each(masses, "kg"), rotor_positions=each(positions, "m"),
    )  # fmt: skip


@given(rotor_sets, own_masses)
def test_it_is_below_each_single_frequency(rotors, own_mass):
    singles = [dunkerley([rotor], 0) for rotor in rotors] + (
        [dunkerley([(0, 1)], own_mass)] if own_mass else []
    )
    assert dunkerley(rotors, own_mass) <= min(singles) * (1 + 1e-12)


@given(rotor_sets, own_masses, masses, anywhere)
def test_it_falls_when_mass_is_added(rotors, own_mass, mass, at):
    before = dunkerley(rotors, own_mass)
    assert dunkerley([*rotors, (mass, at)], own_mass) < before
    assert dunkerley(rotors, own_mass + mass) < before


@given(st.lists(st.tuples(masses, between_bearings), min_size=1, max_size=5), own_masses)
def test_it_is_a_close_lower_bound(rotors, own_mass):
    exact = first_mode(3, STIFFNESS, [at for _, at in rotors], [mass for mass, _ in rotors], own_mass).speed
    assert 0.65 * exact < dunkerley(rotors, own_mass) <= exact * (1 + 1e-6)


@given(masses, anywhere)
def test_it_is_exact_for_one_rotor(mass, at):
    assert dunkerley([(mass, at)], 0) == pytest.approx(first_mode(3, STIFFNESS, [at], [mass], 0).speed)


def test_it_is_exact_for_the_shaft_alone():
    assert dunkerley([(70, 0), (70, 3)], 100) == pytest.approx(
        math.pi**2 * math.sqrt(STIFFNESS / (100 * 3**4))
    )


@given(masses, masses, between_bearings, between_bearings)
def test_dunkerley_and_rayleigh_bracket_the_exact_speed(first, second, here, there):
    found = two_rotors([first, second], [here, there])
    exact = first_mode(3, STIFFNESS, [here, there], [first, second], 0).speed
    assert found["dunkerley_speed"] <= exact * (1 + 1e-9)
    assert found["rayleigh_speed"] >= exact * (1 - 1e-9)


@given(masses, between_bearings)
def test_rayleigh_is_exact_when_symmetry_makes_the_static_shape_the_mode(mass, at):
    exact = first_mode(3, STIFFNESS, [at, 3 - at], [mass, mass], 0).speed
    assert two_rotors([mass, mass], [at, round(3 - at, 1)])["rayleigh_speed"] == pytest.approx(exact)
