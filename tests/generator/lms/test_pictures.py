import io
from functools import partial

import pytest
import resvg_py
from PIL import Image, ImageOps

from generator.lms import pictures
from problem_bank.errors import InputError
from problem_bank.figures.scenes import Figure
from tests.generator.lms.banks import canvas, drawn, exam_of, moodle
from tests.generator.lms.platforms import Page


def lettered(markup, alt="A label"):
    svg = (
        '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 72 36" width="25.4mm" height="12.7mm" '
        f'font-family="Liberation Sans, Arial, Helvetica, DejaVu Sans" font-size="8.5">'
        f'<text x="5" y="18">{markup}</text></svg>'
    )
    return pictures.picture_of(Figure(svg, alt, 25.4, 12.7))


def ink(picture):
    return ImageOps.invert(Image.open(io.BytesIO(picture.png)).convert("L"))


def test_both_formats_carry_small_sharp_pictures_with_alt_text():
    exam = exam_of({"template": "shaft-loads", "parts": ["max_moment"]})
    figure = drawn(exam, 1, by_part=False)[0].solution.figure
    ((question,),), quiz = moodle(exam), canvas(exam)
    shown = question.page.images[0]
    assert shown["alt"] == figure.alt
    assert list(quiz.files.values()) == [question.files[shown["src"]]]
    assert len(question.feedback.images) == 3
    for image in [shown, *question.feedback.images]:
        png = question.files[image["src"]]
        opened = Image.open(io.BytesIO(png))
        assert opened.format == "PNG" and len(png) < 30_000 and image["alt"]
        assert opened.width >= 2 * int(image["width"]) > 600
        assert opened.convert("L").getextrema() == (0, 255)


def test_greek_letters_and_signs_have_glyphs_of_their_own():
    missing = ink(lettered("\U0010fffd")).tobytes()
    glyphs = [ink(lettered(character)) for character in "τσδθφωμα−·°′²⁴"]
    assert all(glyph.getbbox() for glyph in glyphs)
    assert len({missing, *(glyph.tobytes() for glyph in glyphs)}) == len(glyphs) + 1


def test_a_subscript_hangs_below_the_line():
    plain = ink(lettered("FA")).getbbox()
    lowered = ink(lettered('<tspan>F</tspan><tspan dy="1.8" font-size="6.4">A</tspan>')).getbbox()
    assert lowered[3] - plain[3] == pytest.approx(1.8 / 72 * 220, abs=1.5)


def test_alt_text_stays_text():
    alt = '"><script> {1:NM:=1} & more'
    html = lettered("F", alt).html("folder")
    assert Page(html).images[0]["alt"] == alt and "{" not in html


def test_a_computer_without_fonts_is_told_so_instead_of_losing_the_labels(monkeypatch):
    monkeypatch.setattr(resvg_py, "svg_to_bytes", partial(resvg_py.svg_to_bytes, skip_system_fonts=True))
    pictures._check_fonts.cache_clear()
    with pytest.raises(InputError, match="fonts-liberation"):
        lettered("unseen")
