"""Whole tooth numbers, and the pairs that lie near a chosen one."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from drives.calc.modelling.expressions import SLACK, Choice, Expression, Ref, Value, Values
from drives.calc.quantities.kinds import Amount, Kind
from drives.calc.quantities.text import Text, msg
from drives.calc.schema.scheme import Element
from drives.calc.sizing.lookup import is_at, round_down, round_nearest

UNDERCUT_BELOW = 17
FEWEST_TEETH = 5  # no profile shift makes a working involute gear of fewer
_NEARBY_PINIONS = (-2, -1, 0, 1, 2)
_ALTERNATIVES = 5

Rounding = Literal["nearest", "down"]


def tooth_rule(pair: Element) -> str:
    """How the driven gear's teeth are rounded: "hunting", "exact" or "keep_sum"."""
    return str(pair.settings.get("tooth_rule", "hunting"))


@dataclass(frozen=True, slots=True)
class WholeTeeth(Choice):
    """A computed tooth number made whole. With ``driver``, a whole-number ratio is avoided too."""

    computed: Ref
    rounding: Rounding
    fewest: int
    driver: Ref | None = None

    def operands(self) -> tuple[Expression, ...]:
        return (self.computed, self.driver) if self.driver else (self.computed,)

    def _rounded(self, values: Values) -> Value:
        rounding = round_down if self.rounding == "down" else round_nearest
        return rounding(self.computed.evaluate(values))

    def _is_whole_ratio(self, teeth: Value, values: Values) -> Value:
        if self.driver is None:
            return np.False_
        driver = self.driver.evaluate(values)
        return (np.remainder(teeth, driver) == 0) & (driver > 1)

    def evaluate(self, values: Values) -> Value:
        rounded = self._rounded(values)
        teeth = rounded - self._is_whole_ratio(rounded, values)
        return np.where(teeth >= self.fewest, teeth, np.nan)[()]

    def explain(self, values: Values, value: float) -> Text:
        rounded = self._rounded(values)
        if rounded != value:
            return msg(
                "{teeth} teeth would give a whole-number ratio, and the same teeth would always "
                "meet. So one fewer is taken.",
                teeth=round(rounded),
            )
        if is_at(value, values[self.computed.id]):
            return msg("It is a whole number already.")
        if self.rounding == "down":
            return msg("Rounded down, which leaves room for a positive profile shift.")
        return msg("Rounded to the nearest whole number.")

    def refuse(self, values: Values) -> Text:
        return msg(
            "The wheel comes out with {teeth} teeth, and needs at least {fewest}. "
            "Change the ratio, or take a smaller module or a larger centre distance.",
            teeth=Amount(values[self.computed.id], Kind.NUMBER),
            fewest=self.fewest,
        )

    def alternatives(self, values: Values) -> tuple[float, ...]:
        """The whole numbers on either side of the computed one, or of a whole-number ratio."""
        computed, chosen = values[self.computed.id], self.evaluate(values)
        near = {round_down(computed), np.ceil(computed * (1 - SLACK))}
        near |= {each + 1 for each in near if self._is_whole_ratio(each, values)}
        usable = (n for n in near if n >= self.fewest and not self._is_whole_ratio(n, values))
        return tuple(sorted(float(each) for each in usable if each != chosen))


@dataclass(frozen=True, slots=True)
class ToothPair:
    driver: int
    driven: int
    target: float

    @property
    def ratio(self) -> float:
        return self.driven / self.driver

    @property
    def deviation(self) -> float:
        """In per cent."""
        return 0.0 if is_at(self.target, self.ratio) else 100 * (self.ratio / self.target - 1)

    @property
    def common_factor(self) -> int:
        return math.gcd(self.driver, self.driven)

    @property
    def is_undercut(self) -> bool:
        return min(self.driver, self.driven) < UNDERCUT_BELOW

    @property
    def marks(self) -> tuple[Text, ...]:
        marks = [msg("undercut")] if self.is_undercut else []
        if self.common_factor > 1:
            marks.append(msg("common factor {factor}", factor=self.common_factor))
        return tuple(marks)


def nearest_pairs(chosen: ToothPair, tooth_sum: float | None = None) -> list[ToothPair]:
    """Other pairs with no whole-number ratio, nearest in ratio and in the sum that must fit."""

    def misfit(pair: ToothPair) -> tuple[float, int]:
        spread = 100 * abs((pair.driver + pair.driven) / tooth_sum - 1) if tooth_sum else 0
        return round(abs(pair.deviation) + spread, 6), abs(pair.driver - chosen.driver)

    pairs = set()
    for step in _NEARBY_PINIONS:
        driver = chosen.driver + step
        driven = int(round_nearest(driver * chosen.target))
        pairs |= {ToothPair(driver, driven + more, chosen.target) for more in (-1, 0, 1)}
    usable = [
        pair
        for pair in sorted(pairs - {chosen}, key=lambda pair: (pair.driver, pair.driven))
        if min(pair.driver, pair.driven) >= FEWEST_TEETH and pair.driven % pair.driver
    ]
    return sorted(usable, key=misfit)[:_ALTERNATIVES]
