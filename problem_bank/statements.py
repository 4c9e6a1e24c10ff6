"""Statements: a template's own, in Jinja, and an instructor's rewording, which is only text."""

import re
from collections.abc import Mapping, Sequence
from functools import cache, lru_cache
from typing import TYPE_CHECKING, Any

from problem_bank.engine.terms import Term
from problem_bank.errors import InputError, suggest

if TYPE_CHECKING:
    import jinja2

_PLACEHOLDER = re.compile(r"\{\{\s*(\w+)\s*(?:\[\s*(\d{1,3})\s*\])?\s*\}\}")


def render(wording: str, context: Mapping[str, Any]) -> str:
    return _tidy(_compiled(wording).render(context))


def reword(wording: str, givens: Mapping[str, Term | list[Term]]) -> str:
    """Fill `{{ name }}` and `{{ name[0] }}`. Givens that the text leaves out are listed after it."""
    if re.search(r"\{\{|\}\}|\{%", _PLACEHOLDER.sub("", wording)):
        raise InputError("a statement may hold only givens between double braces, as in {{ span }}.")
    unused = {
        term.index: (name, term)
        for name, found in givens.items()
        for term in (found if isinstance(found, list) else [found])
    }

    def fill(match: re.Match[str]) -> str:
        name, place = match.groups()
        if name not in givens:
            raise InputError(f"the statement uses '{name}', which is not a given. {suggest(name, givens)}")
        found = givens[name]
        terms = found if isinstance(found, list) else [found]
        if place is not None:
            if int(place) >= len(terms):
                raise InputError(f"the statement uses {name}[{place}], but the entries of {name} are "
                                 f"numbered from 0 to {len(terms) - 1}.")  # fmt: skip
            terms = [terms[int(place)]]
        for term in terms:
            unused.pop(term.index, None)
        return listed(terms)

    text = _tidy(_PLACEHOLDER.sub(fill, wording))
    data = "; ".join(f"{name.replace('_', ' ')} {term.symbol} = {term}" for name, term in unused.values())
    return f"{text}\n\nData: {data}." if data else text


def listed(items: Sequence[object]) -> str:
    """ "a, b and c"."""
    *rest, last = map(str, items)
    return f"{', '.join(rest)} and {last}" if rest else last


def directed(load: Term, positive: str, negative: str) -> str:
    """A signed given as its size and a direction: "2 kN upward"."""
    return f"{load.text.lstrip('−')} {positive if load >= 0 else negative}"


def _tidy(text: str) -> str:
    paragraphs = re.split(r"\n\s*\n", text.strip())
    return "\n\n".join(re.sub(r"[ \t\r\n]+", " ", paragraph).strip() for paragraph in paragraphs)


@cache
def _environment() -> "jinja2.Environment":
    import jinja2

    # The result is plain text; whatever shows it escapes it.
    environment = jinja2.Environment(undefined=jinja2.StrictUndefined, autoescape=False)
    environment.filters.update(listed=listed, directed=directed)
    return environment


@lru_cache(maxsize=500)
def _compiled(wording: str) -> "jinja2.Template":
    return _environment().from_string(wording)
