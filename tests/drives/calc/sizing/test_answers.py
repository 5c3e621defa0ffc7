import pytest

from drives.render.formats.text import plain_line
from drives.render.voice import Voice
from drives.render.worksheet.blocks import worksheet
from tests.drives.calc.sizing.drives_to_solve import output, solved

SERVICE = {"load_class": 2, "hours_per_day": 8, "starts_per_hour": 5}
WORM = {"id": "R", "type": "reducer", "catalog": "dkm-worm", **SERVICE}
CHAIN = {"id": "L", "type": "chain", "ratio": 2, "efficiency": 0.93}
FROM_CATALOG = {"catalog": "4A", "synchronous_speed": 1500}


def test_a_selection_answers_with_its_choices_and_still_works_out_the_steps():
    solution = solved(FROM_CATALOG, WORM, output(torque=250, speed=47))
    assert {"R.designation", "motor.designation", "R.service_factor"} <= set(solution.wanted)
    steps = {step.id for step in solution.steps}
    assert {"R.design_torque", "motor.speed"} <= steps - set(solution.wanted)


@pytest.mark.parametrize("motor", [FROM_CATALOG, {"speed": 1400}])
@pytest.mark.parametrize(
    ("elements", "speed"), [([WORM], 47), ([WORM | {"ratio": 30}], 47), ([WORM, CHAIN], 23.5)]
)
def test_no_heading_repeats_where_the_efficiency_comes_from_the_row(motor, elements, speed):
    load = (
        output(torque=250)
        if "speed" in motor and "ratio" in elements[0]
        else output(torque=250, speed=speed)
    )
    solution = solved(motor, *elements, load)
    titles = [block.title for block in worksheet(solution, Voice()).blocks if block.code != "motor"]
    assert solution.status == "solved"
    assert len(titles) == len(set(titles))


def test_a_gearbox_that_gives_the_whole_ratio_has_no_line_that_only_renames_it():
    pairs = [{"id": name, "type": "spur", "efficiency": 0.98} for name in ("Z12", "Z34")]
    group = {"id": "G", "elements": ["Z12", "Z34"], "ratio_series": "R20", "split": "developed"}
    solution = solved({"speed": 1450}, *pairs, output(speed=92, power=3), groups=[group])
    [block] = [each for each in worksheet(solution, Voice()).blocks if each.code == "stages"]
    assert [plain_line(line) for line in block.lines[:4]] == [
        "i_req = n_m / n_S = 1450 / 92 = 15.761",
        "i_G,std = 16",
        "N_stages = 2",
        "i_1-2 = √(1.3 · i_G,std) = √(1.3 · 16) = 4.561",
    ]
    assert solution.values["G.target_ratio"] == pytest.approx(1450 / 92)
