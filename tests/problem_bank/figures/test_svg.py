"""The markup keeps to the subset that the package promises."""

import re
import subprocess
import sys
from xml.etree import ElementTree

import pytest

from problem_bank.figures import scenes
from problem_bank.figures.render import draw_diagrams, draw_scene
from tests.problem_bank.figures.examples import DIAGRAMS, SCENES, known
from tests.problem_bank.figures.measuring import SVG, words

ALLOWED = {
    "svg": {"viewBox", "width", "height", "role", "font-family", "font-size", "stroke-linejoin"},
    "title": set(),
    "path": {"d", "fill", "stroke", "stroke-width", "stroke-dasharray"},
    "text": {"x", "y"},
    "tspan": {"dy", "font-size", "font-style", "font-weight"},
}


@pytest.fixture(scope="module")
def figures():
    diagrams = [figure for diagram in DIAGRAMS.values() for figure in draw_diagrams(diagram)]
    return [*map(draw_scene, SCENES.values()), *diagrams]


def test_only_the_stated_elements_and_attributes(figures):
    for figure in figures:
        for element in ElementTree.fromstring(figure.svg).iter():
            assert set(element.attrib) <= ALLOWED[element.tag.removeprefix(SVG)]
            assert re.fullmatch(r"([MLHVCZ ]|\d+(\.\d)?+)*+", element.get("d", ""))


def test_standalone_with_title_size_and_background(figures):
    for figure in figures:
        root = ElementTree.fromstring(figure.svg)
        assert (root[0].tag, root[0].text) == (SVG + "title", figure.alt)
        assert (root.get("width"), root.get("height")) == (f"{figure.width_mm}mm", f"{figure.height_mm}mm")
        _, _, width, height = root.get("viewBox").split()
        assert root[1].attrib == {"fill": "#fff", "d": f"M0 0H{width}V{height}H0Z"}


def test_one_path_for_each_style(figures):
    for figure in figures:
        paths = ElementTree.fromstring(figure.svg).iter(SVG + "path")
        styles = [str(path.attrib | {"d": ""}) for path in paths]
        assert len(styles) == len(set(styles))


def test_an_authors_words_stay_text():
    figure = draw_scene(scenes.Sections([scenes.Round(known("d", 5), caption='<b a="1">&amp;%s\x00</b>')]))
    assert '<b a="1">&amp;%s </b>' in words(figure)
    assert '<b a="1">&amp;%s' in ElementTree.fromstring(figure.svg)[0].text


def test_scenes_do_not_load_numpy():
    code = "import sys, problem_bank.figures.render; sys.exit('numpy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
