"""Many keyboards, one spelling: digits, signs, spaces and powers become their plain forms.

Unicode's own NFKC is applied only to letters, because it would turn 10³ into 103 and 1½ into 11/2.
"""

import re
import unicodedata
from functools import lru_cache

from problem_bank.notation.errors import NotationError

MAX_LENGTH = 200

_LOOK_ALIKES = {
    "-": "−‐‑‒–—―﹣˗➖",
    "·": "⋅∙•・･‧",
    "×": "✕✖⨯╳",
    "*": "∗⁎",
    "/": "⁄∕",
    ".": "٫。｡․",
    ",": "،、",
    "_": "٬",
    "%": "٪",
    ":": "∶",
    "'": "’‘′´`ʼ",
    '"': "”“″„",
    "°": "º˚∘ᵒ",
    "^": "ˆ",
    "≈": "~～∼≃≅≒〜˜",
    "μ": "µ",
}
_PLAIN = {odd: plain for plain, odd_ones in _LOOK_ALIKES.items() for odd in odd_ones}
_LOWERED = str.maketrans("⁺⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "+-0123456789")
_SUPERSCRIPT_RUN = re.compile("[⁺⁻]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_ZERO_AS_DEGREE = re.compile(r"(?<=\d)(?<![×xX*·]10)(?<![×xX*·] 10)⁰(?![⁰¹²³⁴⁵⁶⁷⁸⁹])")
_DIGIT_AFTER_POWER = re.compile(r"(?<=[⁰¹²³⁴⁵⁶⁷⁸⁹])(?=[.,]?\d)")
_PERSIAN_SLASH = re.compile("[۰-۹]/[۰-۹]")
_BREAK_BETWEEN_DIGITS = re.compile(r"(?<=\d) *[\t\r\n]\s*(?=\d)")
_LATEX = (
    (re.compile(r"\\(?:text|mathrm|rm)\s*\{([^{}]*)\}"), r" \1"),
    (re.compile(r"\\(?:times|cdot)"), "·"),
    (re.compile(r"\^\s*(?:\\circ|\{\\circ\})"), "°"),
    (re.compile(r"\\approx"), "≈"),
    (re.compile(r"\\[,;: ]|\\(?:left|right)\b"), " "),
    (re.compile(r"\\(?=[A-Za-z%])|^\s*\$+(?=.*\$)|\$+\s*$"), " "),
)


def plain_text(text: str) -> str:
    """`text` in plain characters with single spaces. Refuses text that is blank or too long."""
    if len(text) > MAX_LENGTH:
        raise NotationError(
            "invalid", f"That is over {MAX_LENGTH} characters. Type only the final answer, without working."
        )
    if not text.isascii() or not text.isprintable() or "~" in text or "`" in text:
        text = _plain_characters(text)
    if "\\" in text or "$" in text:
        for pattern, plain in _LATEX:
            text = pattern.sub(plain, text)
    if not (text := " ".join(text.split())):
        raise NotationError("blank", "Nothing has been typed.")
    return text.replace("''", '"')


def _plain_characters(text: str) -> str:
    if _PERSIAN_SLASH.search(text):
        raise NotationError(
            "ambiguous", "The slash could be a decimal mark or a fraction. Retype with a decimal point."
        )
    text = _BREAK_BETWEEN_DIGITS.sub("; ", "".join(map(_plain_character, text)))
    text = _DIGIT_AFTER_POWER.sub(" ", _ZERO_AS_DEGREE.sub("°", text))
    return _SUPERSCRIPT_RUN.sub(lambda run: "^" + run[0].translate(_LOWERED), text)


@lru_cache(maxsize=2048)
def _plain_character(character: str) -> str:
    if character in _PLAIN:
        return _PLAIN[character]
    category = unicodedata.category(character)
    if category == "Nd":
        return str(unicodedata.decimal(character))
    if category == "Cf" or "\ufe00" <= character <= "\ufe0f":  # direction marks, joiners, emoji styles
        return ""
    if category in ("Cs", "Cc") and not character.isspace():
        return "\ufffd"  # these could not be stored or shown in a message
    form = unicodedata.decomposition(character).partition(" ")[0]
    if form not in ("<fraction>", "<wide>", "<font>", "<square>", "<small>"):
        return character
    spelled = "".join(_PLAIN.get(part, part) for part in unicodedata.normalize("NFKC", character))
    return f" {spelled} " if form == "<fraction>" else spelled
