"""A simulated author of a course project, with the untidy habits of real ones.

Unlike `student.py`, it writes shaft by shaft, rounds coarsely or cuts digits off, follows its own
conventions, and may repeat one misunderstanding down the sheet.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from random import Random

from benchmarks.classroom.real_work import Labelled
from benchmarks.classroom.tasks import Document

_LAYOUTS = (
    ("v_belt", "helical", "coupling"),
    ("coupling", "spur", "chain"),
    ("coupling", "bevel", "helical", "chain"),
    ("coupling", "worm", "chain"),
    ("v_belt", "helical", "spur", "coupling"),
)
_RATIOS = {"coupling": (1,), "worm": (10, 16, 20), "chain": (2, 2.5, 3), "v_belt": (2, 2.5, 3.15)}
_EFFICIENCIES = {"coupling": (0.98, 0.99), "worm": (0.75, 0.8), "chain": (0.92, 0.93, 0.95)}
_RATINGS = (1.5, 2.2, 3, 4, 5.5, 7.5, 11, 15)
_STANDARD = (1.6, 1.8, 2, 2.24, 2.5, 2.8, 3.15, 3.55, 4)
# Decimals by the last word of a line's id, or a number of significant digits.
_STYLES: tuple[dict[str, int] | int, ...] = (
    {"efficiency": 2, "power": 2, "ratio": 2, "speed": 0, "angular_speed": 1, "torque": 0},
    {"efficiency": 3, "power": 2, "ratio": 2, "speed": 1, "angular_speed": 2, "torque": 1},
    {"efficiency": 3, "power": 3, "ratio": 2, "speed": 2, "angular_speed": 2, "torque": 2},
    3,
    5,
)
# Each slip, and the codes that name it rightly.
SLIPS = {
    "bearings counted once": ("bearings_miscounted",),
    "a pair of bearings left out": ("efficiency_skipped", "bearings_miscounted"),
    "required power multiplied": ("efficiency_inverted",),
    "drum formula inverted": ("formula_inverted",),
    "radius for diameter": ("diameter_for_radius",),
    "velocity misread": ("miscopied",),
    "ratios do not multiply": ("ratios_do_not_multiply",),
    "table from the machine's power": ("wrong_quantity",),
    "every efficiency divided": ("efficiency_inverted",),
    "every ratio multiplied": ("ratio_inverted",),
    "every torque in kN·m": ("unit_scale",),
    "every torque from rpm": ("rad_per_s_for_rpm",),
    "every torque from the motor's speed": ("wrong_shaft", "ratio_skipped"),
    "one stage's efficiency left out": ("efficiency_skipped",),
    "one line's first digit miscopied": ("miscopied",),
}


@dataclass(frozen=True, slots=True)
class Habits:
    style: dict[str, int] | int
    cuts_off: bool
    goes_on_rounded: bool
    pi: float
    from_rated_power: bool
    before_bearings: bool
    drum_apart: bool
    standard_ratio: bool
    torques: str  # "omega", "9550" or "ratios"


def course_projects(count: int, seed: int, *, slips: int) -> Iterator[Labelled]:
    random = Random(seed)
    for _ in range(count):
        habits = Habits(
            style=random.choice(_STYLES),
            cuts_off=random.random() < 0.2,
            goes_on_rounded=random.random() < 0.7,
            pi=random.choice((3.14, math.pi)),
            from_rated_power=random.random() < 0.25,
            before_bearings=random.random() < 0.2,
            drum_apart=random.random() < 0.4,
            standard_ratio=random.random() < 0.4,
            torques=random.choice(("omega", "9550", "ratios")),
        )
        author = _Author(_task(random), habits, random.sample(sorted(SLIPS), slips))
        made = [{"line": line, "what": s, "codes": SLIPS[s]} for s, line in author.made.items()]
        yield {"scheme": author.task, "answers": author.lines, "slips": made, "habits": habits}


def _task(random: Random) -> Document:
    elements: list[Document] = []
    pair, speed = random.choice((0.99, 0.99, 0.98, 0.995)), random.choice((720, 960, 1430, 1455))
    for number, kind in enumerate(random.choice(_LAYOUTS), start=1):
        share = random.choice(_EFFICIENCIES.get(kind, (0.95, 0.96, 0.97)))
        ratio = random.choice(_RATIOS.get(kind, (2.5, 3.15, 4, 5)))
        stage = {"id": f"E{number}", "type": kind, "efficiency": share}
        elements.append(stage | ({"ratio": ratio} if ratio != 1 else {}))
        elements.append({"id": f"B{number}", "type": "bearings", "efficiency": pair})
    if random.random() < 0.5:
        elements.append({"id": "G", "type": "loss", "efficiency": 0.96})
    diameter = random.choice((250, 280, 315, 360, 400, 450))
    turning = speed / math.prod(each.get("ratio", 1) for each in elements)
    velocity = float(f"{turning * diameter / 19100 * random.uniform(0.9, 1.1):.2g}")
    force = float(f"{random.uniform(1200, 7000) / velocity:.2g}")
    required = force * velocity / 1000 / math.prod(each["efficiency"] for each in elements)
    del next(each for each in elements if each["type"] in ("v_belt", "chain"))["ratio"]
    load = {"machine": "conveyor", "force": force, "velocity": velocity, "diameter": diameter}
    rated = next(each for each in _RATINGS if each >= required)
    return {
        "format": 1,
        "motor": {"designation": "Y132", "rated_power": rated, "speed": speed},
        "elements": [*elements, {"id": "S", "type": "output", **load}],
    }


class _Author:
    def __init__(self, task: Document, habits: Habits, slips: list[str]) -> None:
        self.task, self._habits, self._slips = task, habits, slips
        self.lines: dict[str, str] = {}
        self.made: dict[str, str] = {}  # each slip, with the first line that it is made in
        *self._parts, self._load = task["elements"]
        self._stages = [each for each in self._parts if each["id"].startswith("E")]
        self._pair = self._parts[1]["efficiency"]
        velocity = self._load["velocity"]
        if self._slips_on("velocity misread", "S.power"):
            velocity += (
                3 * 10 ** math.floor(math.log10(velocity)) * (1 if f"{velocity:e}" < "7" else -1)
            )
        useful, required = self._required_power(velocity)
        self._shafts(useful, required, self._ratios(velocity))

    def _slips_on(self, slip: str, line: str) -> bool:
        if slip in self._slips:
            self.made.setdefault(slip, line)
        return slip in self._slips

    def _write(self, line: str, value: float) -> float:
        style, key = self._habits.style, line.partition(".")[2].removeprefix("required_")
        size = math.floor(math.log10(value)) + 1
        decimals = max(style - size if isinstance(style, int) else style[key], 2 - size, 0)
        shifted = value * 10**decimals
        short = (
            math.floor(shifted + 1e-9) if self._habits.cuts_off else round(shifted)
        ) / 10**decimals
        self.lines[line] = f"{short:.{decimals}f}".replace(".", ",")
        return short if self._habits.goes_on_rounded else value

    def _required_power(self, velocity: float) -> tuple[float, float]:
        drum = self._parts[-1]["efficiency"] if self._parts[-1]["id"] == "G" else 1
        apart = drum if self._habits.drum_apart else 1
        useful = self._write("S.power", self._load["force"] * velocity / 1000 / apart)
        total = math.prod(each["efficiency"] for each in self._parts) / apart
        if self._slips_on("bearings counted once", "drive.efficiency"):
            total /= self._pair ** (len(self._stages) - 1)
        elif self._slips_on("a pair of bearings left out", "drive.efficiency"):
            total /= self._pair
        total = self._write("drive.efficiency", total)
        inverted = self._slips_on("required power multiplied", "motor.required_power")
        return useful, self._write(
            "motor.required_power", useful * total ** (1 if inverted else -1)
        )

    def _ratios(self, velocity: float) -> list[float]:
        speed = 60000 * velocity / (self._habits.pi * self._load["diameter"])
        if self._slips_on("drum formula inverted", "S.speed"):
            speed = 3600 / speed
        elif self._slips_on("radius for diameter", "S.speed"):
            speed *= 2
        speed = self._write("S.speed", speed)
        total = self._write("drive.ratio", self.task["motor"]["speed"] / speed)
        stage = next(each for each in self._stages if each["type"] in ("v_belt", "chain"))
        line = f"{stage['id']}.ratio"
        rest = total / math.prod(each.get("ratio", 1) for each in self._stages)
        nearest = min(_STANDARD, key=lambda each: abs(math.log(each / rest)))
        if self._slips_on("ratios do not multiply", line):
            rest, self.lines[line] = 5.6, "5,6"
        elif self._habits.standard_ratio and abs(nearest / rest - 1) < 0.04:
            rest, self.lines[line] = nearest, str(nearest)
        else:
            rest = self._write(line, rest)
        return [rest if each is stage else each.get("ratio", 1) for each in self._stages]

    def _shafts(self, useful: float, required: float, ratios: list[float]) -> None:
        habits, motor = self._habits, self.task["motor"]
        speed, power = motor["speed"], motor["rated_power"] if habits.from_rated_power else required
        torque = self._torque("motor", power, speed)
        for number, (stage, ratio) in enumerate(zip(self._stages, ratios, strict=True), start=1):
            line, shaft = f"E{number}.speed", f"B{number}"
            multiplies = ratio != 1 and self._slips_on("every ratio multiplied", line)
            speed = self._write(line, speed * ratio if multiplies else speed / ratio)
            line = f"{shaft}.power"
            share = self._pair if number > 1 or not habits.before_bearings else 1
            if number != 2 or not self._slips_on("one stage's efficiency left out", line):
                share *= stage["efficiency"]
            if number == 1 and self._slips_on("table from the machine's power", line):
                power = useful
            if self._slips_on("every efficiency divided", line):
                share = 1 / share
            power = self._write(line, power * share)
            if habits.torques == "ratios" and not any(
                "power" in s or "ever" in s for s in self._slips
            ):
                torque = self._write(f"{shaft}.torque", torque * ratio * share)
            else:
                torque = self._torque(shaft, power, speed)
        if self._slips_on("one line's first digit miscopied", "B2.torque"):
            text = self.lines["B2.torque"]
            self.lines["B2.torque"] = str(int(text[0]) % 8 + 2) + text[1:]

    def _torque(self, shaft: str, power: float, speed: float) -> float:
        habits, line = self._habits, f"{shaft}.torque"
        rated = self.task["motor"]["speed"]
        angular = habits.pi * speed / 30
        if habits.torques == "omega":
            angular = self._write(f"{shaft.replace('B', 'E')}.angular_speed", angular)
        torque = 9550 * power / speed if habits.torques == "9550" else 1000 * power / angular
        if speed != rated and self._slips_on("every torque from the motor's speed", line):
            torque = 9550 * power / rated
        elif self._slips_on("every torque from rpm", line):
            torque = 1000 * power / speed
        if self._slips_on("every torque in kN·m", line):
            torque /= 1000
        return self._write(line, torque)
