"""Roman numerals, with which shafts and variants are often numbered."""

from __future__ import annotations

_LETTERS = (
    (100, "C"), (90, "XC"), (50, "L"), (40, "XL"), (10, "X"), (9, "IX"), (5, "V"), (4, "IV"),
    (1, "I"),
)  # fmt: skip


def as_roman(number: int) -> str:
    letters = ""
    for value, letter in _LETTERS:
        times, number = divmod(number, value)
        letters += letter * times
    return letters


def roman_up_to(last: int) -> dict[str, int]:
    """The numbers from 1 to ``last`` by their numerals."""
    return {as_roman(number): number for number in range(1, last + 1)}
