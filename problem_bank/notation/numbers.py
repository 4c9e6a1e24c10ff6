"""The number at the start of a text: grouping, decimal marks, powers of ten, fractions and ratios."""

import math
import re
from typing import Literal, NamedTuple

from problem_bank.notation.errors import NotationError, quoted

DecimalMark = Literal[".", ","]


class Number(NamedTuple):
    value: float
    significant_figures: tuple[int, int] | None
    tail: str
    """The text after the number."""


_DIGITS = (
    r"(?:\d{1,3}(?: \d{3})+(?!\d| ?/ ?\d)|\d+|(?=[.,]\d))(?:[.,_]\d+|'\d{3}(?![\d\"]))*"
    r"(?:(?<=[.,]\d{3})(?: \d{3})*(?: \d{1,3})(?![\d.,]| ?[/^*]))?"
)
_TEN_TO_THE = r"10 ?(?:\^|\*\*) ?(?:[({] ?(?P<bracketed>[-+]? ?\d+) ?[)}]|(?P<raised>[-+]? ?\d+))"
_WORD_POWERS = {"thousand": 3, "lakh": 5, "million": 6, "crore": 7, "billion": 9, "万": 4}
_SIGN = re.compile(r"(?:(?P<minus>-|minus|negative)|\+) ?", re.IGNORECASE)
_BRACKETED_POWER = re.compile(
    r"(?<=\d) ?[xX×*·]? ?\(10(?:(\^-?\d+)\)|\)(\^-?\d+))"
)  # 1.2(10³) in US textbooks
_BARE_POWER = re.compile(_TEN_TO_THE)
_DECIMAL = re.compile(
    rf"(?P<digits>{_DIGITS})(?P<point>\.(?![\d.]))?"
    rf"(?: ?[eEеЕ] ?(?P<e>[-+]? ?\d+)|(?: ?[xXхХ×*·] ?| )(?:{_TEN_TO_THE})| ?[xXхХ×*·] ?10(?P<flat>-\d+)"
    rf"| ?(?ai:(?P<word>{'|'.join(_WORD_POWERS)})s?))?"
)
_LOST_POWER = re.compile(r" ?[xXхХ×*·] ?10(?: ?[1-9]\d?(?!\d)|[eE][-+]?\d)")
_ODD_DECIMAL_MARK = re.compile(r"[·']\d+(?![\d/]|.*(?:\"|in))")
_MIXED = re.compile(r"(\d+)(?:- ?| | and )(\d+) ?/ ?(\d+)(?![.,]?\d)")
_QUOTIENT = re.compile(rf"(?P<top>{_DIGITS}) ?(?P<sign>[/:]|to(?= 1$)) ?(?P<bottom>{_DIGITS})")
_GROUPED = re.compile(r"[1-9]\d{0,2}([ ,._'])\d{3}(?:\1\d{3})*|[1-9]\d?(?:,\d\d)+,\d{3}")
_THOUSANDS_OR_DECIMAL = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_NOT_DIGITS = str.maketrans("", "", " ,._'")


def read_number(text: str, decimal_mark: DecimalMark | None, *, is_ratio: bool) -> Number:
    """`is_ratio` says that a pure number is asked, so that "7:2" and "1/3.5" make sense."""
    if "(10" in text:
        text = _BRACKETED_POWER.sub(r"×10\1\2 ", text, count=1)
    sign = _SIGN.match(text)
    number = _unsigned(text[sign.end() :] if sign else text, decimal_mark, is_ratio)
    return number._replace(value=-number.value) if sign and sign["minus"] else number


def split_digits(digits: str, decimal_mark: DecimalMark | None) -> tuple[str, str]:
    """The digits before and after the decimal mark: "1.250,5" gives ("1250", "5")."""
    if digits.isdigit():
        return digits, ""
    if _THOUSANDS_OR_DECIMAL.fullmatch(digits):
        whole, mark, decimals = digits[:-4], digits[-4], digits[-3:]
        if mark == (decimal_mark or "."):
            return whole, decimals
        if decimal_mark == ".":
            return whole + decimals, ""
        # Papers print a decimal point even where students write a comma, so "1.250" stays in doubt there.
        as_decimal = f"{whole}{decimal_mark or '.'}{decimals}"
        raise NotationError(
            "ambiguous",
            f"{quoted(digits)} can be read two ways. Retype it as {whole}{decimals} or {as_decimal}.",
        )
    last = max(digits.rfind("."), digits.rfind(","))
    has_decimals = last >= 0 and digits.count(digits[last]) == 1
    whole, decimals = (digits[:last], digits[last + 1 :]) if has_decimals else (digits, "")
    if whole and not whole.isdigit() and not _GROUPED.fullmatch(whole):
        raise NotationError(
            "invalid", f"{quoted(digits)} is not one number. Use one decimal mark and no other separators."
        )
    return whole.translate(_NOT_DIGITS), decimals.translate(_NOT_DIGITS)


def _unsigned(text: str, decimal_mark: DecimalMark | None, is_ratio: bool) -> Number:
    if power := _BARE_POWER.match(text):
        return Number(_scaled("1", power["bracketed"] or power["raised"]), None, text[power.end() :])
    if ("/" in text or is_ratio) and (fraction := _fraction(text, decimal_mark, is_ratio)):
        return fraction
    found = _DECIMAL.match(text)
    if not found:
        raise NotationError("invalid", "Start with a number in digits, such as 12.5 or 1.25e3.")
    tail = text[found.end() :]
    if _LOST_POWER.match(tail):
        raise NotationError("ambiguous", "The power of ten is unclear. Type it as in 1.2e3 or 1.2×10^3.")
    if _ODD_DECIMAL_MARK.match(tail):
        raise NotationError(
            "ambiguous",
            f"{quoted(tail[0])} between digits can be read two ways. Retype as one decimal number.",
        )
    whole, decimals = split_digits(found["digits"], decimal_mark)
    exponent = found["e"] or found["bracketed"] or found["raised"] or found["flat"]
    value = _scaled(
        f"{whole}.{decimals}", exponent or str(_WORD_POWERS.get((found["word"] or "").lower(), 0))
    )
    counted = (whole + decimals).lstrip("0")
    certain = counted if decimals or found["point"] else counted.rstrip("0")
    return Number(value, (len(certain) or 1, len(counted) or 1), tail)


def _scaled(mantissa: str, exponent: str) -> float:
    value = float(f"{mantissa}e{exponent.replace(' ', '')}")
    if math.isinf(value) or (value == 0 and float(mantissa) != 0):
        raise out_of_range()
    return value


def out_of_range() -> NotationError:
    return NotationError("invalid", "That number is too large or too small. Check the power of ten.")


def _fraction(text: str, decimal_mark: DecimalMark | None, is_ratio: bool) -> Number | None:
    if mixed := _MIXED.match(text):
        whole, top, bottom = map(float, mixed.groups())
        return Number(whole + top / bottom, None, text[mixed.end() :]) if top < bottom else None
    found = _QUOTIENT.match(text)
    if not found or not (is_ratio or (found["sign"] == "/" and (found["top"] + found["bottom"]).isdigit())):
        return None
    top, bottom = (float(".".join(split_digits(found[side], decimal_mark))) for side in ("top", "bottom"))
    if bottom == 0:
        raise NotationError("invalid", "That divides by zero. Type one number.")
    if found["sign"] != "/" and top < bottom:
        raise NotationError("ambiguous", "That ratio could be read either way round. Type it as one number.")
    return Number(top / bottom, None, text[found.end() :])
