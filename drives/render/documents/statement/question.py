"""The statement's last paragraph: what to find."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from drives.calc.modelling.relations import Quantity
from drives.calc.quantities.kinds import Kind
from drives.calc.quantities.text import Text, msg
from drives.calc.schema.scheme import Element, Part
from drives.render.documents.directions import turning_parts
from drives.render.documents.prose import Prose, joined
from drives.render.documents.statement import phrases, stage_phrases
from drives.render.documents.statement.narrator import Narrator, sort_of

# These are translated as objects of "find". Any other key is asked by its symbol and its label.
_OBJECTS = {
    "speed": msg("the speed {sign}"),
    "angular_speed": msg("the angular speed {sign}"),
    "power": msg("the power {sign}"),
    "power_in": msg("the power {sign}"),
    "torque": msg("the torque {sign}"),
    "torque_in": msg("the torque {sign}"),
    "ratio": msg("the ratio {sign}"),
    "efficiency": msg("the efficiency {sign}"),
    "total_ratio": msg("the total ratio {sign}"),
    "total_efficiency": msg("the total efficiency {sign}"),
    "required_power": msg("the required power {sign}"),
    "rated_power": msg("the rated power {sign}"),
    "actual_speed": msg("the actual speed {sign}"),
    "speed_deviation": msg("the deviation of the speed {sign}"),
    "force": msg("the force {sign}"),
    "velocity": msg("the velocity {sign}"),
    "mass": msg("the mass {sign}"),
    "diameter": msg("the diameter {sign}"),
    "flow": msg("the flow {sign}"),
    "pressure": msg("the pressure {sign}"),
    "driver_teeth": msg("the number of teeth {sign}"),
    "driven_teeth": msg("the number of teeth {sign}"),
    "sun_teeth": msg("the number of teeth {sign}"),
    "ring_teeth": msg("the number of teeth {sign}"),
    **phrases.OBJECTS,
    "driver_diameter": msg("the diameter {sign}"),
    "driven_diameter": msg("the diameter {sign}"),
    "reduced_inertia": msg("the referred moment of inertia {sign}"),
    "permitted_power": msg("the permitted power {sign}"),
    "service_factor": msg("the service factor {sign}"),
    "nominal_torque": msg("the nominal torque {sign}"),
    "permitted_service_factor": msg("the permitted service factor {sign}"),
    "standard_ratio": msg("the standard ratio {sign}"),
    "centre_distance": msg("the centre distance {sign}"),
    "actual_centre_distance": msg("the resulting centre distance {sign}"),
    "design_torque": msg("the design torque {sign}"),
    **stage_phrases.OBJECTS,
}
_SEVERAL = {
    "speed": msg("the speeds {signs}"),
    "power": msg("the powers {signs}"),
    "torque": msg("the torques {signs}"),
    "ratio": msg("the ratios {signs}"),
}
_ON_SHAFTS = {
    Kind.SPEED: (msg("the speed {sign} of shaft {shaft}"), msg("the shafts' speeds {signs}")),
    Kind.ANGULAR_SPEED: (
        msg("the angular speed {sign} of shaft {shaft}"),
        msg("the shafts' angular speeds {signs}"),
    ),
    Kind.POWER: (msg("the power {sign} on shaft {shaft}"), msg("the shafts' powers {signs}")),
    Kind.TORQUE: (msg("the torque {sign} on shaft {shaft}"), msg("the shafts' torques {signs}")),
}
_OF = msg("{things} of {part}")
_SIDES = {
    **dict.fromkeys(("speed", "angular_speed", "power", "torque"), msg("{things} after {part}")),
    **dict.fromkeys(("power_in", "torque_in"), msg("{things} before {part}")),
}


def question_sentences(narrator: Narrator, asked: Sequence[str]) -> Iterator[Prose]:
    quantities = {each.id: each for name in asked if (each := narrator.solution.quantity(name))}
    chosen = [
        narrator.parts[each.owner] for each in quantities.values() if each.kind is Kind.CHOICE
    ]
    if chosen:
        parts = narrator.series(narrator.names(chosen))
        yield narrator.write(msg("Choose the type of {parts}."), parts=parts)
    numbers = [each for each in quantities.values() if each.kind is not Kind.CHOICE]
    of_shafts = [each for each in numbers if narrator.solution.shaft_for(each.id)]
    clusters = _clusters(narrator, [each for each in numbers if each not in of_shafts])
    items = [_item(narrator, cluster) for cluster in clusters]
    items += _of_shafts(narrator, of_shafts)
    if turning := turning_parts(narrator.solution, asked):
        parts = narrator.series(narrator.names(turning))
        items.append(narrator.write(msg("the direction of rotation of {parts}"), parts=parts))
    if len(items) > 2 or 1 < len(items) < len(numbers):
        yield narrator.write(msg("Find: {things}."), things=joined(items, "; "))
    elif items:
        yield narrator.write(msg("Find {things}."), things=narrator.series(items))


def _of_shafts(narrator: Narrator, quantities: list[Quantity]) -> Iterator[Prose]:
    """In a solution by shaft: "the torques T_1 and T_2 on the shafts"."""
    shafts = narrator.solution.working.shafts
    for kind, (one, several) in _ON_SHAFTS.items():
        alike = [each for each in quantities if each.kind is kind]
        signs = narrator.series([(narrator.scribe.sign(each.id),) for each in alike])
        if len(alike) == 1:
            yield narrator.write(one, sign=signs, shaft=narrator.voice.shaft(shafts[alike[0].id]))
        elif alike:
            yield narrator.write(several, signs=signs)


def _clusters(narrator: Narrator, quantities: list[Quantity]) -> list[list[Quantity]]:
    """What is asked of one part stands together, and so does one key asked of parts of a sort."""
    by_part: dict[tuple[str, Text], list[Quantity]] = {}
    for each in quantities:
        by_part.setdefault((each.owner, _place(narrator.parts[each.owner], each)), []).append(each)
    clusters: dict[object, list[Quantity]] = {}
    for where, own in by_part.items():
        alike = (sort_of(narrator.parts[own[0].owner]), own[0].key)
        clusters.setdefault(
            alike if len(own) == 1 and own[0].key in _SEVERAL else where, []
        ).extend(own)
    return list(clusters.values())


def _item(narrator: Narrator, cluster: list[Quantity]) -> Prose:
    owners = [narrator.parts[name] for name in dict.fromkeys(each.owner for each in cluster)]
    if len(owners) > 1:
        signs = narrator.series([(narrator.scribe.sign(each.id),) for each in cluster])
        things = narrator.write(_SEVERAL[cluster[0].key], signs=signs)
    else:
        things = narrator.series([_object(narrator, each) for each in cluster])
    return narrator.write(_place(owners[0], cluster[0]), things=things, part=narrator.name(*owners))


def _place(part: Part, quantity: Quantity) -> Text:
    passes_power = isinstance(part, Element) and not part.is_output
    return _SIDES.get(quantity.key, _OF) if passes_power else _OF


def _object(narrator: Narrator, quantity: Quantity) -> Prose:
    sign = narrator.scribe.sign(quantity.id)
    if quantity.key in _OBJECTS:
        return narrator.write(_OBJECTS[quantity.key], sign=(sign,))
    label = narrator.writer.label(quantity.label)
    return narrator.write(msg("the value {sign} ({label})"), sign=(sign,), label=label)
