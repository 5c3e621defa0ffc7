"""One motor for each synchronous speed, with its splits; and which to recommend."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from drives.calc.catalog.tables import MotorRow
from drives.calc.design import advice
from drives.calc.design.amending import amended
from drives.calc.design.builds import Build, builds_for
from drives.calc.design.splits import Split, find_splits, methods_for
from drives.calc.design.task import DesignTask, solved
from drives.calc.quantities.kinds import Amount, Kind
from drives.calc.quantities.text import Text, msg
from drives.calc.schema.scheme import Document
from drives.calc.solution import Solution

# Slower motors are larger and dearer for their power; faster ones need a larger drive.
_BEST_SPEED = 1400
_MOST_CANDIDATES = 6
_MOST_SIZES_UP = 4
_SIZES_TO_CHOOSE = 3
_MOST_ROUNDS = 4
_STARTING_DEMAND = "motor.starting_demand"


@dataclass(frozen=True)
class Candidate:
    """`document` is the task with this motor in it; `solution` is that document's."""

    synchronous_speed: float | None
    document: Document
    solution: Solution
    note: Text | None = None
    method: str = ""
    splits: tuple[Split, ...] = ()
    obstacles: tuple[Text, ...] = ()  # why it has no split, and what would help
    builds: tuple[Build, ...] = ()  # the efficiencies that its split has settled

    def split(self, code: str = "") -> Split | None:
        """The split with this code if it has one, else its best."""
        named = [each for each in self.splits if each.code == code]
        return next(iter(named or self.splits), None)

    @property
    def speed(self) -> float | None:
        """None where the catalog has no motor that is large enough."""
        has_motor = "motor.rated_power" in self.solution.values
        return self.solution.values.get("motor.speed") if has_motor else None

    @property
    def faults(self) -> tuple[Text, ...]:
        """The checks of the motor that fail."""
        return tuple(
            message.text
            for message in self.solution.messages
            if message.level == "warning"
            and message.quantities
            and all(name.startswith("motor.") for name in message.quantities)
        )


def find_candidates(task: DesignTask, method: str = "") -> tuple[Candidate, ...]:
    """Slowest first. With no `method`, each takes the most usual one that gives it a split."""
    speeds: Sequence[float | None] = [None]
    if not task.has_own_motor:
        speeds = sorted(sorted(task.synchronous_speeds, key=_unusualness)[:_MOST_CANDIDATES])
    motors = [_motor(task, task.document, speed) for speed in speeds]
    return tuple(settled(task, each, method) for each in _with_splits(task, motors, method))


def settled(task: DesignTask, candidate: Candidate, method: str = "", code: str = "") -> Candidate:
    """With the efficiencies that the split `code` brings, and the motor that these call for.

    Another motor turns at another speed and may prefer another split. Should the two keep
    changing places, the lower efficiency stands, so that the motor is never too small.
    """
    tried: dict[tuple[float, ...], Candidate] = {}
    for _round in range(_MOST_ROUNDS):
        split = candidate.split(code)
        builds = builds_for(task, split.ratios) if split else candidate.builds
        if _efficiencies(builds) == _efficiencies(candidate.builds):
            return replace(candidate, builds=builds)
        if _efficiencies(builds) in tried:
            break
        changes = {f"{each.stage}.efficiency": each.efficiency for each in builds}
        motor = _motor(task, amended(task.document, changes), candidate.synchronous_speed)
        [candidate] = _with_splits(task, [replace(motor, builds=builds)], method)
        tried[_efficiencies(builds)] = candidate
    return tried[min(tried, key=math.prod)]


def _efficiencies(builds: Sequence[Build]) -> tuple[float, ...]:
    return tuple(each.efficiency for each in builds)


def _with_splits(
    task: DesignTask, motors: Sequence[Candidate], method: str
) -> tuple[Candidate, ...]:
    candidates = list(motors)
    methods = methods_for(task)
    for tried in [method] if method in methods else methods:
        waiting = {
            at: each.speed for at, each in enumerate(candidates) if each.speed and not each.splits
        }
        if not waiting:
            break
        for at, splits in zip(
            waiting, find_splits(task, list(waiting.values()), tried), strict=True
        ):
            taken = tried if splits else candidates[at].method or tried
            candidates[at] = replace(candidates[at], method=taken, splits=tuple(splits))
    return tuple(
        each if each.splits else replace(each, obstacles=_obstacles(task, each))
        for each in candidates
    )


def recommend(task: DesignTask, candidates: Sequence[Candidate]) -> tuple[Candidate, Text] | None:
    """The best of those that can be built, and why it is."""

    def flaws(candidate: Candidate) -> tuple[bool, int]:
        return bool(candidate.faults), candidate.splits[0].misfits(task)

    usable = [each for each in candidates if each.splits]
    if not usable or task.has_own_motor:
        return None
    equals = [each for each in usable if flaws(each) == min(map(flaws, usable))]
    best = min(
        equals,
        key=lambda each: (
            each.splits[0].cost if flaws(each)[1] else _unusualness(each.synchronous_speed or 1)
        ),
    )
    if len(usable) == 1:
        reason = msg("It is the only motor whose ratio these stages can give.")
    elif flaws(best)[1]:
        reason = msg("No motor keeps every stage in its recommended range; this one comes nearest.")
    elif len(equals) == 1:
        reason = msg(
            "Only this motor passes its checks and keeps every stage in its recommended range."
        )
    else:
        reason = msg(
            "Several motors keep every stage in its recommended range. Of those, {speed} is the "
            "best balance: a slower motor is larger and dearer, and a faster one needs a "
            "larger drive.",
            speed=Amount(best.synchronous_speed or 0, Kind.SPEED, exact=True),
        )
    return best, reason


def _unusualness(synchronous_speed: float) -> float:
    return abs(math.log(synchronous_speed / _BEST_SPEED))


def _motor(task: DesignTask, document: Document, speed: float | None) -> Candidate:
    """The smallest of this speed that runs and starts the load; with no speed, one's own."""
    if speed is None:
        return Candidate(None, document, solved(document, task.catalog))
    document = amended(document, {"motor.synchronous_speed": speed})
    smallest = Candidate(speed, document, solved(document, task.catalog))
    if task.least_power > smallest.solution.values.get("motor.rated_power", math.inf):
        smallest = _with_reserve(task, smallest)
    if _starts(smallest.solution):
        return smallest
    for row in _larger(task, smallest)[:_MOST_SIZES_UP]:
        named = amended(document, {"motor.designation": row.designation})
        if _starts(solution := solved(named, task.catalog)):
            note = msg(
                "{motor} has the power, but cannot start the load, so a larger motor is taken.",
                motor=smallest.solution.choices["motor"],
            )
            return Candidate(speed, named, solution, note)
    return smallest


def powers_to_choose(task: DesignTask, candidate: Candidate) -> list[float]:
    """The rated powers of the next motors above the smallest that runs and starts the load."""
    if task.has_own_motor:
        return []
    changes = {f"{each.stage}.efficiency": each.efficiency for each in candidate.builds}
    document = amended(task.document, changes)
    smallest = _motor(replace(task, least_power=0), document, candidate.synchronous_speed)
    return list(dict.fromkeys(row.power for row in _larger(task, smallest)))[:_SIZES_TO_CHOOSE]


def _larger(task: DesignTask, motor: Candidate) -> list[MotorRow]:
    """The catalog's more powerful motors of the same synchronous speed, the smallest first."""
    power = motor.solution.values.get("motor.rated_power", math.inf)
    rows = task.catalog.motor_series(motor.document["motor"]["catalog"]) or ()
    same_speed = (row for row in rows if row.synchronous_speed == motor.synchronous_speed)
    return [row for row in same_speed if row.power > power]


def _with_reserve(task: DesignTask, smallest: Candidate) -> Candidate:
    row = next((each for each in _larger(task, smallest) if each.power >= task.least_power), None)
    if row is None:
        return smallest
    named = amended(smallest.document, {"motor.designation": row.designation})
    note = msg(
        "{motor} has the power; a larger motor is taken for a reserve.",
        motor=smallest.solution.choices["motor"],
    )
    return Candidate(smallest.synchronous_speed, named, solved(named, task.catalog), note)


def _starts(solution: Solution) -> bool:
    return not any(
        message.level == "warning" and _STARTING_DEMAND in message.quantities
        for message in solution.messages
    )


def _obstacles(task: DesignTask, candidate: Candidate) -> tuple[Text, ...]:
    if candidate.speed is None:
        return tuple(each.text for each in candidate.solution.messages if each.level == "error")
    return advice.why_no_split(task, candidate.speed, candidate.method)
