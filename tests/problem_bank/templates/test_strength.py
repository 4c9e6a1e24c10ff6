"""A shaft sized for a stress has that stress. Stresses here come from the stress tensor."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.problem_bank.solving import each, solved

loads = st.integers(1, 50_000)
stresses = st.integers(20, 400)
factors = st.integers(10, 30).map(lambda n: n / 10)
ratios = st.integers(0, 90).map(lambda n: n / 100)


def principal_stresses(moment, torque, outer, k=0.0, axial=0.0):
    """At the worst point of the surface, in MPa, from the least to the greatest."""
    radius, bore = outer / 2, k * outer / 2
    inertia = math.pi * (radius**4 - bore**4) / 4
    normal = moment * radius / inertia + axial / (math.pi * (radius**2 - bore**2))
    shear = torque * radius / (2 * inertia)
    return np.linalg.eigvalsh([[normal, shear, 0], [shear, 0, 0], [0, 0, 0]]) / 1e6


def largest_shear(*state):
    least, _, greatest = principal_stresses(*state)
    return (greatest - least) / 2


def von_mises(*state):
    a, b, c = principal_stresses(*state)
    return math.sqrt(((a - b) ** 2 + (b - c) ** 2 + (c - a) ** 2) / 2)


@given(loads, loads, factors, factors, stresses, stresses, ratios)
def test_combined_loading(moment, torque, kb, kt, tau, sigma, k):
    found = solved(
        "combined-loading", bending_moment=f"{moment} N*m", torque=f"{torque} N*m", bending_factor=kb,
        torsion_factor=kt, allowable_shear=f"{tau} MPa", allowable_normal=f"{sigma} MPa", diameter_ratio=k,
    )  # fmt: skip
    assert largest_shear(kb * moment, kt * torque, found["diameter_shear"], k) == pytest.approx(tau)
    assert principal_stresses(kb * moment, kt * torque, found["diameter_normal"], k)[2] == pytest.approx(
        sigma
    )
    state = (kb * moment, kt * torque, found["diameter"], k)
    assert max(largest_shear(*state) / tau, principal_stresses(*state)[2] / sigma) == pytest.approx(1)
    assert found["diameter"] <= found["standard_diameter"] * (1 + 1e-9) < 1.26 * found["diameter"]


@given(loads, loads, factors, factors, stresses, factors)
def test_brittle_shaft(moment, torque, bending, torsion, strength, safety):
    found = solved(
        "brittle-shaft", bending_moment=f"{moment} N*m", torque=f"{torque} N*m",
        bending_concentration=bending, torsion_concentration=torsion,
        ultimate_strength=f"{strength} MPa", safety_factor=safety,
    )  # fmt: skip
    assert von_mises(bending * moment, torsion * torque, found["diameter"]) == pytest.approx(
        strength / safety
    )


@given(loads, stresses, factors)
def test_short_shaft(force, strength, safety):
    found = solved(
        "short-shaft-shear", shear_force=f"{force} N", yield_strength=f"{strength} MPa", safety_factor=safety
    )
    radius = found["diameter"] / 2
    at_neutral_axis = force * (2 * radius**3 / 3) / (math.pi * radius**4 / 4 * 2 * radius)  # VQ/(Ib)
    assert at_neutral_axis / 1e6 == pytest.approx(strength / math.sqrt(3) / safety, rel=1e-3)


@given(loads, loads, loads, loads, factors, factors)
def test_goodman_loads_times_the_safety_factor_reach_the_line(ma, ta, mm, tm, kf, kfs):
    n = solved(
        "goodman-fatigue", diameter="80 mm", alternating_moment=f"{ma} N*m", alternating_torque=f"{ta} N*m",
        mean_moment=f"{mm} N*m", mean_torque=f"{tm} N*m", bending_notch_factor=kf, torsion_notch_factor=kfs,
        endurance_limit="200 MPa", ultimate_strength="600 MPa",
    )["safety_factor"]  # fmt: skip
    amplitude, mean = von_mises(n * kf * ma, n * kfs * ta, 0.08), von_mises(n * kf * mm, n * kfs * tm, 0.08)
    assert amplitude == pytest.approx(200 * (1 - mean / 600), abs=1e-6)


@given(st.integers(1, 300), st.integers(2, 80), ratios, st.sampled_from([1, 1.6, 2.25]), st.integers(0, 2000))
def test_a_shaft_under_thrust_is_the_least_that_holds(thrust, tenths, k, end_factor, torque):
    length = tenths / 10
    found = solved(
        "thrust-diameter", torque=f"{torque} N*m", bending_moment="300 N*m", thrust=f"{thrust} kN",
        length=f"{length} m", diameter_ratio=k, bending_factor=1.5, torsion_factor=1.2,
        allowable_shear="45 MPa", yield_strength="350 MPa", youngs_modulus="200 GPa", end_factor=end_factor,
    )  # fmt: skip

    def stress(d):
        ratio = length / math.sqrt((d**4 - (k * d) ** 4) / (16 * (d**2 - (k * d) ** 2)))
        alpha = (
            1 / (1 - 0.0044 * ratio) if ratio < 115 else 350 * ratio**2 / (math.pi**2 * end_factor * 200_000)
        )
        return largest_shear(1.5 * 300, 1.2 * torque, d, k, alpha * thrust * 1000)

    assert stress(found["diameter"]) <= 45 * (1 + 1e-7)
    assert all(stress(found["diameter"] * share) > 45 for share in np.linspace(0.5, 0.99999, 80))


@given(
    st.integers(1, 500),
    st.integers(50, 3000),
    st.lists(st.integers(20, 900), min_size=4, max_size=4),
    stresses,
)
def test_power_is_conserved_along_a_train(power, speed, gears, tau):
    found = solved(
        "gear-train",
        power=f"{power} kW",
        speed=f"{speed} rpm",
        gear_diameters=each(gears, "mm"),
        allowable_shear=f"{tau} MPa",
    )
    for shaft in ("intermediate", "output"):
        assert found[f"{shaft}_torque"] * found[f"{shaft}_speed"] == pytest.approx(power * 1000)
        assert largest_shear(0, found[f"{shaft}_torque"], found[f"{shaft}_diameter"]) == pytest.approx(tau)
    assert found["intermediate_speed"] * gears[1] == pytest.approx(speed * math.tau / 60 * gears[0])
    assert found["output_speed"] * gears[3] == pytest.approx(found["intermediate_speed"] * gears[2])


@given(ratios, stresses)
def test_solid_and_hollow_propeller_shafts_are_equally_stressed(k, tau):
    found = solved("propeller-shaft", diameter_ratio=k, allowable_shear=f"{tau} MPa")
    bore = found["inner_diameter"] / found["outer_diameter"]
    assert largest_shear(0, found["peak_torque"], found["solid_diameter"]) == pytest.approx(tau)
    assert largest_shear(0, found["peak_torque"], found["outer_diameter"], bore) == pytest.approx(tau)


@given(st.integers(0, 40), st.integers(50, 450))
def test_a_spur_gear_loads_its_shaft_along_the_line_of_action(angle, position):
    found = solved(
        "spur-gear-shaft", power="10 kW", speed="50 rad/s", span="500 mm", gear_position=f"{position} mm",
        gear_diameter="200 mm", pressure_angle=f"{angle} deg", bending_factor=1, torsion_factor=1,
        allowable_shear="50 MPa",
    )  # fmt: skip
    normal = 200 / (0.1 * math.cos(math.radians(angle)))  # the torque over the base circle's radius
    assert math.hypot(found["tangential_force"], found["radial_force"]) == pytest.approx(normal)
    assert found["max_moment"] == pytest.approx(normal * position * (500 - position) / 500 / 1000)


def test_section_properties_agree_with_integration():
    found = solved(
        "section-properties",
        outer_diameter="2 m",
        inner_diameter="1.2 m",
        width="1 m",
        height="3 m",
        offset="2 m",
    )
    y, dy = np.linspace(-1, 1, 200_001, retstep=True)
    chord = 2 * (np.sqrt(1 - y**2) - np.sqrt(np.maximum(0.36 - y**2, 0)))
    r, dr = np.linspace(0.6, 1, 10_001, retstep=True)
    inertia, area = np.trapezoid(chord * y**2, dx=dy), np.trapezoid(chord, dx=dy)
    expected = {
        "second_moment": inertia,
        "polar_moment": np.trapezoid(math.tau * r**3, dx=dr),
        "radius_of_gyration": math.sqrt(inertia / area),
        "rectangle_moment": np.trapezoid((1.5 * y) ** 2, dx=1.5 * dy),
        "offset_moment": np.trapezoid((1.5 * y + 2) ** 2, dx=1.5 * dy),
    }
    assert {name: found[name] for name in expected} == pytest.approx(expected, rel=1e-5)
