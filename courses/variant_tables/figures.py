"""Tells rows of figures from rows of words."""

import re
from collections.abc import Sequence
from itertools import pairwise

from catalogs.spreadsheets import SheetRow
from courses.variant_tables import vocabulary
from courses.variant_tables.headings import words_of
from courses.variant_tables.numbers import variant_numbers

_FIGURE = re.compile(r"[-−+≈]? ?[.,]?\d|π$")
_UNIT_WITH_DIGITS = re.compile(r"1 ?/ ?[^\W\d]+|10(\^-?\d|⁻?[²³⁴⁶]) ?[^\W\d].*")


def is_figure(cell: str) -> bool:
    return bool(_FIGURE.match(cell)) and not _UNIT_WITH_DIGITS.fullmatch(cell)


def has_figures(row: SheetRow) -> bool:
    figures = sum(map(is_figure, row.cells))
    return figures >= min(2, sum(map(bool, row.cells)) / 2) and not is_caption(row)


def is_caption(row: SheetRow) -> bool:
    """One text, alone or merged across the row."""
    texts = set(row.cells) - {""}
    return len(texts) == 1 and bool(re.search(r"[^\W\d]{4}", min(texts)))


def counts_on(cells: Sequence[str]) -> bool:
    """1, 2, 3, where a last digit may come round to 0."""
    numbers = [variant_numbers(cell) for cell in cells]
    if len(numbers) < 2 or not all(numbers):
        return False
    return all(b[0] == a[0] + 1 or (a[0], b[0]) == (9, 0) for a, b in pairwise(numbers))


def says_variant(cell: str) -> bool:
    return bool(vocabulary.VARIANT.search(words_of(cell)))


def names_numbers(cell: str) -> bool:
    return says_variant(cell) or bool(vocabulary.ORDINAL.fullmatch(words_of(cell)))
