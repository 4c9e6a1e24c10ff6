"""Measures a compressed workbook before any of its XML is parsed, so that a vast one is refused at once."""

import io
import zipfile
from collections import Counter

from generator.files.cells import MAX_COLUMNS, check_size
from generator.files.text import MEGABYTE, Upload
from problem_bank.errors import InputError

MAX_UNPACKED_BYTES = 100 * MEGABYTE
MAX_WORKBOOK_CELLS = 1_000_000
SAVE_AGAIN = "Open it in a spreadsheet and save it as .xlsx or CSV UTF-8."

_MAX_PARTS = 1_000
_TAGS_PER_CELL = 8
_SPARE_TAGS = 300_000  # For styles, themes, comments and formatted empty rows.


def unpacked(file: Upload) -> tuple[bytes, bool]:
    """The workbook's XML in an archive without compression, and whether it has formulas."""
    if file.data.count(b"PK\x01\x02") > _MAX_PARTS:
        raise _too_large(file)
    plain = io.BytesIO()
    counts: Counter[str] = Counter()
    with zipfile.ZipFile(io.BytesIO(file.data)) as archive, zipfile.ZipFile(plain, "w") as copy:
        if "content.xml" in archive.namelist():
            raise InputError(f"{file.name} is an OpenDocument (.ods) file, which is not read. {SAVE_AGAIN}")
        if sum(part.file_size for part in archive.infolist()) > MAX_UNPACKED_BYTES:
            raise _too_large(file)
        for part in archive.infolist():
            if not part.filename.endswith((".xml", ".rels")) or _is_unused(part.filename):
                continue
            if part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise zipfile.BadZipFile(part.filename)
            with archive.open(part) as stream:
                xml = stream.read(part.file_size)  # A bare read() would inflate past a false size.
            rows = xml.count(b"</row>") + xml.count(b":row>")
            check_size(file.name, rows=rows)
            counts.update(
                tags=xml.count(b"<"),
                rows=rows,
                cells=_opened(xml, b"c"),
                formulas=_opened(xml, b"f") + xml.count(b":f>"),
            )
            copy.writestr(part.filename, xml)
    cell_limit = min(MAX_WORKBOOK_CELLS, _SPARE_TAGS + MAX_COLUMNS * counts["rows"])
    if counts["cells"] > cell_limit or counts["tags"] > _SPARE_TAGS + _TAGS_PER_CELL * counts["cells"]:
        raise _too_large(file)
    return plain.getvalue(), counts["formulas"] > 0


def _is_unused(part: str) -> bool:
    return any(name in part for name in ("calcChain", "pivotCacheRecords", "externalLinks/"))


def _opened(xml: bytes, tag: bytes) -> int:
    """How many elements have this name, with or without a namespace prefix."""
    return sum(xml.count(form % tag) for form in (b"<%s ", b"<%s>", b"<%s/", b":%s "))


def _too_large(file: Upload) -> InputError:
    return InputError(
        f"{file.name} is too large once unpacked: the limit is {MAX_UNPACKED_BYTES // MEGABYTE} MB and "
        f"{MAX_WORKBOOK_CELLS:,} cells. Copy only the rows and columns that are needed into a new file."
    )
