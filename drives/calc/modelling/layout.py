"""The shape of a drive: what drives what, its shafts, its wheels and which way they turn."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass

from drives.calc.quantities.roman import as_roman
from drives.calc.quantities.symbols import MOTOR, Word
from drives.calc.schema.drive_keys import is_crank
from drives.calc.schema.notation_keys import BY_SHAFT
from drives.calc.schema.scheme import MOTOR_ID, Element, Group, Scheme

DIRECTION_CODES = {1: "cw", -1: "ccw"}


@dataclass(frozen=True, slots=True)
class Shaft:
    number: int  # the motor's is 1, however the scheme numbers its shafts
    source: str  # the motor, or the transmission or coupling that begins it
    direction: int | None  # 1 clockwise, -1 anticlockwise, None past axes that are not parallel
    numeral: str  # the number as it is written; 0 for a motor's shaft that is not counted

    @property
    def label(self) -> str | Word:
        """The numeral, or the motor's subscript for a shaft that is not counted."""
        return MOTOR if self.numeral == "0" else self.numeral


@dataclass(frozen=True, slots=True)
class Wheel:
    """Equal wheels are one wheel: an idler, or a pinion that meshes with several gears."""

    name: str
    shaft: int


@dataclass(frozen=True, slots=True)
class Layout:
    elements: Mapping[str, Element]  # each before all that it drives
    children: Mapping[str, tuple[str, ...]]  # of the motor and of every element
    shafts: tuple[Shaft, ...]
    shaft_of: Mapping[str, Shaft]  # the shaft on the driven side, of the motor too
    drivers: Mapping[str, Wheel]  # by element, for those that are a pair of wheels
    driven: Mapping[str, Wheel]
    wheel_names: frozenset[str]  # in lower case
    groups: tuple[Group, ...]
    group_of: Mapping[str, Group]
    outputs: tuple[str, ...]
    ends: tuple[str, ...]  # outputs, and elements that drive nothing yet
    by_shaft: bool = False  # the solution has one line for each shaft, not for each element
    by_hand: bool = False  # a crank stands in the motor's place

    def path(self, name: str) -> list[Element]:
        """The elements from the motor to this one, itself included."""
        path = []
        while name != MOTOR_ID:
            path.append(self.elements[name])
            name = path[-1].after
        return path[::-1]

    def members(self, group: Group) -> list[Element]:
        """A group's elements in the order that power passes them, without outputs."""
        place = {name: index for index, name in enumerate(self.elements)}
        inside = (self.elements[name] for name in sorted(group.elements, key=place.__getitem__))
        return [element for element in inside if not element.is_output]


def lay_out(scheme: Scheme) -> Layout:
    children: dict[str, list[Element]] = {MOTOR_ID: []}
    children.update((element.id, []) for element in scheme.elements)
    for element in scheme.elements:
        children[element.after].append(element)
    elements: dict[str, Element] = {}
    waiting = children[MOTOR_ID][::-1]
    while waiting:
        element = waiting.pop()
        elements[element.id] = element
        waiting.extend(children[element.id][::-1])

    by_shaft = scheme.conventions.get("working") == BY_SHAFT
    numbering = scheme.conventions.get("shaft_numbers", "arabic" if by_shaft else "roman")
    turning = -1 if scheme.motor.settings.get("direction") == "ccw" else 1
    shafts = [Shaft(1, MOTOR_ID, turning, _numeral(1, numbering))]
    shaft_of = {MOTOR_ID: shafts[0]}
    for element in elements.values():
        shaft = shaft_of[element.after]
        if element.traits.begins_shaft:
            number, direction = len(shafts) + 1, direction_after(element, shaft.direction)
            shaft = Shaft(number, element.id, direction, _numeral(number, numbering))
            shafts.append(shaft)
        shaft_of[element.id] = shaft

    drivers, driven = _name_wheels(elements, shaft_of)
    return Layout(
        elements=elements,
        children={name: tuple(each.id for each in found) for name, found in children.items()},
        shafts=tuple(shafts),
        shaft_of=shaft_of,
        drivers=drivers,
        driven=driven,
        wheel_names=frozenset(
            each.name.casefold() for each in (*drivers.values(), *driven.values())
        ),
        groups=scheme.groups,
        group_of={name: group for group in scheme.groups for name in group.elements},
        outputs=tuple(name for name, each in elements.items() if each.is_output),
        ends=tuple(name for name in elements if not children[name]),
        by_shaft=by_shaft,
        by_hand=is_crank(scheme.motor),
    )


def _numeral(number: int, numbering: str) -> str:
    """``numbering`` is an option of the convention ``shaft_numbers``."""
    counted = number - numbering.endswith("after_motor")
    return as_roman(counted) if counted and not numbering.startswith("arabic") else str(counted)


def direction_after(element: Element, before: int | None) -> int | None:
    turn = element.traits.turn
    if before is None or turn is None:
        return None
    flipped = element.settings.get("internal") or element.settings.get("crossed")
    return -before * turn if flipped else before * turn


def _name_wheels(
    elements: Mapping[str, Element], shaft_of: Mapping[str, Shaft]
) -> tuple[dict[str, Wheel], dict[str, Wheel]]:
    places = [
        (pair, side, shaft_of[pair.after if side == "driver" else pair.id].number)
        for pair in elements.values()
        if pair.traits.wheel_letter
        for side in ("driver", "driven")
    ]
    # A wheel's name is the subscript of its speed and power, as is the id of any other element.
    # An automatic name may repeat a stated one on the same shaft: that is how an idler is made.
    shaft_by_name = {
        each.id.casefold(): 0 for each in elements.values() if not each.traits.wheel_letter
    }
    for pair, side, shaft in places:
        if side in pair.settings:
            shaft_by_name[pair.settings[side].casefold()] = shaft
    numbers: defaultdict[str, int] = defaultdict(int)
    wheels: dict[tuple[str, int], Wheel] = {}
    found: dict[str, dict[str, Wheel]] = {"driver": {}, "driven": {}}
    for pair, side, shaft in places:
        name, letter = pair.settings.get(side), pair.traits.wheel_letter
        while not name:
            numbers[letter] += 1
            name = f"{letter}{numbers[letter]}"
            key = name.casefold()
            if shaft_by_name.get(key, shaft) != shaft or (key, shaft) in wheels:
                name = None
        found[side][pair.id] = wheels.setdefault((name.casefold(), shaft), Wheel(name, shaft))
    return found["driver"], found["driven"]
