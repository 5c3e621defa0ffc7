"""Speeds, shaft by shaft."""

from __future__ import annotations

from drives.calc.modelling import sections, subscripts
from drives.calc.modelling.expressions import PI, Ref
from drives.calc.modelling.laws import Law
from drives.calc.modelling.layout import Wheel
from drives.calc.modelling.model import Model, part_name
from drives.calc.modelling.ranks import Rank
from drives.calc.modelling.relations import Way
from drives.calc.modelling.sections import Section
from drives.calc.physics.approach import Approach, demands_speed
from drives.calc.quantities.kinds import Kind
from drives.calc.quantities.symbols import ACTUAL, MOTOR, Word, symbol
from drives.calc.quantities.text import msg
from drives.calc.schema.scheme import MOTOR_ID, Element, Part

_ONE_SHAFT = msg("They turn together, on one shaft.")
_ALONG_SHAFT = Way(Rank.SPEED, _ONE_SHAFT), Way(Rank.SPEED_BACK, _ONE_SHAFT)
_COUPLED = msg("A coupling does not change the speed.")
_ANGULAR = Way(Rank.DEFINITION, msg("From revolutions a minute to radians a second."))
_REVOLUTIONS = Way(Rank.DEFINITION, msg("From radians a second to revolutions a minute."))
_DRIVING_SIDE = msg("Speed on the driving side")


def contribute(model: Model, approach: Approach) -> None:
    motor = model.parts[MOTOR_ID]
    section = sections.MOTOR if motor.has("catalog", "designation") else sections.SPEEDS
    speed = model.declare(motor, "speed", symbol("n", MOTOR), section)
    _angular_speed(
        model, motor, speed, MOTOR, sections.SPEEDS if model.layout.by_shaft else section
    )
    model.show(speed)
    model.need(speed)
    model.suggest(speed)
    model.answer(speed)
    wheel_speeds: dict[Wheel, Ref] = {}
    for element in model.layout.elements.values():
        entering = _driving_side(model, element, wheel_speeds)
        if element.is_output:
            speed = _output(model, approach, element, entering)
        elif element.traits.begins_shaft:
            speed = _new_shaft(model, element, entering)
        else:
            speed = model.same(element, "speed", entering, symbol("n", element.id))
            _shaft_angular_speed(model, element, speed)
        if element.id in model.layout.driven:
            wheel_speeds[model.layout.driven[element.id]] = speed
        model.show(speed)
        model.need(speed)


def _driving_side(model: Model, element: Element, wheel_speeds: dict[Wheel, Ref]) -> Ref:
    shaft_speed = model.ref(element.after, "speed")
    wheel = model.layout.drivers.get(element.id)
    if wheel is None or wheel.shaft == 1 or wheel in wheel_speeds:
        speed = wheel_speeds.get(wheel, shaft_speed) if wheel else shaft_speed
        return model.same(element, "speed_in", speed, symbol("n"))
    sign = symbol("n", wheel.name)
    speed = model.declare(element, "speed_in", sign, sections.SPEEDS, Kind.SPEED, _DRIVING_SIDE)
    model.relate(speed, shaft_speed, Law.SAME_SHAFT, *_ALONG_SHAFT)
    wheel_speeds[wheel] = speed
    return speed


def _new_shaft(model: Model, element: Element, entering: Ref) -> Ref:
    sign = symbol("n", subscripts.driven_side(model.layout, element.id))
    speed = model.declare(element, "speed", sign, sections.SPEEDS)
    _angular_speed(model, element, speed, model.layout.shaft_of[element.id].label, sections.SPEEDS)
    if not element.traits.transmits:
        ways = Way(Rank.SPEED, _COUPLED), Way(Rank.SPEED_BACK, _COUPLED)
        model.relate(speed, entering, Law.SAME_SHAFT, *ways)
        return speed
    name, ratio = part_name(element), model.ref(element.id, "ratio")
    forward = msg("{element}: the driver's speed over the ratio.", element=name)
    back = msg("{element}: the driven speed times the ratio.", element=name)
    between = msg("{element}: the driver's speed over the driven speed.", element=name)
    model.relate(
        speed,
        entering / ratio,
        Law.STAGE_SPEED,
        Way(Rank.SPEED, forward),
        Way(Rank.SPEED_BACK, back),
        {ratio: Way(Rank.RATIO_FROM_SPEEDS, between)},
    )
    return speed


def _output(model: Model, approach: Approach, output: Element, entering: Ref) -> Ref:
    demanded = demands_speed(output)
    section = sections.MACHINE if demanded else sections.SPEEDS
    speed = model.declare(output, "speed", symbol("n", output.id), section)
    model.suggest(speed)
    if demanded:
        _angular_speed(model, output, speed, output.id, section)
    else:
        _shaft_angular_speed(model, output, speed)
    if output.id not in approach.deviating:
        model.relate(speed, entering, Law.SAME_SHAFT, *_ALONG_SHAFT)
        model.answer(speed)
        return speed
    sign = symbol("n", output.id, ",", ACTUAL)
    actual = model.declare(
        output, "actual_speed", sign, sections.SPEEDS, Kind.SPEED, msg("Actual speed")
    )
    model.relate(actual, entering, Law.SAME_SHAFT, *_ALONG_SHAFT)
    model.answer(actual)
    return speed


def _angular_speed(
    model: Model, part: Part, speed: Ref, subscript: str | Word, section: Section
) -> None:
    angular = model.declare(part, "angular_speed", symbol("ω", subscript), section)
    model.relate(angular, PI * speed / 30, Law.ANGULAR_SPEED, _ANGULAR, _REVOLUTIONS)


def _shaft_angular_speed(model: Model, element: Element, speed: Ref) -> None:
    if element.has("angular_speed"):
        _angular_speed(model, element, speed, element.id, sections.SPEEDS)
    else:
        shared = model.ref(element.after, "angular_speed")
        model.same(element, "angular_speed", shared, symbol("ω", element.id))
