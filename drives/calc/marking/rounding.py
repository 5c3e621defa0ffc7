"""What a line comes to if values that the student did not write down were rounded on the way."""

from __future__ import annotations

from collections.abc import Collection, Iterator

import numpy as np
from numpy.typing import NDArray

from drives.calc.marking.methods import Method
from drives.calc.modelling.expressions import Value, Values
from drives.calc.modelling.laws import EQUALITIES
from drives.calc.planning.propagation import Move
from drives.calc.planning.simultaneous import Search
from drives.calc.quantities.kinds import Kind

_MOST_STEPS = 24
_OFTEN_SHORT = (Kind.EFFICIENCY, Kind.RATIO)  # written to two digits even in careful work


def inputs_of(method: Method, name: str, written: Collection[str]) -> set[str]:
    """The quantity, and all that it depends on back to the givens and the written lines."""
    found, waiting = {name}, [name]
    while waiting:
        move = method.by_id.get(waiting.pop())
        fresh = set(move.uses) - found if move else set()
        found |= fresh
        waiting.extend(fresh.difference(written))
    return found


def steps_to(method: Method, name: str, written: Collection[str]) -> list[Move]:
    """The moves from the written lines to this one, in order."""
    names = inputs_of(method, name, written).difference(written) | {name}
    moves = (method.by_id[each] for each in names if each in method.by_id)
    return sorted(moves, key=lambda move: method.places[move.id])


def rounded_on_the_way(
    method: Method, name: str, values: Values, written: Collection[str], digits: int
) -> NDArray[np.float64]:
    """Return the line's values with each unwritten step rounded alone, and with all rounded.

    ``digits`` is the number of significant digits that this student keeps.
    """
    moves = steps_to(method, name, written)
    if not 1 < len(moves) <= _MOST_STEPS or any(isinstance(m.expression, Search) for m in moves):
        return np.empty(0)
    quantities = method.plan.model.quantities
    steps = [m for m in moves[:-1] if m.uses and m.relation.law not in EQUALITIES]
    steps = [move for move in steps if move.expression.is_smooth() and not move.against]
    ways = 6
    width = ways * (len(steps) + 1)
    places = {move.id: place for place, move in enumerate(steps, start=1)}
    trial = dict(values)
    for move in moves:
        if not move.expression.is_smooth():
            continue
        value = np.full(width, move.expression.evaluate(trial))
        if move.id in places:
            for way, rounded in enumerate(_roundings(value, quantities[move.id].kind, digits)):
                columns = [way, ways * places[move.id] + way]
                value[columns] = rounded[columns]
        trial[move.id] = value
    return np.atleast_1d(trial[name])


def _roundings(value: NDArray[np.float64], kind: Kind, digits: int) -> Iterator[Value]:
    unit = 10.0 ** (np.floor(np.log10(np.abs(value))) + 1 - digits)
    short = {Kind.SPEED: 1, Kind.EFFICIENCY: 0.01, Kind.RATIO: 0.1}.get(kind, unit)
    steps = (unit, short, 0.01 if kind in (Kind.POWER, *_OFTEN_SHORT) else unit)
    found = [way(value / step + 1e-9) * step for step in steps for way in (np.round, np.floor)]
    yield from found
