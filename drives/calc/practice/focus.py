"""Find which mistakes are possible in a task, and pick a task that exercises a student's own."""

from __future__ import annotations

import random
from collections import Counter
from collections.abc import Mapping, Sequence

from drives.calc.practice.topics import LAST_NUMBER, TaskKey, make_task
from drives.calc.schema.scheme import Document

_CANDIDATES = 24  # in all, shared among the kinds of task
_IN_ANY_TASK = (
    *("ratio_inverted", "ratio_skipped", "wrong_shaft", "rad_per_s_for_rpm", "unit_scale"),
    *("efficiency_inverted", "efficiency_skipped", "efficiency_twice", "losses_added"),
    *("digits_swapped", "miscopied", "wrong_quantity", "formula_inverted", "wrong_formula"),
    *("arithmetic", "too_few_digits"),
)


def possible_mistakes(document: Document) -> frozenset[str]:
    """By the codes that marking gives them."""
    elements, motor = document["elements"], document["motor"]
    if not elements[0].keys().isdisjoint(("module", "centre_distance", "designation")):
        room = _room_in_sizes(document)
        return frozenset(("unit_scale", "digits_swapped", *(code for code in room if room[code])))
    count = Counter(element["type"] for element in elements)
    outputs = [element for element in elements if element["type"] == "output"]
    branches, chosen = len(outputs) > 1, "catalog" in motor
    room = {
        "group_ratio_for_stage": any({"ratio", "split"} & {*g} for g in document.get("groups", ())),
        "bearings_miscounted": count["bearings"] > 1,
        "branch_forgotten": branches,
        "other_branch_losses": branches and "power" not in motor,
        "torques_added": branches and all("torque" in output for output in outputs),
        "rad_per_s_as_ten_rpm": "conventions" not in document,  # torque goes through rad/s
        "diameter_for_radius": any("diameter" in output for output in outputs),
        "mass_for_weight": any(output.get("machine") == "hoist" for output in outputs),
        "synchronous_for_rated": chosen,
        "motor_rounded_down": chosen,
        "motor_oversized": chosen,
        "reserve_forgotten": "reserve" in motor,
        "willis_sign": count["epicyclic"] > 0,
        "carrier_ignored": count["epicyclic"] > 0 and "power" in motor,
        "tackle_forgotten": any("falls" in output for output in outputs),
        "pitch_for_lead": any("starts" in output for output in outputs),
        "inertia_not_squared": "inertia" in motor,
        "load_left_out_of_run_up": "run_up_torque" in motor or "run_up_time" in motor,
        "wrong_motor": chosen,
        "other_convention": chosen,
        "ratios_do_not_multiply": chosen,
    }
    return frozenset((*_IN_ANY_TASK, *(code for code, there in room.items() if there)))


def _room_in_sizes(document: Document) -> dict[str, bool]:
    """A task on sizes and forces has one stage, its first element."""
    stage = document["elements"][0]
    wanted = {name.rpartition(".")[2] for name in document.get("wanted", ())}
    has_force = any(key.endswith("_force") for key in wanted)
    has_angle = "module" in stage or "wrap_angle" in wanted
    return {
        "normal_for_transverse_module": "helix_angle" in stage,
        "diameter_for_radius": has_force or "length" in wanted,
        "outer_for_mean_diameter": stage["type"] == "bevel" and has_force,
        "degrees_for_radians": has_angle,
        "sine_for_cosine": has_angle,
        "worm_ratio_from_diameters": "diameter_factor" in stage,
        "overload_skipped": "application_factor" in document.get("drive", ()),
    }


def task_for(
    kinds: Sequence[tuple[str, int]], weights: Mapping[str, float], chance: random.Random
) -> TaskKey:
    """A task of one of these topics and levels, with room for the weightiest of the mistakes.

    Of kinds that serve equally well, the one that is listed first is taken.
    """

    def room(key: TaskKey) -> float:
        return sum(weights[code] for code in weights.keys() & possible_mistakes(make_task(key)))

    each = max(4, _CANDIDATES // len(kinds)) if weights else 1
    keys = [TaskKey(*kind, chance.randint(1, LAST_NUMBER)) for kind in kinds for _ in range(each)]
    return max(keys, key=room)
