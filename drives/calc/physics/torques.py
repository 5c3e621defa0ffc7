"""Torques: from power and speed, and from one another where no speed is given."""

from __future__ import annotations

from dataclasses import replace

from drives.calc.modelling import sections
from drives.calc.modelling.expressions import Expression, Ref, product, total
from drives.calc.modelling.laws import Law
from drives.calc.modelling.model import Model, part_name
from drives.calc.modelling.ranks import Rank
from drives.calc.modelling.relations import Way
from drives.calc.physics.approach import Approach
from drives.calc.quantities.symbols import ENTERING, Symbol, symbol
from drives.calc.quantities.text import msg
from drives.calc.schema.scheme import MOTOR_ID, Element, Part

_FROM_POWER = Way(Rank.TORQUE, msg("Torque from power and speed."))
_POWER = msg("Power from torque and speed.")
_SPEED = msg("Speed from power and torque.")
_SAME = Way(Rank.SAME_TORQUE, msg("The output takes the shaft's whole torque."))
_SUMMED = Way(Rank.TORQUE_CHAIN, msg("Torques taken from one shaft add up."))
_LEFT_OVER = Way(Rank.FROM_TORQUES, msg("The torque that the shaft has left for this branch."))


def contribute(model: Model, approach: Approach) -> None:
    layout = model.layout
    torque = _driven_side(model, model.parts[MOTOR_ID], MOTOR_ID)
    if not approach.designing:
        model.answer(torque)
    for name in (MOTOR_ID, *layout.elements):
        supplied = model.ref(name, "torque")
        children = [layout.elements[child] for child in layout.children[name]]
        taken = [_element(model, approach, child) for child in children]
        if len(taken) > 1:
            model.relate(supplied, total(taken), Law.TORQUE_JUNCTION, _SUMMED, _LEFT_OVER)
        elif taken and taken[0] != supplied:
            model.relate(taken[0], supplied, Law.TORQUE_HANDOVER, _SAME, _SAME)


def torque_of(model: Model, power: Expression, owner: str) -> Expression:
    """The torque that a power gives at a part's speed, by the scheme's convention."""
    speed, constant = _speed_and_constant(model, owner)
    return constant * power / speed


def _speed_and_constant(model: Model, owner: str) -> tuple[Ref, float]:
    constant = model.scheme.conventions["torque_constant"]
    if constant == "exact":
        return model.ref(owner, "angular_speed"), 1000
    return model.ref(owner, "speed"), float(constant)


def _symbol(model: Model, power: Ref) -> Symbol:
    return replace(model.quantities[power.id].symbol, letter="T")


def _driven_side(model: Model, part: Part, turning: str) -> Ref:
    power = model.ref(part.id, "power")
    torque = model.declare(part, "torque", _symbol(model, power), sections.TORQUES)
    _tie(model, torque, power, turning)
    model.show(torque)
    model.need(torque)
    return torque


def _tie(model: Model, torque: Ref, power: Ref, turning: str) -> None:
    speed, constant = _speed_and_constant(model, turning)
    owner = model.quantities[torque.id].owner
    starts_here = torque.id in model.given or _is_output(model.parts[owner])
    at_an_end = owner == MOTOR_ID or power.id in model.given
    speed_rank = Rank.END_SPEED_FROM_TORQUE if at_an_end else Rank.SPEED_FROM_TORQUE
    if torque.id in model.given and power.id in model.given:
        speed_rank = Rank.DEFINITION
    model.relate(
        power,
        torque * speed / constant,
        Law.TORQUE,
        Way(Rank.DEFINITION if starts_here else Rank.POWER_FROM_TORQUE, _POWER),
        Way(speed_rank, _SPEED),
        {torque: _FROM_POWER},
        owner=owner,
    )


def _is_output(part: Part) -> bool:
    return isinstance(part, Element) and part.is_output


def _element(model: Model, approach: Approach, element: Element) -> Ref:
    """Declare the element's torques, and return the one that it takes from its shaft."""
    # A load is stated at the speed that it requires; an output with none takes what arrives.
    loaded = element.has("power", "torque", "force", "mass", "flow", "velocity")
    deviates = element.id in approach.deviating
    torque = _driven_side(model, element, element.after if deviates and not loaded else element.id)
    if not element.is_output:
        entering = _driving_side(model, element)
        _through(model, element, entering, torque)
        return entering
    model.suggest(torque)
    if not element.has("power", "force", "mass", "flow"):
        model.answer(torque)
    if approach.scaled or (deviates and loaded):
        model.quantities[torque.id] = replace(model.quantities[torque.id], section=sections.MACHINE)
        return _driving_side(model, element)
    model.same(element, "torque_in", torque, symbol("T", element.id, ",", ENTERING))
    return torque


def _driving_side(model: Model, element: Element) -> Ref:
    power = model.ref(element.id, "power_in")
    sign = _symbol(model, power)
    if len(model.layout.children[element.after]) == 1:
        supplied = model.ref(element.after, "torque")
        model.same(element, "torque_in", supplied, sign)
        return supplied
    torque = model.declare(element, "torque_in", sign, sections.TORQUES)
    _tie(model, torque, power, element.after)
    return torque


def _through(model: Model, element: Element, entering: Ref, leaving: Ref) -> None:
    name, efficiency = part_name(element), model.ref(element.id, "efficiency")
    factors = [efficiency]
    reason = msg("{element}: the torque falls by its losses.", element=name)
    if element.traits.transmits:
        factors.insert(0, model.ref(element.id, "ratio"))
        reason = msg("{element}: the ratio multiplies the torque, less the losses.", element=name)
    way = Way(Rank.TORQUE_CHAIN, reason)
    from_torques = Way(Rank.FROM_TORQUES, reason)
    model.relate(
        leaving,
        product((entering, *factors)),
        Law.STAGE_TORQUE,
        way,
        way,
        dict.fromkeys(factors, from_torques),
    )
