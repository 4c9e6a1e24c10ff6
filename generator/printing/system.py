"""What printing needs from the operating system, and the command that installs it."""

import io
import shutil
import sys
import unicodedata
import warnings
from contextlib import redirect_stdout
from importlib import import_module
from typing import NamedTuple

from problem_bank.errors import InputError


class _Packages(NamedTuple):
    install: str
    essentials: str
    fonts: str
    east_asian_fonts: str


_BY_MANAGER = {
    "apt-get": _Packages(
        "sudo apt-get install",
        "libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 fonts-liberation",
        "fonts-noto-core fonts-dejavu-core",
        "fonts-noto-cjk",
    ),
    "dnf": _Packages(
        "sudo dnf install",
        "pango liberation-sans-fonts liberation-serif-fonts",
        "'google-noto-sans-*-fonts' dejavu-sans-fonts",
        "google-noto-sans-cjk-fonts",
    ),
    "pacman": _Packages("sudo pacman -S", "pango ttf-liberation", "noto-fonts ttf-dejavu", "noto-fonts-cjk"),
    "zypper": _Packages(
        "sudo zypper install",
        "libpango-1_0-0 libharfbuzz-subset0 liberation-fonts",
        "noto-sans-fonts dejavu-fonts",
        "noto-sans-cjk-fonts",
    ),
    "apk": _Packages("apk add", "pango harfbuzz-subset font-liberation", "font-noto-all", "font-noto-cjk"),
}
_EAST_ASIAN = ("CJK", "HIRAGANA", "KATAKANA", "HANGUL", "BOPOMOFO", "IDEOGRAPHIC", "FULLWIDTH", "HALFWIDTH")


class MissingFont(InputError):
    """No installed font has one of the characters."""


def check_printing() -> None:
    """Raise InputError, with the command that cures it, if this machine cannot print."""
    if "weasyprint" in sys.modules:
        return
    try:
        # WeasyPrint has advice of its own, which our one message replaces.
        with redirect_stdout(io.StringIO()), warnings.catch_warnings(action="ignore"):
            import_module("weasyprint")
    except OSError as error:
        raise InputError(f"Printing needs the Pango library, which was not found. {_pango_cure()}") from error


def no_fonts() -> MissingFont:
    packages = _packages()
    cure = f" with: {packages.install} {packages.essentials}" if packages else "."
    return MissingFont(f"this machine has no fonts. Install the Liberation fonts{cure}")


def missing_font(character: str) -> MissingFont:
    name = unicodedata.name(character, "")
    found = f"no installed font has the character U+{ord(character):04X}"
    if not name:
        return MissingFont(f"{found}, which belongs to no script. Retype the text that holds it.")
    if unicodedata.category(character).startswith("S"):
        return MissingFont(f"{found} ({name.lower()}). Remove it, or install Noto Sans Symbols 2.")
    east_asian = name.startswith(_EAST_ASIAN)
    font = "Noto Sans CJK" if east_asian else _font_for(name)
    if packages := _packages():
        wanted = packages.east_asian_fonts if east_asian else packages.fonts
        cure = f"Install {font} with: {packages.install} {wanted}"
    else:
        cure = f"Install {font} from https://notofonts.github.io."
    return MissingFont(f"{found} ({character}). {cure}")


def _font_for(character_name: str) -> str:
    script = character_name.split()[0].title()
    return "Noto Sans" if script in ("Latin", "Greek", "Cyrillic", "Combining") else f"Noto Sans {script}"


def _pango_cure() -> str:
    system = sys.platform
    if system == "darwin":
        return (
            "Install it with: brew install pango\n"
            'If it is there already, run: export DYLD_FALLBACK_LIBRARY_PATH="$(brew --prefix)/lib"'
        )
    if system == "win32":
        return (
            "Install MSYS2 from https://www.msys2.org, and in its UCRT64 shell run: "
            "pacman -S mingw-w64-ucrt-x86_64-pango"
        )
    if packages := _packages():
        return f"Install it with: {packages.install} {packages.essentials}"
    return "Install Pango, HarfBuzz-Subset and the Liberation fonts with this system's package manager."


def _packages() -> _Packages | None:
    if not sys.platform.startswith("linux"):
        return None
    return next((packages for manager, packages in _BY_MANAGER.items() if shutil.which(manager)), None)
