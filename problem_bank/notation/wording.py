"""The words around a value: "Ans: d ≈ 45 mm dia" holds "45 mm".

Only labels and listed words are dropped. Any other word might change the meaning, so it is refused.
"""

import re

from problem_bank.notation.errors import NotationError, quoted

_ROUGHLY = r"approximately|approx|appx|about|around|roughly|nearly|circa|ca|say"
_HEADING = r"answer|ans|diameter|diam|dia|ratio"
# "approx.45" is left alone: its point may belong to the word or to the number.
_OPENER = re.compile(
    rf"(?:(?:{_ROUGHLY}|{_HEADING}|equals?|is)(?![^\W\d])(?!\.\d)\.?|=>|->|[=≈∴→⇒ø⌀∅φϕф约約])"
    r"(?! ?[=:≈]) ?|[=≈] ?",
    re.IGNORECASE,
)
# A digit belongs to a label only when it is joined to a letter, so "ratio 3:1" has no label.
_LABEL = re.compile(
    r"[^\W\d](?:[^\W\d]|(?<=[\w{(])\d|[ ,.'(){}\[\]/*·-])*?(?:=>?|≈|:=?|[≥≤]|[<>]=|(?<= )(?:is|equals) ) ?"
)
_DASH_AFTER_HEADING = re.compile(rf"(?::|\b(?:{_HEADING})\.? ?)-(?= ?[\d.])", re.IGNORECASE)
_REMARK = (
    rf"{_ROUGHLY}|{_HEADING}|rounded(?: up| off)?|standard|minimum|maximum|max|long|wide|thick|only|[ø⌀]"
    r"|(?:to )?\d ?(?:s\.? ?f|d\.? ?p|sig\.? figs?|significant figures|decimal places)"
)
_CLOSER = re.compile(
    rf"(?:,? (?:{_REMARK})\.?| ?\((?:{_REMARK}|min)\.?\)|(?<=mm) min| ?[;!]|,)\.?$", re.IGNORECASE
)
_DIRECTION = re.compile(
    r"\b(?:(?:anti|counter)?[- ]?clockwise|[ac]?cw|(?:up|down)(?:wards?)?|left|right|tension|tensile"
    r"|compression|compressive|sagging|hogging)\b|[↑↓←↺↻]",
    re.IGNORECASE,
)
_BRACKETED = re.compile(r"(?:\((.*)\)|\[(.*)\]|\{(.*)\}|\"(.*)\")\.?")
_BRACKETED_NUMBER = re.compile(r"\(([-+]?\d[\d.,/eE+-]*)\)(?= ?(?:[^\W\d]|[°%]))")
_ARITHMETIC = re.compile(
    r"(?:^|[^\d,;=≈]*?)(?:[-+±*×·/÷^…]|\.\.|\b(?:x|to|by)\b|^x) ?\(?[\d.]", re.IGNORECASE
)
_ANOTHER_NUMBER = re.compile(r"(?:^|[ ,;=≈(\[>→])\d")


def without_opening(text: str) -> str:
    """`text` from where its value starts."""
    if text[0].isdigit():
        return text
    if _DASH_AFTER_HEADING.search(text):
        raise NotationError(
            "ambiguous", "The dash could be a minus sign or punctuation. Retype the value without the label."
        )
    while True:
        if bracketed := _BRACKETED.fullmatch(text):
            text = bracketed[bracketed.lastindex or 0].strip()
        elif bracketed := _BRACKETED_NUMBER.match(text):
            return bracketed[1] + text[bracketed.end() :]
        elif opening := _OPENER.match(text) or _LABEL.match(text):
            text = text[opening.end() :]
        else:
            return text


def without_remarks(tail: str) -> str:
    """What follows the number, less closing words such as "dia" and "(3 s.f.)"."""
    tail = " " + tail.strip()
    while closing := _CLOSER.search(tail):
        tail = tail[: closing.start()]
    return tail.strip()


def complaint_about(tail: str) -> NotationError:
    """Why the text after the number is not a unit."""
    if _ARITHMETIC.match(tail):
        return NotationError(
            "invalid", "Type one final value, not a calculation, a range or a pair of sizes."
        )
    if _ANOTHER_NUMBER.search(tail):
        return NotationError("ambiguous", "There is more than one number here. Type only your final value.")
    if _DIRECTION.search(tail):
        return NotationError(
            "ambiguous", "Leave out the direction. If the question asks for a sign, put it before the number."
        )
    return NotationError(
        "invalid", f"{quoted(tail)} is not a unit that can be read. Check the digits and the unit's spelling."
    )
