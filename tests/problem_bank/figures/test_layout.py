"""Whatever is drawn, labels are clear of each other, of the drawing and of the frame's edge."""

from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from problem_bank.figures.render import draw_diagrams, draw_scene
from tests.problem_bank.figures import examples, strategies
from tests.problem_bank.figures.measuring import faults, texts


def assert_tidy(figure):
    assert faults(figure) == []
    assert figure.width_mm <= 165


def printed_points(figure):
    """The size of the lettering on paper."""
    units_across = float(figure.svg.split('viewBox="')[1].split()[2])
    return 8.5 * figure.width_mm * 72 / 25.4 / units_across


@pytest.mark.parametrize("kind", strategies.SCENES)
@given(data=st.data())
def test_any_scene(kind, data):
    assert_tidy(draw_scene(data.draw(strategies.SCENES[kind])))


@given(strategies.beam_diagrams())
def test_any_beam_diagrams(diagram):
    for figure in draw_diagrams(diagram):
        assert_tidy(figure)


@given(strategies.mode_shapes())
def test_any_mode_shape(diagram):
    (figure,) = draw_diagrams(diagram)
    assert_tidy(figure)


@pytest.mark.parametrize("name", examples.SCENES)
def test_everyday_scenes_are_compact_and_at_full_size(name):
    figure = draw_scene(examples.SCENES[name])
    assert_tidy(figure)
    assert figure.height_mm <= 58
    assert printed_points(figure) == pytest.approx(8.5, abs=0.02)


@pytest.mark.parametrize("spacing", [0, 0.01, 30])
def test_forty_loads_are_all_labelled(spacing):
    figure = draw_scene(examples.loads(900, *((spacing * n, 101 + n, 0) for n in range(40))))
    assert_tidy(figure)
    written = " ".join(text.words for text in texts(figure))
    assert all(f"{101 + n} kN" in written for n in range(40))


@given(st.lists(st.tuples(st.integers(-200, 1200), st.integers(-9999, 9999)), min_size=12, max_size=12))
def test_twelve_loads_stay_legible(rows):
    scene = examples.loads(120, *((at / 8, load, 0) for at, load in rows), unit="in", force="lbf")
    assert printed_points(draw_scene(scene)) >= 7.5


@pytest.mark.parametrize(
    ("added", "fault"),
    [
        ('<text x="{x}" y="{y}">W</text>', "overlaps"),
        ('<text x="-2" y="9">W</text>', "leaves the frame"),
        ('<path fill="none" stroke="#000" d="M{x} 0L{x} {y}"/>', "sits on a line"),
        ('<path fill="#ddd" stroke="#000" d="M0 0L900 0L0 900Z"/>', "sits on a part"),
    ],
)
def test_the_measuring_finds_planted_faults(added, fault):
    figure = draw_scene(examples.SCENES["one plane"])
    label = texts(figure)[0]
    spoilt = replace(figure, svg=figure.svg.replace("</svg>", added.format(x=label.x, y=label.y) + "</svg>"))
    assert any(fault in found for found in faults(spoilt))
