"""The diagram in words, for those who cannot see it."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from drives.calc.modelling.layout import Layout
from drives.calc.modelling.model import PART_NAMES, part_name
from drives.calc.modelling.shafts import shaft_name
from drives.calc.quantities.text import Text, msg
from drives.calc.schema.scheme import MOTOR_ID, Element
from drives.render.diagram.relabelling import relabelled
from drives.render.voice import Voice


def title_of(owner: str | int, layout: Layout, voice: Voice) -> str:
    """What to call the motor, an element, a group, or the shaft of a number."""
    if isinstance(owner, int):
        return voice.say(shaft_name(layout.shafts[owner - 1]))
    if owner == MOTOR_ID:
        return voice.say(PART_NAMES["crank" if layout.by_hand else MOTOR_ID])
    part = layout.elements.get(owner) or next(each for each in layout.groups if each.id == owner)
    return voice.say(part_name(part))


def describe_drive(
    layout: Layout, voice: Voice, values: Mapping[str, float] | None = None
) -> list[str]:
    """A sentence for each part. The senses of rotation are told only with a solution's values."""
    labelled = relabelled(layout, voice, None).layout
    return [voice.say(sentence) for sentence in _sentences(labelled, values is not None)]


def _sentences(layout: Layout, with_rotation: bool) -> Iterator[Text]:
    source = msg("The motor turns shaft {shaft}.")
    if layout.by_hand:
        source = msg("A hand crank turns shaft {shaft}.")
    yield source.filled(shaft=layout.shafts[0].numeral)
    if not layout.elements:
        yield msg("Nothing is connected to it yet.")
    for element in layout.elements.values():
        yield _sentence(element, layout)
        if element.settings.get("internal"):
            yield msg("The larger wheel has internal teeth.")
        if element.settings.get("crossed"):
            yield msg("The belt is crossed.")
    for group in layout.groups:
        if members := tuple(member.id for member in layout.members(group)):
            yield msg(
                "The housing of gearbox {name} holds {members}.", name=group.id, members=members
            )
    if with_rotation:
        if shafts := _turning(layout, 1):
            yield msg("Turning clockwise, seen from the left: {shafts}.", shafts=shafts)
        if shafts := _turning(layout, -1):
            yield msg("Turning anticlockwise, seen from the left: {shafts}.", shafts=shafts)


def _turning(layout: Layout, direction: int) -> tuple[str, ...]:
    return tuple(shaft.numeral for shaft in layout.shafts if shaft.direction == direction)


def _sentence(element: Element, layout: Layout) -> Text:
    name, kind = element.id, element.traits.name
    before, after = layout.shaft_of[element.after].numeral, layout.shaft_of[name].numeral
    if name in layout.drivers:
        return msg(
            "{kind} {name}: {driver} on shaft {before} drives {driven} on shaft {after}.",
            kind=kind,
            name=name,
            driver=layout.drivers[name].name,
            before=before,
            driven=layout.driven[name].name,
            after=after,
        )
    if element.traits.begins_shaft:
        return msg(
            "{kind} {name} joins shaft {before} to shaft {after}.",
            kind=kind,
            name=name,
            before=before,
            after=after,
        )
    if element.is_machine:
        kind = element.machine_traits.name
    return msg("{kind} {name} is on shaft {shaft}.", kind=kind, name=name, shaft=after)
