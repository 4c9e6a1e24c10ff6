"""Every product of units that a typed text could be. Choosing among them is left to `conversion`."""

import re
from collections.abc import Iterator

from problem_bank.notation.spellings import RUN_TOGETHER, USUAL_NAMES, is_listed, meanings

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
        (r"^\[-\]$", "dimensionless"),
        (r"(?<=kg|lb|hp) ?\((f|metric)\)", r" \1"),
        (r"^k (?=n)|^kilo[- ]?(?=(?:n|nm+|w|j)\b)", "k"),
        (r"^(?-i:M) (?=nm)|^mega[- ]?(?=(?:n|nm+|w|j)\b)", "M"),
        (r"^nm(?=/h)", "nmi"),
        (r"^kmh(?=\^?-1)", "km h"),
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
        products = _product(_tokens(text.rstrip(". "))[::-1], closer=None)
    except _NotAUnitError:
        return []
    return [product for product in products if not _misuses_pure_number(product)]


def spelled(product: Product) -> str:
    """As Pint parses it and templates write it: "kN*m", "N/mm^2"."""
    powers = [(symbol if abs(power) == 1 else f"{symbol}^{abs(power)}", power) for symbol, power in product]
    above = "*".join(text for text, power in powers if power > 0)
    below = "".join(f"/{text}" for text, power in powers if power < 0)
    unit = (above or "1") + below if below else above
    return USUAL_NAMES.get(unit, unit)


def _misuses_pure_number(product: Product) -> bool:
    """Words such as "%" and "x" stand alone: "14 x9" and "45 % mm" are not quantities."""
    return any(symbol in ("%", "dimensionless") and product != ((symbol, 1),) for symbol, _ in product)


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
    kept = -1 if isinstance(token, list) else 0  # without brackets a power belongs to the last unit alone
    return [product[:kept] + _raised(product[kept:], power) for product in products]


def _run_of_words(words: list[str]) -> list[Product]:
    """Neighbouring words may multiply ("N m") or spell one name ("r.p.m.", "pound force")."""
    if not words:
        return [()]
    products: list[Product] = []
    for count in range(1, len(words) + 1):
        name = "".join(words[:count])
        if count > 1 and words[count - 1] in ("s", "S") and not is_listed(name):
            continue  # "mm s" is no plural
        heads = [_from_symbol(symbol) for symbol in meanings(name)]
        if count == 1 and not is_listed(name):
            heads += [tuple((symbol, 1) for symbol in run) for run in _split(name, ()) if len(run) > 1]
        if heads:
            products += [head + rest for rest in _run_of_words(words[count:]) for head in heads]
    return _bounded(products)


def _split(word: str, before: tuple[str, ...]) -> Iterator[tuple[str, ...]]:
    if not word:
        yield before
    taken = [RUN_TOGETHER[symbol] for symbol in before]
    for cut in range(1, len(word) + 1):
        for symbol in meanings(word[:cut]):
            is_prefix = before[-1:] == ("m",) and symbol in ("N", "W", "Pa", "tonne", "rad")
            if symbol in RUN_TOGETHER and RUN_TOGETHER[symbol] not in taken and not is_prefix:
                yield from _split(word[cut:], (*before, symbol))


def _from_symbol(symbol: str) -> Product:
    above, _, below = symbol.partition("/")
    if not below:
        return ((above, 1),)
    name, _, power = below.partition("^")
    return (above, 1), (name, -int(power or 1))


def _raised(product: Product, exponent: int) -> Product:
    return tuple((symbol, power * exponent) for symbol, power in product)


def _bounded(products: list[Product]) -> list[Product]:
    if len(products) > _MAX_READINGS or any(abs(power) > 9 for each in products for _, power in each):
        raise _NotAUnitError
    return products
