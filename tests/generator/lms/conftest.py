import pytest
from PIL import Image

from generator.lms import pictures


@pytest.fixture
def blank_pictures(monkeypatch):
    """Rendering takes most of an export's time, and test_pictures covers it."""
    monkeypatch.setattr(pictures, "_render", lambda svg: Image.new("L", (2, 2)))
    pictures.picture_of.cache_clear()
    yield
    pictures.picture_of.cache_clear()
    pictures._check_fonts.cache_clear()
