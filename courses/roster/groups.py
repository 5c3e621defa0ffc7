"""Finds groups of students that a list sets side by side."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from catalogs.spreadsheets import Sheet, SheetRow
from catalogs.spreadsheets.cells import tidy_rows
from catalogs.spreadsheets.errors import HEADER_ROWS
from courses.roster import look
from courses.roster.headings import NAME_ROLES, Role, role_of
from drives.calc.quantities.alphabets import transliterated

GROUP_CODE = re.compile(r"[^\W\d_]{1,6}-\d+\S*|[A-ZА-ЯЂ-Џ]{2,5} ?\d{1,3}(/\d)?")
_GROUP_WORD = re.compile(r"\b(group|(pod)?grup+a|section|smena)\b")


def parts_of(sheet: Sheet) -> list[tuple[int, Sheet]]:
    """Each group as a sheet of its own, with the place at which it starts. Usually there is one."""
    starts = _by_headings(sheet) or _by_look(sheet)
    if not starts:
        return [(0, sheet)]
    parts = [
        (start, tidy_rows((row.number, row.cells[start:end]) for row in sheet.rows))
        for start, end in pairwise([0, *starts, sheet.width])
    ]
    return [(start, replace(sheet, rows=rows, merges=())) for start, rows in parts if rows]


def is_group_title(text: str) -> bool:
    return bool(GROUP_CODE.fullmatch(text) or _GROUP_WORD.search(transliterated(text)))


def _by_headings(sheet: Sheet) -> list[int]:
    """A group starts where the first of the headings comes again."""
    for row in sheet.rows[:HEADER_ROWS]:
        known = [
            (at, role) for at, text in enumerate(row.cells) if text and (role := role_of(text))
        ]
        # "Name (group A)" and "Name (group B)" are one heading.
        names = [row.cells[at].partition("(")[0] for at, role in known if role in NAME_ROLES]
        if len(set(names)) < len(names):
            first = next(role for _at, role in known if role is not Role.LOGIN)
            starts = [at for at, role in known if role is first]
            lead = starts[0] - next(at for at, text in enumerate(row.cells) if text)
            # With what stands before it, such as the running number, if that is repeated too.
            before = row.cells[starts[0] - lead : starts[0]]
            return [at - lead if row.cells[at - lead : at] == before else at for at in starts[1:]]
    return []


def _by_look(sheet: Sheet) -> list[int]:
    """Two columns of names may be students and their tutors, so each needs a sign of its own."""
    rows = sheet.rows
    if any(role_of(text) in NAME_ROLES for row in rows[:5] for text in row.cells if text):
        return []
    for place, row in enumerate(rows[:3]):
        titles = [at for at, text in enumerate(row.cells) if text]
        if len(titles) > 1 and all(is_group_title(row.cells[at]) for at in titles):
            worded = look.name_like(rows[place + 1 :])
            if all(any(a <= at < b for at in worded) for a, b in pairwise([*titles, sheet.width])):
                return [at - _is_numbered(rows, at) if at in worded else at for at in titles[1:]]
    names = look.whole_names(rows)
    if len(names) < 2:
        return []
    ids = set(look.id_like(rows))
    if all(_is_numbered(rows, at) or (at - 1 in ids and names[0] > 0) for at in names):
        return [at - 1 for at in names[1:]]
    return names[1:] if all(at + 1 in ids for at in names) else []


def _is_numbered(rows: Sequence[SheetRow], place: int) -> bool:
    numbers = [text.rstrip(".)") for text in look.texts_in(rows, place - 1)] if place else []
    steps = list(pairwise(int(each) for each in numbers if each.isdecimal() and len(each) < 4))
    return bool(steps) and look.mostly(steps, lambda step: step[1] == step[0] + 1)
