"""Small workbooks for tests. A cell is a value, or a (value, number format) pair."""

import io
import zipfile

from openpyxl import Workbook

from generator.files.text import Upload


def workbook(*, hidden=(), **sheets):
    book = Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        sheet.sheet_state = "hidden" if name in hidden else "visible"
        for number, row in enumerate(rows, 1):
            for column, cell in enumerate(row, 1):
                value, number_format = cell if isinstance(cell, tuple) else (cell, None)
                written = sheet.cell(number, column, value)
                if number_format:
                    written.number_format = number_format
    data = io.BytesIO()
    book.save(data)
    return Upload("book.xlsx", data.getvalue())


def with_sheet_xml(change):
    """A one-cell workbook whose sheet has been rewritten by `change`."""
    data = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(workbook(Only=[["id"]]).data)) as old,
        zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as new,
    ):
        for name in old.namelist():
            new.writestr(name, change(old.read(name)) if name.endswith("sheet1.xml") else old.read(name))
    return Upload("book.xlsx", data.getvalue())
