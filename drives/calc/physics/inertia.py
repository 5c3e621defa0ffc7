"""The inertia of all turning and moving masses, referred to the motor's shaft."""

from __future__ import annotations

from drives.calc.modelling.expressions import Expression, Ref, product, total
from drives.calc.modelling.laws import Law
from drives.calc.modelling.model import Model, part_name
from drives.calc.modelling.ranks import Rank
from drives.calc.modelling.relations import Way
from drives.calc.modelling.sections import INERTIA
from drives.calc.physics import run_up
from drives.calc.physics.approach import Approach
from drives.calc.physics.machines import travel_per_radian
from drives.calc.physics.totals import path_factors
from drives.calc.quantities.kinds import Kind
from drives.calc.quantities.symbols import MOTOR, Word, symbol
from drives.calc.quantities.text import msg
from drives.calc.schema.machine_types import ROLLING_KEYS
from drives.calc.schema.scheme import MOTOR_ID, Element

_ROUNDED_CONSTANT = 91.2  # (30/π)², as it is written beside 9550
_BY_SPEEDS, _BY_RATIOS, _BACK = Rank.FORCES, Rank.FALLBACK, Rank.BACKWARDS
_PARTIAL_KEYS = ("inertia", "reduced_inertia", "inertia_ratio")
_SUM = Word("tot", "uk", "Σ")
_SUMMED = msg("All moving parts but the rotor, referred to its shaft.")
_RATIO = Way(_BY_SPEEDS, msg("The inertia of the driven parts over the rotor's."))


def contribute(model: Model, approach: Approach) -> None:
    motor, elements = model.parts[MOTOR_ID], model.layout.elements.values()
    turning = [each for each in elements if model.asks(each, "inertia")]
    whole = model.asks(motor, "total_inertia", *run_up.KEYS)
    asked = whole or bool(turning) or model.asks(motor, *_PARTIAL_KEYS)
    moving = [each for each in elements if each.has("mass") or (asked and _has_mass(model, each))]
    if not asked and not moving:
        return
    reduced = model.declare(motor, "reduced_inertia", symbol("J", "x"), INERTIA)
    ratios = path_factors(model, "ratio")
    terms = [(each, _turning(model, approach, each, ratios[each.id])) for each in turning]
    terms += [(each, _moving(model, approach, each)) for each in moving]
    if terms:
        # A stated total may hold turning parts that the scheme does not list beside its loads.
        partial = not turning and motor.has("reduced_inertia", "inertia_ratio")
        ways = Way(_BACK if partial else _BY_SPEEDS, _SUMMED), Way(_BACK, _SUMMED)
        summed = total(term for _, term in terms)
        model.relate(reduced, summed, Law.FORMULA, *ways, assumption=partial)
    elif whole and _is_rotor_alone(model):
        model.adopt(reduced, 0, msg("No moving part but the rotor has an inertia given."))
    else:
        model.suggest(reduced)
    if asked:
        model.show(reduced)
        if terms:
            model.answer(reduced)
    if model.asks(motor, "inertia_ratio") or (motor.has("inertia") and not whole):
        model.show(inertia_ratio(model))
    if whole or model.asks(motor, "inertia"):
        _total(model, reduced, shown=whole)
    if model.asks(motor, *run_up.KEYS):
        run_up.contribute(model, approach, terms)


def inertia_ratio(model: Model) -> Ref:
    """k = J_x / J_m, declared on first use."""
    if not model.has(f"{MOTOR_ID}.inertia_ratio"):
        rotor = _rotor(model)
        ratio = model.declare(model.parts[MOTOR_ID], "inertia_ratio", symbol("k"), INERTIA)
        reduced = model.ref(MOTOR_ID, "reduced_inertia")
        model.relate(ratio, reduced / rotor, Law.FORMULA, _RATIO, _RATIO)
    return model.ref(MOTOR_ID, "inertia_ratio")


def _rotor(model: Model) -> Ref:
    if not model.has(f"{MOTOR_ID}.inertia"):
        model.suggest(model.declare(model.parts[MOTOR_ID], "inertia", symbol("J", MOTOR), INERTIA))
    return model.ref(MOTOR_ID, "inertia")


def _total(model: Model, reduced: Ref, *, shown: bool) -> None:
    whole = model.declare(model.parts[MOTOR_ID], "total_inertia", symbol("J", _SUM), INERTIA)
    reason = msg("The rotor, and all other moving parts referred to its shaft.")
    ways = Way(_BY_SPEEDS, reason), Way(_BACK, reason)
    model.relate(whole, _rotor(model) + reduced, Law.FORMULA, *ways)
    if shown:
        model.suggest(whole)
        model.show(whole)
        model.answer(whole)


def _is_rotor_alone(model: Model) -> bool:
    """With no other inertia listed: whether the givens leave no room for any."""
    motor = model.parts[MOTOR_ID]
    if model.asks(motor, "reduced_inertia", "inertia_ratio"):
        return False
    if motor.has("total_inertia") or all(map(motor.has, run_up.KEYS)):
        return model.wants(motor, "inertia")
    return True


def _has_mass(model: Model, element: Element) -> bool:
    """Whether a mass that is not stated follows from the machine's force."""
    if not element.is_output or not model.has(f"{element.id}.mass"):
        return False
    by_friction = element.has("friction", *ROLLING_KEYS)
    return element.machine == "hoist" or by_friction or model.wants(element, "mass")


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
