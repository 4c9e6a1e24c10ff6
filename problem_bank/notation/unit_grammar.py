"""Every product of units that a typed text could be. Choosing among them is left to `conversion`."""

import re
from collections.abc import Iterator

from problem_bank.notation.spellings import RUN_TOGETHER, USUAL_NAMES, meanings

Product = tuple[tuple[str, int], ...]
"""Pint symbols with their powers."""

_MAX_LENGTH = 64
_MAX_WORDS = 8
_MAX_READINGS = 200
_LETTERS = r"[^\W\d_]+"
_REWRITES = [
    (re.compile(pattern, re.IGNORECASE), plain)
    for pattern, plain in (
        (r"_", " "),
        (r"^[-*·×] ?(?=[^\W\d])|^x (?=[^\W\d])", ""),
        (r"^\^o\b", "°"),
        (r"\bper ?cent\b", "%"),
        (r"\bper\b|每", "/"),
        (r"(?<=\w) x (?=\w)", "*"),
        (r"\b(?:r|u|tr|giri|obr|ot|omw)\.? ?(?:/ ?(?:min|mn)\b|[ .·*]min\^?-1)", "rpm"),
        (r"\b(?:u|tr|c) ?/", "rev/"),
        (r"\bk[- ](?=(?:in|ft)\b)", "kip "),
        (rf"\b(?:square[ -]|sq(?!u)\.? ?)({_LETTERS})", r"\1^2"),
        (rf"\b(?:cubic[ -]|cu[. ] ?)({_LETTERS})", r"\1^3"),
        (r"\.? (?:squared?|sq)\b", "^2"),
        (r" cubed?\b", "^3"),
        (r"(?<=[^\W\d]) (-?[234]|-1)$", r"^\1"),
        (r"(?<![^ (\[])1 ?/", "/"),
    )
]
_WORD = rf"{_LETTERS}|[°%'\"]|^×$"
_TOKEN = re.compile(
    rf" ?(?:(?P<words>(?:{_WORD})(?:(?:\. ?| ?- ?| )(?:{_WORD}))*)\.?"
    r"|(?:\^|\*\*) ?(?:[({] ?(?P<bracketed>[-+]?[1-9]) ?[)}]|(?P<raised>[-+]? ?[1-9]))"
    r"|(?<! )(?P<flat>-[1-9]|[2-9])|(?P<sign>[*·×/()\[\]]|[-.](?= ?[^\W\d])))"
)
_WORDS = re.compile(_WORD)
_Token = str | int | list[str]


class _NotAUnitError(Exception):
    pass


def possible_products(text: str) -> list[Product]:
    """Empty when `text` is not a unit."""
    if len(text) > _MAX_LENGTH:
        return []
    for pattern, plain in _REWRITES:
        text = pattern.sub(plain, text)
    try:
        return _product(_tokens(text.rstrip(". "))[::-1], closer=None)
    except _NotAUnitError:
        return []


def spelled(product: Product) -> str:
    """As Pint parses it and templates write it: "kN*m", "N/mm^2"."""
    powers = [(symbol if abs(power) == 1 else f"{symbol}^{abs(power)}", power) for symbol, power in product]
    above = "*".join(text for text, power in powers if power > 0)
    below = "".join(f"/{text}" for text, power in powers if power < 0)
    unit = (above or "1") + below if below else above
    return USUAL_NAMES.get(unit, unit)


def _tokens(text: str) -> list[_Token]:
    tokens: list[_Token] = []
    position = 0
    while position < len(text):
        if not (token := _TOKEN.match(text, position)):
            raise _NotAUnitError
        position = token.end()
        if token["words"]:
            tokens.append(_WORDS.findall(token["words"]))
        else:
            power = token["bracketed"] or token["raised"] or token["flat"]
            tokens.append(int(power.replace(" ", "")) if power else token["sign"])
    if sum(len(token) for token in tokens if isinstance(token, list)) > _MAX_WORDS:
        raise _NotAUnitError
    return tokens


def _product(stack: list[_Token], closer: str | None) -> list[Product]:
    """Takes factors off the end of `stack`, up to and including `closer`."""
    products: list[Product] = [()]
    signs: tuple[int, ...] = (1,)
    while True:
        if stack and stack[-1] == "/":
            stack.pop()
            signs = (-1,)
        factors = _factor(stack)
        products = _bounded([p + _raised(f, sign) for p in products for f in factors for sign in signs])
        if (stack[-1] if stack else None) == closer:
            del stack[-1:]
            return products
        if stack and stack[-1] in ("*", "·", "×", "-", "."):
            stack.pop()
        if -1 in signs:
            signs = (1, -1)  # people mean either by "kg/m·s", and the dimensions tell which


def _factor(stack: list[_Token]) -> list[Product]:
    token = stack.pop() if stack else None
    if isinstance(token, list):
        products = _run_of_words(token)
    elif token in ("(", "["):
        products = _product(stack, closer=")" if token == "(" else "]")
    else:
        raise _NotAUnitError
    if not stack or not isinstance(power := stack[-1], int):
        return products
    stack.pop()
    if not all(products):
        raise _NotAUnitError  # "14 x9" is a product of numbers
    kept = -1 if isinstance(token, list) else 0  # without brackets a power belongs to the last unit alone
    return [product[:kept] + _raised(product[kept:], power) for product in products]


def _run_of_words(words: list[str]) -> list[Product]:
    """Neighbouring words may multiply ("N m") or spell one name ("r.p.m.", "pound force")."""
    if not words:
        return [()]
    products: list[Product] = []
    for count in range(1, len(words) + 1):
        heads = [_from_symbol(symbol) for symbol in meanings("".join(words[:count]))]
        if count == 1:
            heads += [tuple((symbol, 1) for symbol in run) for run in _split(words[0], ()) if len(run) > 1]
        if heads:
            products += [head + rest for rest in _run_of_words(words[count:]) for head in heads]
    return _bounded(products)


def _split(word: str, before: tuple[str, ...]) -> Iterator[tuple[str, ...]]:
    if not word:
        yield before
    taken = [RUN_TOGETHER[symbol] for symbol in before]
    for cut in range(1, len(word) + 1):
        for symbol in meanings(word[:cut]):
            is_prefix = before[-1:] == ("m",) and word[:cut].lower() in ("n", "н", "w", "pa", "t", "rad")
            if symbol in RUN_TOGETHER and RUN_TOGETHER[symbol] not in taken and not is_prefix:
                yield from _split(word[cut:], (*before, symbol))


def _from_symbol(symbol: str) -> Product:
    above, _, below = symbol.partition("/")
    if not below:
        return ((above, 1),) if above else ()
    name, _, power = below.partition("^")
    return (above, 1), (name, -int(power or 1))


def _raised(product: Product, exponent: int) -> Product:
    return tuple((symbol, power * exponent) for symbol, power in product)


def _bounded(products: list[Product]) -> list[Product]:
    if len(products) > _MAX_READINGS or any(abs(power) > 9 for each in products for _, power in each):
        raise _NotAUnitError
    return products
