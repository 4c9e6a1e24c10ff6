"""The bank against print: the course's worked problems."""

import pytest

import generator
import problem_bank
from tests.problem_bank.solving import LECTURE, si

cases = pytest.mark.parametrize("case", LECTURE, ids=[case["template"] for case in LECTURE])


@cases
def test_answers_match_to_a_hundredth_of_a_per_cent(case):
    answers = problem_bank.solve(case["template"], case["given"]).to_dict()["answers"]
    for name, expected in case["expect"].items():
        assert si(answers[name]) == pytest.approx(si(expected), rel=1e-4), name


@cases
@pytest.mark.parametrize("units", ["SI", "US"])
def test_drawn_variants_have_the_same_givens_and_ask_the_same_parts(case, units):
    drawn = generator.draw(case["template"], 1, units=units).to_dict()
    assert drawn["given"].keys() == case["given"].keys()
    assert drawn["answers"].keys() >= case["expect"].keys()


@pytest.mark.parametrize(
    ("template", "mistake", "part", "printed"),
    [
        ("dunkerley", "shaft-factor-dropped", "critical_speed", "113.77 rad/s"),
        ("overhung-pulley-shaft", "reaction-times-overhang", "max_moment", "211.9 N*m"),
        ("pulley-pinion-shaft", "pulley-weight-left-out", "moment_pinion", "1612 N*m"),
        ("three-gear-shaft", "gear-torque-not-split", "diameter", "37.889 mm"),
    ],
)
def test_a_known_mistake_reproduces_the_slip_in_the_notes(template, mistake, part, printed):
    case = next(case for case in LECTURE if case["template"] == template and "slip" in case)
    solution = problem_bank.solve(template, case["given"])
    slip = next(slip for slip in solution.graph.slips if slip.mistake.id == mistake)
    values = solution.graph.rework(solution.values, formulas=slip.formulas)
    # The notes were worked by hand, to about three figures.
    assert values[solution.part(part).step] == pytest.approx(si(printed), rel=5e-3)
