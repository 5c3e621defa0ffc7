"""The time that the motor takes to bring the drive up to speed, or the torque for that time."""

from __future__ import annotations

from collections.abc import Sequence

from drives.calc.modelling.conditions import Condition
from drives.calc.modelling.expressions import Expression, Ref, product, total
from drives.calc.modelling.laws import Law
from drives.calc.modelling.model import Model
from drives.calc.modelling.ranks import Rank
from drives.calc.modelling.relations import Way
from drives.calc.modelling.sections import RUN_UP
from drives.calc.physics.approach import Approach
from drives.calc.physics.machines import own_losses
from drives.calc.physics.torques import torque_of
from drives.calc.physics.totals import path_factors
from drives.calc.quantities.kinds import Kind
from drives.calc.quantities.symbols import Word, symbol
from drives.calc.quantities.text import msg
from drives.calc.schema.scheme import MOTOR_ID, Element

KEYS = ("run_up_torque", "run_up_time")

_RUNNING_UP = Word("run", "zal", "разг")
_LOAD = Word("L", "opt", "с")
_LOADS = ("power", "torque", "power_in", "torque_in", "force", "rope_force", "flow", "pressure")
_CANNOT_START = msg(
    "The drive does not start: the motor's mean torque during run-up must be greater than the "
    "load's torque at the motor's shaft, {load}."
)


def contribute(model: Model, approach: Approach, terms: Sequence[tuple[Element, Ref]]) -> None:
    """``terms`` are the inertias referred to the motor, each with the element that has it."""
    motor = model.parts[MOTOR_ID]
    torque = model.declare(motor, "run_up_torque", symbol("T", _RUNNING_UP), RUN_UP)
    time = model.declare(motor, "run_up_time", symbol("t", _RUNNING_UP), RUN_UP)
    surplus: Expression = torque
    reason = msg("No load is given, so the whole torque accelerates the masses.")
    if _is_loaded(model):
        load = _load_torque(model, approach)
        surplus, figures = torque - load, {"load": (load, Kind.TORQUE)}
        model.conditions.append(Condition(MOTOR_ID, torque, load, _CANNOT_START, figures))
        reason = msg("What the load leaves of the motor's torque accelerates the masses.")
    momentum = _inertia(model, terms) * model.ref(MOTOR_ID, "angular_speed")
    way = Way(Rank.FORCES, reason)
    model.relate(time, momentum / surplus, Law.FORMULA, way, way._replace(rank=Rank.BACKWARDS))
    model.suggest(torque, time)
    model.show(torque, time)
    model.need(torque, time)
    model.answer(torque, time)


def _is_loaded(model: Model) -> bool:
    """Whether the task states a load or asks for one. A lone flywheel has none."""
    motor = model.parts[MOTOR_ID]
    return model.asks(motor, "torque", "power", "required_power", "effort") or any(
        model.asks(each, *_LOADS) or _weighs(model, each) for each in model.layout.elements.values()
    )


def _weighs(model: Model, element: Element) -> bool:
    return element.is_output and model.asks(element, "mass")


def _load_torque(model: Model, approach: Approach) -> Ref:
    if not approach.scaled:
        return model.ref(MOTOR_ID, "torque")
    # The motor's own torque is then its rated one, which the load does not take in full.
    motor, label = model.parts[MOTOR_ID], msg("Load's torque at the motor")
    load = model.declare(motor, "load_torque", symbol("T", _LOAD), RUN_UP, Kind.TORQUE, label)
    power = total(model.ref(name, "motor_share") for name in model.layout.ends)
    reason = msg("Torque from power and speed.")
    model.rule(load, torque_of(model, power, MOTOR_ID), Law.FORMULA, reason, Rank.SIZING)
    return load


def _inertia(model: Model, terms: Sequence[tuple[Element, Ref]]) -> Ref:
    """The inertia that the motor accelerates."""
    motor, layout = model.parts[MOTOR_ID], model.layout
    if not terms and motor.has("reduced_inertia") and len(layout.ends) == 1:
        terms = [(layout.elements[layout.ends[0]], model.ref(MOTOR_ID, "reduced_inertia"))]
    if not terms or not model.scheme.conventions.get("inertia_losses"):
        return model.ref(MOTOR_ID, "total_inertia")
    paths = path_factors(model, "efficiency")
    parts: list[Expression] = [model.ref(MOTOR_ID, "inertia")]
    for element, referred in terms:
        losses = list(paths[element.id])
        if losses and element.id in layout.ends:
            losses = [model.ref(element.id, "total_efficiency")]
        if model.quantities[referred.id].key == "reduced_mass_inertia":
            losses += own_losses(model, element)
        parts.append(product([referred], losses))
    sign, label = symbol("J", _RUNNING_UP), msg("Inertia with the losses during run-up")
    inertia = model.declare(motor, "run_up_inertia", sign, RUN_UP, Kind.INERTIA, label)
    reason = msg("Each mass is accelerated through the losses on the way to it.")
    ways = Way(Rank.FORCES, reason), Way(Rank.BACKWARDS, reason)
    model.relate(inertia, total(parts), Law.FORMULA, *ways)
    return inertia
