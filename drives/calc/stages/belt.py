"""Flat, V and toothed belts: pulleys, length, centre distance and wrap angle."""

from __future__ import annotations

from drives.calc.modelling.expressions import PI, Expression, Ref, Root
from drives.calc.modelling.laws import Law
from drives.calc.quantities.kinds import Kind
from drives.calc.quantities.symbols import ACTUAL, COMPUTED, STANDARD
from drives.calc.quantities.text import msg
from drives.calc.stages import belt_forces, wrapping
from drives.calc.stages.stage import Stage
from drives.calc.stages.standard_sizes import NearestMultiple, standard_length

_PRELIMINARY = ("centre_distance", "length")
_FINAL = ("standard_length", "actual_centre_distance", "belt_teeth")
_TYPICAL_DISTANCE, _TYPICAL_LENGTH = 800, 2240


def contribute(stage: Stage) -> None:
    diameters = stage.both("diameter")
    if stage.pair.traits.toothed:
        pitch = stage.describe("pitch", stage.sign("p"), 10)
        for diameter, count in zip(diameters, stage.both("teeth"), strict=True):
            stage.size(diameter, count * pitch / PI)
    # Where the givens fit a drive that reduces and one that steps up, the search finds the first.
    sizes = stage.both("teeth") if stage.pair.traits.toothed else diameters
    typical = (24, 60) if stage.pair.traits.toothed else (160, 400)
    stage.model.typical.update(zip((size.id for size in sizes), typical, strict=True))
    if stage.asks_for_all or stage.has("pitch"):
        stage.gather(*diameters)
    stage.show(*diameters)
    stage.answer(wrapping.wrap_angle(stage, _distances(stage)))
    belt_forces.contribute(stage)
    wrapping.name_as_for_gears(stage)


def _distances(stage: Stage) -> Ref:
    """Declare the lengths and distances, and return the distance that the wrap angle is for."""
    if stage.has(*_FINAL) and not stage.has(*_PRELIMINARY):
        distance, length = _final(stage, None)
        stage.same("centre_distance", distance, stage.sign("a"))
        stage.same("length", length, stage.sign("L"))
        return distance
    distance = stage.describe("centre_distance", stage.sign("a"), _TYPICAL_DISTANCE)
    length = stage.declare("length", stage.sign("L"))
    _join(stage, distance, length, "span")
    stage.answer(distance, length)
    # A flat belt is cut to any length, but the others are made endless.
    traits = stage.pair.traits
    is_endless = stage.asks_for_all and (traits.grooved or traits.toothed)
    if not (is_endless or stage.asks(*_FINAL, "actual_span", "computed_belt_teeth")):
        return distance
    actual, _ = _final(stage, length)
    settles_distance = stage.has("wrap_angle") and not stage.has(*_PRELIMINARY)
    return distance if settles_distance else actual


def _final(stage: Stage, computed: Ref | None) -> tuple[Ref, Ref]:
    length = stage.declare("standard_length", stage.sign("L", STANDARD))
    distance = stage.declare("actual_centre_distance", stage.sign("a", ACTUAL))
    to_round = None if stage.has(*_FINAL) else computed
    if stage.pair.traits.toothed:
        _whole_teeth(stage, length, to_round)
    else:
        stage.model.typical[length.id] = _TYPICAL_LENGTH
        if to_round:
            stage.pick(length, standard_length(stage.model.catalog, to_round), Law.TABLE)
    _join(stage, distance, length, "actual_span")
    stage.answer(length, distance)
    return distance, length


def _whole_teeth(stage: Stage, length: Ref, computed: Ref | None) -> None:
    teeth = stage.declare("belt_teeth", stage.sign("z", belt_forces.BELT))
    stage.model.typical[teeth.id] = _TYPICAL_LENGTH / 10
    if computed:
        sign, label = (
            stage.sign("z", belt_forces.BELT, ",", COMPUTED),
            msg("Belt's teeth before rounding"),
        )
        fitting = stage.declare("computed_belt_teeth", sign, Kind.NUMBER, label)
        stage.size(fitting, computed / stage["pitch"])
        stage.pick(teeth, NearestMultiple(fitting, 1, msg("Rounded to the nearest whole number.")))
    stage.size(length, teeth * stage["pitch"], msg("a whole number of pitches"))


def _join(stage: Stage, distance: Ref, length: Ref, span_key: str) -> None:
    """Relate a length and a distance both ways, as the usual approximation does."""
    driver, driven = stage.both("diameter")
    arcs = PI * (driver + driven) / 2
    offset = (driver + driven if stage.pair.settings.get("crossed") else driven - driver) ** 2

    def length_at(apart: Expression) -> Expression:
        return 2 * apart + arcs + offset / (4 * apart)

    stage.size(length, length_at(distance))
    label = msg("Length that is left for the two sides")
    sign = stage.sign("w") if span_key == "span" else stage.sign("w", ACTUAL)
    span = stage.declare(span_key, sign, Kind.LENGTH, label)
    stage.size(span, length - arcs)
    stage.size(distance, (span + Root(span**2 - 2 * offset)) / 4, msg("for a belt of this length"))
    if distance.id in stage.model.given:
        wrapping.forbid_overlap(stage, distance)
        return
    least = length_at(wrapping.touching_distance(stage))
    stage.require(
        length,
        least,
        msg(
            "{element}: a belt of {length} is too short for pulleys of {driver} and {driven}. "
            "It must be over {least}."
        ),
        length=(length, Kind.LENGTH),
        driver=(driver, Kind.LENGTH),
        driven=(driven, Kind.LENGTH),
        least=(least, Kind.LENGTH),
    )
    wrapping.forbid_overlap(stage, distance)
