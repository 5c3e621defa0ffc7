import random

import pytest

from drives.calc.modelling.expressions import Ref
from drives.calc.modelling.shafts import shaft_of
from drives.calc.solver import solve_document
from drives.render.formats.text import plain_line
from drives.render.voice import Voice
from drives.render.worksheet.blocks import worksheet
from drives.render.worksheet.lines import Scribe
from drives.shipped_catalog import shipped_catalog
from tests.drives.calc.random_drives import random_drive
from tests.drives.calc.retyping import misprint
from tests.drives.calc.solving import changed, drive, exercise_one


def by_shaft(document, **conventions):
    settings = {f"conventions.{key}": value for key, value in conventions.items()}
    document = changed(document, {"conventions.working": "by_shaft", **settings})
    return solve_document(document, shipped_catalog())


def blocks(solution, language="en"):
    sheet = worksheet(solution, Voice.of(solution.scheme, language))
    return {
        block.code: [plain_line(line) for line in block.lines]
        for block in (sheet.given, *sheet.blocks, sheet.answer)
    }


def belt_and_reducer():
    """3.6324 kW at the drum needs 3.98 kW of the motor."""
    return drive(
        {"speed": 1440, "rated_power": 4},
        ("K", "v_belt", {"ratio": 3, "efficiency": 0.96}),
        ("B1", "bearings", {"efficiency": 0.99}),
        ("Z", "helical", {"efficiency": 0.97}),
        ("B2", "bearings", {"efficiency": 0.99}),
        ("S", "output", {"power": 3.6324, "speed": 120}),
        conventions={"torque_constant": 9550},
    )


def test_a_branching_drive_sums_each_shafts_loads_in_one_line():
    written = blocks(by_shaft(exercise_one()))
    assert written["power"] == [
        "P_3 = P_S1 + P_S2 / η_3-4 = 4.937 + 1.178 / 0.98 = 6.139 kW",
        "P_2 = P_3 / η_1-2 = 6.139 / 0.98 = 6.264 kW",
        "P_1 = P_2 / η_K = 6.264 / 0.96 = 6.525 kW",
    ]
    assert written.keys().isdisjoint({"division", "second_way"})


def test_a_branch_takes_what_its_shaft_has_left():
    document = drive(
        {"speed": 1000, "power": 10},
        ("S1", "output", {"power": 4}),
        ("L", "chain", {"ratio": 2, "efficiency": 0.95, "after": "motor"}),
        ("B", "bearings", {"efficiency": 0.99}),
        ("S2", "output", {}),
    )
    assert blocks(by_shaft(document))["power"] == [
        "P_2 = (P_1 − P_S1) · η_L · η_B = (10 − 4) · 0.95 · 0.99 = 5.643 kW"
    ]


def test_the_table_and_the_answer_have_one_power_and_one_torque_for_each_shaft():
    solution = by_shaft(belt_and_reducer())
    table = worksheet(solution, Voice()).table
    assert [column.sign.letter for column in table.columns] == ["i", "η", "n", "ω", "P", "T"]
    # 9550 · 3.6324 / 120 = 289.08
    assert table.rows[2].cells[-2:] == ("3.632", "289.1")
    assert {"P_3 = 3.632 kW", "T_3 = 289.1 N·m"} <= set(blocks(solution)["answer"])


@pytest.mark.parametrize(
    ("numbers", "expected"),
    [
        ("roman", "n_II = n_I / i_K"),
        ("arabic", "n_2 = n_1 / i_K"),
        ("roman_after_motor", "n_I = n_m / i_K"),
        ("arabic_after_motor", "n_1 = n_m / i_K"),
    ],
)
def test_a_course_chooses_how_shafts_are_numbered(numbers, expected):
    speeds = blocks(by_shaft(belt_and_reducer(), shaft_numbers=numbers))["speeds"]
    assert speeds[0].startswith(expected)


def test_a_wanted_power_between_a_wheel_and_its_bearings_gets_its_line():
    solution = by_shaft({**belt_and_reducer(), "wanted": ["K.power"]})
    assert blocks(solution)["answer"] == ["P_K2 = 3.821 kW"]  # 3.98 · 0.96


@pytest.mark.parametrize("seed", range(60))
def test_any_drive_has_sound_lines_whichever_values_are_given(seed):
    dice = random.Random(seed)
    task = random_drive(dice)
    document = task.document
    if seed % 2:
        dropped, added = dice.choice(task.givens), dice.choice(sorted(task.truth))
        if added.split(".")[1] in ("speed", "angular_speed", "power", "torque"):
            document = changed(document, {dropped: None, added: task.truth[added]})
    solution = by_shaft(document)
    assert solution.values == solve_document(document, shipped_catalog()).values
    scribe, layout = Scribe(solution, Voice()), solution.layout
    written = set(solution.givens)
    for step in solution.steps:
        assert written.issuperset(step.uses)
        assert step.expression.evaluate(solution.values) == pytest.approx(step.value, rel=1e-6)
        assert misprint(plain_line(scribe.worked(step))) <= 1
        written.add(step.id)
        shaft = shaft_of(layout, step.quantity)
        if shaft and isinstance(step.expression, Ref) and not step.is_check:
            assert shaft_of(layout, solution.quantity(step.uses[0])) != shaft
    assert written.issuperset(name for name in solution.wanted if name in solution.values)
    printed = [name for name in written if solution.quantity(name)]
    assert len({scribe.sign(name) for name in printed}) == len(printed)
