"""Roller chains: sprockets, links, centre distance, pull and safety against breaking."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from drives.calc.catalog.stage_tables import ChainRow
from drives.calc.catalog.tables import Catalog
from drives.calc.modelling.expressions import (
    PI,
    Degrees,
    Expression,
    Function,
    Number,
    Ref,
    Root,
    Values,
)
from drives.calc.modelling.laws import Law
from drives.calc.modelling.model import part_name
from drives.calc.modelling.opened import is_plain_wheels
from drives.calc.modelling.ranks import Rank
from drives.calc.modelling.relations import Message, Way
from drives.calc.quantities.alphabets import designation_key
from drives.calc.quantities.kinds import Amount, Kind
from drives.calc.quantities.symbols import ACTUAL, COMPUTED
from drives.calc.quantities.text import msg
from drives.calc.schema.key_reader import unknown
from drives.calc.schema.scheme import Element, InvalidSchemeError, Problem
from drives.calc.stages import every_pair, wrapping
from drives.calc.stages.belt_forces import SHAFT_LOAD
from drives.calc.stages.overload import overloaded
from drives.calc.stages.stage import Stage
from drives.calc.stages.standard_sizes import NearestMultiple

_PRELIMINARY = ("centre_distance", "computed_links")
_FINAL = ("links", "length", "actual_centre_distance")
_SHAFT_LOAD_FACTOR = 1.15


def find_chain(catalog: Catalog, designation: str) -> ChainRow | None:
    """The chain of this name, in either alphabet. 12B-1 is the single chain 12B."""
    by_name = {designation_key(row.designation): row for row in catalog.chains}
    names = (designation, designation.removesuffix("-1"))
    return next(filter(None, (by_name.get(designation_key(name)) for name in names)), None)


def contribute(stage: Stage) -> None:
    pitch = stage.describe("pitch", stage.sign("p"), 19)
    breaking_load = stage.describe("breaking_load", stage.sign("Q"), 30000)
    if stage.has("designation"):
        _from_catalog(stage, pitch, breaking_load)
    diameters = stage.both("diameter")
    if is_plain_wheels(stage.pair):
        every_pair.velocity(stage, *diameters)
    else:
        for diameter, count in zip(diameters, stage.both("teeth"), strict=True):
            stage.size(diameter, pitch / Function("sin", Degrees(180) / count))
        stage.gather(*diameters)
        velocity = stage.declare("velocity", stage.sign("v"))
        stage.load(velocity, stage["driver_teeth"] * pitch * stage["speed_in"] / 60000)
        stage.load_shortcut(velocity, stage["driven_teeth"] * pitch * stage["speed"] / 60000)
        stage.show(velocity)
    stage.answer(*diameters)
    stage.show(wrapping.wrap_angle(stage, _links(stage, pitch)))
    _forces(stage, breaking_load)
    wrapping.name_as_for_gears(stage)


def _from_catalog(stage: Stage, pitch: Ref, breaking_load: Ref) -> None:
    model, name = stage.model, stage.pair.settings["designation"]
    row = find_chain(model.catalog, name)
    if row is None:
        if stage.has("pitch"):
            return
        text = msg(
            "{text} For a chain of your own, give its pitch too.",
            text=unknown(name, (each.designation for each in model.catalog.chains)),
        )
        raise InvalidSchemeError(Problem(text, stage.pair.id, "designation"))
    reason = msg("Chain {name}, from the catalog.", name=row.designation)
    # The pitch identifies the chain, so a differing given is a conflict.
    model.relate(pitch, Number(row.pitch), Law.TABLE, Way(Rank.ADOPTED, reason))
    if row.breaking_load:
        model.rule(breaking_load, Number(row.breaking_load), Law.TABLE, reason, Rank.ADOPTED)


def _links(stage: Stage, pitch: Ref) -> Ref:
    """Declare the links and the distances, and return the final distance."""
    driver, driven = stage.both("teeth")
    label = msg("Correction for the difference of the teeth")
    difference = stage.declare("tooth_difference", stage.sign("Δ"), Kind.NUMBER, label)
    stage.size(difference, Function("abs", driven - driver) / (2 * PI))
    links = stage.declare("links", stage.sign("L", "p"))
    stage.model.typical[links.id] = 120
    actual = stage.declare("actual_centre_distance", stage.sign("a", ACTUAL))
    signs = stage.sign("a"), stage.sign("L", "p,", COMPUTED)
    if stage.has(*_FINAL) and not stage.has(*_PRELIMINARY):
        stage.same("centre_distance", actual, signs[0])
        stage.same("computed_links", links, signs[1])
    else:
        distance = stage.describe("centre_distance", signs[0], 800)
        computed = stage.declare("computed_links", signs[1])
        _join(stage, distance, computed, "span")
        if not stage.has(*_FINAL):
            reason = msg("The nearest even number, so that the chain needs no cranked link.")
            stage.pick(links, NearestMultiple(computed, 2, reason))
    length = stage.declare("length", stage.sign("L"))
    stage.size(length, links * pitch)
    _join(stage, actual, links, "actual_span")
    stage.show(length)
    stage.answer(links, actual)
    return actual


def _join(stage: Stage, distance: Ref, links: Ref, span_key: str) -> None:
    """Relate a number of links and a distance both ways."""
    (driver, driven), pitch = stage.both("teeth"), stage["pitch"]
    engaged, offset = (driver + driven) / 2, stage["tooth_difference"] ** 2

    def links_at(apart: Expression) -> Expression:
        return 2 * apart / pitch + engaged + offset * pitch / apart

    stage.size(links, links_at(distance))
    label = msg("Links that are left for the two sides")
    sign = stage.sign("w") if span_key == "span" else stage.sign("w", ACTUAL)
    span = stage.declare(span_key, sign, Kind.FACTOR, label)
    stage.size(span, links - engaged)
    why = msg("for this number of links")
    stage.size(distance, pitch * (span + Root(span**2 - 8 * offset)) / 4, why)
    if distance.id not in stage.model.given:
        least = links_at(wrapping.touching_distance(stage))
        stage.require(
            links,
            least,
            msg(
                "{element}: a chain of {links} links is too short for sprockets of {driver} and "
                "{driven} teeth. The number of links must be over {least}."
            ),
            links=(links, Kind.COUNT),
            driver=(driver, Kind.COUNT),
            driven=(driven, Kind.COUNT),
            least=(least, Kind.COUNT),
        )
    wrapping.forbid_overlap(stage, distance)


def _forces(stage: Stage, breaking_load: Ref) -> None:
    model, velocity = stage.model, stage["velocity"]
    pull = stage.declare("tangential_force", stage.sign("F", "t"))
    stage.load(pull, 1000 * overloaded(model, stage["power_in"]) / velocity)
    # With no speed known, the pull follows from the torque and the chain's mean radius.
    torque = 2000 * overloaded(model, stage["torque_in"])
    if is_plain_wheels(stage.pair):
        stage.load_shortcut(pull, torque / stage["driver_diameter"])
    else:
        stage.load_shortcut(pull, PI * torque / (stage["driver_teeth"] * stage["pitch"]))
    why = msg("the usual value for a chain that runs level")
    sign = stage.sign("k", SHAFT_LOAD)
    factor = stage.default("shaft_load_factor", sign, _SHAFT_LOAD_FACTOR, why)
    load = stage.declare("shaft_load", stage.sign("F", SHAFT_LOAD))
    stage.load(load, factor * pull)
    safety = stage.declare("safety_factor", stage.sign("S"))
    stage.load(safety, breaking_load / pull, msg("against the chain's breaking"))
    stage.show(load)
    stage.answer(pull, safety)
    model.advisers.append(partial(_breaking, stage.pair))


def _breaking(pair: Element, values: Values) -> Iterator[Message]:
    names = tuple(f"{pair.id}.{key}" for key in ("breaking_load", "tangential_force"))
    if all(name in values for name in names) and values[names[0]] <= values[names[1]]:
        text = msg(
            "{element}: a pull of {pull} would break a chain that bears {load}. "
            "Take a stronger chain.",
            element=part_name(pair),
            load=Amount(values[names[0]], Kind.FORCE),
            pull=Amount(values[names[1]], Kind.FORCE),
        )
        yield Message(text, "warning", names)
