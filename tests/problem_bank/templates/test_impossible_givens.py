import pytest

import problem_bank
from tests.problem_bank.solving import lecture_givens, solved


@pytest.mark.parametrize(
    ("template", "name", "value", "cure"),
    [
        ("key-torque", "width", "14 N", "length"),
        ("key-torque", "width", 14, "needs a unit"),
        ("key-torque", "width", "-14 mm", "more than zero"),
        ("key-torque", "width", "60 mm", "less than shaft_diameter"),
        ("key-torque", "length", "0 mm", "more than zero"),
        ("key-torque", "length", "1e300 mm", "size and unit"),
        ("key-torque", "length", "nan mm", "cannot be used"),
        ("key-torque", "length", ["1 mm", "2 mm"], "one quantity"),
        ("key-torque", "length", True, "one quantity"),
        ("key-torque", "length", None, "missing"),
        ("key-torque", "lenght", "1 mm", "Did you mean 'length'"),
        ("key-length", "shaft_diameter", "600 mm", "table of keys"),
        ("key-length", "shaft_diameter", "6 mm", "table of keys"),
        ("gear-train", "speed", "0 rpm", "more than zero"),
        ("gear-train", "speed", "12 m/s", "cannot be used"),
        ("gear-train", "gear_diameters", ["1 m", "2 m", "3 m"], "must list 4"),
        ("propeller-shaft", "diameter_ratio", 1, "less than 1"),
        ("propeller-shaft", "diameter_ratio", "0.5 mm", "cannot be used"),
        ("propeller-shaft", "peak_factor", 0.8, "1 or more"),
        ("propeller-thrust", "efficiency", 75, "at most 1"),
        ("propeller-shaft-axial", "inner_diameter", "380 mm", "less than outer_diameter"),
        ("propeller-shaft-axial", "span", "15 m", "below 115"),
        ("pulley-pinion-shaft", "slack_tension", "5 kN", "tight_tension"),
        ("three-gear-shaft", "gear_positions", ["600 mm", "200 mm", "1 m"], "left to right"),
        ("hollow-equal-strength", "outer_ratio", 0.9, "1 or more"),
        ("dunkerley", "rotor_positions", ["1 m"], "must list 3"),
        ("dunkerley", "rotor_masses", ["70 kg", "-90 kg", "50 kg"], "zero or more"),
        ("shaft-bending", "load_positions", ["1 m"] * 61, "from 1 to 60"),
    ],
)
def test_the_message_names_the_given_and_the_cure(template, name, value, cure):
    with pytest.raises(problem_bank.InputError) as refusal:
        problem_bank.solve(template, lecture_givens(template) | {name: value})
    assert name in str(refusal.value)
    assert cure in str(refusal.value)


def test_a_misspelt_given_is_named_rather_than_the_missing_one():
    given = lecture_givens("key-torque").copy()
    given["widht"] = given.pop("width")
    with pytest.raises(problem_bank.InputError, match=r"'widht'\. Did you mean 'width'"):
        problem_bank.solve("key-torque", given)


def test_an_unknown_template_gets_the_nearest_name():
    with pytest.raises(problem_bank.InputError, match="Did you mean 'dunkerley'"):
        problem_bank.solve("dunkerly", {})


def test_nothing_to_whirl_is_refused():
    with pytest.raises(problem_bank.InputError, match="rotor_positions away from the bearings"):
        solved("dunkerley", shaft_mass_per_length=0, rotor_positions=["0 m", "3 m", "3 m"])


def test_hertz_are_revolutions_and_come_out_as_rpm():
    data = problem_bank.solve("gear-train", lecture_givens("gear-train") | {"speed": "32 Hz"}).to_dict()
    assert data["given"]["speed"] == {"value": pytest.approx(1920), "unit": "rpm"}


@pytest.mark.parametrize(
    ("diameter", "width"), [("50 mm", 14), ("0.05 m", 14), ("50.01 mm", 16), ("8 mm", 2), ("500 mm", 100)]
)
def test_a_key_table_includes_its_upper_limits(diameter, width):
    assert solved("key-length", shaft_diameter=diameter)["width"] == pytest.approx(width / 1000)


def test_a_shaft_in_tension_has_no_column_factor():
    assert solved("propeller-shaft-axial", thrust="-300 kN", span="50 m")["column_factor"] == 1
