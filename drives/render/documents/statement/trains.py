"""The sentences that describe an epicyclic train: its wheels, and what each member does."""

from __future__ import annotations

from collections.abc import Iterator

from drives.calc.quantities.text import Text, msg
from drives.calc.schema.epicyclic_form import Train, train_of
from drives.calc.schema.epicyclic_keys import CARRIER, FIRST, FORM_KEYS, SECOND, TEETH_KEYS
from drives.calc.schema.scheme import Element
from drives.render.documents.prose import Prose
from drives.render.documents.statement.narrator import Narrator

SETTINGS = tuple(key.name for key in FORM_KEYS)
TEETH = tuple(key.name for key in TEETH_KEYS)

# These are translated in the nominative.
_MEMBERS = {FIRST: msg("the wheel a"), SECOND: msg("the wheel b"), CARRIER: msg("the carrier H")}
_BY_INTERNAL_TEETH = {
    (False, True): msg("The sun of {part} is the wheel a, and its ring is the wheel b."),
    (True, False): msg("The sun of {part} is the wheel b, and its ring is the wheel a."),
    (False, False): msg("Both central wheels of {part}, a and b, have external teeth."),
    (True, True): msg("Both central wheels of {part}, a and b, have internal teeth."),
}


def form_sentences(narrator: Narrator, element: Element) -> Iterator[Prose]:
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
