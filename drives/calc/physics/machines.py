"""Working machines: the force, the power and the speed that each asks of its shaft."""

from __future__ import annotations

from collections.abc import Callable

from drives.calc.modelling import sections
from drives.calc.modelling.expressions import PI, Expression, Function, Number, Ref
from drives.calc.modelling.laws import Law
from drives.calc.modelling.model import Model
from drives.calc.modelling.ranks import Rank
from drives.calc.modelling.relations import Way
from drives.calc.physics.approach import Approach
from drives.calc.quantities.kinds import Kind
from drives.calc.quantities.symbols import Word, symbol
from drives.calc.quantities.text import Text, msg
from drives.calc.schema.machine_types import Motion
from drives.calc.schema.scheme import DRIVE_ID, Element

_COUNTERWEIGHT = Word("cw", "pt", "пр")


def contribute(model: Model, approach: Approach) -> None:
    for name in model.layout.outputs:
        output = model.layout.elements[name]
        if output.machine_traits.motion is Motion.LINEAR:
            _linear(model, output)
        elif output.machine_traits.motion is Motion.FLUID:
            _fluid(model, output)


def _quantity(model: Model, output: Element, key: str, letter: str, *subscript: Word) -> Ref:
    own: tuple[str | Word, ...] = (output.id,) if len(model.layout.outputs) > 1 else ()
    sign = symbol(letter, *((*subscript, ",", *own) if subscript and own else subscript or own))
    quantity = model.declare(output, key, sign, sections.MACHINE)
    model.suggest(quantity)
    return quantity


def _state(
    model: Model,
    target: Ref,
    expression: Expression,
    reason: Text,
    rank: Rank = Rank.DEFINITION,
) -> None:
    model.relate(target, expression, Law.FORMULA, Way(rank, reason), Way(rank, reason))


def _fluid(model: Model, output: Element) -> None:
    flow = _quantity(model, output, "flow", "V")
    pressure = _quantity(model, output, "pressure", "p")
    reason = msg("Power is flow times pressure.")
    _state(model, model.ref(output.id, "power"), flow * pressure / 1000, reason)
    if output.has("flow", "pressure"):
        model.answer(flow, pressure)


def _linear(model: Model, output: Element) -> None:
    force = _quantity(model, output, "force", "F")
    velocity = _quantity(model, output, "velocity", "v")
    speed, torque = model.ref(output.id, "speed"), model.ref(output.id, "torque")
    reason = msg("Power is force times velocity.")
    _state(model, model.ref(output.id, "power"), force * velocity / 1000, reason)
    model.show(force)
    model.answer(velocity)
    if output.machine != "conveyor" or output.has("mass", "friction", "angle"):
        mass = _quantity(model, output, "mass", "m")
        expression, reason = _FORCES[output.machine](model, output, mass)
        _state(model, force, expression, reason)
        model.answer(mass)
    elif not output.has("power", "torque"):
        model.answer(force)
    if output.has("teeth", "pitch"):
        teeth = _quantity(model, output, "teeth", "z")
        pitch = _quantity(model, output, "pitch", "p")
        reason = msg("Each turn of the sprocket pulls one pitch of chain for each tooth.")
        _state(model, speed, 60000 * velocity / (teeth * pitch), reason)
        arm = teeth * pitch / (2000 * PI)
    else:
        diameter = _quantity(model, output, "diameter", "D")
        reason = msg("Each turn of the drum or wheel moves the load by its circumference.")
        _state(model, speed, 60000 * velocity / (PI * diameter), reason)
        arm = diameter / 2000
    _state(model, torque, force * arm, msg("Torque is force times radius."), Rank.TORQUE_FROM_FORCE)


def _gravity(model: Model) -> Ref:
    if not model.has(f"{DRIVE_ID}.gravity"):
        label = msg("Acceleration of gravity")
        drive = model.parts[DRIVE_ID]
        gravity = model.declare(
            drive, "gravity", symbol("g"), sections.ADOPTED, Kind.ACCELERATION, label
        )
        value = Number(model.scheme.conventions["gravity"])
        model.rule(gravity, value, Law.DEFAULT, msg("The acceleration of gravity."), Rank.ADOPTED)
    return model.ref(DRIVE_ID, "gravity")


def _hoist(model: Model, output: Element, mass: Ref) -> tuple[Expression, Text]:
    if not output.has("counterweight"):
        return mass * _gravity(model), msg("The weight of the load.")
    counterweight = _quantity(model, output, "counterweight", "m", _COUNTERWEIGHT)
    return (mass - counterweight) * _gravity(model), msg("The weight that is not balanced.")


def _travel(model: Model, output: Element, mass: Ref) -> tuple[Expression, Text]:
    friction = _quantity(model, output, "friction", "μ")
    return mass * _gravity(model) * friction, msg("The friction of the moving mass.")


def _conveyor(model: Model, output: Element, mass: Ref) -> tuple[Expression, Text]:
    if not output.has("angle"):
        return _travel(model, output, mass)
    friction = _quantity(model, output, "friction", "μ")
    angle = _quantity(model, output, "angle", "α")
    resistance = Function("sin", angle) + friction * Function("cos", angle)
    return mass * _gravity(model) * resistance, msg("Lifting along the slope, and friction on it.")


_FORCES: dict[str, Callable[[Model, Element, Ref], tuple[Expression, Text]]] = {
    "hoist": _hoist,
    "travel": _travel,
    "conveyor": _conveyor,
}
