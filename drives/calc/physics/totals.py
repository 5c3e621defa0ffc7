"""The total ratio and efficiency from the motor to each output."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from drives.calc.modelling import sections, subscripts
from drives.calc.modelling.expressions import Number, Ref, product
from drives.calc.modelling.laws import Law
from drives.calc.modelling.model import Model
from drives.calc.modelling.ranks import Rank
from drives.calc.modelling.relations import Limit, Way
from drives.calc.modelling.sections import Section
from drives.calc.physics.approach import Approach
from drives.calc.physics.groups import is_series, is_tapped
from drives.calc.quantities.kinds import Kind
from drives.calc.quantities.symbols import ALLOWED, MOTOR, RATIO, REQUIRED, TOTAL, Word, symbol
from drives.calc.quantities.text import Text, msg
from drives.calc.schema.scheme import DRIVE_ID, MOTOR_ID, Element, Group

# Courses let the output speed deviate by 4 or by 5 % once the ratios are rounded.
USUAL_DEVIATION, WIDEST_DEVIATION = 0.04, 0.05
# A longer path in a branching drive is written from the last junction, which keeps the work linear.
_LONGEST_WRITTEN_OUT = 12

Factors = tuple[Ref, ...]


@dataclass(frozen=True, slots=True)
class _Total:
    key: str
    kind: Kind
    letter: str | Word
    label: Text
    section: Section
    whole: Way
    part: Way


_RATIO = _Total(
    "ratio",
    Kind.RATIO,
    RATIO,
    msg("Total ratio"),
    sections.RATIOS,
    Way(Rank.STAGE_FROM_TOTAL, msg("The product of the ratios on the way from the motor.")),
    Way(Rank.STAGE_FROM_TOTAL, msg("What the other stages leave of the total ratio.")),
)
_EFFICIENCY = _Total(
    "efficiency",
    Kind.EFFICIENCY,
    "η",
    msg("Total efficiency"),
    sections.REQUIRED_POWER,
    Way(Rank.GROUP, msg("The product of the efficiencies on the way from the motor.")),
    Way(Rank.POWER_OVER_STAGES, msg("What the other elements leave of the total efficiency.")),
)
_FROM_SPEEDS = Way(Rank.TOTAL_RATIO, msg("The motor's speed over the output's."))
_OVER_ALL = Way(Rank.SPEED_OVER_STAGES, msg("Over the whole way from the motor."))


def contribute(model: Model, approach: Approach) -> None:
    for total in (_RATIO, _EFFICIENCY):
        _along_paths(model, total)
    layout = model.layout
    motor_speed = model.ref(MOTOR_ID, "speed")
    for name in layout.ends:
        end, ratio = layout.elements[name], model.ref(name, "total_ratio")
        speed = model.ref(name, "actual_speed" if name in approach.deviating else "speed")
        model.relate(ratio, motor_speed / speed, Law.TOTAL_RATIO, _FROM_SPEEDS, _OVER_ALL)
        if name in approach.deviating:
            _deviation(model, end, speed)
        is_asked = speed.id in model.scheme.wanted or (len(layout.ends) == 1 and approach.designing)
        if is_asked and any(each.traits.transmits for each in layout.elements.values()):
            model.show(ratio)
    if len(layout.ends) == 1:
        _torque_over_all(model, layout.ends[0])


def path_factors(model: Model, key: str) -> dict[str, Factors]:
    """For the motor and each element, the ratios or efficiencies on the way to its driven side."""
    return _factors(model, key, lambda name: None)


def _factors(model: Model, key: str, restart: Callable[[str], Ref | None]) -> dict[str, Factors]:
    layout = model.layout
    closing = {members[-1].id: (group, members) for group, members in _whole_groups(model, key)}
    factors: dict[str, Factors] = {MOTOR_ID: ()}

    def before(element: Element) -> Factors:
        anchor = restart(element.after)
        return (anchor,) if anchor else factors[element.after]

    for name, element in layout.elements.items():
        if name in closing:
            group, members = closing[name]
            factors[name] = (*before(members[0]), model.ref(group.id, key))
        elif element.traits.transmits or (key == "efficiency" and not element.is_output):
            factors[name] = (*before(element), model.ref(name, key))
        else:
            factors[name] = before(element)
    return factors


def _whole_groups(model: Model, key: str) -> list[tuple[Group, list[Element]]]:
    """The groups that stand for their members in a product."""
    found = []
    for group in model.layout.groups:
        members = model.layout.members(group)
        if key == "efficiency":
            whole = not all(member.has(key) for member in members)
        else:
            whole = sum(member.traits.transmits for member in members) > 1
        if (
            whole
            and is_series(members)
            and (group.has(key) or not is_tapped(model.layout, members))
        ):
            found.append((group, members))
    return found


def _along_paths(model: Model, total: _Total) -> None:
    layout, key = model.layout, f"total_{total.key}"
    flat = path_factors(model, total.key)
    if len(layout.ends) == 1:
        end = layout.elements[layout.ends[0]]
        whole = _single(model, total, flat[end.id])
        model.same(end, key, whole, symbol(total.letter, end.id))
        return

    def declare(name: str) -> Ref:
        sign = symbol(total.letter, MOTOR, "-", subscripts.driven_side(layout, name))
        if layout.elements[name].is_output:
            sign = symbol(total.letter, name)
        return model.declare(
            layout.elements[name], key, sign, total.section, total.kind, total.label
        )

    junctions = {name: declare(name) for name in layout.elements if len(layout.children[name]) > 1}
    stepwise = _factors(model, total.key, junctions.get)
    late = (
        total.whole._replace(rank=Rank.TOTAL_FROM_JUNCTION),
        total.part._replace(rank=Rank.TOTAL_FROM_JUNCTION),
    )
    for name, junction in junctions.items():
        model.relate(junction, product(stepwise[name]), Law.FORMULA, total.whole, late[1])
    for name in layout.ends:
        whole = declare(name)
        if not written_out(flat[name], len(layout.ends)) or stepwise[name] == flat[name]:
            model.relate(whole, product(stepwise[name]), Law.FORMULA, total.whole, total.part)
        else:
            model.relate(whole, product(flat[name]), Law.FORMULA, total.whole, total.part)
            model.relate(whole, product(stepwise[name]), Law.FORMULA, *late)


def _single(model: Model, total: _Total, factors: Factors) -> Ref:
    drive, sign = model.parts[DRIVE_ID], symbol(total.letter, TOTAL)
    if len(factors) == 1:
        return model.same(drive, total.key, factors[0], sign)
    whole = model.declare(drive, total.key, sign, total.section)
    model.relate(whole, product(factors), Law.FORMULA, total.whole, total.part)
    return whole


def written_out(factors: Factors, ends: int) -> bool:
    return ends == 1 or len(factors) <= _LONGEST_WRITTEN_OUT


def _torque_over_all(model: Model, name: str) -> None:
    is_output = model.layout.elements[name].is_output
    torque = model.ref(name, "torque_in" if is_output else "torque")
    factors = (model.ref(name, "total_ratio"), model.ref(name, "total_efficiency"))
    motor_torque = model.ref(MOTOR_ID, "torque")
    if torque != motor_torque:
        way = Way(Rank.PATH_TORQUE, _OVER_ALL.reason)
        model.relate(torque, product((motor_torque, *factors)), Law.PATH_TORQUE, way, way)


def _deviation(model: Model, output: Element, actual: Ref) -> None:
    required, several = model.ref(output.id, "speed"), len(model.layout.ends) > 1
    own = (output.id,) if several else ()

    def declare(key: str, letter: str | Word, tail: Word | None, kind: Kind, label: Text) -> Ref:
        subscript = (*own, ",", tail) if own and tail else own or ((tail,) if tail else ())
        section = sections.RATIOS if kind is Kind.RATIO else sections.SPEEDS
        return model.declare(output, key, symbol(letter, *subscript), section, kind, label)

    ratio = declare("required_ratio", RATIO, REQUIRED, Kind.RATIO, msg("Required total ratio"))
    reason = msg("The motor's speed over the speed that the machine requires.")
    model.rule(ratio, model.ref(MOTOR_ID, "speed") / required, Law.REQUIRED_RATIO, reason)
    deviation = declare("speed_deviation", "Δn", None, Kind.PERCENT, msg("Deviation of the speed"))
    reason = msg("How far the actual speed is from the required one.")
    model.rule(deviation, 100 * (actual - required) / required, Law.FORMULA, reason)
    label = msg("Allowed deviation of the speed")
    allowed = declare("deviation_limit", "Δn", ALLOWED, Kind.PERCENT, label)
    share = output.settings.get("allowed_deviation", USUAL_DEVIATION)
    reason = (
        msg("As the task allows.") if output.has("allowed_deviation") else msg("The usual limit.")
    )
    model.rule(allowed, Number(round(100 * share, 9)), Law.DEFAULT, reason, Rank.SIZING)
    model.show(ratio, model.ref(output.id, "total_ratio"))
    model.limits.append(
        Limit(
            deviation.id,
            allowed.id,
            msg("The speed may deviate no further than is allowed."),
            msg(
                "Output {id} misses its required speed by more than is allowed. "
                "Change a ratio, leave one open, or state the allowed deviation.",
                id=output.id,
            ),
            sections.SPEEDS,
            absolute=True,
            binding=not output.has("allowed_deviation"),
        )
    )
