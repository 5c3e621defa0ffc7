"""The sentences that describe an epicyclic train: its wheels, its members and their speeds."""

from __future__ import annotations

from collections.abc import Collection, Iterator

from drives.calc.quantities.kinds import Kind
from drives.calc.quantities.text import Text, msg
from drives.calc.schema.epicyclic_form import Train, train_of
from drives.calc.schema.epicyclic_keys import (
    CARRIER,
    FIRST,
    FORM_KEYS,
    SECOND,
    SPEED_KEYS,
    TEETH_KEYS,
)
from drives.calc.schema.key import Key
from drives.calc.schema.scheme import Element
from drives.render.documents.prose import Prose
from drives.render.documents.statement.narrator import Narrator

KEYS = (*(key.name for key in (*FORM_KEYS, *TEETH_KEYS, *SPEED_KEYS)), "planets")  # stated here
SIGN_RULE = msg("A speed is positive in the direction of the driving member.")

# These are translated in the nominative.
_MEMBERS = {FIRST: msg("the wheel a"), SECOND: msg("the wheel b"), CARRIER: msg("the carrier H")}
_BY_INTERNAL_TEETH = {
    (False, True): msg("The sun of {part} is the wheel a, and its ring is the wheel b."),
    (True, False): msg("The sun of {part} is the wheel b, and its ring is the wheel a."),
    (False, False): msg("Both central wheels of {part}, a and b, have external teeth."),
    (True, True): msg("Both central wheels of {part}, a and b, have internal teeth."),
}


def train_sentences(narrator: Narrator, element: Element, left: Collection[str]) -> Iterator[Prose]:
    """``left`` holds the keys that the document has not stated elsewhere."""
    train, write = train_of(element), narrator.write

    def givens(keys: tuple[Key, ...]) -> Prose:
        stated = (key.name for key in keys if key.name in element.givens and key.name in left)
        return narrator.series([narrator.given(name, element) for name in stated])

    yield from _form(narrator, element)
    if teeth := givens(TEETH_KEYS):
        yield write(msg("The numbers of teeth are {givens}."), givens=teeth)
    has_teeth = element.has(*(key.name for key in TEETH_KEYS))
    if has_teeth and train.has_common_axis_rule and not all(map(element.has, train.teeth)):
        yield write(msg("All its wheels have the same module."))
    if element.has("planets"):
        count = narrator.voice.number(element.settings["planets"], Kind.COUNT, exact=True)
        yield write(msg("The number of planets is {count}."), count=count)
    if speeds := givens(SPEED_KEYS):
        yield write(msg("Its members turn at {givens}."), givens=speeds)
    keys = [key.name for key in SPEED_KEYS]
    if element.has(*keys) or narrator.solution.plan.model.wants(element, *keys):
        yield write(SIGN_RULE)


def _form(narrator: Narrator, element: Element) -> Iterator[Prose]:
    train = train_of(element)
    yield narrator.write(_wheels(train), part=narrator.name(element))
    if train.stepped_planet:
        yield narrator.write(msg("The planet's step g meshes with a, and its step f with b."))
    roles = msg("The driving member is {driving}, the driven one is {driven}, and {third} is held.")
    if train.third_turns:
        roles = msg(
            "The driving member is {driving}, the driven one is {driven}, and {third} turns too."
        )
    members = {"driving": train.input, "driven": train.output, "third": train.third}
    yield narrator.write(
        roles, **{role: narrator.voice.say(_MEMBERS[each]) for role, each in members.items()}
    )


def _wheels(train: Train) -> Text:
    if train.bevel:
        return msg("The central wheels of {part}, a and b, are the side gears of a differential.")
    return _BY_INTERNAL_TEETH[train.first_internal, train.second_internal]
