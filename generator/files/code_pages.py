"""Which legacy code page a file is in, judged by whether its words are spelt as some language spells them.

Statistical detectors need prose. A class list has a few names among digits, so each word is judged alone:
"Muñoz" is Spanish and "Muńoz" is not Polish, while "Kamiński" is Polish and "Kamiñski" is not Spanish.
"""

import re
from itertools import islice

WESTERN = "cp1252"
_SAMPLE_LINES = 300
_FITS, _ODD, _GARBLED = 0, 1, 3


def _spelling(*languages: str) -> re.Pattern[str]:
    """Matches a lower-case word whose letters beyond a-z all belong, where they stand, to one language."""
    return re.compile("|".join(f"(?:[a-z]|{letters})+" for letters in languages))


_V = "aeiouyáéíóúýäöüăě"
_CONSONANT_NEXT = "(?=[b-df-hj-np-tv-z])"
_E_GRAVE = f"(?<=[b-df-hj-np-tv-zi])(?<!vi)è{_CONSONANT_NEXT}(?![kn]$)(?!k)|^è$|^è(?=ve)"
_COMMON = "[áéíóúäëöüßçâîô]"  # The same bytes in the Central European page.
_WESTERN = (
    _COMMON,
    f"{_COMMON}|{_E_GRAVE}|(?<=[{_V}])ï|(?<=[a-z])ê(?=[mnstv])|œ(?=u)|û(?=[lt])|[àùò]$",  # French, Italian
    f"{_COMMON}|(?<=[{_V}])ñ(?=[{_V}])",  # Spanish
    f"{_COMMON}|ã(?=[oe])|(?<=[^c])õ(?=es)|(?<=[a-z])ê(?=[ans])",  # Portuguese
    f"[éäöü]|(?<![{_V}])(?:[øå](?![aeiouí])|æ(?=[b-df-hj-np-tv-z]))",  # Danish, Norwegian, Swedish
)
_TURKISH = f"[çöüâîşı]|(?<=[{_V}ı])ğ"
_CENTRAL = (
    f"[óćłśźż]|(?<=.)[ąęń](?![{_V}])",  # Polish
    f"[áéíóúýäôčďľňšťž]|(?<=[^{_V}])[ěů]|(?<=[{_V}])ř|ř(?=[{_V}])",  # Czech, Slovak
    "[čćđšž]",  # Croatian, Slovene
    "[áéíóúöüőű]",  # Hungarian
    "[ăâîşţ]",  # Romanian
)
_BALTIC = ("[ąčęėįšųūž]", "[āčēģīķļņšūž]", "[äöõüšž]")
_ICELANDIC = "[áéíóúýæöø]|^þ|(?<=.)ð"
_PLAINLY_WESTERN = _spelling(*_WESTERN)
_ANY_WESTERN = _spelling(*_WESTERN, _ICELANDIC, "[äöõüšž]", "[àèéíïòóúüç]")

_SPELLINGS = {
    WESTERN: _spelling(*_WESTERN, _ICELANDIC, "[äöõüšž]"),
    "cp1250": _spelling(_COMMON, *_CENTRAL),
    "cp1254": _spelling(*_WESTERN, _TURKISH),
    "cp1257": _spelling(*_BALTIC, "[äöüåéóøæ]"),
    "mac_roman": _ANY_WESTERN,  # Excel's "CSV (Macintosh)"
    "cp850": _ANY_WESTERN,  # Excel's "CSV (MS-DOS)"
    "cp1251": re.compile(
        r"(?![ьъы])(?!.*[бвгджзклмнпрстфхцчшщ]й)(?=.$|.*[аеёиоуыэюяіїєъ])[а-яёіїєґђјљњћџў]+"
    ),
    "cp1253": re.compile(r"(?!.*ς.)(?!.+σ$)(?!.*[άέήίόύώ].*[άέήίόύώ])(?=.$|.*[αεηιουωάέήίόύώ])[ΐά-ώ]+"),
    "cp1255": re.compile(r"(?!.*[ךםןףץ].)(?!.+[כמנ]$)[א-ת]+"),
    "cp1256": re.compile(r"(?!.*[ةى].)[ء-ْپچژگک]+"),
    "cp874": re.compile(r"(?:[เ-ไ]?[ก-ฮ][ัิ-ู็]?[่-์]?[ะาำ]?)+"),
}
# For each double-byte page, the lead bytes of its everyday characters.
_EVERYDAY_LEADS = {
    "gbk": range(0xB0, 0xD8),
    "cp950": range(0xA4, 0xC7),
    "cp932": range(0x81, 0x99),
    "cp949": range(0xB0, 0xC9),
}

_WORD = re.compile(r"[A-Za-z\x80-\U0010ffff]+")
_LETTER = r"[^\W\d_²³¼½¾]"
_PUNCTUATION = re.compile(
    rf"[\xa0’–—…·×\u3000-\u3002，：（）،]|(?<={_LETTER})´(?={_LETTER})"
    rf"|(?<!{_LETTER})(?:[“„‘«¿¡µ°]|[£€¥§©±÷•¼½¾Ø](?!{_LETTER})|[A-Za-z]{{0,3}}[²³°ºª](?!{_LETTER}))"
    rf"|[”“»®™](?!{_LETTER})"
)


def likely_code_pages(data: bytes) -> list[str]:
    """One page when it is clear, several (best first) when they read differently and well, else none."""
    lines = (line[:2000].rstrip() for line in data.splitlines() if not line.isascii())
    sample = b"\n".join(islice(lines, _SAMPLE_LINES))
    costs: dict[str, int] = {}
    seen: set[str] = set()
    for page in (*_SPELLINGS, *_EVERYDAY_LEADS):
        try:
            whole = data.decode(page)
        except UnicodeDecodeError:
            continue
        words = _words(sample.decode(page, "ignore"))
        if page == WESTERN and all(_cost(word, _PLAINLY_WESTERN) == _FITS for word in words):
            return [WESTERN]
        if whole in seen:
            continue
        seen.add(whole)
        if page in _SPELLINGS:
            cost = sum(_cost(word, _SPELLINGS[page]) for word in words)
        else:
            cost = _double_byte_cost(words, page)
        if cost <= len(words):
            costs[page] = cost
    ranked = sorted(costs, key=costs.__getitem__)
    if not ranked:
        return []
    # To overrule the Western page takes more than one odd word.
    return [page for page in ranked if costs[page] <= 1.5 * costs[ranked[0]] + (ranked[0] != WESTERN)]


def _words(text: str) -> set[str]:
    runs = {run for run in _WORD.findall(text) if not run.isascii()}
    return {word for run in runs for word in _PUNCTUATION.sub(" ", run).split(" ") if not word.isascii()}


def _cost(word: str, spelling: re.Pattern[str]) -> int:
    word = re.sub(r"^(Ma?c|D[aeiu]|L[ae])(?=[A-Z])", "", word)
    if not (word[1:] == word[1:].lower() or word.isupper()):
        return _GARBLED
    lower = word.replace("İ", "i").lower()
    latin = bool(spelling.fullmatch("a"))
    has_ascii = bool(re.search("[a-z]", lower))
    if len(word) > 1 and latin != has_ascii:
        return _GARBLED
    if spelling.fullmatch(lower):
        return _FITS
    return _ODD if word.isalpha() and not re.search("[ªºµƒ]", word) else _GARBLED


def _double_byte_cost(words: set[str], page: str) -> int:
    leads = _EVERYDAY_LEADS[page]
    lowest_trail = 0xA1 if page in ("gbk", "cp949") else 0x40
    cost, highest_lead = 0, 0
    for word in words:
        codes = [letter.encode(page) for letter in word if not letter.isascii()]
        rare = sum(len(code) != 2 or code[0] not in leads or code[1] < lowest_trail for code in codes)
        cost += _GARBLED if re.search("[a-z]", word) or rare > 1 else rare
        highest_lead = max(highest_lead, *(code[0] for code in codes))
    # Korean reads as everyday Chinese too, but only from the first half of the Chinese syllabary.
    if page == "gbk" and highest_lead in _EVERYDAY_LEADS["cp949"]:
        cost += len(set("".join(words))) // 4
    return cost
