"""The form of an epicyclic train: which member does what, and how its wheels mesh.

A document may leave much of the form to be understood from its other keys. The reader writes it
into the element's settings, because a plan may depend on settings but never on a given's value.
"""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace

from drives.calc.quantities.text import msg
from drives.calc.schema.epicyclic_keys import CARRIER, FIRST, MEMBERS, SECOND
from drives.calc.schema.scheme import MOTOR_ID, Element, InvalidSchemeError, Problem

_TELLS_A_SPEED = ("speed", "angular_speed", "velocity", "total_ratio")


@dataclass(frozen=True, slots=True)
class Train:
    input: str = FIRST
    output: str = CARRIER
    first_internal: bool = False
    second_internal: bool = True
    stepped_planet: bool = False
    bevel: bool = False
    third_turns: bool = False

    @property
    def third(self) -> str:
        return next(each for each in MEMBERS if each not in (self.input, self.output))

    @property
    def basic_sign(self) -> int:
        """1 if the central wheels turn the same way while the carrier is held, else -1."""
        return -1 if self.bevel or self.first_internal != self.second_internal else 1

    @property
    def held_turn(self) -> int | None:
        """The output's direction against the input's, with the third member held.

        None where that depends on the numbers of teeth.
        """
        if self.third == CARRIER:
            return self.basic_sign
        return 1 if self.basic_sign < 0 else None

    @property
    def turn(self) -> int | None:
        return None if self.third_turns else self.held_turn

    @property
    def teeth(self) -> tuple[str, ...]:
        """The keys of its numbers of teeth."""
        steps = ("planet_teeth", "second_planet_teeth")[: 1 + self.stepped_planet]
        return ("first_teeth", "second_teeth", *steps)

    @property
    def has_common_axis_rule(self) -> bool:
        """One planet on two wheels of the same kind needs shifted teeth, which no rule gives."""
        return not self.bevel and (self.stepped_planet or self.basic_sign < 0)

    def reversed(self) -> Train:
        """The same train, driven from its other end."""
        return replace(self, input=self.output, output=self.input)


def train_of(element: Element) -> Train:
    return Train(**{key: element.settings[key] for key in Train.__slots__ if element.has(key)})


def fixes_ratio(element: Element) -> bool:
    """Whether the train's own keys fix its ratio."""
    train = train_of(element)
    if train.third_turns:
        return False
    if train.bevel or element.has("basic_ratio"):
        return True
    if not train.has_common_axis_rule:
        return element.has("first_teeth") and element.has("second_teeth")
    return sum(not element.has(key) for key in train.teeth) <= 1


def settled(element: Element, elements: Mapping[str, Element], wanted: Collection[str]) -> Element:
    """The element with its form stated in full. Raises InvalidSchemeError for an impossible one."""
    still = [each for each in MEMBERS if element.givens.get(f"{each}_speed") == 0]
    source, target = _input_and_output(element, still)
    train = replace(train_of(element), input=source, output=target)
    third_speed = f"{train.third}_speed"
    givens = {k: value for k, value in element.givens.items() if k != third_speed or value != 0}
    sought = f"{element.id}.{third_speed}" in wanted and not still
    form = {
        "input": source,
        "output": target,
        "stepped_planet": train.stepped_planet
        or element.has("second_planet_teeth")
        or f"{element.id}.second_planet_teeth" in wanted,
        "third_turns": not still
        and (
            train.third_turns
            or third_speed in givens
            or (sought and _output_speed_is_told(element, target, elements))
        ),
    }
    if train.bevel and form["stepped_planet"]:
        text = msg("The planets of a bevel differential have one step.")
        raise InvalidSchemeError(Problem(text, element.id, "second_planet_teeth"))
    return replace(element, givens=givens, settings={**element.settings, **form})


def _input_and_output(element: Element, still: list[str]) -> tuple[str, str]:
    """Those that are not stated are the usual ones among the members that are free to turn."""
    source, target = element.settings.get("input"), element.settings.get("output")
    if source and source == target:
        text = msg("The driving and the driven member must be different ones.")
        raise InvalidSchemeError(Problem(text, element.id, "output"))
    if len(still) > 1 or source in still or target in still:
        text = msg("Only the member that is neither driving nor driven can stand still.")
        blamed = next((each for each in (source, target) if each in still), still[0])
        raise InvalidSchemeError(Problem(text, element.id, f"{blamed}_speed"))
    usual = (FIRST, CARRIER, SECOND) if target else (FIRST, SECOND)
    source = source or next(m for m in usual if m not in (target, *still))
    target = target or next(m for m in (CARRIER, FIRST, SECOND) if m not in (source, *still))
    return source, target


def _output_speed_is_told(element: Element, output: str, elements: Mapping[str, Element]) -> bool:
    """Whether the givens say how the train moves, so that the third member's speed is not 0."""
    if element.has(f"{output}_speed", "planet_speed", "ratio"):
        return True

    def is_driven(other: Element) -> bool:
        while other is not element and other.after != MOTOR_ID:
            other = elements[other.after]
        return other is element

    return any(each.has(*_TELLS_A_SPEED) and is_driven(each) for each in elements.values())
