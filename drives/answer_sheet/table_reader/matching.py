"""Decides which shaft each row of a table is.

"Shaft 1" is the motor's in some reports and the next one in others, and a coupling may or may not
begin a new shaft. So every matching that keeps the rows' order gets a cost, for what it assumes
about the labels and for how far the numbers are from the solution's, and the cheapest is taken.
A cell's cost is limited, so wrong numbers cannot move a row that is clearly labelled.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from drives.answer_sheet.table_reader.labels import RowLabel, ShaftRole
from drives.answer_sheet.table_reader.places import Place, rated_scale
from drives.calc.solution import Solution

WRONG_CELL = 2.0
_CARRIED_CELL = 0.3  # it is wrong by the same factor as the cell above it
_FROM_RATED = 0.15  # added to the miss of a value that fits a start from the rated power
_JOINED_BY_COUPLING = 0.3
_SHAFT_LEFT_OUT = 0.8
_MACHINE_ROW = 1.0
_SPARE_TWIN = 3.0  # of more rows than shafts, one has the speed of its neighbour
_AGAINST_LABEL = 5.0
_OTHER_BRANCH_FIRST, _REVERSED, _SHUFFLED = 1.0, 2.0, 4.0
_ROUNDING, _FAR = 0.004, 0.7  # as logarithms of a ratio
_LONGEST_STEP = 8
_MOST_SKIPPED = 4


@dataclass(frozen=True, slots=True)
class LabelledRow:
    label: RowLabel
    values: Mapping[str, float]  # by key, in the usual units


@dataclass(frozen=True, slots=True)
class Matching:
    places: tuple[Place | None, ...]  # for each row; None if it is left out
    cost: float


def miss(ratio: float) -> float:
    """From 0 for equal numbers to 1 for far ones. A few per cent already count for much."""
    return min(1.0, math.log1p(abs(math.log(ratio)) / _ROUNDING) / math.log1p(_FAR / _ROUNDING))


def match(rows: Sequence[LabelledRow], places: Sequence[Place], solution: Solution) -> Matching:
    search = _Search(places, solution)
    best = Matching((None,) * len(rows), math.inf)
    for order, keeps_numbers, penalty in _orders(rows, search):
        if penalty >= best.cost:
            continue
        ordered = [rows[at] if keeps_numbers else _unnumbered(rows[at]) for at in order]
        cost, chosen = search.cheapest(ordered)
        if cost + penalty < best.cost:
            found = {order[row]: places[place] for row, place in chosen}
            best = Matching(tuple(map(found.get, range(len(rows)))), cost + penalty)
    return best


def _orders(
    rows: Sequence[LabelledRow], search: _Search
) -> Iterator[tuple[list[int], bool, float]]:
    """The orders in which the rows may run from the motor, and the cost of assuming each."""
    written = list(range(len(rows)))
    yield written, True, 0
    numbers = [-1 if row.label.role is ShaftRole.MOTOR else row.label.number for row in rows]
    if (
        None not in numbers
        and (ranked := sorted(written, key=lambda at: numbers[at] or 0)) != written
    ):
        yield ranked, True, 0
    yield written[::-1], False, _REVERSED
    by_numbers = sorted(written, key=lambda at: search.nearest(rows[at]))
    yield by_numbers, False, _OTHER_BRANCH_FIRST if search.has_branches else _SHUFFLED


def _unnumbered(row: LabelledRow) -> LabelledRow:
    """The row still counts as a shaft's, but its number says nothing about which."""
    return LabelledRow(replace(row.label, number=None, names_shaft=row.label.is_shaft), row.values)


_Path = tuple[float, tuple[tuple[int, int], ...]]  # its cost, and pairs of a row and a place


class _Search:
    def __init__(self, places: Sequence[Place], solution: Solution) -> None:
        self.has_branches = len(solution.layout.ends) > 1
        self._places = places
        self._shafts = [place for place in places if not place.is_machine]
        self._scale = rated_scale(solution)
        values = solution.values
        self._right = [
            {key: [values[n] for n in ids if values.get(n, 0) > 0] for key, ids in p.ids.items()}
            for p in places
        ]

    def nearest(self, row: LabelledRow) -> int:
        def cost(at: int) -> float:
            return self._place_cost(row, at) + sum(self._cell_costs(row, at).values())

        return min(range(len(self._places)), key=cost)

    def cheapest(self, rows: Sequence[LabelledRow]) -> _Path:
        """Dynamic programming over the last row that was placed, and its place."""
        skips = self._skip_costs(rows)
        paths: dict[tuple[int, int], _Path] = {}
        for row, each in enumerate(rows):
            for at in () if each.label.is_summary else range(len(self._places)):
                cells, own = self._cell_costs(each, at), self._place_cost(each, at)
                start = sum(skips[:row]) + self._start_cost(each.label, at) + sum(cells.values())
                options: list[_Path] = [(start, ())]
                for earlier in range(max(row - _MOST_SKIPPED - 1, 0), row):
                    for before in range(max(at - _LONGEST_STEP, 0), at):
                        if path := paths.get((earlier, before)):
                            step = self._step_cost(rows[earlier].label, each.label, before, at)
                            step += self._following(rows[earlier], before, each, at, cells)
                            options.append(
                                (path[0] + step + sum(skips[earlier + 1 : row]), path[1])
                            )
                cost, pairs = min(options)
                paths[row, at] = cost + own, (*pairs, (row, at))
        ends = (
            (cost + sum(skips[row + 1 :]) + self._end_cost(at), pairs)
            for (row, at), (cost, pairs) in paths.items()
        )
        return min(ends, default=(math.inf, ()))

    def _skip_costs(self, rows: Sequence[LabelledRow]) -> list[float]:
        """Leaving a shaft's row out costs more than any wrong numbers in it."""
        is_labelled = any(row.label.is_shaft for row in rows)
        has_spare = sum(row.label.is_shaft for row in rows) > len(self._shafts)
        costs = []
        for at, row in enumerate(rows):
            wrong = WRONG_CELL * len(row.values)
            neighbours = [*rows[max(at - 1, 0) : at], *rows[at + 1 : at + 2]]
            if row.label.is_summary:
                costs.append(0.0)
            elif is_labelled and not row.label.is_shaft and len(rows) != len(self._shafts):
                costs.append(wrong / 2 + _MACHINE_ROW)
            elif at and _repeats(row, rows[at - 1]):
                costs.append(0.0)
            elif has_spare and any(_turn_alike(row, other) for other in neighbours):
                costs.append(_SPARE_TWIN)
            else:
                costs.append(wrong + _AGAINST_LABEL + _MACHINE_ROW)
        return costs

    def _cell_costs(self, row: LabelledRow, at: int) -> dict[str, float]:
        costs = {}
        for key, value in row.values.items():
            misses = [miss(value / right) for right in self._right[at][key]]
            if key in ("power", "torque"):
                scaled = (value / right / self._scale for right in self._right[at][key])
                misses += [_FROM_RATED + miss(each) for each in scaled]
            costs[key] = WRONG_CELL * min(misses, default=0.7)
        return costs

    def _following(
        self, above: LabelledRow, before: int, row: LabelledRow, at: int, cells: Mapping[str, float]
    ) -> float:
        """The cost of a row's cells, where an error that the row above has too counts little."""
        total = 0.0
        for key, cost in cells.items():
            was, now = self._right[before][key], self._right[at][key]
            if cost > _CARRIED_CELL and was and now and key in above.values:
                change = row.values[key] / above.values[key] / (now[-1] / was[-1])
                total += min(cost, _CARRIED_CELL + WRONG_CELL * miss(change))
            else:
                total += cost
        return total

    def _place_cost(self, row: LabelledRow, at: int) -> float:
        place, role = self._places[at], row.label.role
        cost = _MACHINE_ROW * place.is_machine
        if role is None or role in place.roles:
            return cost
        if role is ShaftRole.MOTOR or place.shaft.number == 1:
            return cost + _AGAINST_LABEL
        # "Driven" may also be said of a pulley, and "slow" of any later shaft.
        return cost + _AGAINST_LABEL / (5 if role in (ShaftRole.INPUT, ShaftRole.OUTPUT) else 2)

    def _start_cost(self, label: RowLabel, at: int) -> float:
        passed = self._shafts[: self._places[at].shaft.number - 1]
        if label.number is None:
            return min(_left_out(passed), _AGAINST_LABEL)
        counts_motor = _gap_cost(passed, max(label.number - 1, 0))
        return min(counts_motor, _SHAFT_LEFT_OUT + _gap_cost(passed, label.number))

    def _step_cost(self, above: RowLabel, label: RowLabel, before: int, at: int) -> float:
        first, place = self._places[before].shaft.number, self._places[at]
        passed = self._shafts[first : place.shaft.number - (not place.is_machine)]
        if label.number is not None and above.number is not None:
            return _gap_cost(passed, label.number - above.number - 1)
        if label.number is not None and above.role is ShaftRole.MOTOR:
            return min(_gap_cost(passed, label.number - step) for step in (1, 2))
        return _left_out(passed)

    def _end_cost(self, at: int) -> float:
        return min(_left_out(self._shafts[self._places[at].shaft.number :]), 2 * _SHAFT_LEFT_OUT)


def _repeats(row: LabelledRow, above: LabelledRow) -> bool:
    """A table that goes stage by stage lists a shaft twice: as driven, and then as driving."""
    roles = above.label.role, row.label.role
    return roles == (ShaftRole.OUTPUT, ShaftRole.INPUT) and _turn_alike(row, above)


def _turn_alike(row: LabelledRow, other: LabelledRow) -> bool:
    shared = {"speed", "angular_speed"} & row.values.keys() & other.values.keys()
    return any(math.isclose(row.values[key], other.values[key], rel_tol=1e-3) for key in shared)


def _left_out(passed: Sequence[Place]) -> float:
    return sum(_JOINED_BY_COUPLING if each.is_coupled else _SHAFT_LEFT_OUT for each in passed)


def _gap_cost(passed: Sequence[Place], counted: int) -> float:
    """The cost of passing these shafts where the numbering passes ``counted`` of them."""
    uncounted = len(passed) - counted
    if counted >= 0 and 0 <= uncounted <= sum(each.is_coupled for each in passed):
        return _JOINED_BY_COUPLING * uncounted
    return _AGAINST_LABEL
