"""Rows from an xlsx workbook, with each number written out as its format means it."""

import io
import re
import warnings
from collections.abc import Iterator
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from itertools import repeat
from typing import Any

from openpyxl import load_workbook

from generator.files.cells import MAX_CELLS, Row, Table, check_size
from generator.files.damage import DATE
from generator.files.delimited import clean
from generator.files.text import Upload
from generator.files.unpacking import SAVE_AGAIN, unpacked
from problem_bank.errors import InputError

_LAST_ROW = 1_048_576
_LITERAL = re.compile(r'"([^"]*)"|\\(.)|\[[^\]]*\]|[_*].')


def read_workbook(file: Upload) -> list[Table]:
    """The visible sheets, starting with the one that was open when the workbook was saved."""
    try:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", module="openpyxl")  # About features that it would not save.
            return list(_tables(file.name, *unpacked(file)))
    except InputError:
        raise
    except Exception as error:  # A damaged archive surfaces from zipfile and openpyxl as almost any type.
        raise InputError(f"{file.name} is damaged, or is not an xlsx workbook. {SAVE_AGAIN}") from error


def _tables(file: str, data: bytes, has_formulas: bool) -> Iterator[Table]:
    def opened(data_only: bool) -> Any:
        return load_workbook(io.BytesIO(data), read_only=True, data_only=data_only, keep_links=False)

    def cells_of(sheet: Any) -> Any:
        sheet.reset_dimensions()  # The declared size is often wrong, and may be vast.
        return sheet.iter_rows()

    book = opened(data_only=True)
    formulas = opened(data_only=False) if has_formulas else None
    walked = 0
    for sheet in sorted(book.worksheets, key=lambda sheet: sheet is not book.active):
        if sheet.sheet_state != "visible":
            continue
        rows: list[Row] = []
        sources = cells_of(formulas[sheet.title]) if formulas else repeat(())
        for number, (cells, source) in enumerate(zip(cells_of(sheet), sources, strict=False), 1):
            walked += len(cells) + 1
            if number > _LAST_ROW or walked > 4 * MAX_CELLS:
                check_size(file, cells=MAX_CELLS + 1)
            if cells and (row := _row(number, cells, source)).cells:
                rows.append(row)
                check_size(file, rows=len(rows), columns=len(row.cells))
        yield Table(file, rows, sheet=sheet.title)


def _row(number: int, cells: Any, sources: Any) -> Row:
    texts: dict[int, str] = {}
    numeric, problems = set(), {}
    for column, cell in enumerate(cells):
        value = cell.value
        if value is None:
            if sources and sources[column].data_type == "f" and cell.data_type != "str":
                texts[column] = str(sources[column].value)
                problems[column] = "it is a formula whose result was not saved"
        elif isinstance(value, date | time | timedelta):
            texts[column] = (
                str(value).removesuffix(" 00:00:00") if isinstance(value, datetime) else str(value)
            )
            problems[column] = DATE
        elif isinstance(value, bool):
            texts[column] = str(value).upper()
        elif isinstance(value, int | float):
            texts[column] = _number_text(value, cell.number_format or "")
            numeric.add(column)
        elif text := clean(re.sub(r"_x000[9AD]_", " ", str(value))):
            texts[column] = text
    width = max(texts, default=-1) + 1
    return Row(number, [texts.get(column, "") for column in range(width)], frozenset(numeric), problems)


def _number_text(value: float, number_format: str) -> str:
    """All of the number's digits, with the zeros and the per cent sign that its format adds."""
    number = Decimal(str(value) if isinstance(value, int) else f"{value:.15g}")
    section = number_format.partition(";")[0]
    codes = _LITERAL.sub("", section)
    if "%" in codes:
        return f"{(number * 100).normalize():f}%"
    if re.fullmatch(r"[0 /-]*00[0 /-]*", codes) and number >= 0 and number == int(number):
        return _filled(section, str(int(number)).zfill(codes.count("0")), codes.count("0"))
    if number and not -7 < number.adjusted() < 21:
        sign, digits, exponent = number.as_tuple()  # With no decimal mark, which some exams would doubt.
        return f"{'-' * sign}{''.join(map(str, digits))}e{exponent}"
    if (places := re.search(r"\.(0+)(?![0Ee])", codes)) and number == round(number, len(places[1][:6])):
        return f"{number:.{len(places[1][:6])}f}"
    return f"{number:f}"


def _filled(section: str, digits: str, slots: int) -> str:
    """An id's digits set into a format such as 00000000, 000-0000 or "S"0000."""
    surplus = len(digits) - slots
    pieces = iter([digits[: surplus + 1], *digits[surplus + 1 :]])
    return re.sub(
        rf"{_LITERAL.pattern}|0",
        lambda found: next(pieces) if found[0] == "0" else found[1] or found[2] or "",
        section,
    ).strip()
