"""The gradebook as files. Whatever people typed stays text in each of them."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from decimal import Decimal

import xlsxwriter
from django.utils.formats import get_format
from django.utils.translation import gettext as _

from courses.gradebook import StudentMarks
from courses.models import Assignment
from courses.moodle_file import FORMULA_STARTS, MoodleFile

# Excel would read these as numbers or dates: 007, 12/2025, 1E5.
_NUMBER_LIKE = re.compile(r"\d[\d\s.,:/eE-]*")
_SAFE_NUMBER = re.compile(r"[1-9]\d{0,10}")
_NOT_IN_SHEET_NAMES = re.compile(r"[\[\]:*?/\\\x00-\x1f]")


def spreadsheet_csv(columns: Sequence[Assignment], rows: Sequence[StudentMarks]) -> bytes:
    """With the separators that Excel expects where the active language is spoken."""
    decimal_sign = get_format("DECIMAL_SEPARATOR")
    lines = (
        [
            _inert(row.student.last_name),
            _inert(row.student.first_name),
            _kept_as_text(row.student.student_id),
            *(_number(score, decimal_sign) for score in _scores(row)),
        ]
        for row in rows
    )
    return _csv(map(_inert, _headings(columns)), lines, ";" if decimal_sign == "," else ",")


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


def workbook(name: str, columns: Sequence[Assignment], rows: Sequence[StudentMarks]) -> bytes:
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        sheet = book.add_worksheet(_NOT_IN_SHEET_NAMES.sub("-", name)[:31].strip("' ") or None)
        heading = book.add_format({"bold": True, "bottom": 1, "text_wrap": True})
        text = book.add_format({"num_format": "@"})
        mark = book.add_format({"num_format": "0.0"})
        for place, title in enumerate(_headings(columns)):
            sheet.write_string(0, place, title, heading)
        for line, row in enumerate(rows, start=1):
            student = row.student
            for place, cell in enumerate(
                (student.last_name, student.first_name, student.student_id)
            ):
                sheet.write_string(line, place, cell, text)
            for place, score in enumerate(_scores(row), start=3):
                if score is not None:
                    sheet.write_number(line, place, float(score), mark)
        sheet.set_column(0, len(columns) + 3, 18)
        sheet.freeze_panes(1, 2)
    return file.getvalue()


def _headings(columns: Sequence[Assignment]) -> list[str]:
    return [_("Last name"), _("First name"), _("Student ID"), *_titles(columns), _("Mean")]


def _titles(columns: Sequence[Assignment]) -> list[str]:
    """Moodle matches columns to grade items by heading, so no two may be alike."""
    seen: Counter[str] = Counter()
    titles = []
    for column in columns:
        seen[column.title] += 1
        count = seen[column.title]
        titles.append(column.title if count == 1 else f"{column.title} ({count})")
    return titles


def _scores(row: StudentMarks) -> list[Decimal | None]:
    return [*(cell.score for cell in row.cells), row.mean]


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
