"""A reducer's load class, its service factor in three or seven factors, and the design torque."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from drives.calc.catalog.tables import MachineRow
from drives.calc.modelling.expressions import ONE, Number, Ref, Values, product
from drives.calc.modelling.laws import Law
from drives.calc.modelling.model import Model, part_name
from drives.calc.modelling.ranks import Rank
from drives.calc.modelling.relations import Message, Way
from drives.calc.modelling.sections import INERTIA, SERVICE, Section
from drives.calc.physics import inertia
from drives.calc.quantities.kinds import Kind
from drives.calc.quantities.symbols import COMPUTED, DURATION, Word, symbol
from drives.calc.quantities.text import Mention, Text, msg
from drives.calc.schema import sizing_keys
from drives.calc.schema.key_reader import unknown
from drives.calc.schema.scheme import MOTOR_ID, Element, InvalidSchemeError, Part, Problem
from drives.calc.sizing.lookup import exactly
from drives.calc.sizing.notation import own
from drives.calc.sizing.service_tables import LoadClass, OperatingFactor, class_name

_SEVEN = sizing_keys.names(sizing_keys.SEVEN_FACTOR_KEYS)
_ANY = _SEVEN | sizing_keys.names(sizing_keys.SERVICE_KEYS, sizing_keys.SIZE_KEYS)
_FOR_THE_TABLE = ("load_class", "application", "hours_per_day", "starts_per_hour")
_OF_THREE = (*_FOR_THE_TABLE, "operating_factor", "duty_cycle_factor", "ambient_factor")
_SEVEN_IN_ORDER = (
    "prime_mover_factor",
    "machine_factor",
    "hours_factor",
    "starts_factor",
    "duty_cycle_factor",
    "ambient_factor",
    "life_factor",
)
_MINUTES_IN_AN_HOUR = 60
_EFFECTIVE = Word("eff", "ef", "эф")
_LOAD = Word("load", "pog", "нагр")
_DAILY = Word("day", "dan", "сут")
_NOT_ENTERED = msg("None is entered, so it is taken as 1. The maker's diagram gives it.")
_ELECTRIC = msg("An electric motor drives the reducer.")
_PRODUCT = Way(Rank.SIZING, msg("The product of the factors."))
_LEFT_OVER = Way(Rank.BACKWARDS, msg("What the other factors leave of the service factor."))
_DESIGN = Way(Rank.SIZING, msg("The output torque, raised by the service factor."))


def _reads_the_table(reducer: Element) -> bool:
    return reducer.has(*_OF_THREE) and not reducer.has(
        "service_factor", "operating_factor", *_SEVEN
    )


def classify(model: Model, reducer: Element) -> None:
    """The load class: given, else from the list of machines, else from the inertias."""
    needed = _reads_the_table(reducer)
    by_inertia = model.has(f"{MOTOR_ID}.inertia_ratio")
    if not needed and not by_inertia and not reducer.has("load_class", "application"):
        return
    section = INERTIA if by_inertia and not reducer.has("application") else SERVICE
    load_class = model.declare(reducer, "load_class", own(model, reducer, "K", _LOAD), section)
    model.show(load_class)
    if needed:
        model.suggest(load_class)
    if reducer.has("load_class"):
        return
    if reducer.has("application"):
        machine = _machine(model, reducer)
        reason = msg(
            "Class {name}, by the list of machines: {machine}.",
            name=class_name(machine.load_class),
            machine=Text(machine.name),
        )
        model.rule(load_class, Number(machine.load_class), Law.TABLE, reason, Rank.SIZING)
    elif by_inertia or _inertias_are_near(model):
        table = LoadClass(inertia.inertia_ratio(model), model.catalog.load_classes, needed)
        model.rule(load_class, table, Law.TABLE, msg("From the table."), Rank.SIZING)
        model.advisers.append(table.advise)


def _machine(model: Model, reducer: Element) -> MachineRow:
    name, machines = reducer.settings["application"], model.catalog.machines
    for machine in machines:
        if name.casefold() in (machine.key.casefold(), machine.name.casefold()):
            return machine
    text = unknown(name, (machine.key for machine in machines))
    raise InvalidSchemeError(Problem(text, reducer.id, "application"))


def _inertias_are_near(model: Model) -> bool:
    """Return whether the load class can be found from inertias.

    The driven parts' inertia must be in the model, and the rotor's must be in a catalog or be worth
    asking for.
    """
    if not model.has(f"{MOTOR_ID}.reduced_inertia"):
        return False
    settings, catalog = model.parts[MOTOR_ID].settings, model.catalog
    named = catalog.find_motor(settings.get("designation", ""))
    rows = (named,) if named else catalog.motor_series(settings.get("catalog", "")) or ()
    return f"{MOTOR_ID}.reduced_inertia" in model.shown or any(row.inertia for row in rows)


def contribute(model: Model, reducer: Element) -> None:
    if not reducer.has(*_ANY):
        return
    if reducer.has("minutes_per_hour", "effective_duty"):
        _effective_duty(model, reducer)
    service = model.declare(reducer, "service_factor", own(model, reducer, "f", "B"), SERVICE)
    model.show(service)
    model.need(service)
    model.answer(service)
    if reducer.has(*_SEVEN, *_OF_THREE):
        factors = _seven(model, reducer) if reducer.has(*_SEVEN) else _three(model, reducer)
        if not reducer.has("service_factor"):
            model.relate(service, product(factors), Law.FORMULA, _PRODUCT, _LEFT_OVER)
    elif not reducer.has("service_factor", "design_torque"):
        reason = msg("Nothing is stated about the service, so the factor is taken as 1.")
        model.rule(service, ONE, Law.DEFAULT, reason, Rank.SIZING)
        if reducer.has("catalog"):
            model.advisers.append(partial(_no_service, reducer))
    design_torque(model, reducer, model.ref(reducer.id, "torque"), SERVICE)


def design_torque(model: Model, part: Part, torque: Ref, section: Section) -> Ref:
    design = model.declare(part, "design_torque", own(model, part, "T", COMPUTED), section)
    service = model.ref(part.id, "service_factor")
    model.relate(design, service * torque, Law.FORMULA, _DESIGN, _DESIGN)
    model.show(design)
    model.need(design)
    model.answer(design)
    return design


def _factor(model: Model, reducer: Element, key: str, number: int) -> Ref:
    return model.declare(reducer, key, own(model, reducer, "f", f"B{number}"), SERVICE)


def _entered(model: Model, reducer: Element, key: str, number: int) -> Ref:
    factor = _factor(model, reducer, key, number)
    reason = _ELECTRIC if key == "prime_mover_factor" else _NOT_ENTERED
    model.rule(factor, ONE, Law.DEFAULT, reason, Rank.FALLBACK)
    return factor


def _seven(model: Model, reducer: Element) -> list[Ref]:
    return [_entered(model, reducer, key, place) for place, key in enumerate(_SEVEN_IN_ORDER, 1)]


def _three(model: Model, reducer: Element) -> list[Ref]:
    operating = _factor(model, reducer, "operating_factor", 1)
    hours = model.declare(reducer, "hours_per_day", own(model, reducer, "t", _DAILY), SERVICE)
    starts = model.declare(reducer, "starts_per_hour", own(model, reducer, "Z"), SERVICE)
    if _reads_the_table(reducer):
        load_class = model.ref(reducer.id, "load_class")
        table = OperatingFactor(load_class, hours, starts, model.catalog.service_factors)
        model.rule(operating, table, Law.TABLE, msg("From the table."), Rank.SIZING)
        model.suggest(hours, starts)
    return [
        operating,
        _entered(model, reducer, "duty_cycle_factor", 2),
        _entered(model, reducer, "ambient_factor", 3),
    ]


def _effective_duty(model: Model, reducer: Element) -> None:
    minutes = model.declare(
        reducer, "minutes_per_hour", own(model, reducer, "t", _EFFECTIVE), SERVICE
    )
    sign = own(model, reducer, DURATION)
    if model.has(f"{MOTOR_ID}.cyclic_duration"):
        sign = symbol(DURATION, reducer.id)
    duty = model.declare(reducer, "effective_duty", sign, SERVICE)
    reason = msg("The part of an hour under load, to read the maker's diagram by.")
    model.state(duty, 100 * minutes / _MINUTES_IN_AN_HOUR, reason)
    model.show(duty)
    model.advisers.append(partial(_within_an_hour, minutes.id))


def _within_an_hour(name: str, values: Values) -> Iterator[Message]:
    if values.get(name, 0) > _MINUTES_IN_AN_HOUR:
        fault = msg("It cannot be over {limit}.", limit=exactly(_MINUTES_IN_AN_HOUR, Kind.MINUTES))
        yield Message(msg("{place}: {text}", place=Mention(name), text=fault), "error", (name,))


def _no_service(reducer: Element, values: Values) -> Iterator[Message]:
    text = msg(
        "{element} is chosen with a service factor of 1. For real service, give its load class, "
        "hours a day and starts an hour.",
        element=part_name(reducer),
    )
    yield Message(text, "warning", (f"{reducer.id}.service_factor",))
