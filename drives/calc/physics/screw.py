"""A power screw: its lead, the friction in its thread, and whether it is self-locking."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from drives.calc.modelling.expressions import PI, Function, Ref, Values, product
from drives.calc.modelling.laws import Law
from drives.calc.modelling.ranks import Rank
from drives.calc.modelling.relations import Message, Way
from drives.calc.physics.machine_quantities import Machine
from drives.calc.physics.threads import is_self_locking, thread_efficiency
from drives.calc.quantities.kinds import Amount, Kind
from drives.calc.quantities.symbols import Word
from drives.calc.quantities.text import Mention, msg
from drives.calc.schema.machine_keys import USUAL_THREAD_ANGLE

_MEAN = Word("m", "sr", "ср")
_FRICTION_KEYS = ("friction", "friction_angle")


def has_friction(machine: Machine) -> bool:
    """Whether the machine is a screw whose efficiency is tied to the friction in its thread."""
    output = machine.output
    by_thread = machine.model.wants(output, "machine_efficiency") and output.has("diameter")
    by_thread = by_thread or machine.model.wants(output, "thread_angle")
    return output.machine == "screw" and (by_thread or machine.asks(*_FRICTION_KEYS))


def contribute(machine: Machine, force: Ref, velocity: Ref, losses: list[Ref]) -> None:
    if machine.output.has("mass"):
        machine.quantity("mass", "m")
    lead = _lead(machine)
    reason = msg("Each turn of the screw moves the nut by one lead.")
    machine.model.state(machine.ref("speed"), 60000 * velocity / lead, reason)
    if machine.asks("diameter", "lead_angle") or has_friction(machine):
        _lead_angle(machine, lead)
    if has_friction(machine):
        _friction(machine)
    if machine.output.has(*_FRICTION_KEYS) and not machine.output.has("machine_efficiency"):
        slope = Function("tan", machine.ref("lead_angle") + machine.ref("friction_angle"))
        torque = force * machine.ref("diameter") * slope / 2000
        reason = msg("The torque that drives the load up the thread, against its friction.")
    else:
        torque = product((force, lead), (2000, PI, *losses))
        reason = msg("The work of one turn moves the load by one lead, and covers the losses.")
    machine.model.state(machine.ref("torque"), torque, reason, Rank.TORQUE_FROM_FORCE)


def _lead(machine: Machine) -> Ref:
    lead = machine.quantity("lead", "p", "h")
    if machine.asks("pitch", "starts"):
        pitch, starts = machine.quantity("pitch", "p"), machine.result("starts", "z")
        if not machine.output.has("lead") or not machine.output.has("pitch"):
            machine.model.adopt(starts, 1, msg("A single-start thread, as no other is given."))
        machine.model.state(lead, starts * pitch, msg("The lead is the pitch times the starts."))
        machine.model.show(lead)
    return lead


def _lead_angle(machine: Machine, lead: Ref) -> None:
    diameter = machine.quantity("diameter", "d", _MEAN)
    angle = machine.result("lead_angle", "γ")
    reason = msg("The thread rises by one lead along its mean circumference.")
    machine.model.state(angle, Function("arctan", lead / (PI * diameter)), reason)
    machine.model.show(angle)


def _friction(machine: Machine) -> None:
    model, lead_angle = machine.model, machine.ref("lead_angle")
    friction, profile = machine.quantity("friction", "μ"), machine.result("thread_angle", "α")
    model.adopt(profile, USUAL_THREAD_ANGLE, msg("A trapezoidal thread, as no other is given."))
    angle = machine.result("friction_angle", "ρ")
    reason = msg("The angle of friction, allowing for the slope of the thread's flanks.")
    model.state(angle, Function("arctan", friction / Function("cos", profile / 2)), reason)
    efficiency = machine.efficiency()
    share = thread_efficiency(lead_angle, angle)
    model.state(efficiency, share, msg("The efficiency of the thread when the screw drives."))
    if machine.output.has("machine_efficiency"):
        # Two lead angles give one efficiency. Screws are made with the smaller.
        sine = Function("sin", angle) * (1 + efficiency) / (1 - efficiency)
        way = Way(Rank.BACKWARDS, msg("The smaller lead angle that gives this efficiency."))
        smaller = (Function("arcsin", sine) - angle) / 2
        model.relate(lead_angle, smaller, Law.FORMULA, way, assumption=True)
    model.show(efficiency)
    model.answer(efficiency)
    model.advisers.append(partial(_self_locking, machine.output.id, lead_angle.id, angle.id))


def _self_locking(
    name: str, lead_angle: str, friction_angle: str, values: Values
) -> Iterator[Message]:
    if lead_angle not in values or friction_angle not in values:
        return
    text = msg(
        "The screw {id} is not self-locking: {lead} = {slope} is over {friction} = {limit}, "
        "so the load can turn it back."
    )
    if is_self_locking(values[lead_angle], values[friction_angle]):
        text = msg(
            "The screw {id} is self-locking: {lead} = {slope} is not over "
            "{friction} = {limit}, so it holds the load without a brake."
        )
    filled = text.filled(
        id=name,
        lead=Mention(lead_angle),
        slope=Amount(values[lead_angle], Kind.ANGLE),
        friction=Mention(friction_angle),
        limit=Amount(values[friction_angle], Kind.ANGLE),
    )
    yield Message(filled, "note", (lead_angle,))
