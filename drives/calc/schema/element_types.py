"""The types of element and of working machine that a scheme can hold."""

from __future__ import annotations

from dataclasses import dataclass

from drives.calc.quantities.text import Text, msg


@dataclass(frozen=True, slots=True)
class ElementType:
    code: str
    name: Text
    id_letter: str  # suggested start of a new element's id
    transmits: bool = False  # has a ratio of its own
    begins_shaft: bool = False
    wheel_letter: str = ""  # start of its wheels' automatic names; empty: no wheels in sight
    toothed: bool = False
    turn: int | None = 1  # 1 keeps the direction, -1 reverses it, None: axes are not parallel
    enclosed: bool = False  # what it usually is


def _pair(
    code: str, name: Text, letters: str, *, turn: int | None, toothed: bool, enclosed: bool
) -> ElementType:
    return ElementType(code, name, letters[0], True, True, letters[-1], toothed, turn, enclosed)


ELEMENT_TYPES = {
    each.code: each
    for each in (
        _pair("spur", msg("Spur gear pair"), "Z", turn=-1, toothed=True, enclosed=True),
        _pair("helical", msg("Helical gear pair"), "Z", turn=-1, toothed=True, enclosed=True),
        _pair("bevel", msg("Bevel gear pair"), "Z", turn=None, toothed=True, enclosed=True),
        _pair("worm", msg("Worm gear pair"), "WZ", turn=None, toothed=True, enclosed=True),
        ElementType("planetary", msg("Planetary stage"), "P", True, True, enclosed=True),
        _pair("chain", msg("Chain drive"), "L", turn=1, toothed=True, enclosed=False),
        _pair("v_belt", msg("V-belt drive"), "K", turn=1, toothed=False, enclosed=False),
        _pair("flat_belt", msg("Flat belt drive"), "K", turn=1, toothed=False, enclosed=False),
        _pair("friction", msg("Friction pair"), "Ff", turn=-1, toothed=False, enclosed=True),
        ElementType("reducer", msg("Reducer"), "R", True, True, turn=None, enclosed=True),
        ElementType("coupling", msg("Coupling"), "M", begins_shaft=True),
        ElementType("bearings", msg("Pair of bearings"), "B"),
        ElementType("loss", msg("Other loss"), "G"),
        ElementType("output", msg("Output"), "S"),
    )
}

MACHINES = {
    "shaft": msg("Turning shaft"),
    "hoist": msg("Hoist"),
    "travel": msg("Travel drive"),
    "conveyor": msg("Conveyor"),
    "fan": msg("Fan"),
    "pump": msg("Pump"),
}
LINEAR_MACHINES = ("hoist", "travel", "conveyor")
FLUID_MACHINES = ("fan", "pump")
