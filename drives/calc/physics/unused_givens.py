"""Givens and defaults that no relation uses, which are known all the same; and stray ids."""

from __future__ import annotations

from drives.calc.modelling import sections
from drives.calc.modelling.model import Model, keys_of
from drives.calc.physics.approach import Approach
from drives.calc.quantities.kinds import Kind
from drives.calc.quantities.symbols import MOTOR, Symbol, symbol
from drives.calc.quantities.text import msg
from drives.calc.schema.key_reader import unknown
from drives.calc.schema.scheme import DRIVE_ID, MOTOR_ID, Element, InvalidSchemeError, Part, Problem

_LETTERS = {
    Kind.INERTIA: "J",
    Kind.FRACTION: "ε",
    Kind.MASS: "m",
    Kind.ANGLE: "α",
    Kind.LENGTH: "l",
    Kind.FORCE: "F",
    Kind.POWER: "P",
    Kind.TORQUE: "T",
}
_OWN_LETTERS = {
    "helix_angle": "β",
    "module": "m",
    "centre_distance": "a",
    "diameter": "D",
    "pitch": "p",
    "teeth": "z",
    "friction": "μ",
}
_ZERO_BY_DEFAULT = {"slip": "driver_diameter", "counterweight": "mass", "angle": "mass"}


def contribute(model: Model, approach: Approach) -> None:
    if f"{DRIVE_ID}.ratio" in model.given and len(model.layout.ends) != 1:
        text = msg("A drive has one total ratio only if it has one output.")
        raise InvalidSchemeError(Problem(text, DRIVE_ID, "ratio"))
    for part in model.parts.values():
        for key in sorted(part.givens):
            if not model.has(f"{part.id}.{key}"):
                model.declare(part, key, _symbol(part, key), sections.ADOPTED)
        if isinstance(part, Element):
            _defaults(model, part)
    for name in model.scheme.wanted:
        if not model.has(name):
            raise InvalidSchemeError(
                Problem(unknown(name, (*model.quantities, *model.aliases)), key="wanted")
            )


def _defaults(model: Model, element: Element) -> None:
    for key, beside in _ZERO_BY_DEFAULT.items():
        if model.has(f"{element.id}.{beside}") and not model.has(f"{element.id}.{key}"):
            described = keys_of(element).get(key)
            if described and described.applies_to(element.type, element.machine):
                model.default(element, key, _symbol(element, key), 0, msg("None is given."))


def _symbol(part: Part, key: str) -> Symbol:
    kind = keys_of(part)[key].kind
    letter = _OWN_LETTERS.get(key) or (_LETTERS.get(kind, "k") if kind else "k")
    return symbol(letter, MOTOR if part.id == MOTOR_ID else part.id)
