"""The keys of an epicyclic train: two central wheels, a and b, and planets on a carrier, H."""

from __future__ import annotations

from drives.calc.quantities.kinds import Kind
from drives.calc.quantities.text import Text, msg
from drives.calc.schema.element_types import Family, types_of
from drives.calc.schema.key import Key

FIRST, SECOND, CARRIER = "first", "second", "carrier"
MEMBERS = {FIRST: msg("Central wheel a"), SECOND: msg("Central wheel b"), CARRIER: msg("Carrier H")}
# As the solution and the diagram write them.
LETTERS = {FIRST: "a", SECOND: "b", CARRIER: "H", "planet": "g", "second_planet": "f"}

_TYPES = types_of(Family.EPICYCLIC)
_FORM = msg("Form of the train")
_SPEEDS = msg("Speeds of the members")
_KNOWN = msg("Other known values")
_SIGNED = msg("Positive if it turns as the input does, negative if the other way.")


def _member(name: str, label: Text, usual: str, hint: Text | None = None) -> Key:
    """It has no default of its own, because that depends on the other members."""
    options = {usual: MEMBERS[usual], **MEMBERS}
    return Key(name, label, form="option", options=options, types=_TYPES, topic=_FORM, hint=hint)


def _teeth(name: str, label: Text, hint: Text | None = None) -> Key:
    return Key(name, label, Kind.COUNT, types=_TYPES, hint=hint)


def _flag(name: str, label: Text, *, default: bool = False) -> Key:
    return Key(name, label, form="flag", default=default, types=_TYPES, topic=_FORM)


def _speed(name: str, label: Text, hint: Text | None = None) -> Key:
    return Key(name, label, Kind.SIGNED_SPEED, types=_TYPES, topic=_SPEEDS, hint=hint)


TEETH_KEYS = (
    _teeth("first_teeth", msg("Teeth of wheel a")),
    _teeth("second_teeth", msg("Teeth of wheel b")),
    _teeth("planet_teeth", msg("Teeth of the planet g")),
    _teeth(
        "second_planet_teeth",
        msg("Teeth of the planet's second step f"),
        msg("If it has one. It meshes with b."),
    ),
)
SPEED_KEYS = (
    _speed("first_speed", msg("Speed of wheel a"), _SIGNED),
    _speed("second_speed", msg("Speed of wheel b")),
    _speed("carrier_speed", msg("Speed of the carrier H")),
    _speed("planet_speed", msg("Speed of the planet")),
)
FORM_KEYS = (
    _member(
        "input",
        msg("Driving member"),
        FIRST,
        msg("Usually wheel a drives and the carrier is driven."),
    ),
    _member("output", msg("Driven member"), CARRIER),
    _flag("first_internal", msg("Wheel a has internal teeth")),
    _flag("second_internal", msg("Wheel b has internal teeth"), default=True),
    _flag("stepped_planet", msg("The planet has two steps")),
    _flag("bevel", msg("Bevel differential")),
    _flag("third_turns", msg("The third member turns too")),
)
ELEMENT_KEYS = (
    *TEETH_KEYS,
    *SPEED_KEYS,
    *FORM_KEYS,
    Key(
        "planets",
        msg("Number of planets"),
        Kind.COUNT,
        "number",
        types=_TYPES,
        topic=_KNOWN,
        hint=msg("The solution says whether they can be assembled."),
    ),
    Key(
        "basic_ratio",
        msg("Ratio from a to b with the carrier held"),
        Kind.SIGNED_RATIO,
        types=_TYPES,
        topic=_KNOWN,
    ),
)
