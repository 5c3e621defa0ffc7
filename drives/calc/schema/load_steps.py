"""The steps of a load cycle. All of them state a share of the load, a torque, or a power."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import NoReturn

from drives.calc.quantities.kinds import Kind
from drives.calc.quantities.text import Text, msg
from drives.calc.schema.key import Key
from drives.calc.schema.scheme import Element, InvalidSchemeError, Problem

SHARE = "torque_share"
_LOADS = (
    Key(SHARE, msg("Share of the torque"), Kind.SHARE, form="number", optional=True),
    Key("torque", msg("Torque"), Kind.TORQUE, form="number", optional=True),
    Key("power", msg("Power"), Kind.POWER, form="number", optional=True),
)
FIELDS = (*_LOADS, Key("time", msg("Time, in any one unit"), Kind.FACTOR, form="number"))


def load_key(step: Mapping[str, float]) -> str:
    """The key in which a step states its load."""
    return next(key.name for key in _LOADS if key.name in step)


def checked(output: Element) -> Element:
    """The output without a given that its steps repeat. Raises InvalidSchemeError."""

    def refuse(text: Text, key: str = "load_steps") -> NoReturn:
        raise InvalidSchemeError(Problem(text, output.id, key))

    steps = output.settings["load_steps"]
    if any(sum(key.name in step for key in _LOADS) != 1 for step in steps):
        refuse(msg("Each step needs exactly one of these: a share, a torque or a power."))
    key = load_key(steps[0])
    if any(key not in step for step in steps):
        refuse(msg("State all the steps in the same way: as shares, as torques or as powers."))
    if key == SHARE:
        return output
    largest = max(step[key] for step in steps)
    if not largest:
        refuse(msg("The load of at least one step must be over 0."))
    if not math.isclose(output.givens.get(key, largest), largest, rel_tol=1e-3):
        refuse(msg("The largest step of the cycle is the load. Leave this value out."), key)
    return replace(output, givens={name: x for name, x in output.givens.items() if name != key})
