"""Mark answers about directions of rotation, which come from the layout and are not quantities."""

from __future__ import annotations

from collections.abc import Mapping

from drives.calc.marking.results import Verdict
from drives.calc.modelling.layout import Layout
from drives.calc.quantities.reading import UnreadableError
from drives.calc.quantities.text import msg
from drives.calc.schema.scheme import MOTOR_ID

SUFFIX = ".direction"
DIRECTION_WORDS = {1: msg("clockwise"), -1: msg("anticlockwise")}
_AGAINST = (
    "ccw", "acw", "anti", "counter", "↺", "⟲", "против", "лев", "влев", "налев", "улев", "супрот",
    "обрнут", "lev", "ulev", "suprot", "obrnut",
)  # fmt: skip
_CLOCKWISE = (
    "cw", "clockwise", "↻", "⟳", "почасов", "прав", "вправ", "направ", "десн", "удесн", "усмеру",
    "desn", "udesn", "usmeru",
)  # fmt: skip


def known_directions(layout: Layout) -> dict[str, int]:
    """By answer id: 1 clockwise, -1 anticlockwise."""
    shafts = layout.shaft_of.items()
    return {name + SUFFIX: shaft.direction for name, shaft in shafts if shaft.direction}


def read_direction(typed: str) -> int:
    word = "".join(typed.casefold().split())
    if word.startswith(_AGAINST):
        return -1
    if word.startswith(_CLOCKWISE):
        return 1
    raise UnreadableError(msg("Write “clockwise” or “anticlockwise”."))


def judge_directions(layout: Layout, answers: Mapping[str, int]) -> dict[str, Verdict]:
    """Return a verdict for each direction that was answered.

    An incorrect direction is "carried" if it follows from the student's nearest answer towards the
    motor.
    """
    right = known_directions(layout)
    verdicts: dict[str, Verdict] = {}
    reversed_at: dict[str, bool] = {}
    for owner in (MOTOR_ID, *layout.elements):
        name = owner + SUFFIX
        inherited = owner != MOTOR_ID and reversed_at[layout.elements[owner].after]
        reversed_at[owner] = answers[name] != right[name] if name in answers else inherited
        if name in answers:
            faulty: Verdict = "carried" if inherited else "wrong"
            verdicts[name] = faulty if reversed_at[owner] else "correct"
        # The mistake may have been made at an earlier, unanswered element.
        if verdicts.get(name) == "wrong" and owner != MOTOR_ID:
            for before in reversed(layout.path(owner)[:-1]):
                if before.id + SUFFIX in answers:
                    break
                reversed_at[before.id] = True
    return verdicts
