"""The rows that platforms and people put among the students."""

import re

from generator.files.cells import Row
from generator.roster.headers import ID_KINDS, kind_of

_FOOTER = re.compile(
    r"(grand |class )?(totals?|count|average|mean|median|number of \w+|summe|gesamt|anzahl)"
    r"( (of )?(students|rows|records|marks))?[\s:=]*\d*( students)?"
    r"|(section|group|prepared|generated|printed|exported|downloaded|end of) .*"
    r"|(source|notes?|report):.*|page \d.*"
    r"|\d+ (students|rows|records)\b.*|\W+|# .*|```.*",
    re.IGNORECASE,
)
_SOMEONES = re.compile(r"@|[^\W\d]{2}|^0\d{3}")
_CANVAS_TEST_LOGIN = re.compile("[0-9a-f]{40}")


def is_footer(row: Row) -> bool:
    """A total or a remark, with no sign of a student beside it."""
    first, *others = [cell for cell in row.cells if cell] or ["-"]
    if not _FOOTER.fullmatch(first) or any(map(_SOMEONES.search, others)):
        return False
    return not others or bool(re.search(r"\w", first))


def why_not_a_student(row: Row, header: Row | None, platform: str | None, *, is_last: bool) -> str | None:
    filled = [cell for cell in row.cells if cell]
    if header and filled == [cell for cell in header.cells if cell]:
        return "the header again"
    if is_footer(row) and not (header and _has_id_beside_name(row, header)):
        return "a total or a remark"
    if platform == "classroom" and not any("@" in cell for cell in filled):
        return "no email address"
    if platform == "blackboard" and any(cell.endswith("_previewuser") for cell in filled):
        return "Blackboard's preview user"
    if platform == "canvas":
        return _why_not_in_canvas(filled, is_last)
    return None


def _has_id_beside_name(row: Row, header: Row) -> bool:
    """A student may be called Count or Mean. A count of the class is a short plain number."""
    ids = [row[column] for column, cell in enumerate(header.cells) if kind_of(cell) in ID_KINDS]
    return any(cell and not _FOOTER.fullmatch(cell) and not re.fullmatch(r"\d{1,3}", cell) for cell in ids)


def _why_not_in_canvas(cells: list[str], is_last: bool) -> str | None:
    if any(cell.casefold() == "points possible" for cell in cells):
        return "Canvas's row of points possible"
    if all(cell.casefold().startswith(("manual posting", "muted")) for cell in cells):
        return "Canvas's row of posting policies"
    has_test_name = "Student, Test" in cells or "Test Student" in cells or {"Student", "Test"} <= {*cells[:2]}
    if has_test_name or (is_last and any(map(_CANVAS_TEST_LOGIN.fullmatch, cells))):
        return "Canvas's test student"
    return None
