"""Power, element by element: what each loses, and how a shaft divides the rest."""

from __future__ import annotations

from collections import Counter

from drives.calc.modelling import sections, subscripts
from drives.calc.modelling.expressions import Ref, total
from drives.calc.modelling.laws import Law
from drives.calc.modelling.layout import Wheel
from drives.calc.modelling.model import Model, part_name
from drives.calc.modelling.ranks import Rank
from drives.calc.modelling.relations import Way
from drives.calc.physics.approach import Approach
from drives.calc.quantities.symbols import ENTERING, MOTOR, POWER, Symbol, symbol
from drives.calc.quantities.text import msg
from drives.calc.schema.scheme import MOTOR_ID, Element

_HANDED_ON = msg("Nothing is lost or taken off between them.")
_SUMMED = Way(Rank.POWER, msg("The shaft carries all that is taken from it."))
_LEFT_OVER = Way(Rank.POWER_LEFT_OVER, msg("What the shaft has left for this branch."))


def contribute(model: Model, approach: Approach) -> None:
    layout = model.layout
    section = sections.POWER_FORWARD
    if approach.stepped and not approach.scaled:
        section = sections.REQUIRED_POWER
    power = model.declare(model.parts[MOTOR_ID], "power", symbol(POWER, MOTOR), section)
    model.show(power)
    model.need(power)
    model.suggest(power)
    if not approach.designing:
        model.answer(power)
    # A single path is calculated from the motor, as in a course project. A branching drive is
    # calculated from its outputs.
    ranks = (Rank.POWER, Rank.POWER_OTHER_WAY)
    forward, back = ranks if len(layout.ends) == 1 or approach.scaled else ranks[::-1]
    meshes = Counter(layout.drivers.values())
    for name in (MOTOR_ID, *layout.elements):
        supplied = model.ref(name, "power")
        children = [layout.elements[child] for child in layout.children[name]]
        taken = [_driving_side(model, approach, child, meshes) for child in children]
        if len(taken) > 1:
            model.relate(supplied, total(taken), Law.POWER_JUNCTION, _SUMMED, _LEFT_OVER)
        elif taken and taken[0] != supplied:
            ways = Way(forward, _HANDED_ON), Way(back, _HANDED_ON)
            model.relate(taken[0], supplied, Law.POWER_HANDOVER, *ways)
        for child, entering in zip(children, taken, strict=True):
            if not child.is_output:
                _loss(model, child, entering, forward, back)


def driving_symbol(model: Model, element: Element, meshes: Counter[Wheel]) -> Symbol:
    """The part of a shaft's power that goes on through one element is primed.

    Where one pinion drives several gears, each part is named after the gear that takes it.
    """
    layout = model.layout
    primes = int(len(layout.children[element.after]) > 1)
    wheel = layout.drivers.get(element.id)
    if wheel is None:
        return symbol(POWER, element.id, ",", ENTERING)
    if meshes[wheel] > 1:
        wheel = layout.driven[element.id]
    return symbol(POWER, wheel.name, primes=primes)


def _driving_side(
    model: Model, approach: Approach, element: Element, meshes: Counter[Wheel]
) -> Ref:
    layout = model.layout
    sign = driving_symbol(model, element, meshes)
    if element.is_output:
        power = _output(model, approach, element)
        if not approach.scaled:
            model.same(element, "power_in", power, sign)
            return power
    wheel = layout.drivers.get(element.id)
    alone = len(layout.children[element.after]) == 1
    if alone and (wheel is None or wheel == layout.driven.get(element.after)):
        model.same(element, "power_in", model.ref(element.after, "power"), sign)
        return model.ref(element.after, "power")
    entering = model.declare(element, "power_in", sign, sections.POWER_FORWARD)
    model.show(entering)
    model.need(entering)
    return entering


def _output(model: Model, approach: Approach, output: Element) -> Ref:
    loaded = output.has("torque", "force", "mass", "flow")
    section = sections.OUTPUT_POWER if loaded else sections.POWER_FORWARD
    if approach.designing:
        section = sections.MACHINE
    power = model.declare(output, "power", symbol(POWER, output.id), section)
    model.show(power)
    model.need(power)
    model.suggest(power)
    if not loaded:
        model.answer(power)
    return power


def _loss(model: Model, element: Element, entering: Ref, forward: Rank, back: Rank) -> None:
    sign = symbol(POWER, subscripts.driven_side(model.layout, element.id))
    power = model.declare(element, "power", sign, sections.POWER_FORWARD)
    model.show(power)
    model.need(power)
    if not model.layout.children[element.id]:
        model.suggest(power)
    name, efficiency = part_name(element), model.ref(element.id, "efficiency")
    passed = msg("{element}: the power that enters, less its losses.", element=name)
    needed = msg("{element}: more must enter than leaves, to cover its losses.", element=name)
    share = msg("{element}: the power that leaves over the power that enters.", element=name)
    model.relate(
        power,
        entering * efficiency,
        Law.STAGE_POWER,
        Way(forward, passed),
        Way(back, needed),
        {efficiency: Way(Rank.EFFICIENCY_FROM_POWERS, share)},
    )
