import re

import pytest

from tests.generator.lms.banks import KEY, canvas, exam_of, notes

pytestmark = pytest.mark.usefixtures("blank_pictures")

# I = π 40⁴/64 = 125 664 mm⁴, so W L³/(48 E I) is 98.1 × 200³/(48 × 200 000 I) = 0.00065054 mm.
STIFF = {
    "diameter": "40 mm",
    "span": "200 mm",
    "youngs_modulus": "200 GPa",
    "rotor_mass": "10 kg",
    "rotor_position": "100 mm",
    "shaft_mass_per_length": "9.86 kg/m",
}


def statement(question):
    return question.page.text.partition("Consider")[0]


def test_each_part_is_a_group_worth_its_marks():
    exam = exam_of({"template": "key-torque", "marks": 4, "part": {"force": {"marks": 1.5}}}, "kinds-of-key")
    quiz = canvas(exam, 3)
    assert [(group.title, group.points, len(group.questions)) for group in quiz.groups] == [
        ("Problem 1, part 1", 1.5, 3),
        ("Problem 1, part 2", 2.5, 3),
        ("Problem 2", 1, 3),
    ]
    assert quiz.settings["points_possible"] == "5"
    assert (quiz.settings["available"], quiz.settings["hide_results"]) == ("false", "always")


def test_a_later_part_is_told_the_earlier_result_for_numbers_of_its_own():
    forces, torques = canvas(exam_of("key-torque"), 8).groups
    assert len({statement(question) for question in forces.questions + torques.questions}) == 16
    assert not any("Already worked out" in question.page.text for question in forces.questions)
    for question in torques.questions:
        d, w, _, length, tau = map(float, re.findall(r"([\d.]+) (?:mm|MPa)", statement(question)))
        told = float(re.search(r"F = ([\d.]+) kN", question.page.text)[1])
        assert told == pytest.approx(tau * w * length / 1000, rel=1e-4)
        assert question.accepts(told * d / 2) and not question.accepts(told * d)


def test_a_result_that_pins_make_constant_is_not_told():
    pins = {name: value for name, value in KEY.items() if name != "shaft_diameter"}
    pins["shaft_diameter"] = {"min": "30 mm", "max": "45 mm", "step": "1 mm"}
    forces, torques = canvas(exam_of({"template": "key-torque", "given": pins}), 3).groups
    assert all(question.accepts(30) for question in forces.questions)
    assert not any("30 kN" in question.page.text for question in torques.questions)
    assert all(
        "work out first: Largest tangential force" in question.page.text for question in torques.questions
    )


def test_a_fully_pinned_problem_tells_nothing_and_has_no_mistake_ranges():
    exam = exam_of({"template": "key-torque", "given": KEY}, mistake_credit={"diameter-for-radius": 0.5})
    (force,), (torque,) = (group.questions for group in canvas(exam, 5).groups)
    assert force.accepts(30) and "30 kN" not in torque.page.text
    assert [torque.accepts(typed) for typed in (587.99, 588, 612, 612.01, 1200)] == [0, 1, 1, 0, 0]
    assert "no partial credit" in notes(exam, "qti")


@pytest.mark.parametrize(
    ("units", "named", "key"), [("SI", "in µm", 0.65054), ("US", "in units of 10⁻⁶ in", 0.65054 / 25.4e-3)]
)
def test_a_small_answer_is_asked_in_a_unit_that_survives_rounding(units, named, key):
    exam = exam_of(
        {"template": "lateral-deflection", "given": STIFF, "parts": ["rotor_deflection"]}, units=units
    )
    (question,) = canvas(exam).groups[0].questions
    assert f"{named}. Type the number only" in question.page.text
    assert [question.accepts(key * share) for share in (0.978, 0.982, 1.018, 1.022)] == [0, 1, 1, 0]


def test_told_results_have_the_figures_that_a_tight_tolerance_needs():
    exam = exam_of({"template": "key-stress", "parts": ["force", "shear_stress"]}, tolerance=1e-7)
    for question in canvas(exam, 4).groups[1].questions:
        force = float(re.search(r"F = ([\d.]+) kN", question.page.text)[1])
        width = float(re.search(r"([\d.]+) mm wide", question.page.text)[1])
        length = float(re.search(r"([\d.]+) mm long", question.page.text)[1])
        assert "in kPa" in question.page.text
        assert question.accepts(1e6 * force / (width * length))


def test_a_pool_is_one_question_for_all_its_marks():
    exam = exam_of({"pool": ["key-torque", "shaft-bending"], "marks": 6})
    (group,) = canvas(exam, 2).groups
    assert group.points == 6
    asked = [re.search("Find: ([^,]*)", question.page.text)[1] for question in group.questions]
    assert asked == 2 * ["Largest torque that the key can transmit"] + 2 * ["Least diameter of the axle"]
    assert not any("Already worked out" in question.page.text for question in group.questions)
    assert "Problem 1: Canvas cannot keep the parts" in notes(exam, "qti")


def test_the_package_holds_no_diagram_of_a_solution():
    quiz = canvas(exam_of({"template": "shaft-bending", "parts": ["max_moment"]}), 2)
    assert len(quiz.files) == 2
    assert all(len(each.page.images) == 1 and not each.feedback.images for each in quiz.groups[0].questions)


def test_another_bank_does_not_overwrite_this_one_on_import():
    exams = [
        exam_of("key-torque"),
        exam_of("key-torque", seed="other"),
        exam_of("key-torque", tolerance="3%"),
    ]
    assert len({canvas(exam).ident for exam in exams}) == 3


def test_a_long_solution_is_shortened_to_what_canvas_saves():
    exam = exam_of({"pool": ["three-gear-shaft", "shaft-loads"]})
    for question in canvas(exam, 3).groups[0].questions:
        assert len(question.feedback.source) <= 5_000
        assert "Moments about" in question.feedback.text
        assert question.accepts(float(re.search(r"([\d.]+) mm$", question.feedback.text)[1]))
