"""Turns a class list's rows into entries, and tells the students from the notes among them."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from django.utils.translation import gettext as _

from catalogs.spreadsheets import SheetRow
from courses.given_names import GIVEN_NAMES
from courses.roster import look
from courses.roster.columns import ColumnRoles
from courses.roster.groups import GROUP_CODE
from courses.roster.headings import Detail, detail_of
from courses.roster.meanings import whole_id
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
    r"class average|open classroom|srednij ball|srednjaja ocenka|vozmoznye bally|"
    r"(zav|zam) (kaf|dek)\w*|zavedujuscij|direktor|sekretar|metodist|prodekan|ekzamenator|"
    r"points possible|(predmetni )?nastavnik|profesor|asistent|prepodavatel|teacher|lecturer|"
    r"dekan|starosta|kurator|signature|potpis|podpis|datum|spisak|spisok|class list|list of)\b"
)
# Rows that gradebooks put under their headings. Point and Date are surnames too, but not alone.
_GRADEBOOK_ROW = re.compile(
    "(due )?date|due|out of|"
    "(max(imum)? )?points|mean|median|max(imum)?|min(imum)?|weight|range|data|bally|"
    "maksimum|poeni|bodovi|srok sdaci"
)
_TEST_ACCOUNT = re.compile(
    "studenttest|teststudent|studenttestovyj|testovyjstudent|demo(user|student)|.*previewuser.*"
)
_STAFF = re.compile(
    r"organi[sz](er|ator)|host|teacher|instructor|ta|assistant|grader|designer|observer|manager|"
    r"prepodavatel|ucitel|assistent|nastavnik|profesor|predavac|asistent"
)
_NOTE_SIGNS = re.compile(r":|__|^\d\d?\. ?\d\d?\. ?\d{4}")


@dataclass(frozen=True, slots=True)
class Entry:
    row: SheetRow
    parts: tuple[str, ...]  # the name, in one piece or two
    student_id: str
    email: str
    why_left_out: str = ""

    @property
    def name(self) -> str:
        return " ".join(filter(None, self.parts))


def read_entries(layout: ColumnRoles, places: Mapping[str, int], span: range) -> Iterator[Entry]:
    """Each row of one group of columns, with the reason if it is no student's."""
    rows = [row for row in layout.rows if any(row.cells[span.start : span.stop])]
    entries = [_entry(row, layout, places) for row in rows]
    if len(layout.names) == 1 and layout.student_id is None:
        entries = [_pulled_apart(entry) for entry in _without_running_numbers(entries)]
    identified = [each.name for each in entries if each.name and _is_identified(each)]
    has_plain_names = bool(identified) and not re.search(r"\d", "".join(identified))
    standing = next(
        (at for at in span if detail_of(layout.header.cell(at)) is Detail.STANDING), None
    )
    staff = {each.name for each in entries if _is_staff(each, each.row.cell(standing))}
    counter = next((at for at in span if look.counts_rows(rows, at)), None)
    marked = {
        each.row for each in entries if _is_identified(each) or each.row.cell(counter)[:1].isdigit()
    }
    has_whole_names = look.mostly(
        [each.name for each in entries if each.row in marked], _is_whole_name
    )
    for entry in entries:
        cells = entry.row.cells[span.start : span.stop]
        if not fold(entry.name + entry.student_id + entry.email):
            # With no column matched yet, the teacher has to see the rows to match one.
            if not places:
                yield entry
            continue
        # Where students have a number or an ID, a row with neither must at least look like a name.
        is_unlike = has_whole_names and entry.row not in marked and not _is_whole_name(entry.name)
        if is_unlike or _is_part_of_form(entry, cells, layout) or _is_note(entry, has_plain_names):
            yield replace(entry, why_left_out=_("Not a student"))
        elif _TEST_ACCOUNT.fullmatch(fold(entry.name)):
            yield replace(entry, why_left_out=_("Test account"))
        elif entry.name in staff and "student" not in fold(entry.row.cell(standing)):
            yield replace(entry, why_left_out=_("Teacher"))
        else:
            yield entry


def _is_whole_name(name: str) -> bool:
    words = name.replace(",", " ").split()
    capitals = sum(not word[0].islower() for word in words)
    return capitals > 1 or (len(words) > 1 and any(fold(word) in GIVEN_NAMES for word in words))


def _is_part_of_form(entry: Entry, cells: Sequence[str], layout: ColumnRoles) -> bool:
    """A count, a footer that starts left of the names, a repeated heading or numbers of columns."""
    is_count = not entry.name[:1].isalpha() and any(map(_TOTAL.match, cells))
    is_footer = bool(layout.names) and not entry.name and look.is_name(cells[0]) and " " in cells[0]
    is_heading = any(entry.name == layout.header.cell(at) != "" for at in layout.names[:1])
    return is_count or is_footer or is_heading or entry.row.numbers_the_columns


def _is_staff(entry: Entry, standing: str) -> bool:
    """By the column of roles, or by a role in brackets after the name."""
    roles = re.findall(r"\w+", standing) or re.findall(r"\((\w+)\)", entry.name)
    return any(_STAFF.fullmatch(fold(each)) for each in roles)


def _entry(row: SheetRow, layout: ColumnRoles, places: Mapping[str, int]) -> Entry:
    texts = (whole_id(row, places), *map(row.cell, layout.names))
    student_id, *parts = (_APOSTROPHE.sub("", text) for text in texts)
    if parts and not layout.is_certain:
        parts[0] = _ORDINAL.sub("", parts[0])
    student_id = "" if fold(student_id) in _NO_ID else student_id
    return Entry(row, tuple(parts), student_id, row.cell(layout.email))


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
    if GROUP_CODE.fullmatch(entry.name) or _GRADEBOOK_ROW.fullmatch(_folded_words(entry.name)):
        return True
    return has_plain_names and bool(re.search(r"\d", entry.name))


def _reads_as_note(text: str) -> bool:
    words = _folded_words(text)
    return bool(_NOTE_SIGNS.search(text) or _NOTE_WORDS.match(words) or _TOTAL.match(text))


def _folded_words(text: str) -> str:
    return " ".join(map(fold, text.split()))
