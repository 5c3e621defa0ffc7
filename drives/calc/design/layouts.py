"""The usual layouts of a course project, and how a row of stages becomes a scheme."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from drives.calc.quantities.text import Text, msg
from drives.calc.schema.element_types import ELEMENT_TYPES, types_where
from drives.calc.schema.scheme import FORMAT, MOTOR_ID, Document

_OPEN = "open_"
_GEAR_LETTER = ELEMENT_TYPES["spur"].id_letter
_GEARS = types_where(lambda each: each.is_gear_pair)
_OFFERED = sorted(
    (each for each in ELEMENT_TYPES.values() if each.in_design), key=lambda each: each.enclosed
)
STAGE_KINDS: Mapping[str, Text] = {
    **{each.code: each.name for each in _OFFERED},
    **{_OPEN + each.code: each.open_name for each in _OFFERED if each.open_name},
}


@dataclass(frozen=True, slots=True)
class UsualLayout:
    name: Text
    stages: tuple[str, ...]


LAYOUTS = {
    "-".join(stages) or "direct": UsualLayout(name, tuple(stages))
    for name, *stages in (
        (msg("Bought reducer and chain"), "reducer", "chain"),
        (msg("V-belt and single-stage reducer"), "v_belt", "helical"),
        (msg("Single-stage reducer and chain"), "helical", "chain"),
        (msg("Single-stage reducer and open gears"), "helical", "open_spur"),
        (msg("Two-stage reducer"), "helical", "spur"),
        (msg("V-belt and two-stage reducer"), "v_belt", "helical", "helical"),
        (msg("Two-stage reducer and chain"), "helical", "helical", "chain"),
        (msg("Bevel reducer and chain"), "bevel", "chain"),
        (msg("Bevel-helical reducer"), "bevel", "helical"),
        (msg("Worm reducer"), "worm"),
        (msg("V-belt and worm reducer"), "v_belt", "worm"),
        (msg("Coupling alone"),),
    )
}


@dataclass(frozen=True, slots=True)
class Branch:
    """A machine's keys, and the stages that lead to it.

    It starts after `fork` stages of the first branch. `loss` is the efficiency of a drum or seal.
    """

    stages: tuple[str, ...]
    machine: Mapping[str, Any]
    loss: float | None = None
    fork: int = 0


def compose(branches: Sequence[Branch]) -> Document:
    """Adds what a course project takes for granted: couplings, bearings and housings."""
    drive = _Drive()
    shafts = drive.add_branch(branches[0], MOTOR_ID)
    for branch in branches[1:]:
        drive.add_branch(branch, shafts[min(branch.fork, len(shafts) - 1)])
    return drive.document()


def _is_enclosed(kind: str) -> bool:
    return kind in ELEMENT_TYPES and ELEMENT_TYPES[kind].enclosed


class _Drive:
    """Parts are numbered as they are added; a letter used only once then loses its number."""

    def __init__(self) -> None:
        self._elements: list[dict[str, Any]] = []
        self._housings: list[tuple[str, list[str]]] = []
        self._counts: Counter[str] = Counter()
        self._last = MOTOR_ID

    def add_branch(self, branch: Branch, after: str) -> list[str]:
        """Returns the last element on its first shaft, and on the shaft after each stage."""
        self._last, shafts = after, [after]
        kinds = ["", *branch.stages, ""]
        for before, kind, following in zip(kinds, kinds[1:], kinds[2:], strict=False):
            shares_housing = before in _GEARS and kind in _GEARS
            if _is_enclosed(kind) and not shares_housing and (not before or _is_enclosed(before)):
                self._add_shaft("coupling", kind)
            if kind in _GEARS and not shares_housing:
                self._housings.append((self._name("R"), []))
            first = len(self._elements)
            self._add_shaft(kind, following)
            if kind in _GEARS:
                added = self._elements[first:] if following in _GEARS else [self._elements[first]]
                self._housings[-1][1].extend(each["id"] for each in added)
            shafts.append(self._last)
        if not branch.stages or _is_enclosed(branch.stages[-1]):
            self._add_shaft("coupling", "")
        if branch.loss is not None:
            self._add("loss", efficiency=branch.loss)
        self._add("output", **branch.machine)
        return shafts

    def document(self) -> Document:
        def short(name: str) -> str:
            return name[0] if self._counts[name[0]] == 1 else name

        elements = [
            each | {key: short(each[key]) for key in ("id", "after") if key in each}
            for each in self._elements
        ]
        groups = [
            {"id": short(name), "elements": [short(member) for member in members]}
            for name, members in self._housings
        ]
        return {"format": FORMAT, MOTOR_ID: {}, "elements": elements, "groups": groups}

    def _add_shaft(self, kind: str, following: str) -> None:
        """A bought reducer's efficiency includes the bearings of both its shafts."""
        settings = {"enclosed": False} if kind.startswith(_OPEN) else {}
        self._add(kind.removeprefix(_OPEN), efficiency="catalog", **settings)
        if "reducer" not in (kind, following):
            self._add("bearings", efficiency="catalog")

    def _add(self, element_type: str, **keys: Any) -> None:
        element = {"id": self._name(ELEMENT_TYPES[element_type].id_letter), "type": element_type}
        if self._elements and self._elements[-1]["id"] != self._last:
            element["after"] = self._last
        self._elements.append(element | keys)
        self._last = element["id"]

    def _name(self, letter: str) -> str:
        self._counts[letter] += 1
        count = self._counts[letter]
        # Z1 would name a pair and a wheel at once, so a pair is called after both its wheels.
        return (
            f"{letter}{2 * count - 1}{2 * count}" if letter == _GEAR_LETTER else f"{letter}{count}"
        )
