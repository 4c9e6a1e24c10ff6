"""Text from a file on disk or from the browser, however an editor or a spreadsheet saved it."""

import codecs
import re
from dataclasses import dataclass, field
from pathlib import Path

from generator.files.code_pages import likely_code_pages
from problem_bank.errors import InputError

MEGABYTE = 1024 * 1024
MAX_TEXT_BYTES = MEGABYTE

_BYTE_ORDER_MARKS = {  # UTF-32 first: its little-endian mark starts with that of UTF-16.
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
    codecs.BOM_UTF8: "utf-8",
}
_BINARY = re.compile(r"[\x00-\x08]")
_SAVE_AS_UTF8 = 'save the file again as UTF-8 ("CSV UTF-8" in Excel)'


@dataclass(frozen=True)
class Upload:
    """A file that is already in memory, such as one sent by a browser."""

    name: str
    data: bytes = field(repr=False)


Source = str | Path | Upload


def load(source: Source, limit: int) -> Upload:
    """The file's name and bytes. No more than `limit` bytes are ever read."""
    if not isinstance(source, Upload):
        try:
            with Path(source).open("rb") as file:
                source = Upload(str(source), file.read(limit + 1))
        except FileNotFoundError:
            raise InputError(f"{source}: there is no such file. Check its name and folder.") from None
        except OSError as error:
            cause = "it is a folder" if Path(str(source)).is_dir() else error.strerror
            raise InputError(f"{source} cannot be read: {cause}. Name a file that you can open.") from None
    if len(source.data) > limit:
        raise InputError(
            f"{source.name} is larger than the limit of {limit / MEGABYTE:.3g} MB. "
            "Check that it is the right file, and remove what is not needed."
        )
    return source


def read_text(source: Source, *, encoding: str | None = None, limit: int = MAX_TEXT_BYTES) -> str:
    """The file's text, with plain line feeds and no byte-order mark.

    `encoding` applies only to a file that is not plainly Unicode, so one flag can serve several files.
    """
    file = load(source, limit)
    if encoding:
        _check_known(encoding)
    codec = _unicode_form(file.data) or encoding or _code_page(file)
    try:
        text = file.data.decode(codec)
    except UnicodeError as error:
        line = _line_at(file.data, getattr(error, "start", 0), codec)
        raise InputError(
            f"{file.name}, line {line}: this is not valid {codec} text. "
            f"Retype any odd letters on that line, and {_SAVE_AS_UTF8}."
        ) from None
    _check_is_text(file.name, text)
    return _plain_newlines(text.lstrip("\ufeff").removesuffix("\x1a"))


def _check_known(encoding: str) -> None:
    try:
        b"text".decode(encoding, "replace")
    except (LookupError, ValueError):
        raise InputError(
            f"'{encoding}' is not a known encoding. Give one such as cp1252 (Western), "
            "cp1250 (Central European), cp1251 (Cyrillic) or gbk (Chinese)."
        ) from None


def _unicode_form(data: bytes) -> str | None:
    for mark, codec in _BYTE_ORDER_MARKS.items():
        if data.startswith(mark):
            return codec
    # In UTF-16 every digit, comma and line end has a zero byte, and always on the same side.
    zeros_first, zeros_second = data[::2].count(0), data[1::2].count(0)
    if abs(zeros_first - zeros_second) > max(1, len(data) // 20):
        return "utf-16-be" if zeros_first > zeros_second else "utf-16-le"
    return "utf-8" if _first_non_utf8(data) is None else None


def _first_non_utf8(data: bytes) -> int | None:
    try:
        data.decode()
    except UnicodeDecodeError as error:
        return error.start
    return None


def _code_page(file: Upload) -> str:
    _check_is_text(file.name, file.data.decode("latin-1"))
    pages = likely_code_pages(file.data)
    if len(pages) == 1:
        return pages[0]
    number, doubt = _line_at(file.data, _first_non_utf8(file.data) or 0, "utf-8"), ""
    for count, line in enumerate(file.data.splitlines() if pages else [], 1):
        readings = [line.decode(page, "replace") for page in pages[:2]]
        if readings[0] != readings[1]:
            words = zip(*(re.split(r'[\s,;"]+', reading) for reading in readings), strict=False)
            one, other = next((pair for pair in words if pair[0] != pair[1]), readings)
            number, doubt = count, f" It could say '{one[:40]}' ({pages[0]}) or '{other[:40]}' ({pages[1]})."
            break
    raise InputError(
        f"{file.name}, line {number}: the file is not UTF-8, and its code page cannot be told for sure."
        f"{doubt} Name the encoding (such as --encoding {pages[0] if pages else 'cp1252'}), "
        f"or {_SAVE_AS_UTF8}."
    )


def _check_is_text(name: str, text: str) -> None:
    if control := _BINARY.search(text):
        line = _plain_newlines(text[: control.start()]).count("\n") + 1
        raise InputError(
            f"{name}, line {line}: a control character (code {ord(control[0])}) shows that this is not a "
            f"text file. Check that it is the right one, or retype the line and {_SAVE_AS_UTF8}."
        )


def _line_at(data: bytes, offset: int, codec: str) -> int:
    return _plain_newlines(data[:offset].decode(codec, "replace")).count("\n") + 1


def _plain_newlines(text: str) -> str:
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
