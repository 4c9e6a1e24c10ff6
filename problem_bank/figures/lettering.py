"""Labels as styled runs of text, and their sizes in Liberation Sans (Arial and Helvetica match it)."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from problem_bank.engine.formatting import NO_BREAK_SPACE
from problem_bank.figures.scenes import Measure

FONT_SIZE = 8.5
SUBSCRIPT_SIZE = 6.4
SUBSCRIPT_DROP = 1.8
ASCENT = 6.6
LINE_HEIGHT = 10.4

_CHARACTERS_BY_EMS = {
    0.19: "'′", 0.22: 'ijl', 0.26: '|', 0.28: '!,./:;I[\\]ft\xa0·', 0.33: '()-`r{}²³¹', 0.35: '"',
    0.39: '*', 0.4: '°τ', 0.45: 'ε', 0.47: '^', 0.5: 'Jcksvxyzγλν', 0.56: '#$0123456789?L_abdeghnopquδηθ',
    0.57: 'ρ', 0.58: '+<=>~×−αβμ', 0.61: 'FTZ', 0.62: 'σΣ', 0.65: 'φ', 0.67: '&ABEKPSVXYΔ', 0.69: 'π',
    0.72: 'CDHNRUw', 0.73: 'ψ', 0.76: 'Ω', 0.78: 'GOQØω', 0.83: 'Mm', 0.89: '%', 0.94: 'W', 1.02: '@',
}  # fmt: skip
_EMS = {character: ems for ems, characters in _CHARACTERS_BY_EMS.items() for character in characters}
_EMS |= dict.fromkeys("⁻⁰⁴⁵⁶⁷⁸⁹", 0.53)
_UNKNOWN_EMS = 1.1
_BOLD_EXTRA_EMS = 0.06
_MINUS = "−-"
_NOT_IN_XML = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


class Run(NamedTuple):
    text: str
    italic: bool = False
    bold: bool = False
    subscript: bool = False


Line = tuple[Run, ...]
Label = tuple[Line, ...]
"""Lines, one under another. Adding two labels stacks them."""


def printable(text: str) -> str:
    return _NOT_IN_XML.sub(" ", text)


def _run(text: str, italic: bool = False, bold: bool = False, subscript: bool = False) -> Run:
    # Renderers trim and merge ordinary spaces, each in its own way.
    return Run(printable(text).replace(" ", NO_BREAK_SPACE), italic, bold, subscript)


def plain(text: str) -> Label:
    return ((_run(text),),) if text else ()


def bold(text: str) -> Label:
    return ((_run(text, bold=True),),) if text else ()


def symbol(name: str) -> Label:
    """Letters are italic, and what follows an underscore is a subscript."""
    base, _, subscript = name.partition("_")
    runs = [_run(piece, italic=piece.isalpha()) for piece in re.findall(r"[^\W\d]+|[\W\d]+", base)]
    if subscript:
        runs.append(_run(subscript, subscript=True))
    return (tuple(runs),) if runs else ()


def joined(*labels: Label) -> Label:
    """All on one line."""
    return (tuple(run for label in labels for line in label for run in line),)


def magnitude(measure: Measure) -> str:
    return measure.text.lstrip(_MINUS)


def named(measure: Measure, stacked: bool = False) -> Label:
    """A given's symbol and magnitude, on two lines if `stacked`; a result's symbol alone."""
    return equation(measure.symbol, measure.text, stacked)


def equation(name: str, value: str, stacked: bool = False) -> Label:
    """The arrow shows the sign. So a negative value is written |F| = 2 kN, which stays true."""
    if not (name and value):
        return symbol(name) + plain(value.lstrip(_MINUS))
    left, size = symbol(name), value.lstrip(_MINUS)
    if size != value:
        left = joined(plain("|"), left, plain("|"))
    return joined(left, plain(" =")) + plain(size) if stacked else joined(left, plain(f" = {size}"))


def sized(measure: Measure) -> Label:
    """For a dimension line: a given's magnitude, or a result's symbol."""
    return plain(magnitude(measure)) or symbol(measure.symbol)


def spoken(measure: Measure) -> str:
    """`named`, for alt text."""
    name = f"|{measure.symbol}|" if measure.symbol and magnitude(measure) != measure.text else measure.symbol
    return " = ".join(filter(None, (name, magnitude(measure))))


def listed(phrases: Sequence[str]) -> str:
    return " and ".join(filter(None, (", ".join(phrases[:-1]), *phrases[-1:])))


@lru_cache(maxsize=4096)
def line_width(line: Line) -> float:
    return sum(
        (sum(_EMS.get(character, _UNKNOWN_EMS) for character in run.text) + _extra_ems(run))
        * (SUBSCRIPT_SIZE if run.subscript else FONT_SIZE)
        for run in line
    )


def _extra_ems(run: Run) -> float:
    return _BOLD_EXTRA_EMS * len(run.text) if run.bold else 0


def width(label: Label) -> float:
    return max(map(line_width, label), default=0)


def height(label: Label) -> float:
    descent = 3.0 if any(run.subscript for run in label[-1]) else 1.8
    return (len(label) - 1) * LINE_HEIGHT + ASCENT + descent
