"""The gradebook and the answers as files. Whatever people typed stays text in each of them."""

import csv
import io
import re
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from decimal import Decimal

import xlsxwriter
from django.utils.formats import get_format
from django.utils.translation import gettext as _

from courses.gradebook import StudentMarks
from courses.grading import Display
from courses.models import Assignment, MarksShown
from courses.moodle_file import FORMULA_STARTS, MoodleFile

# Excel would read these as numbers or dates: 007, 12/2025, 1E5.
_NUMBER_LIKE = re.compile(r"\d[\d\s.,:/eE-]*")
_SAFE_NUMBER = re.compile(r"[1-9]\d{0,10}")
_NOT_IN_SHEET_NAMES = re.compile(r"[\[\]:*?/\\\x00-\x1f]")


Value = str | Decimal | None
_ID_COLUMN = 2  # in every table, after the last and the first name


def gradebook_table(
    columns: Sequence[Assignment], rows: Sequence[StudentMarks], display: Display
) -> tuple[list[str], list[list[Value]]]:
    """The headings and the rows, with marks as the class shows them."""
    totals: dict[str, Callable[[StudentMarks], Value]] = {}
    if display.shown == MarksShown.POINTS:
        totals[_("Total points")] = lambda row: row.points
    totals[_("Mean") if display.shown == MarksShown.PERCENT else _("Mean, %")] = lambda row: (
        row.mean
    )
    if display.scale:
        totals[_("Grade")] = lambda row: display.scale.grade(row.mean)
    lines: list[list[Value]] = [
        [
            row.student.last_name,
            row.student.first_name,
            row.student.student_id,
            *(display.value(cell.score, cell.worth) for cell in row.cells),
            *(total(row) for total in totals.values()),
        ]
        for row in rows
    ]
    return [_("Last name"), _("First name"), _("Student ID"), *_titles(columns), *totals], lines


def spreadsheet_csv(headings: Sequence[str], rows: Iterable[Sequence[Value]]) -> bytes:
    """With the separators that Excel expects where the active language is spoken."""
    decimal_sign = get_format("DECIMAL_SEPARATOR")

    def text(place: int, value: Value) -> str:
        if not isinstance(value, str):
            return _number(value, decimal_sign)
        return _kept_as_text(value) if place == _ID_COLUMN else _inert(value)

    lines = ([text(*each) for each in enumerate(row)] for row in rows)
    return _csv(map(_inert, headings), lines, ";" if decimal_sign == "," else ",")


def moodle_csv(file: MoodleFile) -> bytes:
    """As Moodle's grade import reads it by default: UTF-8, commas and decimal points."""
    lines = (
        [
            _inert(row.student.first_name),
            _inert(row.student.last_name),
            *(key.value_of(row.student) for key in file.keys),
            *(_number(cell.score, ".") for cell in row.cells),
        ]
        for row in file.rows
    )
    keys = (key.heading for key in file.keys)
    headings = ["First name", "Last name", *keys, *_titles(file.columns)]
    return _csv(map(_inert, headings), lines, ",")


def workbook(name: str, headings: Sequence[str], rows: Iterable[Sequence[Value]]) -> bytes:
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        sheet = book.add_worksheet(_NOT_IN_SHEET_NAMES.sub("-", name)[:31].strip("' ") or None)
        heading = book.add_format({"bold": True, "bottom": 1, "text_wrap": True})
        text = book.add_format({"num_format": "@"})
        for place, title in enumerate(headings):
            sheet.write_string(0, place, title, heading)
        for line, row in enumerate(rows, start=1):
            for place, value in enumerate(row):
                if isinstance(value, str):
                    sheet.write_string(line, place, value, text)
                elif value is not None:
                    sheet.write_number(line, place, float(value))
        sheet.set_column(0, len(headings) - 1, 18)
        sheet.freeze_panes(1, 2)
    return file.getvalue()


def _titles(columns: Sequence[Assignment]) -> list[str]:
    """Moodle matches columns to grade items by heading, so no two may be alike."""
    seen: Counter[str] = Counter()
    titles = []
    for column in columns:
        seen[column.title] += 1
        count = seen[column.title]
        titles.append(column.title if count == 1 else f"{column.title} ({count})")
    return titles


def _number(score: Decimal | None, decimal_sign: str) -> str:
    return "" if score is None else f"{score.normalize():f}".replace(".", decimal_sign)


def _inert(text: str) -> str:
    return f"'{text}" if text.startswith(FORMULA_STARTS) else text


def _kept_as_text(student_id: str) -> str:
    if _NUMBER_LIKE.fullmatch(student_id) and not _SAFE_NUMBER.fullmatch(student_id):
        return f'="{student_id}"'
    return _inert(student_id)


def _csv(headings: Iterable[str], lines: Iterable[list[str]], delimiter: str) -> bytes:
    text = io.StringIO()
    writer = csv.writer(text, delimiter=delimiter)
    writer.writerow(headings)
    writer.writerows(lines)
    # The byte-order mark is what tells Excel that the file is UTF-8.
    return text.getvalue().encode("utf-8-sig")
