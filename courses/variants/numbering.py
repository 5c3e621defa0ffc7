"""Which number each new variant gets, so that a row keeps the number that students know it by."""

from collections.abc import Mapping, Sequence
from itertools import count

Givens = Mapping[str, float]
Values = frozenset[tuple[str, str]]


def values_of(givens: Givens) -> Values:
    """Equal for equal givens, also after a trip through a spreadsheet or another unit."""
    return frozenset((name, f"{value:.12g}") for name, value in givens.items())


def for_table(rows: Sequence[Givens], earlier: Mapping[int, Givens]) -> list[int]:
    """For a table with no numbers of its own, which replaces the `earlier` one.

    An unchanged row keeps its number. Changed rows take the numbers left over, in order.
    """
    numbers = _of_unchanged(rows, earlier)
    left_over = sorted(earlier.keys() - set(numbers), reverse=True)
    further = count(max(earlier, default=0) + 1)
    return [
        number if number is not None else left_over.pop() if left_over else next(further)
        for number in numbers
    ]


def for_drawn(rows: Sequence[Givens], begun: Mapping[int, Givens]) -> list[int]:
    """The lowest numbers, but for those of the variants that students have `begun`."""
    free = (number for number in count(1) if number not in begun)
    return [next(free) if number is None else number for number in _of_unchanged(rows, begun)]


def _of_unchanged(rows: Sequence[Givens], earlier: Mapping[int, Givens]) -> list[int | None]:
    numbers: dict[Values, list[int]] = {}
    for number in sorted(earlier, reverse=True):
        numbers.setdefault(values_of(earlier[number]), []).append(number)
    return [same.pop() if (same := numbers.get(values_of(row))) else None for row in rows]
