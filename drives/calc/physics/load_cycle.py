"""Stepped loads: a motor heats with the root mean square of its power over the cycle."""

from __future__ import annotations

from bisect import bisect
from collections.abc import Mapping, Sequence
from itertools import accumulate, pairwise

from drives.calc.modelling import sections
from drives.calc.modelling.expressions import Expression, Number, Product, Ref, Root, product, total
from drives.calc.modelling.laws import Law
from drives.calc.modelling.model import Model
from drives.calc.modelling.ranks import Rank
from drives.calc.modelling.relations import Way
from drives.calc.quantities.kinds import Kind
from drives.calc.quantities.symbols import EQUIVALENT, POWER, symbol
from drives.calc.quantities.text import msg
from drives.calc.schema.key_reader import MAX_RECORDS
from drives.calc.schema.scheme import InvalidSchemeError, Problem

Steps = Sequence[Mapping[str, float]]

_MEAN_SQUARE = msg("The root mean square of the load over the cycle.")
_MOST_STEPS = 2 * MAX_RECORDS


def contribute(model: Model, required: Ref, shares: Mapping[str, Ref]) -> None:
    cycles = {name: model.parts[name].settings.get("load_steps") or () for name in shares}
    if len(shares) == 1:
        _one_output(model, required, *next(iter(cycles.items())))
        return
    if sum(map(len, cycles.values())) > _MOST_STEPS:
        text = msg("A drive can have at most {limit} load steps in all.", limit=_MOST_STEPS)
        raise InvalidSchemeError(Problem(text, next(n for n in cycles if cycles[n]), "load_steps"))
    squares = [
        Number(round(duration, 12))
        * total(load * shares[name] for name, load in loads.items() if load) ** 2
        for duration, loads in _common_cycle(cycles)
        if any(loads.values())
    ]
    way = Way(Rank.DESIGN, _MEAN_SQUARE)
    model.relate(required, Root(total(squares or [0])), Law.FORMULA, way)


def _one_output(model: Model, required: Ref, name: str, steps: Steps) -> None:
    output, section = model.parts[name], sections.REQUIRED_POWER
    factor = model.declare(
        output, "load_factor", symbol("k", EQUIVALENT), section, Kind.SHARE, msg("Load factor")
    )
    # Written out in full, so that a share or a time of 1 stays in sight.
    squares = [Product((Number(s["torque_share"]) ** 2, Number(s["time"]))) for s in steps]
    mean: Expression = product([total(squares)], [total(step["time"] for step in steps)])
    model.rule(factor, Root(mean), Law.FORMULA, _MEAN_SQUARE, Rank.DESIGN)
    sign, label = symbol(POWER, EQUIVALENT), msg("Equivalent power")
    equivalent = model.declare(output, "equivalent_power", sign, section, Kind.POWER, label)
    way = Way(Rank.DESIGN, msg("The steady power that would heat the motor as much."))
    model.relate(equivalent, factor * model.ref(name, "power"), Law.FORMULA, way, way)
    way = Way(Rank.DESIGN, msg("The equivalent power together with the losses."))
    needed = equivalent / model.ref(name, "total_efficiency")
    model.relate(required, needed, Law.PATH_POWER, way, way._replace(rank=Rank.PATHS), owner=name)


def _common_cycle(cycles: Mapping[str, Steps]) -> list[tuple[float, dict[str, float]]]:
    """Each stretch's part of the cycle, with every output's load. Cycles begin together."""
    ends = {}
    for name, steps in cycles.items():
        elapsed = list(accumulate(step["time"] for step in steps))
        ends[name] = [moment / elapsed[-1] for moment in elapsed]
    moments = sorted({0.0, 1.0, *(round(each, 12) for found in ends.values() for each in found)})

    def load(name: str, moment: float) -> float:
        return cycles[name][bisect(ends[name], moment)]["torque_share"] if cycles[name] else 1

    return [
        (end - start, {name: load(name, (start + end) / 2) for name in cycles})
        for start, end in pairwise(moments)
    ]
