"""Random drives with a textbook's numbers, as scheme documents."""

from __future__ import annotations

from random import Random
from typing import Any

Document = dict[str, Any]

SORTS = ("loads", "missing ratio", "known input", "design")
# Ratios, and efficiencies in per cent.
_STAGES = {
    "spur": ((1.6, 2, 2.5, 3.15, 3.55, 4, 5), (95, 96, 97, 98)),
    "helical": ((1.8, 2.24, 2.8, 3.15, 4.5), (96, 97, 98)),
    "bevel": ((1.6, 2, 2.5, 3), (94, 95, 96, 97)),
    "worm": ((10, 16, 20, 31.5), (70, 75, 80, 85)),
    "chain": ((1.5, 2, 2.4, 3), (92, 93, 95, 96)),
    "v_belt": ((1.4, 2, 2.8, 3.2), (94, 95, 96)),
}


def random_task(random: Random, sort: str, stages: int | None = None) -> Document:
    count = stages or random.randint(2, 5)
    elements = _tree(random, count, branching=sort != "design" and random.random() < 0.7)
    task: Document = {
        "format": 1,
        "conventions": {"torque_constant": random.choice(("exact", 9549, 9550))},
        "motor": {"speed": random.choice((720, 750, 960, 1440, 1450, 2880))},
        "elements": elements,
    }
    outputs = [each for each in elements if each["type"] == "output"]
    if sort == "design":
        _design(random, task, outputs[0])
        return task
    for output in outputs:  # loads of a like power, so that each branch matters
        speed = task["motor"]["speed"] / _ratio_to(elements, output)
        output["torque"] = float(f"{random.uniform(1, 5) * 9550 / speed:.2g}")
    if sort == "known input":
        del outputs[-1]["torque"]
        task["motor"]["power"] = random.choice((11, 15, 18.5)) * len(outputs)
    elif sort == "missing ratio":
        _hide_a_ratio(task)
    return task


def _tree(random: Random, count: int, *, branching: bool) -> list[Document]:
    elements: list[Document] = []
    shafts = ["motor"]
    if random.random() < 0.3:
        elements.append({"id": "M", "type": "coupling", "after": "motor", "efficiency": 0.98})
        shafts = ["M"]
    bearings = random.random() < 0.4
    types = [*_STAGES]
    for number in range(1, count + 1):
        kind = random.choice(types)
        if kind == "worm":
            types.remove(kind)
        ratios, efficiencies = _STAGES[kind]
        after = random.choice(shafts[1:] or shafts) if branching and number > 2 else shafts[-1]
        stage = {"id": f"E{number}", "type": kind, "after": after}
        ratio, efficiency = random.choice(ratios), random.choice(efficiencies) / 100
        elements.append(stage | {"ratio": ratio, "efficiency": efficiency})
        if bearings:
            pair = {"id": f"B{number}", "type": "bearings", "after": f"E{number}"}
            elements.append(pair | {"efficiency": 0.99})
        shafts.append(elements[-1]["id"])
    driving = {each["after"] for each in elements}
    loaded = [
        name for name in shafts[1:] if name not in driving or (branching and random.random() < 0.4)
    ]
    outputs = enumerate(loaded, start=1)
    return elements + [{"id": f"S{n}", "type": "output", "after": name} for n, name in outputs]


def _ratio_to(elements: list[Document], element: Document) -> float:
    parent = next((each for each in elements if each["id"] == element["after"]), None)
    return float(element.get("ratio", 1)) * (_ratio_to(elements, parent) if parent else 1)


def _hide_a_ratio(task: Document) -> None:
    names = [each["id"] for each in task["elements"]]
    members = task["elements"][names.index("E1") : names.index("E2") + 1]
    ratio = round(members[0]["ratio"] * members[-1].pop("ratio"), 6)
    task["groups"] = [{"id": "R", "elements": [each["id"] for each in members], "ratio": ratio}]


def _design(random: Random, task: Document, output: Document) -> None:
    """A drum to be turned by a motor from the catalog; the last stage takes the ratio left."""
    synchronous = random.choice((750, 1000, 1500))
    speed = synchronous / _ratio_to(task["elements"], output)
    diameter = random.choice((250, 315, 400, 500))
    velocity = float(f"{speed * diameter / 19100:.2g}")
    force = float(f"{random.uniform(1500, 7000) / velocity:.2g}")
    load = {"machine": "conveyor", "force": force}
    if random.random() < 0.5:
        load = {"machine": "hoist", "mass": float(f"{force / 10:.2g}")}
    output.update(load, velocity=velocity, diameter=diameter)
    task["motor"] = {"catalog": "4A", "synchronous_speed": synchronous}
    del [each for each in task["elements"] if "ratio" in each][-1]["ratio"]
