"""Stepped loads: a motor heats with the root mean square of its power over the cycle."""

from __future__ import annotations

from bisect import bisect
from collections.abc import Mapping, Sequence
from itertools import accumulate, pairwise

from drives.calc.modelling import sections
from drives.calc.modelling.expressions import (
    ONE,
    Number,
    Product,
    Ref,
    Root,
    product,
    total,
)
from drives.calc.modelling.laws import Law
from drives.calc.modelling.model import Model
from drives.calc.modelling.ranks import Rank
from drives.calc.modelling.relations import Way
from drives.calc.physics.torques import torque_of
from drives.calc.quantities.kinds import Kind
from drives.calc.quantities.symbols import EQUIVALENT, POWER, Word, symbol
from drives.calc.quantities.text import Text, msg
from drives.calc.schema.key_reader import MAX_RECORDS
from drives.calc.schema.load_steps import SHARE, load_key
from drives.calc.schema.scheme import Element, InvalidSchemeError, Problem

Steps = Sequence[Mapping[str, float]]

_MEAN_SQUARE = msg("The root mean square of the load over the cycle.")
_EQUIVALENTS = ("load_factor", "equivalent_torque", "equivalent_power")
_MOST_STEPS = 2 * MAX_RECORDS


def contribute(model: Model, required: Ref, shares: Mapping[str, Ref]) -> None:
    outputs = [model.layout.elements[name] for name in shares]
    stepped = [each for each in outputs if each.settings.get("load_steps")]
    for output in stepped:
        _full_load(model, output)
        if len(outputs) == 1 or model.wants(output, *_EQUIVALENTS):
            _equivalents(model, output)
    if len(outputs) == 1:
        name = outputs[0].id
        way = Way(Rank.DESIGN, msg("The equivalent power together with the losses."))
        needed = model.ref(name, "equivalent_power") / model.ref(name, "total_efficiency")
        back = way._replace(rank=Rank.PATHS)
        model.relate(required, needed, Law.PATH_POWER, way, back, owner=name)
        return
    cycles = {each.id: in_shares(each.settings.get("load_steps") or ()) for each in outputs}
    if sum(map(len, cycles.values())) > _MOST_STEPS:
        text = msg("A drive can have at most {limit} load steps in all.", limit=_MOST_STEPS)
        raise InvalidSchemeError(Problem(text, stepped[0].id, "load_steps"))
    squares = [
        Number(round(duration, 12))
        * total(load * shares[name] for name, load in loads.items() if load) ** 2
        for duration, loads in _common_cycle(cycles)
        if any(loads.values())
    ]
    way = Way(Rank.DESIGN, _MEAN_SQUARE)
    model.relate(required, Root(total(squares or [0])), Law.FORMULA, way)


def in_shares(steps: Steps) -> Steps:
    """The same steps, with each load as a share of the full load."""
    if not steps or (key := load_key(steps[0])) == SHARE:
        return steps
    largest = max(step[key] for step in steps)
    return [{SHARE: step[key] / largest, "time": step["time"]} for step in steps]


def _full_load(model: Model, output: Element) -> None:
    """Steps that are torques or powers state the output's load too."""
    steps = output.settings["load_steps"]
    if (key := load_key(steps[0])) != SHARE:
        load, largest = model.ref(output.id, key), Number(max(step[key] for step in steps))
        way = Way(Rank.ADOPTED, msg("The largest load of the cycle."))
        model.relate(load, largest, Law.FORMULA, way)
        model.move_to(sections.MACHINE, load)


def _equivalents(model: Model, output: Element) -> None:
    """The steady power, and where it has a use the steady torque, that heat the motor as much."""
    steps, section = output.settings["load_steps"], sections.REQUIRED_POWER
    own = (",", output.id) if len(model.layout.ends) > 1 else ()
    key = load_key(steps[0])

    def declare(name: str, letter: str | Word, kind: Kind, label: Text) -> Ref:
        return model.declare(output, name, symbol(letter, EQUIVALENT, *own), section, kind, label)

    factor = declare("load_factor", "k", Kind.SHARE, msg("Load factor"))
    power = declare("equivalent_power", POWER, Kind.POWER, msg("Equivalent power"))
    found = {SHARE: factor, "power": power}
    if key == "torque" or model.wants(output, "equivalent_torque"):
        found["torque"] = declare("equivalent_torque", "T", Kind.TORQUE, msg("Equivalent torque"))
        reason = msg("The steady torque that would heat the motor as much.")
        model.state(found["torque"], factor * model.ref(output.id, "torque"), reason, Rank.DESIGN)
    # Written out in full, so that a share or a time of 1 stays in sight.
    squares = [Product((Number(step[key]) ** 2, Number(step["time"]))) for step in steps]
    mean = product([total(squares)], [total(step["time"] for step in steps)])
    model.rule(found[key], Root(mean), Law.FORMULA, _MEAN_SQUARE, Rank.DESIGN)
    reason = msg("The steady power that would heat the motor as much.")
    if key == "torque":
        per_kilowatt = torque_of(model, ONE, output.id)
        model.state(power, found["torque"] / per_kilowatt, reason, Rank.DESIGN)
    else:
        model.state(power, factor * model.ref(output.id, "power"), reason, Rank.DESIGN)
    model.show(found[key])


def _common_cycle(cycles: Mapping[str, Steps]) -> list[tuple[float, dict[str, float]]]:
    """Each stretch's part of the cycle, with every output's load. Cycles begin together."""
    ends = {}
    for name, steps in cycles.items():
        elapsed = list(accumulate(step["time"] for step in steps))
        ends[name] = [moment / elapsed[-1] for moment in elapsed]
    moments = sorted({0.0, 1.0, *(round(each, 12) for found in ends.values() for each in found)})

    def load(name: str, moment: float) -> float:
        return cycles[name][bisect(ends[name], moment)][SHARE] if cycles[name] else 1

    return [
        (end - start, {name: load(name, (start + end) / 2) for name in cycles})
        for start, end in pairwise(moments)
    ]
