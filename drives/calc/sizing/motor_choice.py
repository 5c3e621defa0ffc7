"""Choosing the motor, and checking that it is large enough."""

from __future__ import annotations

from drives.calc.catalog.tables import MotorRow
from drives.calc.modelling import sections
from drives.calc.modelling.expressions import Expression, Number, Ref, product
from drives.calc.modelling.laws import Law
from drives.calc.modelling.model import Model
from drives.calc.modelling.ranks import Rank
from drives.calc.modelling.relations import Limit, Way
from drives.calc.physics.approach import Approach
from drives.calc.physics.motor import power_to_cover
from drives.calc.quantities.alphabets import designation_key
from drives.calc.quantities.kinds import Kind
from drives.calc.quantities.symbols import MOTOR, PEAK, POWER, symbol
from drives.calc.quantities.text import msg
from drives.calc.schema.key_reader import unknown
from drives.calc.schema.scheme import MOTOR_ID, InvalidSchemeError, Problem
from drives.calc.sizing.motor_rows import MotorChoice, MotorFigure, NamedMotor, NextSynchronousSpeed

_DERATING = ("duty_factor", "site_factor")
_FROM_CATALOG = msg("From the motor's row in the catalog.")


def contribute(model: Model, approach: Approach) -> None:
    if not model.has(f"{MOTOR_ID}.rated_power"):
        return
    motor = model.parts[MOTOR_ID]
    factors = [model.ref(MOTOR_ID, key) for key in _DERATING if model.has(f"{MOTOR_ID}.{key}")]
    overload = model.scheme.conventions["overload"]
    allowance = [Number(1) + overload] if overload else []
    if motor.has("catalog", "designation"):
        label = msg("Designation")
        chosen = model.declare(
            motor, "designation", symbol("M"), sections.MOTOR, Kind.CHOICE, label
        )
        model.show(chosen)
        model.need(chosen)
        if motor.has("designation"):
            _named(model, chosen)
        else:
            _smallest(model, chosen, [*factors, *allowance])
    if approach.scaled or model.scheme.conventions["power_basis"] != "rated":
        _sufficiency(model, allowance)


def _series(model: Model) -> tuple[MotorRow, ...]:
    name = model.parts[MOTOR_ID].settings["catalog"]
    if rows := model.catalog.motor_series(name):
        return rows
    raise InvalidSchemeError(Problem(unknown(name, model.catalog.motors), MOTOR_ID, "catalog"))


def _named(model: Model, chosen: Ref) -> None:
    motor = model.parts[MOTOR_ID]
    name = motor.settings["designation"]
    if motor.has("catalog"):
        rows, key = _series(model), designation_key(name)
        row = next((each for each in rows if designation_key(each.designation) == key), None)
    else:
        rows = tuple(each for series in model.catalog.motors.values() for each in series)
        row = model.catalog.find_motor(name)
    if row is None and not motor.has("rated_power"):
        hint = msg(
            "{text} For a motor of your own, give its rated power too.",
            text=unknown(name, (each.designation for each in rows)),
        )
        raise InvalidSchemeError(Problem(hint, MOTOR_ID, "designation"))
    named = NamedMotor(row.designation if row else name)
    model.rule(chosen, named, Law.FORMULA, msg("The motor that the task names."), Rank.ADOPTED)
    if row is None:
        return
    way = Way(Rank.DEFINITION, _FROM_CATALOG)
    # The rated power and synchronous speed identify the motor, so a differing given is a conflict.
    model.relate(model.ref(MOTOR_ID, "rated_power"), Number(row.power), Law.TABLE, way)
    synchronous = model.ref(MOTOR_ID, "synchronous_speed")
    model.relate(synchronous, Number(row.synchronous_speed), Law.TABLE, way)
    _read_row(model, chosen, (row,))


def _smallest(model: Model, chosen: Ref, factors: list[Expression]) -> None:
    motor, rows = model.parts[MOTOR_ID], _series(model)
    synchronous, rated = (
        model.ref(MOTOR_ID, "synchronous_speed"),
        model.ref(MOTOR_ID, "rated_power"),
    )
    if motor.has("speed", "angular_speed") and not motor.has("slip"):
        speeds = tuple(sorted({row.synchronous_speed for row in rows}))
        nearest = NextSynchronousSpeed(model.ref(MOTOR_ID, "speed"), speeds)
        model.rule(synchronous, nearest, Law.TABLE, msg("The next synchronous speed above."))
    need = product([power_to_cover(model)], factors)
    choice = MotorChoice(rows, synchronous, rated if motor.has("rated_power") else need)
    model.rule(chosen, choice, Law.MOTOR_CHOICE, _FROM_CATALOG, Rank.DESIGN)
    model.rule(rated, MotorFigure(chosen, rows, "power"), Law.TABLE, _FROM_CATALOG)
    model.answer(chosen, rated)
    _read_row(model, chosen, rows)


def _read_row(model: Model, chosen: Ref, rows: tuple[MotorRow, ...]) -> None:
    motor = model.parts[MOTOR_ID]
    columns = {"start_torque_ratio": "start_torque_ratio", "inertia": "inertia"}
    at_rated_speed = model.scheme.conventions["speed_basis"] == "rated"
    if at_rated_speed and not motor.has("speed", "angular_speed", "slip"):
        columns["speed"] = "rated_speed"
    for key, column in columns.items():
        if model.has(f"{MOTOR_ID}.{key}") and any(getattr(row, column) for row in rows):
            figure = MotorFigure(chosen, rows, column)
            model.rule(model.ref(MOTOR_ID, key), figure, Law.TABLE, _FROM_CATALOG)


def _sufficiency(model: Model, allowance: list[Expression]) -> None:
    motor, section = model.parts[MOTOR_ID], sections.MOTOR
    required, limit = model.ref(MOTOR_ID, "required_power"), model.ref(MOTOR_ID, "rated_power")
    if model.has(f"{MOTOR_ID}.permitted_power"):
        limit = model.ref(MOTOR_ID, "permitted_power")
    label = msg("Load of the motor")
    load = model.declare(motor, "load", symbol("k", MOTOR), section, Kind.PERCENT, label)
    model.rule(
        load,
        100 * required / limit,
        Law.FORMULA,
        msg("How much of the motor is used."),
        Rank.SIZING,
    )
    model.show(load)
    if allowance:
        sign, label = symbol(POWER, MOTOR, ",", PEAK), msg("Power with the allowed overload")
        overloaded = model.declare(motor, "overload_power", sign, section, Kind.POWER, label)
        reason = msg("The most that may be asked of it, with the allowed overload.")
        model.rule(overloaded, product([limit, *allowance]), Law.FORMULA, reason)
        limit = overloaded
    model.limits.append(
        Limit(
            power_to_cover(model).id,
            limit.id,
            msg("The motor must cover the required power."),
            msg("The motor is too small for this load. Take a larger one."),
            section,
        )
    )
