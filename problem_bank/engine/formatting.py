"""Numbers and quantities as they are printed. The answer reader reads all of these back."""

import math
from decimal import ROUND_HALF_UP, Context
from functools import lru_cache

from problem_bank.engine.units import SUPERSCRIPTS, pretty

NO_BREAK_SPACE = "\u00a0"


def round_figures(value: float, figures: int) -> float:
    return float(f"{value:.{figures}g}")


@lru_cache(maxsize=10_000)  # givens are round, so the same few come again and again
def format_number(value: float, figures: int = 4) -> str:
    """At most `figures` significant figures, never grouped, with a power of ten only when it helps."""
    if value == 0 or not math.isfinite(value):
        return "0" if value == 0 else str(value)
    # Halves go up, as they do by hand. Python's own formatting takes 1062.5 to 1062.
    size = Context(prec=figures, rounding=ROUND_HALF_UP).create_decimal(f"{abs(value):.15g}")
    mantissa, _, power = f"{size:.{figures - 1}e}".partition("e")
    exponent = int(power)
    sign = "−" if value < 0 else ""
    if -4 <= exponent < 6:
        places = max(0, figures - 1 - exponent)
        return sign + _trimmed(f"{size:.{places}f}")
    return f"{sign}{_trimmed(mantissa)}×10{str(exponent).translate(SUPERSCRIPTS)}"


def format_quantity(value: float, unit: str, figures: int = 4) -> str:
    """`value` is already in `unit`: (1.75, "kN*m") gives "1.75 kN·m"."""
    shown = pretty(unit)
    gap = "" if not shown or shown.startswith("°") else NO_BREAK_SPACE
    return f"{format_number(value, figures)}{gap}{shown}"


def _trimmed(digits: str) -> str:
    return digits.rstrip("0").rstrip(".") if "." in digits else digits
