"""The conventions that say how a solution is written. None of them changes a value."""

from __future__ import annotations

from drives.calc.quantities.text import msg
from drives.calc.schema.key import Key

BY_ELEMENT = "by_element"
BY_SHAFT = "by_shaft"

WORKING = Key(
    "working",
    msg("The solution goes"),
    form="option",
    options={BY_ELEMENT: msg("Element by element"), BY_SHAFT: msg("Shaft by shaft")},
    default=BY_ELEMENT,
)
SHAFT_NUMBERS = Key(
    "shaft_numbers",
    msg("Numbers of the shafts"),
    form="option",
    options={
        "roman": msg("I, II, III, from the motor's shaft"),
        "arabic": msg("1, 2, 3, from the motor's shaft"),
        "roman_after_motor": msg("I, II, III, after the motor's shaft"),
        "arabic_after_motor": msg("1, 2, 3, after the motor's shaft"),
    },
    hint=msg("By default they are Roman element by element, and Arabic shaft by shaft."),
)

CONVENTION_KEYS: tuple[Key, ...] = (WORKING, SHAFT_NUMBERS)
