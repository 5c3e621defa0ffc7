"""A drive under the names that a notation gives to its parts, wheels and shafts."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace

from drives.calc.modelling.layout import Layout, Wheel
from drives.render.voice import Voice


@dataclass(frozen=True, slots=True)
class Relabelled:
    """The diagram writes ids and names as they are, so it is drawn from this copy of the drive."""

    layout: Layout
    values: Mapping[str, float] | None
    ids: Mapping[str | int, str]  # for each new name, the part's id


def relabelled(layout: Layout, voice: Voice, values: Mapping[str, float] | None) -> Relabelled:
    shafts = tuple(replace(each, numeral=voice.shaft(each)) for each in layout.shafts)
    if voice.names is None and shafts == layout.shafts:
        return Relabelled(layout, values, {})
    parts = voice.names.parts if voice.names else {}

    def new(name: str) -> str:
        return parts.get(name, name)

    def renamed(names: tuple[str, ...]) -> tuple[str, ...]:
        return tuple(map(new, names))

    def wheels(found: Mapping[str, Wheel]) -> dict[str, Wheel]:
        return {new(k): replace(each, name=voice.wheel(each.name)) for k, each in found.items()}

    shafts = tuple(replace(each, source=new(each.source)) for each in shafts)
    groups = tuple(
        replace(each, id=new(each.id), elements=renamed(each.elements)) for each in layout.groups
    )
    drivers, driven = wheels(layout.drivers), wheels(layout.driven)
    copy = replace(
        layout,
        elements={
            new(name): replace(each, id=new(name), after=new(each.after))
            for name, each in layout.elements.items()
        },
        children={new(name): renamed(found) for name, found in layout.children.items()},
        shafts=shafts,
        shaft_of={new(name): shafts[each.number - 1] for name, each in layout.shaft_of.items()},
        drivers=drivers,
        driven=driven,
        wheel_names=frozenset(
            each.name.casefold() for each in (*drivers.values(), *driven.values())
        ),
        groups=groups,
        group_of={name: group for group in groups for name in group.elements},
        outputs=renamed(layout.outputs),
        ends=renamed(layout.ends),
    )
    if values is not None:
        keyed = ((*name.rpartition("."), value) for name, value in values.items())
        values = {new(owner) + dot + key: value for owner, dot, key, value in keyed}
    return Relabelled(copy, values, {label: name for name, label in parts.items()})
