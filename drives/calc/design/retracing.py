"""From a finished scheme back to the task that it answers, and to the motors it chose among."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from drives.calc.design.amending import amended
from drives.calc.design.candidates import Candidate, find_candidates
from drives.calc.design.task import DesignError, DesignTask, read_task
from drives.calc.schema.key_reader import FROM_CATALOG
from drives.calc.schema.scheme import DRIVE_ID, MOTOR_ID, Document, Part, Scheme
from drives.calc.solution import Solution


@dataclass(frozen=True)
class Retraced:
    task: DesignTask
    rivals: tuple[Candidate, ...]  # of the other synchronous speeds, where the motor was a choice
    usual: Candidate | None  # what the design offers first at the scheme's own speed


def marked_as_chosen(scheme: Scheme) -> tuple[str, ...]:
    """The ids under the key ``chosen``, less any whose value has since been removed."""
    parts = {part.id: part for part in scheme.parts()}
    places = (name.rpartition(".") for name in scheme.chosen)
    return tuple(
        f"{owner}.{key}" for owner, _, key in places if owner in parts and parts[owner].has(key)
    )


def chosen_values(scheme: Scheme) -> tuple[str, ...]:
    """The ids of the stated values that are the designer's choice, and not the task's data.

    A scheme that marks none, but leaves its motor to a catalog, is read as a course project is set:
    the motor's speed and the ratios are the student's to choose.
    """
    if marked := marked_as_chosen(scheme):
        return marked
    return tuple(_usual_choices(scheme)) if _picks_motor(scheme.motor) else ()


def _picks_motor(motor: Part) -> bool:
    return motor.has("catalog") and not motor.has(
        "designation", "rated_power", "speed", "angular_speed"
    )


def _usual_choices(scheme: Scheme) -> Iterator[str]:
    yield from (
        f"{MOTOR_ID}.{key}" for key in ("synchronous_speed", "slip") if scheme.motor.has(key)
    )
    stages = [each for each in scheme.elements if each.traits.transmits]
    yield from (f"{each.id}.ratio" for each in (*stages, *scheme.groups) if each.has("ratio"))


def unchosen(document: Document, names: tuple[str, ...]) -> Document:
    """The document without these choices. A chosen efficiency goes back to the table."""
    tabled = {f"{each['id']}.efficiency" for each in document.get("elements") or ()}
    changes = {name: FROM_CATALOG if name in tabled else None for name in names}
    return {key: value for key, value in amended(document, changes).items() if key != "chosen"}


def retrace(solution: Solution) -> Retraced | None:
    """None unless the scheme, without its choices, is a task that the design can take."""
    scheme, catalog = solution.scheme, solution.plan.model.catalog
    if solution.status != "solved" or not scheme.motor.has("catalog", "rated_power"):
        return None
    try:
        task = read_task(unchosen(_document(scheme), chosen_values(scheme)), catalog)
        is_open = _picks_motor(Part(MOTOR_ID, {}, task.document[MOTOR_ID]))
        candidates = (
            find_candidates(task, _method(task, scheme)) if is_open or task.has_own_motor else ()
        )
    except DesignError:
        return None
    speed = solution.values.get(f"{MOTOR_ID}.synchronous_speed")
    usual = next((each for each in candidates if each.synchronous_speed in (speed, None)), None)
    return Retraced(task, tuple(each for each in candidates if each is not usual), usual)


def _method(task: DesignTask, scheme: Scheme) -> str:
    """The way of splitting that the scheme shows, by the stage that it leaves open."""
    stated = scheme.givens()
    left = [
        each for each in task.stages.values() if not each.is_fixed and each.ratio_id not in stated
    ]
    if not left:
        return "standard"
    return "open" if any(each.is_open_drive for each in left) else "reducer"


def _document(scheme: Scheme) -> Document:
    def keys(part: Part) -> dict[str, Any]:
        return {**part.givens, **part.settings}

    return {
        "conventions": dict(scheme.conventions),
        MOTOR_ID: keys(scheme.motor),
        "elements": [
            {"id": each.id, "type": each.type, "after": each.after, **keys(each)}
            for each in scheme.elements
        ],
        "groups": [
            {"id": each.id, "elements": list(each.elements), **keys(each)} for each in scheme.groups
        ],
        DRIVE_ID: keys(scheme.drive),
    }
