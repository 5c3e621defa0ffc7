"""Works a task by hand: every line from the rounded lines before it, with slips on request."""

from __future__ import annotations

import math
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from benchmarks.classroom.tasks import Document


class Motor(NamedTuple):
    designation: str
    power: float
    synchronous_speed: float
    speed: float


class Slip(NamedTuple):
    code: str
    element: str
    line: str  # the quantity id of the line that it is made in


@dataclass(frozen=True, slots=True)
class Habits:
    pi: float = math.pi
    constant: float | None = 9549  # None: torque through the angular speed
    torques_by_ratio: bool = False  # on a drive without branches
    digits: int = 4


class Student:
    """``lines`` is the finished sheet. ``chances`` lists every slip that could have been made."""

    def __init__(
        self, task: Document, motors: Sequence[Motor], habits: Habits, slips: Collection[Slip] = ()
    ) -> None:
        self.lines: dict[str, float | str] = {}
        self.chances: list[Slip] = []
        self.finals: list[str] = []
        self._task, self._motors, self._habits, self._slips = task, motors, habits, slips
        self._parts = {each["id"]: each for each in task["elements"]}
        self._outputs = [name for name, each in self._parts.items() if each["type"] == "output"]
        self._ratio = {name: each["ratio"] for name, each in self._parts.items() if "ratio" in each}
        self._speed: dict[str, float] = {"motor": task["motor"].get("speed")}
        self._power: dict[str, float] = {}
        if "catalog" in task["motor"]:
            self._design()
        else:
            self._missing_ratio()
            self._speeds("motor")
            if "power" in task["motor"]:
                self._forward("motor", task["motor"]["power"])
            else:
                for name in self._outputs:
                    self._output_power(name)
                self._back("motor")
                self.finals = ["motor.power"]
        self._torques()

    def _slips_on(self, code: str, element: str, line: str) -> bool:
        self.chances.append(Slip(code, element, line))
        return self.chances[-1] in self._slips

    def _write(self, line: str, value: float) -> float:
        text = f"{value:.{self._habits.digits - 1}e}"
        owner = line.partition(".")[0].replace("drive", self._outputs[0])
        if text[2] != text[3] and self._slips_on("digits_swapped", owner, line):
            text = text[:2] + text[3] + text[2] + text[4:]
        self.lines[line] = float(text)
        return float(text)

    def _children(self, name: str) -> list[str]:
        return [child for child, each in self._parts.items() if each["after"] == name]

    def _below(self, name: str) -> list[str]:
        return [name, *(each for child in self._children(name) for each in self._below(child))]

    def _used_ratio(self, name: str, line: str) -> float:
        ratio = float(self._ratio.get(name, 1))
        if ratio != 1 and self._slips_on("ratio_inverted", name, line):
            return 1 / ratio
        return 1 if ratio != 1 and self._slips_on("ratio_skipped", name, line) else ratio

    def _used_efficiency(self, name: str, line: str) -> float:
        efficiency = float(self._parts[name]["efficiency"])
        for code, power in (("inverted", -1), ("skipped", 0), ("twice", 2)):
            if self._slips_on(f"efficiency_{code}", name, line):
                return efficiency**power
        return efficiency

    def _used_speed(self, name: str, line: str) -> float:
        """In the unit that the student's formula for torque wants, times its constant."""
        speed, habits = self._speed[name], self._habits
        other = next((each for each in self._speed.values() if each != speed), speed)
        if self._slips_on("wrong_shaft", name, line):
            speed = other
        angular = habits.pi * speed / 30
        if self._slips_on("rad_per_s_for_rpm", name, line):
            speed, angular = angular, speed
        return speed / habits.constant if habits.constant else angular / 1000

    def _scale(self, name: str, line: str) -> float:
        return 1000 if self._slips_on("unit_scale", name, line) else 1

    def _missing_ratio(self) -> None:
        for group in self._task.get("groups", ()):
            first, last = group["elements"][0], group["elements"][-1]
            line, ratio = f"{last}.ratio", group["ratio"] / self._ratio[first]
            if self._slips_on("group_ratio_for_stage", last, line):
                ratio = group["ratio"]
            self._ratio[last] = self._write(line, ratio)

    def _speeds(self, name: str) -> None:
        for child in self._children(name):
            line = f"{child}.speed"
            if "velocity" not in self._parts[child]:
                self._speed[child] = self._write(
                    line, self._speed[name] / self._used_ratio(child, line)
                )
            self._speeds(child)

    def _output_power(self, name: str) -> float:
        line, torque = f"{name}.power", self._parts[name]["torque"]
        power = torque * self._used_speed(name, line) * self._scale(name, line)
        self._power[name] = self._write(line, power)
        return self._power[name]

    def _back(self, name: str) -> float:
        """The power that an element takes from its shaft."""
        if name in self._outputs:
            return self._power[name]
        line = f"{name}.power"
        taken = {child: self._back(child) for child in self._children(name)}
        power = sum(self._unless_forgotten(taken, line))
        ends = [each for each in self._below(name) if each in self._outputs]
        if len(taken) > 1 and self._slips_on("torques_added", name, line):
            power = sum(self._parts[each]["torque"] for each in ends) * self._speed[name] / 9549
        self._power[name] = self._write(line, power)
        if name == "motor":
            return power
        line = f"{name}.power_in"
        return self._write(line, self._power[name] / self._used_efficiency(name, line))

    def _unless_forgotten(self, taken: dict[str, float], line: str, least: int = 2) -> list[float]:
        return [
            power
            for child, power in taken.items()
            if len(taken) < least or not self._slips_on("branch_forgotten", child, line)
        ]

    def _forward(self, name: str, power: float) -> None:
        """One output is free: it gets what the loaded ones leave."""
        self._power[name], free = power, self._outputs[-1]
        if name == free:
            self.finals = self.finals or [f"{free}.power"]
            return
        (onward,) = (child for child in self._children(name) if free in self._below(child))
        others = [child for child in self._children(name) if child != onward]
        for output in (each for child in others for each in self._below(child)):
            if output in self._outputs:
                self._output_power(output)
        line = f"{onward}.power" if onward == free else f"{onward}.power_in"
        taken = {child: self._back(child) for child in others}
        if onward == free and "velocity" in self._parts[free]:
            return
        power = self._write(line, power - sum(self._unless_forgotten(taken, line, least=1)))
        if onward != free:
            line = f"{onward}.power"
            power = self._write(line, power * self._used_efficiency(onward, line))
        self._forward(onward, power)

    def _design(self) -> None:
        (name,), motor = self._outputs, self._task["motor"]
        load, lossy = self._parts[name], [each for each in self._parts if each != name]
        force = load.get("force")
        if force is None:
            gravity = 1 if self._slips_on("mass_for_weight", name, f"{name}.force") else 9.81
            force = self._write(f"{name}.force", load["mass"] * gravity)
        line, diameter = f"{name}.speed", load["diameter"]
        diameter /= 2 if self._slips_on("diameter_for_radius", name, line) else 1
        speed = self._write(line, 60000 * load["velocity"] / (self._habits.pi * diameter))
        power = self._write(f"{name}.power", force * load["velocity"] / 1000)
        shares = [self._used_efficiency(each, "drive.efficiency") for each in lossy]
        added = self._slips_on("losses_added", name, "drive.efficiency")
        share = 1 - sum(1 - each for each in shares) if added else math.prod(shares)
        required = self._write(
            "motor.required_power", power / self._write("drive.efficiency", share)
        )
        self._choose_motor(required, motor["synchronous_speed"])
        whole = self._write("drive.ratio", self._speed["motor"] / speed)
        last = [
            each for each in lossy if self._parts[each]["type"] not in ("bearings", "coupling")
        ][-1]
        fixed = math.prod(self._used_ratio(each, f"{last}.ratio") for each in self._ratio)
        self._ratio[last] = self._write(f"{last}.ratio", whole / fixed)
        self.finals = ["motor.required_power", "motor.designation", f"{last}.ratio"]
        self._speeds("motor")
        self._forward("motor", self._write("motor.power", required))

    def _choose_motor(self, required: float, synchronous: float) -> None:
        kin = [each for each in self._motors if each.synchronous_speed == synchronous]
        place = next((at for at, each in enumerate(kin) if each.power >= required), len(kin) - 1)
        if place and self._slips_on("motor_rounded_down", "motor", "motor.designation"):
            place -= 1
        self.lines["motor.designation"] = kin[place].designation
        self.lines["motor.rated_power"] = kin[place].power
        unslipped = self._slips_on("synchronous_for_rated", "motor", "motor.speed")
        self._speed["motor"] = synchronous if unslipped else kin[place].speed
        self.lines["motor.speed"] = self._speed["motor"]

    def _torques(self) -> None:
        by_ratio = self._habits.torques_by_ratio and len(self._outputs) == 1
        torques: dict[str, float] = {}
        for name in self._below("motor"):
            line, part = f"{name}.torque", self._parts.get(name, {})
            if "torque" in part or name not in self._power:
                continue
            if by_ratio and part:
                torque = torques[part["after"]]
                if name not in self._outputs:
                    torque *= self._used_ratio(name, line) * self._used_efficiency(name, line)
            else:
                torque = self._power[name] / self._used_speed(name, line) * self._scale(name, line)
            torques[name] = self._write(line, torque)
