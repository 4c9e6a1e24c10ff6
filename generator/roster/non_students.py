"""The rows that platforms and people put among the students."""

import re

from generator.files.cells import Row, header_key

_FOOTER = re.compile(
    r"(grand |class )?(totals?|count|average|mean|median|number of \w+|summe|gesamt|anzahl)\b[^@]*"
    r"|(generated|printed|exported|downloaded|report|source|notes?|end of|page)[ :].*|\d+ (students|rows|records).*"
    r"|[-=_* ]+|# .*",
    re.IGNORECASE,
)
_CANVAS_TEST_LOGIN = re.compile("[0-9a-f]{40}")


def why_not_a_student(row: Row, header: Row | None, platform: str | None, *, is_last: bool) -> str | None:
    filled = [cell for cell in row.cells if cell]
    if not filled:
        return "an empty row"
    if (
        header
        and header_key(row[0]) == header_key(header[0])
        and filled == [cell for cell in header.cells if cell]
    ):
        return "the header again"
    if _FOOTER.fullmatch(filled[0]) and not any(
        re.search(r"@|[^\W\d]{2}|\d{5}", cell) for cell in filled[1:]
    ):
        return "a total or a remark"
    if platform == "classroom" and not any("@" in cell for cell in filled):
        return "no email address"
    if platform == "canvas":
        return _why_not_in_canvas(row, filled, is_last)
    return None


def _why_not_in_canvas(row: Row, filled: list[str], is_last: bool) -> str | None:
    identity = row.cells[:6]
    if "points possible" in (cell.casefold() for cell in identity):
        return "Canvas's row of points possible"
    if all(cell.casefold().startswith(("manual posting", "muted")) for cell in filled):
        return "Canvas's row of posting policies"
    has_test_name = row[0] in ("Student, Test", "Test Student") or identity[:2] == ["Student", "Test"]
    if has_test_name or (is_last and any(map(_CANVAS_TEST_LOGIN.fullmatch, identity))):
        return "Canvas's test student"
    return None
