"""Finds a class list's header, the rows that are students, and the column for each role."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from generator.files.cells import HEADER_SEARCH_ROWS, Row, Table, column_letter, header_key, shown
from generator.roster.headers import HAND_MADE, ID_KINDS, Platform, is_header, kind_of, platform_of
from generator.roster.non_students import why_not_a_student
from problem_bank.errors import InputError

ROLES = ("id", "name", "first_name", "last_name", "email")
_SAMPLE_ROWS = 5
_ID_LIKE = re.compile(r"(?=.*[\d@])\S+")


class UnclearColumns(InputError):
    """The instructor must say which column is which. Any of `headers` is a valid value in `columns`."""

    def __init__(self, message: str, headers: list[str], samples: list[list[str]]) -> None:
        super().__init__(message)
        self.headers = headers
        self.samples = samples


@dataclass
class Layout:
    table: Table
    header: Row | None
    platform: Platform
    rows: list[Row]
    skipped: list[tuple[Row, str]]
    roles: dict[str, int]

    @property
    def headers(self) -> list[str]:
        """A name for each column: its header where that is unique, and otherwise its letter."""
        cells = self.header.cells if self.header else []
        keys = [header_key(cell) for cell in cells]
        width = max((len(row.cells) for row in self.rows), default=0)
        return [
            cells[column]
            if column < len(cells) and keys[column] and keys.count(keys[column]) == 1
            else column_letter(column)
            for column in range(max(width, len(cells)))
        ]

    def keyed(self, key: str) -> list[int]:
        cells = self.header.cells if self.header else []
        return [column for column, cell in enumerate(cells) if header_key(cell) == key]

    def of_kind(self, kind: str | None) -> list[int]:
        cells = self.header.cells if self.header else []
        return [
            column for column, cell in enumerate(cells) if kind_of(cell) == kind and any(self.values(column))
        ]

    def values(self, column: int) -> list[str]:
        return [row[column] for row in self.rows]

    def unclear(self, doubt: str, role: str, column: int | None = None) -> UnclearColumns:
        headers = self.headers
        example = headers[column or 0] if headers else "A"
        flag = f'"{role}={example}"' if " " in example else f"{role}={example}"
        listed = ", ".join(shown(header) for header in headers[:12]) + (", ..." if len(headers) > 12 else "")
        return UnclearColumns(
            f"{self.table.where}: {doubt} The columns are {listed}. "
            f"Say which to use, such as --column {flag} (roles: {', '.join(ROLES)}).",
            headers,
            [[row[column] for column in range(len(headers))] for row in self.rows[:_SAMPLE_ROWS]],
        )


def find_layout(table: Table, chosen: Mapping[str, str]) -> Layout:
    header = _header(table, chosen)
    below = [row for row in table.rows if header is None or row.number > header.number]
    keys = {header_key(cell) for cell in header.cells} if header else set()
    platform = platform_of(keys, below[0].cells if below else ())
    layout = Layout(table, header, platform, [], [], {})
    layout.skipped = [
        (row, "above the header") for row in table.rows if header and row.number < header.number
    ]
    for row in below:
        if reason := why_not_a_student(row, header, platform.name, is_last=row is below[-1]):
            layout.skipped.append((row, reason))
        else:
            layout.rows.append(row)
    if not layout.rows:
        raise InputError(f"{table.where} lists no students. Put one student on each row, under the header.")
    layout.roles = {role: _chosen_column(layout, role, name) for role, name in chosen.items() if name}
    _fill_roles(layout, chosen)
    return layout


def _header(table: Table, chosen: Mapping[str, str]) -> Row | None:
    named = {header_key(name) for name in chosen.values() if not re.fullmatch("[A-Za-z]?", name)} - {""}

    def known(row: Row) -> int:
        return len({cell for cell in row.cells[:100] if is_header(cell) or header_key(cell) in named})

    top = table.rows[:HEADER_SEARCH_ROWS]
    best = max(top, key=known)
    widest = max(_filled(row) for row in top)
    # A lone "Name:" in a title block is no header, nor is a student called Nom or Adi.
    if known(best) > 1 or (known(best) and 2 * _filled(best) > widest and not _looks_like_data(best)):
        return best
    first = next(row for row in top if 2 * _filled(row) > widest)
    under = [row for row in top if row.number > first.number]
    if under and not _looks_like_data(first) and all(map(_looks_like_data, under[:_SAMPLE_ROWS])):
        return first
    return best if known(best) and not _looks_like_data(best) else None


def _filled(row: Row) -> int:
    return sum(map(bool, row.cells))


def _looks_like_data(row: Row) -> bool:
    return any(_ID_LIKE.fullmatch(cell) for cell in row.cells[:3])


def _chosen_column(layout: Layout, role: str, name: str) -> int:
    headers = layout.headers
    if name in headers:
        return headers.index(name)
    matches = layout.keyed(header_key(name)) if header_key(name) else []
    if len(matches) > 1:
        letters = " and ".join(map(column_letter, matches))
        raise layout.unclear(f"columns {letters} are both headed {shown(name)}.", role, matches[0])
    matches = matches or [column for column in range(len(headers)) if column_letter(column) == name.upper()]
    if not matches:
        raise layout.unclear(f"there is no column {shown(name)}.", role)
    return matches[0]


def _fill_roles(layout: Layout, chosen: Mapping[str, str]) -> None:
    roles = layout.roles
    if "email" not in chosen and (email := _email_column(layout)) is not None:
        roles["email"] = email
    if "id" not in roles:
        roles["id"] = _id_column(layout, settled=bool(chosen))
    if "name" not in roles:
        found = _name_columns(layout)
        if {"first_name", "last_name"} & roles.keys():
            found.pop("name", None)
        taken = {column for role, column in roles.items() if role.endswith("name")}
        roles.update(
            {role: column for role, column in found.items() if role not in chosen and column not in taken}
        )
    if not chosen and layout.platform is HAND_MADE and not any(role.endswith("name") for role in roles):
        for column in _unexplained(layout, r"[^\W\d]\D*"):
            raise layout.unclear("no header says which column holds the names.", "name", column)


def _email_column(layout: Layout) -> int | None:
    for column in [*layout.of_kind("email"), *layout.keyed("sisloginid")]:
        if any("@" in value for value in layout.values(column)):
            return column
    others = range(min(len(layout.headers), 20)) if layout.platform is HAND_MADE else ()
    found = [c for c in others if all(re.fullmatch(r"[^@\s]+@[^@\s]+", value) for value in layout.values(c))]
    return found[0] if len(found) == 1 and _distinct(layout.values(found[0])) else None


def _id_column(layout: Layout, *, settled: bool) -> int:
    tiers = [layout.keyed(key)[:1] for key in layout.platform.ids] + [
        layout.of_kind(kind) for kind in ID_KINDS
    ]
    tiers = [tier for tier in tiers if tier and any(layout.values(tier[0]))]
    numbered = [
        column for column in layout.keyed("student") if all(map(_ID_LIKE.fullmatch, layout.values(column)))
    ]
    if (
        numbered
        and layout.platform is HAND_MADE
        and not (layout.of_kind("student_number") or layout.of_kind("id"))
    ):
        return numbered[0]
    if layout.platform is not HAND_MADE:  # In a hand-made list a gap is a slip, which is reported.
        tiers = [tier for tier in tiers if all(layout.values(tier[0]))] or tiers
    if not tiers:
        if len(layout.headers) == 1 and all(map(_ID_LIKE.fullmatch, layout.values(0))):
            return 0
        likely = next(iter(_unexplained(layout, _ID_LIKE.pattern)), None)
        raise layout.unclear("no header says which column holds the student ids.", "id", likely)
    first, *others = tiers[0]
    if first == layout.roles.get("email"):
        if layout.platform is HAND_MADE and not settled:
            for column in _unexplained(layout, r"[A-Za-z]*\d[\w/-]{3,}"):
                doubt = (
                    f"either {shown(layout.headers[column])} or the email address could be the student id."
                )
                raise layout.unclear(doubt, "id", column)
    elif rivals := [column for column in others if layout.values(column) != layout.values(first)]:
        one, other = (shown(layout.headers[column]) for column in (first, rivals[0]))
        raise layout.unclear(f"either {one} or {other} could be the student id.", "id", first)
    return first


def _name_columns(layout: Layout) -> dict[str, int]:
    found = {
        kind: columns[0]
        for kind in ("first_name", "last_name", "full_name", "name")
        if (columns := [column for column in layout.of_kind(kind) if column != layout.roles["id"]])
    }
    halves: dict[str, int] = {kind: found[kind] for kind in ("first_name", "last_name") if kind in found}
    whole = found.get("full_name", found.get("name"))
    if len(halves) == 2 or whole is None:
        return halves
    if halves and "full_name" not in found:  # "Name, Vorname" and "Name, Surname" each give half.
        (half,) = halves.values()
        if not all(row[half] in row[whole] for row in layout.rows):
            return {"first_name": whole, "last_name": whole, **halves}
    return {"name": whole}


def _unexplained(layout: Layout, pattern: str) -> list[int]:
    """Columns with an unknown header, and a different value of this pattern for each student."""
    return [
        column
        for column in (layout.of_kind(None) if layout.header else range(len(layout.headers)))
        if column not in layout.roles.values()
        and all(re.fullmatch(pattern, value) for value in layout.values(column))
        and _distinct(layout.values(column))
    ]


def _distinct(values: list[str]) -> bool:
    return len(set(values)) > 0.8 * len(values)
