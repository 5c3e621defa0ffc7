import pytest

from drives.render.formats.text import plain_worksheet
from drives.render.voice import Voice
from drives.render.worksheet.blocks import worksheet
from tests.drives.calc.sizing.drives_to_solve import output, reason, said, solved


def gearbox(first=None, second=None, load=None, motor=None, **keys):
    return solved(
        {"speed": 1450, **(motor or {})},
        {"id": "A", "type": "helical", **(first or {})},
        {"id": "B", "type": "helical", **(second or {})},
        output(**(load or {})),
        groups=[{"id": "G", "elements": ["A", "B"], **keys}],
    )


def of_twenty(**keys):
    return gearbox({"ratio": 5}, {"ratio": 4}, **{"losses": "per_pair", **keys})


@pytest.mark.parametrize(
    ("target", "standard"), [(1.05, 1), (9.6, 10), (18.9, 18), (19, 20), (31.5, 31.5), (119, 125)]
)
def test_the_ratio_is_rounded_to_the_nearest_number_of_r20(target, standard):
    assert gearbox(target_ratio=target, ratio_series="R20").values["G.standard_ratio"] == standard


@pytest.mark.parametrize(
    ("ratio", "limits", "stages"),
    [
        (6.3, "normal", 1),
        (6.4, "normal", 2),
        (8, "exceptional", 1),
        (18, "extreme", 1),
        (35, "normal", 2),
        (35.5, "normal", 3),
        (45, "exceptional", 2),
        (61, "extreme", 3),
        (300, "normal", 3),
    ],
)
def test_the_stages_are_the_fewest_that_reach_the_ratio(ratio, limits, stages):
    assert gearbox(target_ratio=ratio, stage_limits=limits).values["G.stages"] == stages


def test_a_ratio_past_the_normal_limits_says_which_column_reaches_it():
    solution = gearbox(target_ratio=180)
    assert "Exceptional limits" in reason(solution, "G.stages")
    assert "too few stages" in said(solution, "warning")
    assert "300" in said(gearbox(target_ratio=301), "error")


def test_two_stages_are_laid_out_from_the_speeds():
    solution = gearbox(
        {"centre_distance": 125, "module": 2, "helix_angle": 12},
        {"driver_teeth": 19},
        {"speed": 75, "torque": 700},
        ratio_series="R20",
        split="developed",
        losses="per_pair",
    )
    # 19.33 → 20; √26 = 5.099; 122.27 / 6.099 → 20; 101.98 → 101; 19 · 20 / 5.05 = 75.2 → 75.
    values = solution.values
    assert solution.status == "solved"
    assert [values[f"{s}.{side}_teeth"] for s in "AB" for side in ("driver", "driven")] == [
        20,
        101,
        19,
        75,
    ]
    assert values["S.actual_speed"] == pytest.approx(1450 * 20 / 101 * 19 / 75)


@pytest.mark.parametrize(
    ("level", "efficiency"), [("none", 1), ("per_pair", 0.9604), ("apart", (0.97 * 0.9925) ** 2)]
)
def test_each_level_of_losses_gives_its_efficiency(level, efficiency):
    solution = of_twenty(motor={"power": 10}, losses=level)
    assert solution.values["S.power"] == pytest.approx(10 * efficiency)
    assert said(solution, "warning") == ""


def test_mesh_and_bearing_losses_multiply():
    pair = {"ratio": 4, "mesh_efficiency": 0.99, "bearing_efficiency": 0.995}
    assert gearbox(pair).values["A.efficiency"] == pytest.approx(0.98505)


@pytest.mark.parametrize(
    ("torque", "keys", "nominal"),
    [
        (500, {}, 500),
        (501, {}, 1000),
        (60, {}, 63),
        (900, {"service_factor": 1.2}, 2000),
        (700, {"series_torque": 100}, 800),
    ],
)
def test_the_nominal_torque_is_the_next_of_series_r20_6(torque, keys, nominal):
    solution = of_twenty(load={"torque": torque}, torque_series="R20/6", **keys)
    assert solution.values["G.nominal_torque"] == nominal


def test_with_no_load_every_shaft_is_calculated_from_the_nominal_torque():
    solution = of_twenty(nominal_torque=1000)
    assert solution.status == "solved"
    assert solution.values["A.torque"] == pytest.approx(1000 / 4 / 0.98)
    assert solution.values["motor.torque"] == pytest.approx(1000 / 20 / 0.9604)


def test_serbian_writes_i_for_a_ratio_in_reducer_work_only():
    def printed(solution):
        voice = Voice("en", "sr")
        return plain_worksheet(worksheet(solution, voice), voice)

    assert "u_" not in printed(of_twenty(nominal_torque=1000))
    assert "i_" not in printed(of_twenty(losses=None))
