"""How large things are drawn: in proportion as far as legibility allows, and never so as to give
away a result.
"""

from collections.abc import Sequence
from itertools import accumulate

from problem_bank.figures.geometry import clamp
from problem_bank.figures.scenes import Measure


def present(measure: Measure | None) -> Measure | None:
    """The measure, unless it is zero."""
    return measure if measure is not None and measure.value else None


def known_size(measure: Measure | None) -> float:
    """Zero for a result."""
    return abs(measure.value) if measure is not None and measure.text else 0


def ratio(part: Measure, whole: Measure, nominal: float, least: float, most: float) -> float:
    if known_size(part) and known_size(whole):
        return clamp(known_size(part) / known_size(whole), least, most)
    return nominal


def scaled(sizes: Sequence[Measure | None], nominal: float, least: float, most: float) -> list[float]:
    """Drawn sizes on one scale, on which the largest given is `most`."""
    known = [known_size(size) for size in sizes]
    return [max(least, most * (size / max(known))) if size else nominal for size in known]


def spread(gaps: Sequence[float], needs: Sequence[float], least: float, most: float) -> list[float]:
    """The x of each station, from the true `gaps` between them and the room that each gap `needs`.

    The row grows from `least` to `most` to stay to scale. After that the short gaps are stretched.
    """
    shares = [max(gap / sum(gaps), 1e-9) for gap in gaps]
    total = clamp(max(need / share for need, share in zip(needs, shares, strict=True)), least, most)
    free_share, room = sum(shares), max(total, sum(needs) + 20)
    widths = list(needs)
    for index in sorted(range(len(gaps)), key=lambda index: shares[index] / needs[index]):
        widths[index] = max(needs[index], room * shares[index] / free_share)
        room -= widths[index]
        free_share = max(free_share - shares[index], 1e-9)
    return [0, *accumulate(widths)]
