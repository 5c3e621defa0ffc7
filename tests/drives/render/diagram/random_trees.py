"""Seeded schemes of every shape that the format allows, sensible or not."""

import random

PAIRS = ("spur", "helical", "bevel", "worm", "chain", "v_belt", "flat_belt", "friction")
TYPES = (
    *PAIRS,
    *("spur", "spur", "helical", "helical", "planetary", "reducer", "coupling", "coupling"),
    *("bearings", "bearings", "loss"),
)
MACHINES = (
    {},
    {},
    {},
    *({"machine": machine} for machine in ("hoist", "travel", "conveyor", "fan", "pump")),
    {"machine": "conveyor", "teeth": 9, "pitch": 100},
)


def random_scheme(seed, size, branching=0.25):
    """About ``size`` elements, with shared wheels, groups, long names and loose ends."""
    chance = random.Random(seed)
    elements, sources = [], ["motor"]
    shaft_of, wheels = {"motor": "motor"}, {"motor": []}
    while len(elements) < size * 0.8:
        after = chance.choice(sources) if chance.random() < branching else sources[-1]
        kind = "output" if chance.random() < 0.1 else chance.choice(TYPES)
        name = f"{kind[0].upper()}{len(elements) + 1}"
        if chance.random() < 0.04:
            name = f"Широкий_{name}"
        element = {"id": name, "type": kind, "after": after}
        elements.append(element)
        if kind == "output":
            element.update(chance.choice(MACHINES))
            continue
        sources.append(name)
        shaft_of[name] = shaft_of[after] if kind in ("bearings", "loss") else name
        wheels[name] = []
        if kind in PAIRS:
            _give_wheels(chance, element, wheels[shaft_of[after]], wheels[name], len(elements))
    driving = {element["after"] for element in elements}
    for name in sources[1:]:
        if name not in driving and len(elements) < size and chance.random() < 0.9:
            output = {"id": f"S{len(elements) + 1}", "type": "output", "after": name}
            elements.append(output | chance.choice(MACHINES))
    return {"format": 1, "motor": {}, "elements": elements, "groups": _groups(chance, elements)}


def _give_wheels(chance, element, on_driving_shaft, on_driven_shaft, number):
    kind = element["type"]
    element["ratio"] = 25 if kind == "worm" else chance.choice((0.3, 0.6, 1, 1.5, 2, 3, 4, 7))
    alike = [name for name, other in on_driving_shaft if other == kind or chance.random() < 0.1]
    if alike and chance.random() < 0.6:
        element["driver"] = chance.choice(alike)
    else:
        element["driver"] = f"z{2 * number - 1}"
        on_driving_shaft.append((element["driver"], kind))
    element["driven"] = f"z{2 * number}" if chance.random() < 0.85 else f"колесо{number}"
    on_driven_shaft.append((element["driven"], kind))
    if kind in ("spur", "helical") and chance.random() < 0.1:
        element["internal"] = True
    if kind == "flat_belt" and chance.random() < 0.3:
        element["crossed"] = True


def _groups(chance, elements):
    groups, housed = [], set()
    free = [element for element in elements if element["type"] != "output"]
    for first in free:
        if first["id"] in housed or chance.random() > 0.15:
            continue
        members = [first["id"]]
        for _ in range(chance.randrange(5)):
            parents = members[-1:] if chance.random() < 0.8 else [first["after"], *members]
            following = [
                element["id"]
                for element in free
                if element["after"] in parents and element["id"] not in (*housed, *members)
            ]
            members += chance.sample(following, min(1, len(following)))
        housed.update(members)
        groups.append({"id": f"H{len(groups) + 1}x", "elements": members})
    return groups
