"""Reads the cell that numbers a variant."""

import re
from itertools import pairwise

from drives.calc.quantities.roman import roman_up_to

_LABELLED = re.compile(
    r"[^\d-]*(\d{1,9})[.)]?(?: ?-?[^\W\d]+\.?)*"
)  # "3.", "Variant 3", "3 вариант"
_RANGE = re.compile(r"(\d{1,4}) ?(?:[-–—…]|\.{3}) ?(\d{1,4})")
_LIST = re.compile(r"\d{1,4}(?:(?:[,;/] ?| )\d{1,4})+")
_ROMAN = roman_up_to(39)
_LONGEST_RANGE = 100


def variant_numbers(cell: str) -> list[int]:
    """Usually one number. A guide may give one row to several: "1, 11, 21" or "1–5"."""
    if len(cell) > 60:
        return []
    if labelled := _LABELLED.fullmatch(cell):
        return [int(labelled[1])]
    if cell in _ROMAN:
        return [_ROMAN[cell]]
    if ends := _RANGE.fullmatch(cell):
        numbers = range(int(ends[1]), int(ends[2]) + 1)
        return list(numbers) if len(numbers) <= _LONGEST_RANGE else []
    if _LIST.fullmatch(cell):
        listed = [int(each) for each in re.findall(r"\d+", cell)]
        # "1,2" is one number, and "1,11" two.
        if " " in cell or all(abs(b - a) >= 10 for a, b in pairwise(listed)):
            return listed
    try:
        number = float(cell.replace(",", "."))
    except ValueError:
        return []
    return [int(number)] if number.is_integer() and 0 <= number < 1e9 else []
