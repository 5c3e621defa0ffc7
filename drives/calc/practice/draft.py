"""A task being generated. It holds every ratio and efficiency, even those the student must find."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Sequence
from typing import Any, Literal

from drives.calc.practice import figures
from drives.calc.practice.dice import Dice, round_figure
from drives.calc.schema.element_types import ELEMENT_TYPES, types_where
from drives.calc.schema.scheme import FORMAT, MOTOR_ID, Document

Stated = Literal["ratio", "sizes", "open"]

TORQUE_CONSTANT = 9550
GRAVITY = 9.81
_GEARS = types_where(lambda each: each.is_gear_pair)


class UnfitError(Exception):
    """The numbers drawn make a poor task, so others are drawn."""


def require(fit: bool) -> None:
    if not fit:
        raise UnfitError


class Draft:
    def __init__(self, dice: Dice) -> None:
        self.dice = dice
        self.motor: Document = {}
        self.conventions: Document = dice.pick(({}, {"torque_constant": TORQUE_CONSTANT}))
        self.elements: dict[str, Document] = {}
        self.groups: list[Document] = []
        self.last = MOTOR_ID  # what drives the next element
        self.ratio = {MOTOR_ID: 1.0}  # from the motor to each element
        self.efficiency = {MOTOR_ID: 1.0}
        self.own_ratio: dict[str, float] = {}
        self._losses = {kind: dice.pick(each) for kind, each in figures.EFFICIENCIES.items()}
        self._count: Counter[str] = Counter()

    def add(self, kind: str, stated: Stated = "ratio", **keys: Any) -> str:
        """The next element. A stage's ratio is stated outright, through its wheels, or not."""
        ratio = self.dice.pick(figures.RATIOS.get(kind, (1,)))
        efficiency = self._losses.get(kind) or self.dice.pick(figures.WORMS[ratio][1])
        if kind in figures.RATIOS and stated != "open":
            sizes = self._sizes(kind, ratio) if stated == "sizes" else {}
            ratio = sizes.pop("ratio", ratio)
            keys = {**(sizes or {"ratio": ratio}), **keys}
        name = self._name(kind)
        self._place(name, {"type": kind, **keys, "efficiency": efficiency}, ratio, efficiency)
        self.last = name
        return name

    def add_as_stated(self, name: str, keys: Document, ratio: float) -> None:
        """The next element, where the recipe has drawn its keys and knows the ratio they give."""
        self._place(name, keys, ratio, keys.get("efficiency", 1))
        self.last = name

    def train(
        self,
        kinds: Sequence[str],
        *,
        bearings: bool = False,
        open_at: int | None = None,
        sizes_at: int | None = None,
    ) -> list[str]:
        """Stages in a row, the gears in one housing."""
        if bearings and kinds[0] in _GEARS and self.last == MOTOR_ID:
            self.add("coupling")
        stages = []
        for place, kind in enumerate(kinds):
            sized: Stated = "sizes" if sizes_at == place else "ratio"
            stages.append(self.add(kind, "open" if open_at == place else sized))
            if bearings:
                self.add("bearings")
        gears = [name for name in stages if self.elements[name]["type"] in _GEARS]
        if len(gears) > 1:
            self.house(gears[0], gears[-1])
        return stages

    def house(self, first: str, last: str, **keys: Any) -> None:
        names = [name for name, each in self.elements.items() if each["type"] != "output"]
        inside = names[names.index(first) : names.index(last) + 1]
        self.groups.append({"id": "R", "elements": inside, **keys})

    def output(self, name: str = "S", **keys: Any) -> Document:
        self._place(name, {"type": "output", **keys}, 1, 1)
        return self.elements[name]

    def rename(self, old: str, new: str) -> None:
        for element in self.elements.values():
            element.update((key, new) for key in ("id", "after") if element[key] == old)

    def start_motor(self) -> float:
        self.motor["speed"] = speed = self.dice.pick(figures.MOTOR_SPEEDS)
        return speed

    def speed_here(self) -> float:
        return float(self.motor["speed"] / self.ratio[self.last])

    def load(self, key: str, power: float) -> Document:
        """A round power, or the round torque that comes to about that power here."""
        value = power if key == "power" else TORQUE_CONSTANT * power / self.speed_here()
        return {key: round_figure(value)}

    def leaves(self, stage: str, *totals: float) -> None:
        """See that each of these total ratios leaves the open stage a ratio that suits it."""
        usual = figures.RATIOS[self.elements[stage]["type"]]
        others = self.ratio[self.last] / self.own_ratio[stage]
        require(all(min(usual) * 1.01 < total / others < max(usual) * 0.99 for total in totals))

    def document(self, *wanted: str) -> Document:
        parts = {
            "conventions": dict(self.conventions),
            "motor": self.motor,
            "elements": [*self.elements.values()],
            "groups": self.groups,
            "wanted": [*wanted],
        }
        return {"format": FORMAT, **{name: part for name, part in parts.items() if part}}

    def _place(self, name: str, keys: Document, ratio: float, efficiency: float) -> None:
        self.elements[name] = {"id": name, "after": self.last, **keys}
        self.own_ratio[name] = ratio
        self.ratio[name] = self.ratio[self.last] * ratio
        self.efficiency[name] = self.efficiency[self.last] * efficiency

    def _name(self, kind: str) -> str:
        letter = "Z" if kind in _GEARS else ELEMENT_TYPES[kind].id_letter
        self._count[letter] += 1
        count = self._count[letter]
        if letter == "Z":
            return f"Z{2 * count - 1}{2 * count}"
        require(count == 1 or letter == "B")  # K2 would be a pulley's name too
        return f"B{count}" if letter == "B" else letter

    def _sizes(self, kind: str, ratio: float) -> dict[str, float]:
        if not ELEMENT_TYPES[kind].toothed:
            small = self.dice.pick(figures.PULLEYS[:6])
            large = min(figures.PULLEYS, key=lambda each: abs(each - small * ratio))
            sizes: dict[str, float] = {"driver_diameter": small, "driven_diameter": large}
        else:
            small = (
                figures.WORMS[ratio][0] if kind == "worm" else self.dice.pick(figures.PINION_TEETH)
            )
            large = round(small * ratio)
            sizes = {"driver_teeth": small, "driven_teeth": large}
        require(min(figures.RATIOS[kind]) <= large / small <= max(figures.RATIOS[kind]))
        return {**sizes, "ratio": large / small}


def drum_speed(velocity: float, diameter: float) -> float:
    return 60000 * velocity / (math.pi * diameter)


def drum_velocity(speed: float, diameter: float) -> float:
    return speed * math.pi * diameter / 60000
