"""Figures as small, sharp PNGs. The platforms strip inline SVG, and may not show SVG files."""

import hashlib
import io
from dataclasses import dataclass
from functools import cache, lru_cache

import resvg_py
from PIL import Image

from generator.lms.markup import escaped
from problem_bank.errors import InputError
from problem_bank.figures.scenes import Figure

_SHOWN_DPI = 110  # a little above print size, so that labels are near the size of a page's text
_PIXELS_PER_SHOWN_PIXEL = 2
_GREYS = 16


@dataclass(frozen=True)
class Picture:
    name: str
    png: bytes
    alt: str
    width: int

    def html(self, folder: str) -> str:
        alt = escaped(self.alt).replace('"', "&quot;")
        return (
            f'<p><img src="{folder}/{self.name}" alt="{alt}" width="{self.width}" '
            'style="max-width: 100%; height: auto"></p>'
        )


@lru_cache(maxsize=32)
def picture_of(figure: Figure) -> Picture:
    _check_fonts()
    grey = _render(figure.svg)
    step = 255 // (_GREYS - 1)
    image = grey.point([round(level / step) for level in range(256)])
    image.putpalette([level * step for level in range(_GREYS) for _ in "rgb"])
    file = io.BytesIO()
    image.save(file, "PNG", bits=4)
    name = f"figure-{hashlib.sha256(figure.svg.encode()).hexdigest()[:16]}.png"
    return Picture(name, file.getvalue(), figure.alt, image.width // _PIXELS_PER_SHOWN_PIXEL)


def _render(svg: str) -> Image.Image:
    png = resvg_py.svg_to_bytes(svg_string=svg, dpi=_SHOWN_DPI * _PIXELS_PER_SHOWN_PIXEL, background="#fff")
    return Image.open(io.BytesIO(png)).convert("L")


@cache
def _check_fonts() -> None:
    """Without a font the renderer leaves every label out, and says nothing."""
    probe = (
        '<svg xmlns="http://www.w3.org/2000/svg" width="20" height="20">'
        '<text y="15" font-family="Liberation Sans, Arial, Helvetica, DejaVu Sans">M</text></svg>'
    )
    if _render(probe).getextrema() == (255, 255):
        raise InputError(
            "The figures' labels cannot be drawn, because this computer has none of the fonts "
            "Liberation Sans, Arial, Helvetica and DejaVu Sans. Install one (on Debian, fonts-liberation)."
        )
