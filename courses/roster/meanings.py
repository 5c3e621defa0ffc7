"""What each column of a list of students holds, in the terms that the preview offers."""

import re
from collections.abc import Collection, Mapping, Sequence
from enum import StrEnum

from django.utils.translation import gettext as _

from catalogs.spreadsheets import SheetRow
from courses.names import NameOrder, guess_order
from courses.roster import look
from courses.roster.columns import ColumnRoles
from courses.roster.headings import Detail, detail_of
from courses.roster.look import mostly, texts_in

_YEAR = re.compile(r"/? ?((19|20)\d\d|[0-3]\d)\.?")
_NUMBER = re.compile(r"\d{1,4}/?")
_PROGRAMME = re.compile(r"[^\W\d_]{1,5}\d?")


class Meaning(StrEnum):
    NAME = "name"
    LAST_NAME = "last_name"
    FIRST_NAME = "first_name"
    PATRONYMIC = "patronymic"
    STUDENT_ID = "student_id"
    PROGRAMME = "programme"
    YEAR = "year"
    EMAIL = "email"


def meaning_choices() -> list[tuple[str, str]]:
    return [
        (Meaning.NAME, _("Full name")),
        (Meaning.LAST_NAME, _("Last name")),
        (Meaning.FIRST_NAME, _("First name")),
        (Meaning.PATRONYMIC, _("Patronymic")),
        (Meaning.STUDENT_ID, _("Student ID")),
        (Meaning.PROGRAMME, _("Student ID: programme")),
        (Meaning.YEAR, _("Student ID: year")),
        (Meaning.EMAIL, _("Email address")),
    ]


def begins_group(meaning: str, so_far: Collection[str]) -> bool:
    return meaning in so_far


def guessed_meanings(roles: ColumnRoles) -> dict[int, str]:
    """By place in the group of columns that `roles` describes."""
    found: dict[int, str] = {}
    if roles.email is not None:
        found[roles.email] = Meaning.EMAIL
    found |= _id_parts(roles)
    found |= _name_parts(roles)
    after = max(roles.names, default=-1) + 1
    for place in range(look.width_of(roles.rows)):
        is_next = (
            place in (after, after - 2) and len(roles.names) == 2 and not roles.header.cell(place)
        )
        is_told = detail_of(roles.header.cell(place)) is Detail.PATRONYMIC
        if place not in found and (
            is_told or (is_next and look.has_patronymics(roles.rows, place))
        ):
            found[place] = Meaning.PATRONYMIC
            break
    return found


def _name_parts(roles: ColumnRoles) -> dict[int, str]:
    if len(roles.names) < 2:
        return dict.fromkeys(roles.names, Meaning.NAME)
    order = roles.order
    if not roles.is_certain:
        order = guess_order([" ".join(map(row.cell, roles.names)) for row in roles.rows], order)
    first, last = roles.names if order is NameOrder.FIRST_LAST else reversed(roles.names)
    return {first: Meaning.FIRST_NAME, last: Meaning.LAST_NAME}


def _id_parts(roles: ColumnRoles) -> dict[int, str]:
    """A Serbian index may lie in three columns: MM, 12 and 2025 are MM 12/2025."""
    rows, header, stated = roles.rows, roles.header, roles.student_id
    whole: dict[int, str] = {} if stated is None else {stated: Meaning.STUDENT_ID}
    free = [at for at in range(look.width_of(rows)) if at not in (*roles.names, roles.email)]

    def holds(place: int, pattern: re.Pattern[str], *details: Detail) -> bool:
        is_headed = detail_of(header.cell(place)) in details
        # A heading that is merged over the parts stands above the first of them.
        is_unheaded = not header.cell(place) or place == stated
        return (is_headed or is_unheaded) and mostly(texts_in(rows, place), pattern.fullmatch)

    def is_year(place: int) -> bool:
        is_long = mostly(texts_in(rows, place), lambda text: len(text) >= 4)
        is_headed = detail_of(header.cell(place)) is Detail.YEAR
        is_after_id = stated is not None and bool(header.cell(stated)) and 0 < place - stated <= 3
        return holds(place, _YEAR, Detail.YEAR) and (is_long or is_headed or is_after_id)

    for year in filter(is_year, reversed(free)):
        near = [stated] if detail_of(header.cell(year)) and stated is not None else []
        for number in (*near, year - 1, year - 2):
            is_running = not header.cell(number) and number == 0 and look.counts_rows(rows, number)
            if (
                number in free
                and number != year
                and not is_running
                and holds(number, _NUMBER, Detail.NUMBER)
            ):
                parts: dict[int, str] = {number: Meaning.STUDENT_ID, year: Meaning.YEAR}
                return parts | _programme(
                    roles, [at for at in free if at not in parts], number, year
                )
    if stated is not None and _repeats_for_others(roles, [stated]):
        return whole | _programme(roles, [at for at in free if at != stated], stated)
    return whole


def _programme(
    roles: ColumnRoles, free: Sequence[int], number: int, *others: int
) -> dict[int, str]:
    """A short code is part of the index. A full name is used only if the index needs it."""
    is_needed = _repeats_for_others(roles, [number, *others])
    for place in free:
        heading = roles.header.cell(place)
        is_told = detail_of(heading) is Detail.PROGRAMME
        is_before = place == number - 1 and (not heading or place == roles.student_id)
        is_code = mostly(texts_in(roles.rows, place), _PROGRAMME.fullmatch)
        if (is_code and (is_told or is_before)) or (is_told and is_needed):
            return {place: Meaning.PROGRAMME}
    return {}


def _repeats_for_others(roles: ColumnRoles, places: Sequence[int]) -> bool:
    filled = [row for row in roles.rows if row.cell(places[0])]
    people = {tuple(map(row.cell, (*places, *roles.names))) for row in filled}
    return len({tuple(map(row.cell, places)) for row in filled}) < len(people)


def whole_id(row: SheetRow, places: Mapping[str, int]) -> str:
    number = row.cell(places.get(Meaning.STUDENT_ID)).removeprefix("#")
    if not re.search(r"\d", number):
        return number
    if year := row.cell(places.get(Meaning.YEAR)).strip("/. "):
        number = f"{number.rstrip('/')}/{year}"
    return f"{row.cell(places.get(Meaning.PROGRAMME))} {number}".strip()
