"""The conventions that say how a solution is written. None of them changes a value."""

from __future__ import annotations

from drives.calc.quantities.renaming import symbol_fault
from drives.calc.quantities.text import msg
from drives.calc.schema.key import Key
from drives.calc.schema.scheme import Document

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
POWER_SYMBOL = Key(
    "power_symbol",
    msg("Letter for power"),
    form="option",
    options={"P": msg("P, as in most textbooks"), "N": msg("N, as in older ones")},
    default="P",
)
SYMBOLS = Key(
    "symbols",
    msg("Rename a symbol (P_req), a letter (T) or a subscript (_req)"),
    form="records",
    fields=(
        Key("usual", msg("Printed as"), form="text", fault=symbol_fault),
        Key("own", msg("Write instead"), form="text", fault=symbol_fault),
    ),
    topic=msg("Symbols of your course"),
    hint=msg(
        "Rename one symbol (P_req), a letter in every symbol (T), or a subscript in every symbol "
        "(_req). Greek letters may be typed by name: eta, omega."
    ),
)

CONVENTION_KEYS: tuple[Key, ...] = (WORKING, SHAFT_NUMBERS, POWER_SYMBOL, SYMBOLS)


def in_working(document: Document, working: str | None) -> Document:
    """The same scheme in another working. Any other word leaves it as it is."""
    if working not in (BY_ELEMENT, BY_SHAFT):
        return document
    return {**document, "conventions": {**(document.get("conventions") or {}), "working": working}}
