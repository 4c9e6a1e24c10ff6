"""Symbols inside ordinary text. Everything else in it stays text."""

import re
from collections.abc import Iterator
from typing import Literal

from markupsafe import Markup, escape

Style = Literal["plain", "italic", "subscript"]

# A lone letter is a symbol when it has a subscript, is Greek, stands before an equals sign, or is one
# of the few that are never a word.
_SYMBOL = re.compile(
    r"(?<![\w@./·-])(?:([A-Za-zα-ω])_([A-Za-z0-9α-ω]{1,6})(?![\w@])"
    r"|([α-ορ-ω])(?!\w)|([A-Za-z](?=′*[ \u00a0]= )|(?<!\d\s)[dklrT](?=[\s,;]|\.(?!\w)|$)))"
)


def styled_runs(text: str) -> Iterator[tuple[Style, str]]:
    """ "K_b = 1.5" as an italic K, a subscript b and plain text."""
    position = 0
    for match in _SYMBOL.finditer(text):
        if match.start() > position:
            yield "plain", text[position : match.start()]
        yield "italic", match[1] or match[3] or match[4]
        if match[2]:
            yield "subscript", match[2]
        position = match.end()
    if position < len(text):
        yield "plain", text[position:]


def prose_html(text: str) -> Markup:
    """One paragraph's inner HTML."""
    tags = {"plain": "{}", "italic": "<i>{}</i>", "subscript": "<sub>{}</sub>"}
    return Markup("".join(tags[style].format(escape(run)) for style, run in styled_runs(text)))


def symbol_html(symbol: str) -> Markup:
    letter, _, subscript = symbol.partition("_")
    return Markup("<i>{}</i><sub>{}</sub>" if subscript else "<i>{}</i>").format(letter, subscript)
