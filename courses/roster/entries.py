"""Turns a class list's rows into entries, and tells the students from the notes among them."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from catalogs.spreadsheets import SheetRow
from courses.roster.columns import ColumnRoles
from courses.roster.look import cell
from drives.calc.quantities.alphabets import fold

_ORDINAL = re.compile(r"^\d{1,4}[.)]\s*(?=\D|$)")
_ADDRESS = re.compile(r"[^\s<(,;]+@[^\s>),;]+")
_ID = re.compile(r"(?<![^\s(,;])(?:[^\W\d_a-zа-џ]{2} (?=\d+/))?[^\s(),;]*\d[^\s(),;]*")
# A spreadsheet's mark for text, which a CSV file keeps.
_APOSTROPHE = re.compile(r"^'+(?=[\d=+@-])")
_NO_ID = {"", "na", "none", "null", "nema", "net"}
_TOTAL = re.compile(r"(total|укупно|ukupno|итого|всего)\b(\W*\d|\W*$|\W+(stud|студ|чел))", re.I)
_NOTE_WORDS = re.compile(
    r"(group|grupa|gruppa|podgruppa|(overall )?average|obscee srednee|srednee|ukupan prosek|prosek|"
    r"points possible|(predmetni )?nastavnik|profesor|asistent|prepodavatel|teacher|lecturer|"
    r"dekan|starosta|kurator|signature|potpis|podpis|datum|spisak|spisok|class list|list of)\b"
)
_NOTE_SIGNS = re.compile(r":|__|^\d\d?\. ?\d\d?\. ?\d{4}")


@dataclass(frozen=True, slots=True)
class Entry:
    row: int
    parts: tuple[str, ...]  # the name, in one piece or two
    student_id: str
    email: str

    @property
    def name(self) -> str:
        return " ".join(filter(None, self.parts))


def read_entries(layout: ColumnRoles) -> tuple[list[Entry], list[int]]:
    """The students, and the numbers of the rows that hold a total, a signature or the like."""
    rows = [row for row in layout.rows if not _numbers_the_columns(row)]
    entries = [_entry(row, layout) for row in rows]
    if len(layout.names) == 1 and layout.student_id is None:
        entries = [_pulled_apart(entry) for entry in _without_running_numbers(entries)]
    identified = [each.name for each in entries if each.name and _is_identified(each)]
    has_plain_names = bool(identified) and not re.search(r"\d", "".join(identified))
    students, notes = [], []
    for row, entry in zip(rows, entries, strict=True):
        if not fold(entry.name + entry.student_id + entry.email):
            continue
        is_count = not entry.name[:1].isalpha() and any(map(_TOTAL.match, row.cells))
        if is_count or _is_note(entry, has_plain_names):
            notes.append(entry.row)
        else:
            students.append(entry)
    return students, notes


def _numbers_the_columns(row: SheetRow) -> bool:
    """Printed forms have a row of 1, 2, 3 under the header."""
    return len(row.cells) > 2 and all(text == str(at) for at, text in enumerate(row.cells, 1))


def _entry(row: SheetRow, layout: ColumnRoles) -> Entry:
    student_id, *parts = (
        _APOSTROPHE.sub("", cell(row, place)) for place in (layout.student_id, *layout.names)
    )
    if not layout.is_certain:
        parts[0] = _ORDINAL.sub("", parts[0])
    student_id = "" if fold(student_id) in _NO_ID else student_id
    return Entry(row.number, tuple(parts), student_id, cell(row, layout.email))


def _without_running_numbers(entries: Sequence[Entry]) -> list[Entry]:
    plain, due = [], 1
    for entry in entries:
        number, _space, name = entry.name.partition(" ")
        is_counted = number == str(due)
        plain.append(replace(entry, parts=(name,)) if is_counted else entry)
        due += is_counted
    return plain


def _pulled_apart(entry: Entry) -> Entry:
    """Take an address and an ID out of the name's own cell, if a whole name is left."""
    name, email, student_id = entry.name, entry.email, ""
    if address := _ADDRESS.search(name):
        name, email = name.replace(address[0], " "), address[0]
    found = max(_ID.findall(name), key=len, default="")
    rest = name.replace(found, " ") if found else name
    if len(found) > 1 and len(re.findall(r"\w\S*", rest)) > 1 and not _reads_as_note(name):
        name, student_id = rest, found
    name = re.sub(r"<\s*>|\(\s*\)", "", name).strip(" ,;-–—")
    return Entry(entry.row, (name,), student_id, email)


def _is_identified(entry: Entry) -> bool:
    has_id = bool(re.search(r"\d", entry.student_id)) and not _reads_as_note(entry.student_id)
    return has_id or "@" in entry.email


def _is_note(entry: Entry, has_plain_names: bool) -> bool:
    if any(map(_TOTAL.match, entry.parts)):
        return True
    if _is_identified(entry):
        return False
    if not entry.name or any(map(_reads_as_note, entry.parts)):
        return True
    return has_plain_names and bool(re.search(r"\d", entry.name))


def _reads_as_note(text: str) -> bool:
    words = " ".join(map(fold, text.split()))
    return bool(_NOTE_SIGNS.search(text) or _NOTE_WORDS.match(words) or _TOTAL.match(text))
