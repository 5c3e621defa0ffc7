"""The motor's own figures: its slip, its rated power, its reserve and its starting torque."""

from __future__ import annotations

from drives.calc.modelling import sections
from drives.calc.modelling.expressions import ONE, Expression, Ref, total
from drives.calc.modelling.laws import Law
from drives.calc.modelling.model import Model
from drives.calc.modelling.ranks import Rank
from drives.calc.modelling.relations import Limit, Way
from drives.calc.physics.approach import Approach
from drives.calc.physics.torques import torque_of
from drives.calc.quantities.kinds import Kind
from drives.calc.quantities.symbols import (
    COMPUTED,
    POWER,
    RATED,
    REQUIRED,
    STARTING,
    SYNCHRONOUS,
    Word,
    symbol,
)
from drives.calc.quantities.text import Text, msg
from drives.calc.schema.scheme import MOTOR_ID

_SLIPPING = Way(Rank.DEFINITION, msg("Under load the rotor lags behind the field by its slip."))
_RESERVE = Word("res", "rez", "зап")
_RESERVED = Way(Rank.DESIGN, msg("The required power with the reserve that the task asks for."))
_FROM_RATED = Way(Rank.POWER, msg("The shafts are calculated from the motor's rated power."))


def contribute(model: Model, approach: Approach) -> None:
    motor, conventions = model.parts[MOTOR_ID], model.scheme.conventions
    from_catalog = motor.has("catalog", "designation")
    if from_catalog or motor.has("synchronous_speed", "slip"):
        _slip(model)
    if from_catalog or motor.has("rated_power") or conventions["power_basis"] == "rated":
        rated = model.declare(motor, "rated_power", symbol(POWER, RATED), sections.MOTOR)
        model.show(rated)
        model.need(rated)
        if not from_catalog:
            model.suggest(rated)
        if conventions["power_basis"] == "rated":
            model.relate(model.ref(MOTOR_ID, "power"), rated, Law.POWER_BASIS, _FROM_RATED)
    if model.asks(motor, "reserve", "design_power"):
        _reserve(model)
    if any(model.parts[name].has("starting_load") for name in model.layout.outputs):
        _starting_torque(model)


def power_to_cover(model: Model) -> Ref:
    """The power that the motor is chosen for: the required one, with any reserve."""
    reserved = model.parts[MOTOR_ID].has("reserve", "design_power")
    return model.ref(MOTOR_ID, "design_power" if reserved else "required_power")


def _reserve(model: Model) -> None:
    motor, section = model.parts[MOTOR_ID], sections.MOTOR
    reserve = model.declare(motor, "reserve", symbol("k", _RESERVE), section)
    power = model.declare(motor, "design_power", symbol(POWER, COMPUTED), section)
    required = model.ref(MOTOR_ID, "required_power")
    model.relate(power, reserve * required, Law.FORMULA, _RESERVED, _RESERVED)
    model.suggest(reserve)
    model.show(power)
    model.answer(power)
    if motor.has("reserve", "design_power"):
        return
    model.adopt(reserve, 1, msg("None is given."))
    if model.wants(motor, "reserve") and model.has(f"{MOTOR_ID}.rated_power"):
        reason = msg("All that the motor has beyond the required power is its reserve.")
        model.rule(power, model.ref(MOTOR_ID, "rated_power"), Law.FORMULA, reason)


def _slip(model: Model) -> None:
    motor, speed = model.parts[MOTOR_ID], model.ref(MOTOR_ID, "speed")
    section = model.quantities[speed.id].section
    synchronous = model.declare(motor, "synchronous_speed", symbol("n", SYNCHRONOUS), section)
    model.suggest(synchronous)
    stated = motor.has("speed", "angular_speed", "slip")
    if model.scheme.conventions["speed_basis"] == "synchronous" and not stated:
        reason = msg("The motor is taken to turn at its synchronous speed.")
        model.state(speed, synchronous, reason)
        return
    slip = model.declare(motor, "slip", symbol("s"), section)
    if not motor.has("catalog", "designation"):
        model.suggest(slip)
    model.relate(speed, synchronous * (ONE - slip), Law.FORMULA, _SLIPPING, _SLIPPING)


def _starting_torque(model: Model) -> None:
    motor, layout = model.parts[MOTOR_ID], model.layout

    def torque(key: str, label: Text, *subscript: str | Word) -> Ref:
        sign = symbol("T", *subscript)
        return model.declare(motor, key, sign, sections.CHECKS, Kind.TORQUE, label)

    loads: list[Expression] = []
    for name in layout.ends:
        load, end = model.ref(name, "motor_share"), model.parts[name]
        if end.has("starting_load"):
            sign = symbol("k", STARTING, *((",", name) if len(layout.ends) > 1 else ()))
            loads.append(model.declare(end, "starting_load", sign, sections.CHECKS) * load)
        else:
            loads.append(load)
    needed = torque("starting_demand", msg("Torque needed to start"), STARTING, ",", REQUIRED)
    reason = msg("The starting load, referred to the motor's shaft.")
    model.rule(needed, torque_of(model, total(loads), MOTOR_ID), Law.FORMULA, reason, Rank.SIZING)
    ratio = model.declare(motor, "start_torque_ratio", symbol("λ", STARTING), sections.CHECKS)
    available = torque("starting_torque", msg("Starting torque"), STARTING)
    if model.has(f"{MOTOR_ID}.rated_power"):
        rated = torque("rated_torque", msg("Rated torque"), RATED)
        from_power = torque_of(model, model.ref(MOTOR_ID, "rated_power"), MOTOR_ID)
        model.rule(rated, from_power, Law.FORMULA, msg("Torque from power and speed."), Rank.SIZING)
        reason = msg("The torque that the motor gives at rest.")
        model.rule(available, ratio * rated, Law.FORMULA, reason, Rank.SIZING)
    model.limits.append(
        Limit(
            needed.id,
            available.id,
            msg("The motor must be able to start the load."),
            msg("The motor cannot start this load. Take a larger motor."),
            sections.CHECKS,
            always=True,
        )
    )
