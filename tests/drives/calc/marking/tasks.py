"""Tasks to mark, with their right values worked by hand."""

from drives.calc import marking
from drives.calc.solver import solve_document
from drives.shipped_catalog import shipped_catalog
from tests.drives.calc.solving import drive, exercise_one

# A belt of 2.8 (0.96), gears of 2.5 and 2 (0.98 each), and outputs of 440 and 210 N·m.
TWO_OUTPUTS = exercise_one()
TWO_OUTPUTS_RIGHT = {
    "Z34.ratio": "2",
    "K.speed": "267,86",
    "S1.speed": "107,14",
    "S2.speed": "53,57",
    "S1.power": "4,937",
    "S2.power": "1,178",
    "Z34.power_in": "1,202",
    "Z12.power": "6,139",
    "K.power": "6,264",
    "motor.power": "6,525",
}

# Speeds 1500, 500, 125 rpm; powers 10, 9.5, 9.405, 7.524, 7.449 kW; torques 63.66 to 569.0 N·m.
KNOWN_INPUT = drive(
    {"speed": 1500, "power": 10},
    ("K", "v_belt", {"ratio": 3, "efficiency": 0.95}),
    ("B1", "bearings", {"efficiency": 0.99}),
    ("W", "worm", {"ratio": 4, "efficiency": 0.8}),
    ("B2", "bearings", {"efficiency": 0.99}),
    ("S", "output", {}),
)

# 4 kW at 47.75 rpm; 4 / (0.95 · 0.97) = 4.341 kW. The 5.5 kW motor turns at 965 rpm, and the
# 4 kW one at 950.
CONVEYOR = drive(
    {"catalog": "4A", "synchronous_speed": 1000},
    ("K", "v_belt", {"efficiency": 0.95}),
    ("Z", "spur", {"ratio": 5, "efficiency": 0.97}),
    ("S", "output", {"machine": "conveyor", "force": 4000, "velocity": 1, "diameter": 400}),
)

# 500 · 9.81 = 4905 N; 2.4525 kW; 60000 · 0.5 / (π · 300) = 31.83 rpm.
HOIST = drive(
    {"speed": 960},
    ("W", "worm", {"efficiency": 0.75}),
    ("S", "output", {"machine": "hoist", "mass": 500, "velocity": 0.5, "diameter": 300}),
)


def solution_of(task):
    return solve_document(task, shipped_catalog())


def marked(task, sheet, tolerance=0.01):
    found = marking.mark(solution_of(task), sheet, tolerance)
    # Whatever is said of a mistake must survive being stored as codes.
    assert marking.from_json(marking.to_json(found)).mistakes == found.mistakes
    return found


def verdicts(task, sheet, tolerance=0.01):
    """In the order of the sheet."""
    found = marked(task, sheet, tolerance).verdicts
    return [found[name] for name in sheet]
