"""Finds the students in a table, with or without a header."""

import csv
import io
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from catalogs import tables
from courses.roster.names import NameOrder, guess_order, id_key, name_key, split_name


def _column(key: str, names: str) -> tables.Column:
    return tables.Column(key, _LABELS.get(key, _LABELS["name"]), tuple(names.split("|")))


_LABELS = {
    "first_name": _("First name"),
    "last_name": _("Last name"),
    "student_id": _("Student ID"),
    "email": _("Email address"),
    "name": _("Full name"),
}
_COLUMNS = (
    _column(
        "last_first",
        "презиме и име|презиме и име студента|презиме име|презиме (име родитеља) име|"
        "презиме име родитеља и име|презиме средње слово и име|фио|фио студента|фио обучающегося|"
        "фамилия имя отчество|фамилия имя отчество студента|фамилия имя|фамилия и имя|фамилия ио|"
        "last name first name|surname first name|surname and name|surname and first name",
    ),
    _column(
        "first_last",
        "име и презиме|име и презиме студента|име презиме|имя фамилия|имя и фамилия|"
        "first name last name|first name surname|name and surname|first and last name",
    ),
    _column("last_name", "last name|surname|family name|презиме|презиме студента|фамилия"),
    _column("first_name", "first name|given name|given names|forename|име|име студента|имя"),
    _column(
        "name",
        "full name|user full name|student name|name|student|students|пуно име|студент|студенти|"
        "полное имя|студенты|обучающийся|учащийся|ученик",
    ),
    _column(
        "student_id",
        "student id|id number|student number|student no|student id number|matriculation number|"
        "index number|index no|index|број индекса|бр. индекса|бр. инд.|индекс|ид број|"
        "идентификациони број|матични број|номер зачётной книжки|№ зачётной книжки|"
        "зачётная книжка|зачётной книжки|номер зачётки|№ зачётки|зачётки|зачётка|"
        "номер студенческого билета|№ студенческого билета|студенческого билета|"
        "студенческий билет|номер студенческого|студ. билет|№ студ. билета|индивидуальный номер|"
        "идентификационный номер|идентификатор|личный номер|шифр|id студента|id",
    ),
    _column(
        "email",
        "email address|email|mail|имејл|мејл|е-пошта|адреса е-поште|адреса електронске поште|"
        "адрес электронной почты|электронная почта|эл. почта|почта",
    ),
)
_NAME_KEYS = ("last_first", "first_last", "name", "last_name", "first_name")
_STATED_ORDERS = {"last_first": NameOrder.LAST_FIRST, "first_last": NameOrder.FIRST_LAST}
_LONGEST = {"first_name": 150, "last_name": 150, "student_id": 64, "email": 254}
_ORDINAL = re.compile(r"^\d{1,4}[.)]\s*(?=\D|$)")
_TOTAL = re.compile(r"(total|укупно|ukupno|итого|всего)\b", re.IGNORECASE)
_ID_HEADING = re.compile("indeks|index|zacet|zacknizk|bilet|matric|studentid|studentn")
_LETTER = re.compile(r"[^\W\d_]")
_MOST_FAULTS = 20


@dataclass(frozen=True, slots=True)
class Listed:
    first_name: str
    last_name: str
    student_id: str = ""
    email: str = ""


@dataclass(frozen=True)
class Roster:
    students: tuple[Listed, ...]
    order: NameOrder | None  # None where the table itself says which name is which
    repeated_rows: tuple[int, ...]
    text: str  # the columns that were read, as text that reads back the same


def read_roster(sheets: Sequence[tables.Sheet], order: NameOrder | None = None) -> Roster:
    """Read every student or raise TableError. `order` settles names written in one column."""
    table = _find_table(sheets)
    records = [record for record in table.records if not _is_footer(record)]
    whole = next((key for key in _NAME_KEYS if key in table.headings), "name")
    first = "first_name" if "first_name" in table.headings else "name"
    last = "last_name" if "last_name" in table.headings else "name"
    # "Name" beside "Surname" is the first name, and beside "First name" the last.
    is_full = last == "name" and all(record[first] in record[last] for record in records)
    if first != last and {first, last} <= table.headings.keys() and not is_full:
        order, whole = None, last
        names = [(record[first], record[last]) for record in records]
        keys = [first, whole]
    else:
        full_names = [_ORDINAL.sub("", record[whole]) for record in records]
        order = order or _STATED_ORDERS.get(whole) or guess_order(full_names)
        names = [split_name(name, order) for name in full_names]
        keys = [whole]
    rows = [
        (record.number, Listed(*_with_last_name(*name), record["student_id"], record["email"]))
        for record, name in zip(records, names, strict=True)
    ]
    if faults := list(_faults(rows, table.headings[whole])):
        raise tables.TableError(*faults[:_MOST_FAULTS])
    students: dict[object, Listed] = {}
    repeated = []
    for number, student in rows:
        if students.setdefault(_identity(student), student) is not student:
            repeated.append(number)
    if not students:
        raise _no_names()
    text = _as_text([*keys, "student_id", "email"], records)
    return Roster(tuple(students.values()), order, tuple(repeated), text)


def _find_table(sheets: Sequence[tables.Sheet]) -> tables.Table:
    try:
        table = tables.find_table(sheets, _COLUMNS)
    except tables.NoHeaderError:
        return _without_header(sheets[0])
    if _is_data(table):
        return _without_header(sheets[0])
    if not table.headings.keys() & set(_NAME_KEYS):
        raise _no_names()
    if not any(_LETTER.search(record[key]) for record in table.records for key in _NAME_KEYS):
        return _without_header(sheets[0])  # a title such as "Students", over numbered rows
    # No list of spellings is complete, and an ID that is dropped unnoticed does harm later.
    like_id = tuple(each for each in table.unused if _ID_HEADING.search(tables.fold(each)))
    if like_id and "student_id" not in table.headings:
        columns = [each for each in _COLUMNS if each.key != "student_id"]
        return tables.find_table(sheets, [*columns, tables.Column("student_id", "", like_id)])
    return table


def _as_text(keys: Sequence[str], records: Sequence[tables.Record]) -> str:
    text = io.StringIO()
    writer = csv.writer(text, delimiter="\t", quoting=csv.QUOTE_ALL)
    writer.writerow(keys)
    writer.writerows([record[key] for key in keys] for record in records)
    return text.getvalue()


def _identity(student: Listed) -> object:
    name = name_key(student.first_name, student.last_name)
    return id_key(student.student_id) or (name, student.email.casefold())


def _with_last_name(first_name: str, last_name: str) -> tuple[str, str]:
    return (first_name, last_name) if last_name else ("", first_name)


def _is_footer(record: tables.Record) -> bool:
    """A total, or a rule of dashes."""
    cells = record.cells.values()
    is_rule = any(cells) and not any(map(tables.fold, cells))
    return is_rule or any(_TOTAL.match(cell) for cell in cells)


def _is_data(table: tables.Table) -> bool:
    """Whether the supposed header is a student, as in a row of "Student", "01", "0001/2025"."""
    return len(table.headings) == 1 and any(cell[:1].isdigit() for cell in table.unused)


def _faults(rows: Sequence[tuple[int, Listed]], name_heading: str) -> Iterator[str]:
    owners: dict[str, tuple[int, str]] = {}
    for number, student in rows:
        if not student.last_name:
            yield tables.cell_message(number, name_heading, gettext("the name is missing."))
            continue
        for key, longest in _LONGEST.items():
            if len(getattr(student, key)) > longest:
                reason = gettext("it is over %(limit)d characters long.") % {"limit": longest}
                yield tables.cell_message(number, str(_LABELS[key]), reason)
        if key := id_key(student.student_id):
            name = name_key(student.first_name, student.last_name)
            row, owner = owners.setdefault(key, (number, name))
            if owner != name:
                reason = gettext("another student, in row %(row)d, has this ID.") % {"row": row}
                yield tables.cell_message(number, str(_LABELS["student_id"]), reason)


def _without_header(sheet: tables.Sheet) -> tables.Table:
    """Tell the cells apart by their look: an address has an @, an ID a digit, a name neither."""
    filled = ((row.number, list(filter(tables.fold, row.cells))) for row in sheet.rows)
    rows = [(number, cells) for number, cells in filled if cells]
    widest = max((len(cells) for _number, cells in rows), default=0)
    while widest > 1 and len(rows[0][1]) == 1 and len(rows) > 1:
        rows.pop(0)  # a title
    if len(rows) > 1 and all(
        cells[0].rstrip(".)") == str(place) for place, (_number, cells) in enumerate(rows, 1)
    ):
        rows = [(number, cells[1:]) for number, cells in rows]
    records = tuple(
        tables.Record(number, _sort_cells(cells, sheet.delimiter)) for number, cells in rows
    )
    if not any(record["name"] for record in records):
        raise _no_names()
    return tables.Table(sheet.name, {"name": str(_LABELS["name"])}, (), records, sheet.delimiter)


def _sort_cells(cells: list[str], delimiter: str) -> dict[str, str]:
    if len(cells) == 1:
        cells = _ORDINAL.sub("", cells[0]).split()
        delimiter = ""
        if len(cells) == 2 and any(map(str.isalpha, cells[0])):
            return {"name": " ".join(cells)}
    email = next((cell for cell in cells if "@" in cell), "")
    cells = [cell for cell in cells if cell != email]
    with_digits = [cell for cell in cells if re.search(r"\d", cell)]
    student_id = max(with_digits, key=lambda cell: sum(map(str.isdigit, cell)), default="")
    words = [cell for cell in cells if cell not in with_digits]
    if len(words) < 2 and not any(" " in word for word in words):
        # Too little is left for a name, so what has digits in it belongs to the name.
        words = [cell for cell in cells if cell != student_id]
    name = " ".join(words[:3] if delimiter else words)
    has_letters = any(map(str.isalpha, name))
    return {"name": name if has_letters else "", "student_id": student_id, "email": email}


def _no_names() -> tables.TableError:
    return tables.TableError(
        gettext(
            "No names were found. Put a row above the list that names its columns, such as "
            "“Last name”, “First name” and “Student ID”."
        )
    )
