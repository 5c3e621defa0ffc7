"""The slips with trains, tackles, screws and run-up. Each wrong number is worked by hand."""

import math

import pytest

from drives.calc.marking import mark
from drives.calc.solver import solve_document
from drives.shipped_catalog import shipped_catalog
from tests.drives.calc.physics.test_epicyclic import train
from tests.drives.calc.physics.test_tackles_screws_and_run_up import (
    HOIST,
    RESERVE,
    RUN_UP,
    SCREW,
)

TEETH = {"first_teeth": 22, "second_teeth": 74}
HELD = train(["S.speed", "ratio", "planet_speed"], **TEETH)
TURNING = train(["carrier_speed"], second_speed=-130, **TEETH)
CARRIER = 1000 * 22 / 96


def marked(document, answers):
    solution = solve_document(document | {"wanted": list(answers)}, shipped_catalog())
    return mark(solution, {name: float(f"{value:.4g}") for name, value in answers.items()})


DRIVE_SLIPS = [
    ("willis_sign", "E", HELD, {"E.ratio": 74 / 22 - 1}),
    ("willis_sign", "E", HELD, {"S.speed": 1000 / (74 / 22 - 1)}),
    ("willis_sign", "E", HELD, {"E.planet_speed": CARRIER + (1000 - CARRIER) * 22 / 26}),
    ("willis_sign", "E", TURNING, {"E.carrier_speed": (22_000 + 74 * 130) / 96}),
    ("willis_sign", "E", TURNING, {"E.carrier_speed": (22_000 + 74 * 130) / (22 - 74)}),
    ("carrier_ignored", "E", HELD, {"S.speed": 1000 * 22 / 74}),
    ("tackle_forgotten", "S", HOIST, {"S.rope_force": 19_620 / 0.9}),
    ("tackle_forgotten", "S", HOIST, {"S.velocity": math.pi * 0.4 * 50 / 60}),
    (
        "pitch_for_lead",
        "S",
        SCREW,
        {"S.lead_angle": math.degrees(math.atan(7 / math.pi / 36.5))},
    ),
    ("inertia_not_squared", "S", RUN_UP, {"motor.total_inertia": 0.1 + 160 / 20}),
    ("load_left_out_of_run_up", "motor", RUN_UP, {"motor.run_up_time": 0.5 * 104.72 / 80}),
    ("reserve_forgotten", "motor", RESERVE, {"motor.design_power": 5}),
]


@pytest.mark.parametrize(("code", "owner", "task", "answers"), DRIVE_SLIPS)
def test_a_slip_is_named_at_its_place(code, owner, task, answers):
    mistakes = marked(task, answers).mistakes
    assert mistakes and (mistakes[0].code, mistakes[0].elements[0]) == (code, owner)


def test_a_negative_speed_is_right_only_with_its_sign():
    planet = CARRIER - (1000 - CARRIER) * 22 / 26
    assert marked(HELD, {"E.planet_speed": planet}).all_correct
    assert not marked(HELD, {"E.planet_speed": -planet}).all_correct
