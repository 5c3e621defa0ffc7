"""Rules that yield the value a line would have if a particular mistake were made in it.

A rule looks at the shape of a formula and the kinds of its quantities, never at which relation it
is, so it applies to new relations too. To add a mistake, write a function here, list it in
``IN_A_FORMULA`` or ``IN_A_VALUE``, and add its messages to ``wording``.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator

from drives.calc.marking import drive_mistakes, stage_slips
from drives.calc.marking.choices import motors_like
from drives.calc.marking.precision import transpositions
from drives.calc.marking.sites import LESS_USUAL, RARE, USUAL, PossibleMistake, Site
from drives.calc.modelling.expressions import Product, Sum, Value
from drives.calc.modelling.laws import Law
from drives.calc.modelling.relations import Quantity
from drives.calc.quantities.kinds import Kind
from drives.calc.schema.element_types import Family
from drives.calc.schema.scheme import DRIVE_ID, MOTOR_ID
from drives.calc.sizing.motor_rows import MotorChoice

RPM_PER_RAD_S = 30 / math.pi
_SHAFT_SPEEDS = ("speed", "speed_in", "actual_speed", "angular_speed")
_SCALED = (Kind.POWER, Kind.TORQUE, Kind.FORCE, Kind.LENGTH, Kind.VELOCITY, Kind.MASS)
_SPEED_KEYS = {Kind.SPEED: "speed", Kind.ANGULAR_SPEED: "angular_speed"}
_NEARBY_SHAFTS = 8
_SYNCHRONOUS_SPEEDS = (750.0, 1000.0, 1500.0, 3000.0)  # for a named motor that states none


Rule = Callable[[Site], Iterator[PossibleMistake]]


def _misread(site: Site, quantity: Quantity) -> Iterator[PossibleMistake]:
    """Yield the wrong values that a student may use for a ratio or an efficiency."""
    value, place = site.values[quantity.id], site.place(quantity.owner)
    if value == 1:
        return
    weight = USUAL if quantity.id == f"{place[0]}.{quantity.kind.code}" else LESS_USUAL
    one = value / value
    if quantity.kind is Kind.EFFICIENCY:
        yield PossibleMistake("efficiency_inverted", place, 1 / value, weight)
        yield PossibleMistake("efficiency_skipped", place, one, weight)
        yield PossibleMistake("efficiency_twice", place, value * value, weight)
        return
    yield PossibleMistake("ratio_inverted", place, 1 / value, weight)
    yield PossibleMistake("ratio_skipped", place, one, weight)
    group = site.model.layout.group_of.get(quantity.owner)
    whole = site.read(group.id, "ratio") if group and quantity.key == "ratio" else None
    if whole is not None and whole != value:
        # This is the likeliest mistake when the student has written the stage's own ratio.
        yield PossibleMistake(
            "group_ratio_for_stage", place, whole, 2 if site.written else LESS_USUAL
        )


def _factors_misused(site: Site) -> Iterator[PossibleMistake]:
    # In a product of efficiencies there is little reason to divide by one of them.
    most = {"efficiency_inverted": 0.6} if site.quantity.kind is Kind.EFFICIENCY else {}
    for operand in site.operands(Kind.RATIO, Kind.EFFICIENCY):
        for code, place, value, weight in _misread(site, operand):
            result = site.using(operand.id, value)
            yield PossibleMistake(code, place, result, min(weight, most.get(code, USUAL)))


def _bearings_counted(site: Site) -> Iterator[PossibleMistake]:
    """Count any other number of pairs in a total. One more or fewer is a misused efficiency."""
    elements, factors = site.model.layout.elements, site.operands(Kind.EFFICIENCY)
    pairs = [
        each
        for each in factors
        if each.owner in elements and elements[each.owner].family is Family.BEARINGS
    ]
    for share in {site.values[each.id] for each in pairs} - {1} if len(factors) > 1 else ():
        alike = [each for each in pairs if site.values[each.id] == share]
        places, count = tuple(each.owner for each in alike), len(alike)
        for counted in {*range(count + 4), 2 * count} - {count - 1, count, count + 1}:
            # The commonest slip is to forget the exponent.
            weight = {0: LESS_USUAL, 1: 2}.get(counted, RARE)
            value = site.using(alike[0].id, share ** (1 + counted - count))
            yield PossibleMistake("bearings_miscounted", places, value, weight)


def _ratios_added(site: Site) -> Iterator[PossibleMistake]:
    formula, ratios = site.expression, site.operands(Kind.RATIO)
    if isinstance(formula, Product) and len(formula.operands()) == len(ratios) > 1:
        value = Sum(formula.over, formula.under).evaluate(site.values)
        place = site.place(site.quantity.owner)
        yield PossibleMistake("ratios_do_not_multiply", place, value, RARE)


def _earlier_stages_skipped(site: Site) -> Iterator[PossibleMistake]:
    """Divide a speed from nearer the motor by the last stage's ratio alone."""
    relation, layout = site.relation, site.model.layout
    if not relation or relation.law is not Law.STAGE_SPEED or site.quantity.id != relation.target:
        return
    stages = [each for each in layout.path(relation.owner)[:-1] if each.traits.transmits]
    for place, first in list(enumerate(stages))[-_NEARBY_SHAFTS:] if site.written else ():
        if speed := site.read(first.after, "speed"):
            value = site.using(site.operands(Kind.SPEED)[0].id, speed)
            skipped = tuple(each.id for each in stages[place:])
            yield PossibleMistake("ratio_skipped", skipped, value, LESS_USUAL)


def _pulleys_swapped(site: Site) -> Iterator[PossibleMistake]:
    """Swap the two diameters. With belt slip, this differs slightly from inverting the ratio."""
    sizes = {each.key: site.values[each.id] for each in site.operands(Kind.LENGTH)}
    of_a_pair = sizes.keys() >= {"driver_diameter", "driven_diameter"}
    if site.quantity.kind is Kind.RATIO and of_a_pair and site.read(site.quantity.owner, "slip"):
        swapped = (sizes["driver_diameter"] / sizes["driven_diameter"]) ** 2
        yield PossibleMistake("ratio_inverted", site.here, site.value * swapped)


def _factor_misread(site: Site) -> Iterator[PossibleMistake]:
    if site.quantity.kind in (Kind.RATIO, Kind.EFFICIENCY):
        yield from _misread(site, site.quantity)


def _branch(site: Site, owner: str) -> list[str]:
    """An element and all that it drives."""
    found, children = [owner], site.model.layout.children
    for name in found:
        found.extend(children[name])
    return found


def _branches(site: Site) -> list[Quantity]:
    """The terms of a sum over branches."""
    layout = site.model.layout
    if not site.adds or len(layout.ends) < 2:
        return []
    relation = site.relation
    whole = relation.target if relation and isinstance(relation.expression, Sum) else ""
    terms = site.operands(Kind.POWER, Kind.TORQUE)
    terms = [each for each in terms if each.id != whole and each.owner in layout.elements]
    return terms if whole or len(terms) > 1 else []


def _branch_forgotten(site: Site) -> Iterator[PossibleMistake]:
    layout = site.model.layout
    for term in _branches(site):
        head = layout.elements[term.owner]
        while head.after != MOTOR_ID and len(layout.children[head.after]) == 1:
            head = layout.elements[head.after]
        ends = [name for name in _branch(site, head.id) if name in layout.ends]
        places = tuple(dict.fromkeys((*ends, head.id, head.after)))
        yield PossibleMistake("branch_forgotten", places, site.using(term.id, 0.0))


def _other_branch_losses(site: Site) -> Iterator[PossibleMistake]:
    layout, terms = site.model.layout, _branches(site)
    if not terms and site.quantity.key == "motor_share":
        terms = site.operands(Kind.POWER)
    for term in terms[:_NEARBY_SHAFTS]:
        if term.owner not in layout.elements:
            continue
        own = {each.id for each in layout.path(term.owner)} | set(_branch(site, term.owner))
        shares = set()
        for end in layout.ends[:_NEARBY_SHAFTS]:
            foreign = [each.id for each in layout.path(end) if each.id not in own]
            losses = [site.read(name, "efficiency") or 1.0 for name in foreign]
            shares |= {math.prod(losses), *losses[:1]}
        for share in sorted(shares - {1.0}):
            value = site.using(term.id, site.values[term.id] / share)
            yield PossibleMistake("other_branch_losses", (term.owner,), value, RARE)


def _torques_added(site: Site) -> Iterator[PossibleMistake]:
    layout, quantity = site.model.layout, site.quantity
    owner = quantity.owner
    if quantity.key not in ("power", "torque") or owner not in layout.children:
        return
    if len(layout.ends) < 2 or (owner != MOTOR_ID and len(layout.children[owner]) < 2):
        return
    torques = [site.read(name, "torque") for name in _branch(site, owner) if name in layout.ends]
    speed = site.read(owner, "speed")
    if speed is not None and None not in torques:
        added = sum(each or 0 for each in torques)
        as_power = added * speed / RPM_PER_RAD_S / 1000
        value = added if quantity.key == "torque" else as_power
        yield PossibleMistake("torques_added", (owner,), value, LESS_USUAL)


def _shaft_speeds(site: Site) -> list[Quantity]:
    speeds = site.operands(*_SPEED_KEYS) if site.is_computed else []
    return [each for each in speeds if each.key in _SHAFT_SPEEDS]


def _joins_power_and_torque(site: Site) -> bool:
    kinds = {site.quantity.kind, *(each.kind for each in site.operands(Kind.POWER, Kind.TORQUE))}
    return kinds >= {Kind.POWER, Kind.TORQUE}


def _wrong_shaft(site: Site) -> Iterator[PossibleMistake]:
    layout = site.model.layout
    weight = 0.6 if _joins_power_and_torque(site) else RARE
    for operand in _shaft_speeds(site):
        shaft = layout.shaft_of.get(operand.owner, layout.shafts[0])
        others = sorted(layout.shafts, key=lambda each: abs(each.number - shaft.number))
        speeds = {site.read(each.source, _SPEED_KEYS[operand.kind]) for each in others[:9]}
        for speed in speeds - {None, site.values[operand.id]}:
            yield PossibleMistake("wrong_shaft", site.here, site.using(operand.id, speed), weight)


def _speed_in_other_unit(site: Site) -> Iterator[PossibleMistake]:
    """The unit matters only where a speed goes into something that is not a speed."""
    for operand in () if site.quantity.kind in _SPEED_KEYS else _shaft_speeds(site):
        value = site.values[operand.id]
        for factor in (RPM_PER_RAD_S, 1 / RPM_PER_RAD_S):
            yield PossibleMistake(
                "rad_per_s_for_rpm", site.here, site.using(operand.id, value * factor)
            )
        rough = RPM_PER_RAD_S / 10
        if _joins_power_and_torque(site):
            value = site.using(operand.id, value * rough)
            yield PossibleMistake("rad_per_s_as_ten_rpm", site.here, value, RARE)


def _speed_converted(site: Site) -> Iterator[PossibleMistake]:
    converts = site.changes_unit
    if site.quantity.kind not in _SPEED_KEYS or not (converts or site.written):
        return
    towards_rpm = site.quantity.kind is Kind.SPEED
    for factor in (RPM_PER_RAD_S, 1 / RPM_PER_RAD_S):
        usual = (factor < 1) == towards_rpm
        yield PossibleMistake(
            "rad_per_s_for_rpm", site.here, site.value * factor, USUAL if usual else RARE
        )
    if converts:
        rough = 10 / RPM_PER_RAD_S if towards_rpm else RPM_PER_RAD_S / 10
        yield PossibleMistake("rad_per_s_as_ten_rpm", site.here, site.value * rough, LESS_USUAL)
    for factor in (60, 1 / 60, 1000, 1 / 1000):
        yield PossibleMistake("unit_scale", site.here, site.value * factor, RARE)


def _unit_scale(site: Site) -> Iterator[PossibleMistake]:
    kind = site.quantity.kind
    if (kind in _SCALED and not site.is_picked) or site.written:
        weight = USUAL if site.changes_unit or site.written else RARE
        factors: tuple[float, ...] = (1000, 1 / 1000) if kind in _SCALED else ()
        if kind is Kind.VELOCITY:
            factors += (60, 1 / 60)
        elif kind in (Kind.PERCENT, Kind.FRACTION, Kind.EFFICIENCY):
            factors = (100, 1 / 100)
        for factor in factors:
            # In an unwritten term of a sum, a load 1000 times too small looks like a forgotten
            # branch, which is the more common mistake.
            unseen = factor < 1 and not site.written and len(site.model.layout.ends) > 1
            yield PossibleMistake(
                "unit_scale", site.here, site.value * factor, weight * (RARE if unseen else 1)
            )


def _machine(site: Site) -> Iterator[PossibleMistake]:
    if site.changes_unit and site.quantity.kind is not Kind.RATIO:
        for operand in site.operands(Kind.LENGTH):
            for factor in (2, 0.5) if operand.key.endswith("diameter") else ():
                value = site.using(operand.id, site.values[operand.id] * factor)
                yield PossibleMistake("diameter_for_radius", site.here, value)
    for operand in site.operands(Kind.ACCELERATION):
        yield PossibleMistake("mass_for_weight", site.here, site.using(operand.id, 1.0))


def _motor(site: Site) -> Iterator[PossibleMistake]:
    if site.quantity.id == f"{MOTOR_ID}.speed":
        if synchronous := site.read(MOTOR_ID, "synchronous_speed"):
            yield PossibleMistake("synchronous_for_rated", (MOTOR_ID,), synchronous)
        elif site.model.parts[MOTOR_ID].has("designation"):
            for each in _SYNCHRONOUS_SPEEDS:
                if 0.9 * each < site.value < each:
                    yield PossibleMistake("synchronous_for_rated", (MOTOR_ID,), each, LESS_USUAL)
    elif isinstance(site.expression, MotorChoice) and not math.isnan(site.value):
        kin = motors_like(site.expression, site.value)
        chosen = kin.index(round(site.value))
        for place, index in enumerate(kin):
            if place != chosen and (site.written or abs(place - chosen) == 1):
                code = "motor_rounded_down" if place < chosen else "motor_oversized"
                yield PossibleMistake(
                    code, (MOTOR_ID,), float(index), USUAL if place < chosen else LESS_USUAL
                )


def _synchronous_speed_used(site: Site) -> Iterator[PossibleMistake]:
    rated, synchronous = f"{MOTOR_ID}.speed", site.read(MOTOR_ID, "synchronous_speed")
    if synchronous and rated in site.uses:
        yield PossibleMistake("synchronous_for_rated", (MOTOR_ID,), site.using(rated, synchronous))


def _losses_added(site: Site) -> Iterator[PossibleMistake]:
    """Use 1 − Σ(1 − η) instead of the product of the efficiencies along a path."""
    layout, quantity = site.model.layout, site.quantity
    formula = site.expression
    multiplies = isinstance(formula, Product) and not formula.under
    if multiplies and len(site.operands(Kind.EFFICIENCY)) == len(site.uses):
        losses = [1 - site.values[name] for name in site.uses]
        yield PossibleMistake("losses_added", site.here, 1 - sum(losses), LESS_USUAL)
    if quantity.id == f"{MOTOR_ID}.power" and site.relation:
        loads = [(site.read(end, "power") or 0, _added(site, end)) for end in layout.ends]
        value = sum(load / share for load, share in loads if share > 0)
        yield PossibleMistake("losses_added", site.place(DRIVE_ID), value, LESS_USUAL)
    elif quantity.key == "power" and layout.ends == (quantity.owner,) and not site.changes_unit:
        value = (site.read(MOTOR_ID, "power") or 0) * _added(site, quantity.owner)
        yield PossibleMistake("losses_added", (quantity.owner,), value, LESS_USUAL)


def _added(site: Site, end: str) -> Value:
    path = site.model.layout.path(end)
    return 1 - sum(1 - (site.read(each.id, "efficiency") or 1) for each in path)


def _given_miscopied(site: Site) -> Iterator[PossibleMistake]:
    if site.relation is None and site.quantity.kind is not Kind.EFFICIENCY:
        for value in sorted(transpositions(site.value, at_least=1)):
            yield PossibleMistake("digits_swapped", site.here, value, RARE / 2)


# These change how a relation is used, so they are tried on every relation that gives a line.
IN_A_FORMULA: tuple[Rule, ...] = (
    _factors_misused,
    _bearings_counted,
    _ratios_added,
    _earlier_stages_skipped,
    _pulleys_swapped,
    _branch_forgotten,
    _other_branch_losses,
    _wrong_shaft,
    _speed_in_other_unit,
    _synchronous_speed_used,
    _machine,
    drive_mistakes.in_a_formula,
    *stage_slips.IN_A_FORMULA,
)
# These change a quantity, however it was found.
IN_A_VALUE: tuple[Rule, ...] = (
    _factor_misread,
    _torques_added,
    _speed_converted,
    _unit_scale,
    _motor,
    _losses_added,
    drive_mistakes.in_a_value,
    _given_miscopied,
    *stage_slips.IN_A_VALUE,
)
