"""The worked solutions' diagrams, against the lecture problems."""

import json

import numpy as np
import pytest

from problem_bank.figures.render import draw_diagrams
from tests.problem_bank.figures.examples import DIAGRAMS, beam, mode
from tests.problem_bank.figures.measuring import outlines, texts, words


def test_one_plane_is_one_figure_with_reactions_shears_and_moments():
    (figure,) = draw_diagrams(DIAGRAMS["one plane"])
    assert {"RA = 5 kN", "RB = 9 kN", "5", "−7", "2", "5000", "−2000"} <= set(words(figure))
    alt = figure.alt.replace("\u00a0", " ")
    assert "5 kN from A to C; 0 kN from C to D; −7 kN from D to B; 2 kN from B to E" in alt
    assert "−2000 N·m at B" in alt


def test_two_planes_add_the_resultant_and_torque():
    vertical, horizontal, both = map(words, draw_diagrams(DIAGRAMS["two planes"]))
    assert {"−150", "−850"} <= set(vertical)
    assert {"860", "580"} <= set(horizontal)
    assert {"873", "1029", "600"} <= set(both)


def test_the_figures_of_a_set_line_up():
    figures = draw_diagrams(DIAGRAMS["two planes"])
    guides = [
        {points[0, 0] for style, points in outlines(figure) if style.get("stroke") == "#999"}
        for figure in figures
    ]
    assert len(guides[0]) == 4
    assert guides[0] == guides[1] == guides[2]
    assert len({figure.width_mm for figure in figures}) == 1


def test_the_resultant_dips_between_stations():
    # The moments are (2, 1) at C and (1, 2) at D, so halfway they are (1.5, 1.5).
    figure = draw_diagrams(beam(3, (1, 3000, 0), (2, 0, 3000)))[-1]
    (curve,) = [points for style, points in outlines(figure) if style.get("stroke-width") == "1.2"]
    heights = curve[0, 1] - curve[:, 1]
    halfway = np.interp((curve[0, 0] + curve[-1, 0]) / 2, curve[:, 0], heights)
    assert halfway / heights.max() == pytest.approx((4.5 / 5) ** 0.5, abs=0.005)


def test_a_gears_torque_splits_between_its_sides():
    diagram = beam(0.8, (0.2, 1, 0), (0.6, 1, 0), (1, 1, 0), torques=[(0.2, 0.6, 95.5), (0.6, 1, -262.6)])
    (figure,) = draw_diagrams(diagram)
    labels = {text.words: text for text in texts(figure)}
    assert labels["C"].x < labels["95.5"].x < labels["D"].x < labels["−262.6"].x < labels["E"].x


def test_rounding_noise_is_not_written_as_a_value():
    (figure,) = draw_diagrams(beam(0.7, (0.1, 1234.5, 0), (0.3, 987.6, 0), (0.9, 333.3, 0)))
    assert "×10" not in figure.svg


def test_the_lecture_rotors_show_their_exact_speed():
    (figure,) = draw_diagrams(DIAGRAMS["lecture rotors"])
    assert "123.6\u00a0rad/s" in figure.alt


def test_one_central_rotor_moves_most():
    assert "1 at C" in draw_diagrams(mode(2, (1, 50)))[0].alt


@pytest.mark.parametrize("name", DIAGRAMS)
def test_stored_data_draws_the_same(name):
    assert draw_diagrams(json.loads(json.dumps(DIAGRAMS[name]))) == draw_diagrams(DIAGRAMS[name])
