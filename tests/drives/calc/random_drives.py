"""Random drives with their true values, worked out apart from the solver by plain recursion."""

import math
from dataclasses import dataclass

from hypothesis import strategies as st

from tests.drives.calc.solving import changed

TRANSMISSIONS = ["spur", "helical", "bevel", "worm", "planetary", "chain", "v_belt", "flat_belt"]
TRANSMISSIONS += ["friction", "reducer"]
PASSIVE = ["coupling", "bearings", "loss"]


@dataclass
class Drive:
    document: dict
    truth: dict

    @property
    def outputs(self):
        return [each["id"] for each in self.document["elements"] if each["type"] == "output"]

    @property
    def givens(self):
        parts = [{"id": "motor", **self.document["motor"]}, *self.document["elements"]]
        names = (f"{part['id']}.{key}" for part in parts for key in part)
        return [name for name in names if name in self.truth]


def drives(most=7):
    return st.randoms(use_true_random=True).map(lambda random: random_drive(random, most))


def random_drive(random, most=7, least=1):
    elements, places = [], ["motor"]
    for number in range(random.randint(least, most)):
        element = {"id": f"E{number}", "type": random.choice(TRANSMISSIONS + PASSIVE)}
        element["after"] = places[-1] if random.random() < 0.7 else random.choice(places)
        element["efficiency"] = round(random.uniform(0.8, 0.995), 3)
        if element["type"] in TRANSMISSIONS:
            element["ratio"] = round(random.uniform(0.6, 4), 2)
        elements.append(element)
        places.append(element["id"])
    driving = {element["after"] for element in elements}
    for number, place in enumerate(places):
        if place not in driving or random.random() < 0.2:
            key, top = random.choice([("power", 12), ("torque", 400)])
            load = round(random.uniform(top / 20, top), 2)
            elements.append({"id": f"S{number}", "type": "output", "after": place, key: load})
    constant = random.choice(["exact", 9549, 9550])
    document = {
        "format": 1,
        "conventions": {"torque_constant": constant},
        "motor": {"speed": random.choice([720, 960, 1450, 2880])},
        "elements": elements,
    }
    return Drive(document, true_values(document))


def true_values(document):
    constant = document["conventions"]["torque_constant"]
    constant = 30000 / math.pi if constant == "exact" else constant
    truth = {}

    def visit(part, name, speed, ratio, efficiency):
        power = part.get("power") or part.get("torque", 0) * speed / constant
        for child in document["elements"]:
            if child["after"] == name:
                step, share = child.get("ratio", 1), child.get("efficiency", 1)
                entering = visit(child, child["id"], speed / step, ratio * step, efficiency * share)
                truth[f"{child['id']}.power_in"] = entering / share
                truth[f"{child['id']}.torque_in"] = constant * entering / share / speed
                power += entering / share
        truth[f"{name}.speed"] = speed
        truth[f"{name}.angular_speed"] = speed * math.pi / 30
        truth[f"{name}.power"] = power
        truth[f"{name}.torque"] = constant * power / speed
        truth.update((f"{name}.{key}", part[key]) for key in ("ratio", "efficiency") if key in part)
        if part.get("type") == "output":
            truth[f"{name}.total_ratio"] = ratio
            truth[f"{name}.total_efficiency"] = efficiency
        return power

    supplied = visit({}, "motor", document["motor"]["speed"], 1, 1)
    outputs = [each["id"] for each in document["elements"] if each["type"] == "output"]
    truth["drive.efficiency"] = sum(truth[f"{name}.power"] for name in outputs) / supplied
    return truth


def sensitivity(drive, given, result):
    """d ln(result) / d ln(given), by a small change of the given."""
    moved = changed(drive.document, {given: drive.truth[given] * 0.999})
    truth = true_values(moved)
    return math.log(truth[result] / drive.truth[result]) / math.log(0.999)
