"""Reading a quantity as a person types it."""

from __future__ import annotations

from dataclasses import dataclass

from drives.calc.kinds import Kind
from drives.calc.text import Text, msg


@dataclass(frozen=True, slots=True)
class Reading:
    value: float
    alternative: float | None = None
    question: Text | None = None


class UnreadableError(Exception):
    def __init__(self, text: Text) -> None:
        super().__init__(text)
        self.text = text


def read_quantity(typed: str, kind: Kind) -> Reading:
    try:
        value = float(typed.replace(",", "."))
    except ValueError:
        raise UnreadableError(msg("This is not a number.")) from None
    if fault := kind.fault(value):
        raise UnreadableError(fault)
    return Reading(value)
