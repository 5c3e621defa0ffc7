"""The inertia of all turning and moving masses, referred to the motor's shaft."""

from __future__ import annotations

from drives.calc.modelling.expressions import Expression, Ref, product, total
from drives.calc.modelling.laws import Law
from drives.calc.modelling.model import Model, part_name
from drives.calc.modelling.ranks import Rank
from drives.calc.modelling.relations import Way
from drives.calc.modelling.sections import INERTIA
from drives.calc.physics.approach import Approach
from drives.calc.physics.machines import travel_per_radian
from drives.calc.physics.totals import path_factors
from drives.calc.quantities.kinds import Kind
from drives.calc.quantities.symbols import MOTOR, symbol
from drives.calc.quantities.text import msg
from drives.calc.schema.machine_types import ROLLING_KEYS
from drives.calc.schema.scheme import MOTOR_ID, Element

_ROUNDED_CONSTANT = 91.2  # (30/π)², as it is written beside 9550
_BY_SPEEDS, _BY_RATIOS, _BACK = Rank.FORCES, Rank.FALLBACK, Rank.BACKWARDS
_SUMMED = msg("All moving parts but the rotor, referred to its shaft.")
_RATIO = Way(_BY_SPEEDS, msg("The inertia of the driven parts over the rotor's."))


def contribute(model: Model, approach: Approach) -> None:
    motor, elements = model.parts[MOTOR_ID], model.layout.elements.values()
    turning = [each for each in elements if each.has("inertia")]
    asked = bool(turning) or motor.has("inertia", "reduced_inertia", "inertia_ratio")
    moving = [each for each in elements if each.has("mass") or (asked and _has_mass(each))]
    if not asked and not moving:
        return
    reduced = model.declare(motor, "reduced_inertia", symbol("J", "x"), INERTIA)
    ratios = path_factors(model, "ratio")
    terms = [_turning(model, approach, each, ratios[each.id]) for each in turning]
    terms += [_moving(model, approach, each) for each in moving]
    if terms:
        # A stated total may hold turning parts that the scheme does not list beside its loads.
        partial = not turning and motor.has("reduced_inertia", "inertia_ratio")
        ways = Way(_BACK if partial else _BY_SPEEDS, _SUMMED), Way(_BACK, _SUMMED)
        model.relate(reduced, total(terms), Law.FORMULA, *ways, assumption=partial)
    else:
        model.suggest(reduced)
    if asked:
        model.show(reduced)
        if terms:
            model.answer(reduced)
    if motor.has("inertia", "inertia_ratio"):
        model.show(inertia_ratio(model))


def inertia_ratio(model: Model) -> Ref:
    """k = J_x / J_m, declared on first use."""
    motor = model.parts[MOTOR_ID]
    if not model.has(f"{MOTOR_ID}.inertia_ratio"):
        rotor = model.declare(motor, "inertia", symbol("J", MOTOR), INERTIA)
        ratio = model.declare(motor, "inertia_ratio", symbol("k"), INERTIA)
        reduced = model.ref(MOTOR_ID, "reduced_inertia")
        model.relate(ratio, reduced / rotor, Law.FORMULA, _RATIO, _RATIO)
        model.suggest(rotor)
    return model.ref(MOTOR_ID, "inertia_ratio")


def _has_mass(element: Element) -> bool:
    """Whether a mass that is not stated follows from the machine's force."""
    return element.machine == "hoist" or (
        element.is_output and element.machine != "screw" and element.has("friction", *ROLLING_KEYS)
    )


def _turning(model: Model, approach: Approach, element: Element, ratios: tuple[Ref, ...]) -> Ref:
    inertia = model.declare(element, "inertia", symbol("J", element.id), INERTIA)
    if not ratios:
        return inertia
    sign, label = symbol("J", "x,", element.id), msg("Inertia referred to the motor")
    referred = model.declare(element, "reduced_inertia", sign, INERTIA, Kind.INERTIA, label)
    reason = msg(
        "{element}: an inertia counts with the square of its speed.", element=part_name(element)
    )
    speed = model.ref(element.id, "actual_speed" if element.id in approach.deviating else "speed")
    slowing = speed / model.ref(MOTOR_ID, "speed")
    model.relate(referred, inertia * slowing**2, Law.FORMULA, Way(_BY_SPEEDS, reason))
    ratio = product(ratios)
    if element.id in model.layout.ends:
        ratio = model.ref(element.id, "total_ratio")
    model.relate(
        referred, inertia / ratio**2, Law.FORMULA, Way(_BY_RATIOS, reason), Way(_BACK, reason)
    )
    return referred


def _moving(model: Model, approach: Approach, output: Element) -> Ref:
    name = output.id
    sign, label = symbol("J", "x,m,", name), msg("Moving mass referred to the motor")
    if len(model.layout.outputs) == 1:
        sign = symbol("J", "x,m")
    referred = model.declare(output, "reduced_mass_inertia", sign, INERTIA, Kind.INERTIA, label)
    mass: Expression = model.ref(name, "mass")
    reason = msg("The inertia that holds as much energy as the moving mass.")
    if output.has("counterweight"):
        mass = mass + model.ref(name, "counterweight")
        reason = msg("The inertia that holds as much energy as the load and its counterweight.")
    back = Way(_BACK, reason)
    # If the speed may deviate, the stated velocity is only a target, so use the actual ratio.
    if name not in approach.deviating:
        velocity = model.ref(name, "velocity")
        moving = mass * (velocity / model.ref(MOTOR_ID, "angular_speed")) ** 2
        if not approach.exact:
            moving = _ROUNDED_CONSTANT * mass * (velocity / model.ref(MOTOR_ID, "speed")) ** 2
        model.relate(referred, moving, Law.FORMULA, Way(_BY_SPEEDS, reason), back)
    lever = travel_per_radian(model, output) / model.ref(name, "total_ratio")
    model.relate(referred, mass * lever**2, Law.FORMULA, Way(_BY_RATIOS, reason), back)
    return referred
