"""Worm pairs: sizes, the efficiency that friction leaves, self-locking, forces and heating."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from drives.calc.modelling.expressions import Function, Ref, Values
from drives.calc.modelling.laws import Law
from drives.calc.modelling.model import part_name
from drives.calc.modelling.ranks import Rank
from drives.calc.modelling.relations import Message, Relation, Way
from drives.calc.physics.threads import is_self_locking, thread_efficiency
from drives.calc.quantities.kinds import Amount, Kind
from drives.calc.quantities.symbols import POWER, Word
from drives.calc.quantities.text import msg
from drives.calc.schema.scheme import Element
from drives.calc.stages import every_pair
from drives.calc.stages.overload import overloaded
from drives.calc.stages.stage import NOT_GIVEN, SIDES, Stage
from drives.calc.stages.standard_sizes import TableFriction

_FRICTION = ("friction", "reduced_friction", "friction_angle")
_HEAT = ("housing_area", "heat_transfer", "temperature_rise", "heat_loss")
_SLIDING = Word("s", "k", "s")
_LOST = Word("loss", "g", "пот")


def contribute(stage: Stage) -> None:
    # With friction the shaft table needs the efficiency, and the forces need the shaft table.
    # So the stage is then written in three sections.
    is_rubbing = _is_rubbing(stage)
    if is_rubbing:
        stage.begin_section(msg("{element}: sizes"))
    lead = _sizes(stage)
    if is_rubbing:
        stage.begin_section(msg("{element}: sliding and efficiency"))
    velocity = every_pair.velocity(stage, stage["driver_diameter"])
    sliding = stage.declare("sliding_velocity", stage.sign("v", _SLIDING))
    stage.load(sliding, velocity / Function("cos", lead))
    stage.show(sliding)
    angle = every_pair.pressure_angle(stage)
    if is_rubbing:
        _efficiency(stage, lead, angle)
        stage.begin_section(msg("{element}: forces"))
        if not stage.asks("friction"):
            stage.gather(angle)
    _forces(stage, lead, angle)
    if stage.asks(*_HEAT):
        _heating(stage)


def _is_rubbing(stage: Stage) -> bool:
    """Whether friction is part of the task: named in it, or the way to an open efficiency."""
    if stage.asks(*_FRICTION, "churning_factor"):
        return True
    is_complete = stage.asks_for_all and not stage.model.scheme.conventions.get("lossless")
    return not stage.has("efficiency") and (is_complete or stage.wants("efficiency"))


def _sizes(stage: Stage) -> Ref:
    module = stage.describe("module", stage.sign("m"), 4)
    factor = stage.describe("diameter_factor", stage.sign("q"), 10)
    every_pair.module_stand_ins(stage, module)
    starts, teeth = stage.both("teeth")
    stage.model.typical[starts.id] = 2
    worm, wheel = diameters = stage.both("diameter")
    stage.gather(worm, wheel)
    stage.size(worm, factor * module)
    stage.size(wheel, teeth * module)
    distance = stage.declare("centre_distance", stage.sign("a"))
    stage.size(distance, (worm + wheel) / 2)
    stage.shortcut(distance, module * (factor + teeth) / 2)
    for key, head in (("tip", "a"), ("root", "f")):
        for side, diameter, count in zip(SIDES, diameters, (factor, teeth), strict=True):
            circle = stage.of_wheel(side, f"{key}_diameter", "d", head)
            stage.size(circle, diameter + 2 * module if key == "tip" else diameter - 2.4 * module)
            stage.shortcut(circle, module * (count + 2 if key == "tip" else count - 2.4))
            stage.show(circle)
    lead = stage.declare("lead_angle", stage.sign("γ"))
    stage.size(lead, Function("arctan", starts / factor))
    stage.shortcut(lead, Function("arctan", wheel / (stage["ratio"] * worm)))
    stage.answer(worm, wheel, distance)
    stage.show(module, factor, lead)
    return lead


def _efficiency(stage: Stage, lead: Ref, pressure_angle: Ref) -> None:
    model, efficiency = stage.model, stage["efficiency"]
    reduced = stage.declare("reduced_friction", replace(stage.sign(every_pair.FRICTION), primes=1))
    model.typical[reduced.id] = 0.04
    model.suggest(reduced)
    if stage.asks("friction"):
        friction = stage.describe("friction", stage.sign(every_pair.FRICTION), 0.04)
        why = msg("the sloping flanks press harder than the load alone")
        stage.size(reduced, friction / Function("cos", pressure_angle), why)
    angle = stage.declare("friction_angle", replace(stage.sign("ρ"), primes=1))
    stage.size(angle, Function("arctan", reduced))
    meshing = thread_efficiency(lead, angle)
    if stage.asks("churning_factor"):
        meshing = stage.default("churning_factor", stage.sign("k"), 1, NOT_GIVEN) * meshing
    stage.size(efficiency, meshing, msg("the worm drives the wheel as a screw drives a nut"))
    if stage.has(*_FRICTION):
        _drop_estimate(stage)
    _read_table(stage, reduced)
    if stage.has(*_FRICTION) or not _is_estimated(stage):
        model.ranges.pop(efficiency.id, None)
        stage.gather(efficiency)
        stage.answer(efficiency)
        if stage.prints_all or stage.asks(*_FRICTION):
            model.advisers.append(partial(_self_locking, stage.pair))


def _is_estimated(stage: Stage) -> bool:
    """Whether the efficiency is adopted without a look at the worm's sizes."""
    return len(_without_estimate(stage)) < len(stage.model.relations)


def _drop_estimate(stage: Stage) -> None:
    stage.model.relations[:] = _without_estimate(stage)


def _without_estimate(stage: Stage) -> list[Relation]:
    name = stage["efficiency"].id
    return [
        each
        for each in stage.model.relations
        if each.target != name or each.law not in (Law.TABLE, Law.DEFAULT)
    ]


def _read_table(stage: Stage, reduced: Ref) -> None:
    """Friction comes from the table when that is asked for, or when nothing else settles it."""
    rows = stage.model.catalog.worm_frictions
    is_asked = "reduced_friction" in stage.pair.settings
    is_open = stage.asks_for_all or stage.wants("efficiency", *_FRICTION)
    if rows and (is_asked or (is_open and not stage.has(*_FRICTION))):
        table = TableFriction(stage["sliding_velocity"], rows)
        way = Way(Rank.FORCES if is_asked else Rank.LAST_RESORT, msg("From the table."))
        stage.model.relate(reduced, table, Law.TABLE, way, assumption=not is_asked)


def _self_locking(pair: Element, values: Values) -> Iterator[Message]:
    names = (f"{pair.id}.lead_angle", f"{pair.id}.friction_angle")
    if not all(name in values for name in names):
        return
    lead, friction = (values[name] for name in names)
    text = msg(
        "{element} is not self-locking: the lead angle, {lead}, is over the angle of friction, "
        "{friction}."
    )
    if is_self_locking(lead, friction):
        text = msg(
            "{element} is self-locking: the lead angle, {lead}, is not over the angle of "
            "friction, {friction}. The wheel cannot drive the worm."
        )
    angles = {"lead": Amount(lead, Kind.ANGLE), "friction": Amount(friction, Kind.ANGLE)}
    yield Message(text.filled(element=part_name(pair), **angles), "note", names)


def _forces(stage: Stage, lead: Ref, angle: Ref) -> None:
    tangential = every_pair.tangential_force(stage, stage["driver_diameter"])
    on_wheel = stage.declare("driven_tangential_force", stage.wheel_sign("driven", "F", "t"))
    stage.load(on_wheel, 2000 * overloaded(stage.model, stage["torque"]) / stage["driven_diameter"])
    stage.load_shortcut(on_wheel, tangential * stage["efficiency"] / Function("tan", lead))
    axial = every_pair.force_on_driver(stage, "axial")
    stage.load(axial, on_wheel, every_pair.EQUAL_AND_OPPOSITE)
    every_pair.reaction(stage, "axial", tangential, own_line=True)
    radial = every_pair.force_on_driver(stage, "radial")
    stage.load(radial, on_wheel * Function("tan", angle))
    every_pair.reaction(stage, "radial", radial)
    stage.answer(on_wheel, radial)
    stage.show(axial)


def _heating(stage: Stage) -> None:
    lost = stage.declare("heat_loss", stage.sign(POWER, _LOST))
    stage.load(lost, stage["power_in"] * (1 - stage["efficiency"]))
    area = stage.describe("housing_area", stage.sign("A"), 1)
    transfer = stage.describe("heat_transfer", stage.sign("K", "t"), 15)
    rise = stage.declare("temperature_rise", stage.sign("Δt"))
    stage.load(rise, 1000 * lost / (transfer * area), msg("the housing gives off all the heat"))
    stage.show(lost)
    stage.answer(rise)
