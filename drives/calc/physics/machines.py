"""Working machines: the force, the power and the speed that each asks of its shaft."""

from __future__ import annotations

from drives.calc.modelling.expressions import PI, Expression, Ref, product
from drives.calc.modelling.model import Model
from drives.calc.modelling.ranks import Rank
from drives.calc.physics import resistances, screw
from drives.calc.physics.approach import Approach
from drives.calc.physics.machine_quantities import Machine
from drives.calc.quantities.symbols import RATIO, Word
from drives.calc.quantities.text import msg
from drives.calc.schema.machine_types import Motion
from drives.calc.schema.scheme import MOTOR_ID, Element

_TACKLE = Word("t", "kot", "п")
_ROPE = Word("rope", "už", "к")


def contribute(model: Model, approach: Approach) -> None:
    for name in model.layout.outputs:
        machine = Machine(model, model.layout.elements[name])
        if machine.output.machine_traits.motion is Motion.LINEAR:
            _linear(machine)
        elif machine.output.machine_traits.motion is Motion.FLUID:
            _fluid(machine)
        if machine.output.is_machine and model.parts[MOTOR_ID].has("power", "torque", "effort"):
            _offer_unknowns(machine)


def travel_per_radian(model: Model, output: Element) -> Expression:
    """How far the load moves, in metres, while the machine's shaft turns by one radian."""
    machine = Machine(model, output)
    if output.machine == "screw":
        return machine.ref("lead") / (2000 * PI)
    return product([_radius(machine)], _tackle(machine))


def own_losses(model: Model, output: Element) -> list[Ref]:
    """The machine's own efficiency, if the scheme has a use for it."""
    machine = Machine(model, output)
    counts = machine.asks("machine_efficiency") or screw.has_friction(machine)
    return [machine.efficiency()] if counts else []


def _offer_unknowns(machine: Machine) -> None:
    """Where both ends of a drive may be known, a task can ask for what lies between them."""
    model, name = machine.model, machine.output.id
    if not model.has(f"{name}.machine_efficiency"):
        model.adopt(machine.efficiency(), 1, msg("None is given."))
    if machine.output.machine == "hoist" and not model.has(f"{name}.falls"):
        model.adopt(machine.quantity("falls", RATIO, _TACKLE), 1, msg("None is given."))


def _fluid(machine: Machine) -> None:
    flow = machine.quantity("flow", "V")
    pressure = machine.quantity("pressure", "p")
    losses = own_losses(machine.model, machine.output)
    reason = msg("Power is flow times pressure.")
    if losses:
        reason = msg("Flow times pressure, together with the machine's own losses.")
    machine.model.state(machine.ref("power"), product((flow, pressure), (1000, *losses)), reason)
    if machine.output.has("flow", "pressure"):
        machine.model.answer(flow, pressure)


def _linear(machine: Machine) -> None:
    model, output = machine.model, machine.output
    force = machine.quantity("force", "F")
    velocity = machine.quantity("velocity", "v")
    losses = own_losses(model, output)
    reason = msg("Power is force times velocity.")
    if losses:
        reason = msg("Force times velocity, together with the machine's own losses.")
    model.state(machine.ref("power"), product((force, velocity), (1000, *losses)), reason)
    model.show(force)
    model.answer(velocity)
    if resistances.moves_a_mass(machine):
        mass = machine.quantity("mass", "m")
        model.state(force, *resistances.force_on(machine, mass))
        model.answer(mass)
    elif not output.has("power", "torque"):
        model.answer(force)
    if output.machine == "screw":
        screw.contribute(machine, force, velocity, losses)
    else:
        _speed(machine, velocity)
        _torque(machine, force, losses)


def _has_sprocket(machine: Machine) -> bool:
    return machine.output.machine != "rack" and machine.asks("teeth", "pitch")


def _tackle(machine: Machine) -> list[Ref]:
    return [machine.quantity("falls", RATIO, _TACKLE)] if machine.asks("falls") else []


def _radius(machine: Machine) -> Expression:
    if _has_sprocket(machine):
        return machine.ref("teeth") * machine.ref("pitch") / (2000 * PI)
    return machine.ref("diameter") / 2000


def _speed(machine: Machine, velocity: Ref) -> None:
    if _has_sprocket(machine):
        circumference = machine.quantity("teeth", "z") * machine.quantity("pitch", "p")
        reason = msg("Each turn of the sprocket pulls one pitch of chain for each tooth.")
    else:
        circumference = PI * machine.quantity("diameter", "D")
        reason = msg("Each turn of the drum or wheel moves the load by its circumference.")
    if machine.output.machine == "rack":
        _pinion(machine)
        reason = msg("Each turn of the pinion moves the rack by its pitch circumference.")
    if tackle := _tackle(machine):
        reason = msg("The drum winds the rope faster than the load rises, by the tackle's ratio.")
    speed = product((60000, velocity, *tackle), [circumference])
    machine.model.state(machine.ref("speed"), speed, reason)


def _pinion(machine: Machine) -> None:
    if not machine.asks("teeth", "module", "pitch"):
        return
    teeth, module = machine.quantity("teeth", "z"), machine.quantity("module", "m", "n")
    machine.model.state(
        machine.ref("diameter"), module * teeth, msg("The pinion's pitch diameter.")
    )
    if machine.asks("pitch"):
        reason = msg("The pitch is π times the module.")
        machine.model.state(machine.quantity("pitch", "p"), PI * module, reason)


def _torque(machine: Machine, force: Ref, losses: list[Ref]) -> None:
    pull = product([force], [*_tackle(machine), *losses])
    if machine.output.machine == "hoist" and (pull != force or machine.asks("rope_force")):
        rope = machine.result("rope_force", "F", _ROPE)
        reason = msg("The load is shared among the falls, and the losses add to the pull.")
        if not _tackle(machine):
            reason = msg("With no tackle, one rope carries the whole load.")
        machine.model.state(rope, pull, reason)
        machine.model.show(rope)
        pull = rope
    reason = msg("Torque is force times radius.")
    machine.model.state(
        machine.ref("torque"), pull * _radius(machine), reason, Rank.TORQUE_FROM_FORCE
    )
