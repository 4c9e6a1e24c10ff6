"""Line weights and greys. A figure has one <path> for each style, painted in the order listed here."""

from enum import IntEnum


class Style(IntEnum):
    TINT = 0  # the area under a plot
    GUIDE = 1
    SHAFT = 2
    PART = 3
    FACE = 4  # a cut face, or a part in front of another
    HATCH = 5
    DARK = 6
    CENTRE = 7
    HIDDEN = 8
    THIN = 9
    OUTLINE = 10
    HEAVY = 11
    INK = 12


ATTRIBUTES = {
    Style.TINT: 'fill="#eee"',
    Style.GUIDE: 'fill="none" stroke="#999" stroke-width="0.3" stroke-dasharray="2 2"',
    Style.SHAFT: 'fill="#eee" stroke="#000" stroke-width="0.8"',
    Style.PART: 'fill="#ddd" stroke="#000" stroke-width="0.8"',
    Style.FACE: 'fill="#fff" stroke="#000" stroke-width="0.8"',
    Style.HATCH: 'fill="none" stroke="#000" stroke-width="0.3"',
    Style.DARK: 'fill="#aaa" stroke="#000" stroke-width="0.8"',
    Style.CENTRE: 'fill="none" stroke="#000" stroke-width="0.3" stroke-dasharray="9 2 1.5 2"',
    Style.HIDDEN: 'fill="none" stroke="#000" stroke-width="0.5" stroke-dasharray="3 1.5"',
    Style.THIN: 'fill="none" stroke="#000" stroke-width="0.4"',
    Style.OUTLINE: 'fill="none" stroke="#000" stroke-width="0.8"',
    Style.HEAVY: 'fill="none" stroke="#000" stroke-width="1.2"',
    Style.INK: 'fill="#000"',
}
SOLID = frozenset({Style.SHAFT, Style.PART, Style.FACE, Style.DARK, Style.INK})
"""Labels keep off the inside of these, and not only off their edges."""
