"""Guesses what a column holds from the contents of its cells."""

import re
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import TypeVar

from catalogs.spreadsheets import SheetRow
from courses.names import is_patronymic

PLAINLY_ID = re.compile(r"\D{0,4}\d+\s?/\s?((19|20)\d\d|[23]\d)|0\d{2,5}")
_WHOLE_NAME = re.compile(r"[^\W\d_a-zа-џ]\S* [^\W\d_a-zа-џ]")
_Item = TypeVar("_Item")


def name_like(rows: Sequence[SheetRow]) -> list[int]:
    """The columns of words. One that is the same all the way down, a group's name, comes last."""
    places = [place for place in range(width_of(rows)) if mostly(texts_in(rows, place), is_name)]
    places = [place for place in places if not _is_programme(rows, place)] or places
    if len(places) < 3 and not any(" " in each for at in places for each in texts_in(rows, at)):
        return places
    return sorted(places, key=lambda place: len(rows) > 2 and len(set(texts_in(rows, place))) == 1)


def _is_programme(rows: Sequence[SheetRow], place: int) -> bool:
    """The MM of MM, 12, 2025."""
    is_code = mostly(texts_in(rows, place), lambda text: 1 < len(text) <= 3 and text.isupper())
    return is_code and mostly(texts_in(rows, place + 1), str.isdecimal)


def name_places(
    rows: Sequence[SheetRow], start: int, is_free: Callable[[int], bool]
) -> tuple[int, ...]:
    """This column and, if it holds only a part of each name, those that hold the rest."""

    def is_part(place: int) -> bool:
        column = texts_in(rows, place)
        return is_free(place) and 2 * len(column) > len(rows) and mostly(column, is_name)

    words = [len(each.split()) for each in texts_in(rows, start)]
    words_of_a_part = 1 + has_patronymics(rows, start)
    is_whole = mostly(words, lambda count: count > words_of_a_part)
    if is_whole or not is_part(start + 1):
        return (start,)
    has_three = is_part(start + 2) and (
        has_patronymics(rows, start + 1) or has_patronymics(rows, start + 2)
    )
    # A patronymic's own column is left out, as it is where it has a heading.
    if has_three and not has_patronymics(rows, start + 2):
        return (start, start + 2)
    return (start, start + 1)


def has_patronymics(rows: Sequence[SheetRow], place: int) -> bool:
    return mostly(texts_in(rows, place), lambda text: is_patronymic(text.split()[-1]))


def whole_names(rows: Sequence[SheetRow]) -> list[int]:
    """The columns in which each row has a name of its own, of two words or more."""

    def fits(place: int) -> bool:
        column = texts_in(rows, place)
        is_varied = len(set(column)) > 0.8 * len(column)
        return is_varied and mostly(column, lambda text: is_name(text) and _WHOLE_NAME.match(text))

    return list(filter(fits, range(width_of(rows))))


def id_like(rows: Sequence[SheetRow]) -> list[int]:
    """The columns that tell students apart by something with digits, the likeliest first."""
    students = len({tuple(filter(is_name, row.cells)) for row in rows})

    def fits(place: int) -> bool:
        column = texts_in(rows, place)
        return (
            mostly(column, lambda text: re.search(r"\d", text) and not is_address(text))
            and len(set(column)) > 0.8 * min(students, len(column))
            and not counts_rows(rows, place)
        )

    def likeness(place: int) -> tuple[bool, int]:
        column = texts_in(rows, place)
        return mostly(column, PLAINLY_ID.fullmatch), sum(map(str.isdigit, "".join(column)))

    places = filter(fits, range(width_of(rows))) if width_of(rows) > 1 else ()
    return sorted(places, key=likeness, reverse=True)


def counts_rows(rows: Sequence[SheetRow], place: int) -> bool:
    """Whether it is a running number, which may start again with each group."""
    numbers = [each.rstrip(".)") for each in texts_in(rows, place) if each[0].isdigit()]
    if not numbers or not all(re.fullmatch("[1-9][0-9]{0,3}", each) for each in numbers):
        return False
    steps = pairwise([0, *map(int, numbers)])
    return mostly(list(steps), lambda step: step[1] in (1, step[0] + 1))


def texts_in(rows: Sequence[SheetRow], place: int) -> list[str]:
    return [text for row in rows if (text := row.cell(place))]


def width_of(rows: Sequence[SheetRow]) -> int:
    return max((len(row.cells) for row in rows), default=0)


def mostly(items: Sequence[_Item], holds: Callable[[_Item], object]) -> bool:
    return 2 * sum(bool(holds(item)) for item in items) > len(items)


def has_letters(text: str) -> bool:
    return any(map(str.isalpha, text))


def is_address(text: str) -> bool:
    return "@" in text


def is_name(text: str) -> bool:
    return has_letters(text) and not re.search(r"[\d@]", text)
