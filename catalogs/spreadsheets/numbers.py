"""Reads a cell's number, with either decimal sign and any grouping of thousands."""

import math
import re
from collections.abc import Iterable

from django.utils.translation import gettext as _

from catalogs.spreadsheets.cells import WorkbookNumber
from catalogs.spreadsheets.errors import TableError, shortened
from drives.calc.quantities.numerals import read_bare_number

_DECIMAL_SIGN = re.compile(r"\d([.,])\d+$", re.ASCII)
_DATE = re.compile(r"\d{4}-\d\d-\d\d.*|\d\d?[./]\d\d?[./]\d{4}|\d\d?[.-][^\W\d]{3}")
_LONGEST = 40


def read_number(cell: str, *, decimal_sign: str = "") -> float:
    """The number in a cell. "1,500" is one and a half unless `decimal_sign` is a point."""
    is_date = bool(_DATE.fullmatch(cell[: _LONGEST + 1].strip(" '")))
    numeral = None if is_date or len(cell) > _LONGEST else read_bare_number(cell)
    if numeral and math.isfinite(numeral.value):
        marks_thousands = decimal_sign and decimal_sign not in cell and reads_either_way(cell)
        return float(round(numeral.value * 1000)) if marks_thousands else numeral.value
    if is_date:
        reason = _("“%(text)s” is a date; the spreadsheet may have turned a number into it.")
    else:
        reason = _("“%(text)s” is not a number.")
    raise TableError(reason % {"text": shortened(cell)})


def reads_either_way(cell: str) -> bool:
    """Whether the cell's one comma or point could mark either decimals or thousands."""
    numeral = None if isinstance(cell, WorkbookNumber) else read_bare_number(cell[: _LONGEST + 1])
    return numeral is not None and numeral.may_be_thousands


def find_decimal_sign(cells: Iterable[str]) -> str:
    """The decimal sign that these cells clearly use, or nothing if they show none or both."""
    signs = {
        found[1]
        for cell in cells
        if len(cell) <= _LONGEST
        and not isinstance(cell, WorkbookNumber)
        and not reads_either_way(cell)
        and (found := _DECIMAL_SIGN.search(cell))
        and cell.count(found[1]) == 1
    }
    return signs.pop() if len(signs) == 1 else ""
