"""Reading a quantity as a person types it."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass

from drives.calc.quantities.kinds import Amount, Kind
from drives.calc.quantities.numerals import Numeral, read_numeral, tidy
from drives.calc.quantities.text import Text, msg
from drives.calc.quantities.units import UNITS, Unit, find_unit, kinds_measured_in

MAX_TYPED_LENGTH = 200

# "1,500" is asked about only where 1500 would be an everyday value. Otherwise every power
# printed to three decimals would raise the question.
_EVERYDAY_MOST = {
    Kind.SPEED: 30_000,
    Kind.POWER: 500,
    Kind.TORQUE: 10_000,
    Kind.FORCE: 500_000,
    Kind.LENGTH: 5_000,
    Kind.ALTITUDE: 9_000,
    Kind.MASS: 100_000,
    Kind.PRESSURE: 1_000_000,
    Kind.FLOW: 50,
}
_NO_UNIT = Unit(1, "")
_ARC = re.compile(r"(-?)([0-9]{1,3}) ?° ?([0-5]?[0-9]) ?['′](?: ?([0-5]?[0-9]) ?(?:\"|''|′′))?")
_STRAY_NUMBER = re.compile(r"[-+*/:,.'^( ]*[0-9](?!/[^\W\d])|[-+*/:,'^ ]+$")


@dataclass(frozen=True, slots=True)
class Reading:
    """``alternative`` is what else the text can mean; ``question`` is set when that is likely."""

    value: float
    alternative: float | None = None
    question: Text | None = None
    unit: str = ""  # the unit that was typed, in its usual spelling


class UnreadableError(Exception):
    def __init__(self, text: Text) -> None:
        super().__init__(text)
        self.text = text


def read_quantity(typed: str, kind: Kind, *, check_range: bool = True) -> Reading:
    """Give the value in the kind's own unit, or raise UnreadableError.

    Without ``check_range`` an impossible value, such as an efficiency of 1.2, is read as well.
    """
    if len(typed) > MAX_TYPED_LENGTH:
        raise UnreadableError(msg("Use at most {limit} characters.", limit=MAX_TYPED_LENGTH))
    numeral = _numeral(tidy(typed), kind)
    unit = _unit(numeral.rest.strip(), kind)
    value = unit.convert(numeral.value)
    if value != numeral.value:
        value = _without_noise(value)
    if not math.isfinite(value * 1e100):
        raise UnreadableError(msg("The number is out of range."))
    if check_range:
        _check(value, kind, unit)
    if numeral.is_proportion and 0 < value < 1:
        inverse = _without_noise(1 / value)
        if kind.fault(inverse) is None:
            return Reading(value, inverse, ask_which(value, inverse, kind))
    if numeral.may_be_thousands:
        other = _without_noise(unit.convert(numeral.value * 1000))
        if kind.fault(other) is None:
            likely = other <= _EVERYDAY_MOST.get(kind, 0)
            return Reading(
                value, other, ask_which(value, other, kind) if likely else None, unit.name
            )
    return Reading(value, unit=unit.name)


def ask_which(value: float, alternative: float, kind: Kind) -> Text:
    return msg(
        "Read as {value}. Did you mean {alternative}?",
        value=Amount(value, kind, True),
        alternative=Amount(alternative, kind, True),
    )


def _without_noise(value: float) -> float:
    """98 % is 0.98 and prints so, whatever the last bit of 98 · 0.01."""
    return float(f"{value:.14g}") + 0.0


def _numeral(text: str, kind: Kind) -> Numeral:
    if kind in (Kind.ANGLE, Kind.ARC) and (arc := _ARC.fullmatch(text)):
        degrees = int(arc[2]) + int(arc[3]) / 60 + int(arc[4] or 0) / 3600
        return Numeral(-degrees if arc[1] else degrees, "°")
    numeral = read_numeral(text)
    if (
        numeral is None
        or _STRAY_NUMBER.match(numeral.rest)
        or (numeral.is_proportion and kind is not Kind.RATIO)
    ):
        raise UnreadableError(msg("This is not a number."))
    return numeral


def _unit(spelling: str, kind: Kind) -> Unit:
    spelling = spelling.rstrip(",")
    if not spelling.strip("."):
        return _NO_UNIT
    if unit := find_unit(spelling, kind):
        return unit
    if other := next(kinds_measured_in(spelling), None):
        raise UnreadableError(
            msg("This is {found}, but {wanted} is needed here.", found=other.noun, wanted=kind.noun)
        )
    if kind not in UNITS:
        raise UnreadableError(msg("Type the number alone: it has no unit."))
    raise UnreadableError(
        msg(
            "The unit “{unit}” is unknown. Use one of: {known}.",
            unit="".join(each for each in spelling[:20] if each.isprintable()),
            known=tuple(unit.name for unit in UNITS[kind]),
        )
    )


def _check(value: float, kind: Kind, unit: Unit) -> None:
    fault = kind.fault(value)
    if fault is None:
        return
    if kind in (Kind.EFFICIENCY, Kind.FRACTION) and unit is _NO_UNIT and 1 <= value <= 100:
        share = _without_noise(value / 100)
        if kind.fault(share) is None:
            fault = msg(
                "{fault} Did you mean {share} or {percent}?",
                fault=fault,
                share=Amount(share, kind, True),
                percent=Amount(value, Kind.PERCENT, True),
            )
    raise UnreadableError(fault)
