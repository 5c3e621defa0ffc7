"""Reads a cell's number, with either decimal sign and any grouping of thousands."""

import math
import re
import unicodedata
from collections.abc import Iterable

from django.utils.translation import gettext as _

from catalogs.spreadsheets.cells import WorkbookNumber
from catalogs.spreadsheets.errors import TableError, shortened

_PLAIN = re.compile(r"[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?", re.ASCII | re.IGNORECASE)
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}([ .,'’])\d{3}(\1\d{3})*((?!\1)[.,]\d+)?", re.ASCII)
_EITHER_WAY = re.compile(r"[+-]?[1-9]\d{0,2}([.,])\d{3}", re.ASCII)
_DECIMAL_SIGN = re.compile(r"\d([.,])\d+$", re.ASCII)
_DATE = re.compile(r"\d{4}-\d\d-\d\d.*|\d\d?[./]\d\d?[./]\d{4}|\d\d?[.-][^\W\d]{3}")
_LONGEST = 40


def read_number(cell: str, *, decimal_sign: str = "") -> float:
    """The number in a cell. "1,500" is one and a half unless `decimal_sign` is a point."""
    text = unicodedata.normalize("NFKC", cell[: _LONGEST + 1]).replace("−", "-").strip(" '")
    grouped = _GROUPED.fullmatch(text)
    if isinstance(cell, WorkbookNumber):
        grouped = None
    if grouped and (not reads_either_way(text) or decimal_sign not in ("", grouped[1])):
        text = text.replace(grouped[1], "")
    if len(cell) <= _LONGEST and _PLAIN.fullmatch(text):
        number = float(text.replace(",", "."))
        if math.isfinite(number):
            return number
    if _DATE.fullmatch(text):
        reason = _("“%(text)s” is a date; the spreadsheet may have turned a number into it.")
    else:
        reason = _("“%(text)s” is not a number.")
    raise TableError(reason % {"text": shortened(cell)})


def reads_either_way(cell: str) -> bool:
    """Whether the cell's one comma or point could mark either decimals or thousands."""
    return not isinstance(cell, WorkbookNumber) and bool(_EITHER_WAY.fullmatch(cell))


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
