import pytest

from tests.drives.calc.sizing.drives_to_solve import output, reason, said, solved


def motor(**keys):
    return solved({"speed": 1450, "rated_power": 4, **keys}, output(power=3))


@pytest.mark.parametrize(
    ("duty", "factor"),
    [
        ({"type": "S1"}, 1),
        *(
            ({"type": "S2", "minutes": minutes}, factor)
            for minutes, factor in [
                (5, 1.4),
                (10, 1.4),
                (10.5, 1.2),
                (30, 1.2),
                (45, 1.1),
                (60, 1.1),
            ]
        ),
        *(
            ({"type": "S3", "percent": percent}, factor)
            for percent, factor in [
                (10, 1.4),
                (15, 1.4),
                (20, 1.3),
                (25, 1.3),
                (26, 1.15),
                (40, 1.15),
                (60, 1.1),
            ]
        ),
    ],
)
def test_the_duty_factor_is_that_of_the_next_longer_load(duty, factor):
    solution = motor(duty=duty)
    assert (solution.status, said(solution)) == ("solved", "")
    assert solution.values["motor.duty_factor"] == factor
    assert solution.values["motor.permitted_power"] == pytest.approx(4 * factor)


@pytest.mark.parametrize(
    ("duty", "limit"),
    [({"type": "S2", "minutes": 90}, "60 min"), ({"type": "S3", "percent": 75}, "60 %")],
)
def test_past_the_last_row_the_motor_is_rated_as_for_continuous_running(duty, limit):
    solution = motor(duty=duty)
    assert solution.values["motor.duty_factor"] == 1
    assert f"does not reach past {limit}" in said(solution, "warning")


def test_a_duty_without_a_table_asks_for_the_makers_factor():
    asking = motor(duty={"type": "S5"})
    assert (asking.status, asking.missing) == ("incomplete", ("motor.duty_factor",))
    assert "maker" in said(asking)
    entered = motor(duty={"type": "S5"}, duty_factor=1.05)
    assert entered.status == "solved"
    assert entered.values["motor.permitted_power"] == pytest.approx(4.2)


def test_short_time_duty_without_its_minutes_asks_for_them():
    assert motor(duty={"type": "S2"}).missing == ("motor.run_time",)


@pytest.mark.parametrize("percent", [0, -5, 101])
def test_an_impossible_cyclic_duration_is_refused(percent):
    assert motor(duty={"type": "S3", "percent": percent}).status == "invalid"


@pytest.mark.parametrize(
    ("duty", "times", "percents"),
    [
        ("S3", {"run_time": 4, "rest_time": 6}, [40]),
        ("S3", {"run_time": 2.5, "cycle_time": 10}, [25]),
        ("S4", {"start_time": 0.5, "run_time": 2.5, "rest_time": 7}, [30]),
        ("S5", {"start_time": 0.5, "run_time": 3, "brake_time": 0.5, "rest_time": 4}, [50]),
        ("S6", {"run_time": 6, "idle_time": 4}, [60]),
        ("S7", {"start_time": 1, "run_time": 8, "brake_time": 1}, [100]),
        (
            "S8",
            {
                "start_time": 1,
                "run_time": 4,
                "brake_time": 0.5,
                "run_time_2": 2.5,
                "brake_time_2": 0.5,
                "run_time_3": 1.5,
            },
            [50, 30, 20],
        ),
    ],
)
def test_the_cyclic_duration_factor_follows_from_the_times(duty, times, percents):
    values = motor(duty={"type": duty}, **times).values
    found = [values[name] for name in sorted(values) if name.startswith("motor.cyclic_duration")]
    assert found == pytest.approx(percents)


def test_times_that_add_up_to_a_row_of_the_table_read_that_row():
    solution = motor(duty={"type": "S3"}, run_time=1.1 + 2.2, rest_time=4.95)
    assert solution.values["motor.duty_factor"] == 1.15


@pytest.mark.parametrize(
    ("site", "factor"),
    [
        ({"ambient": 29.9}, 1.07),
        ({"ambient": 30}, 1),
        ({"ambient": 40, "altitude": 0}, 1),
        ({"ambient": 40.1}, 0.96),
        ({"altitude": 1000}, 1),
        ({"altitude": 1001}, 0.97),
        ({"ambient": -10, "altitude": 2000}, 1),
        ({"ambient": 47, "altitude": 2200}, 0.83),
        ({"ambient": 60, "altitude": 4000}, 0.63),
    ],
)
def test_the_site_factor_is_the_less_favourable_neighbours(site, factor):
    assert motor(**site).values["motor.site_factor"] == factor


def test_a_look_up_names_its_row_and_column():
    text = reason(motor(ambient=47, altitude=2200), "motor.site_factor")
    assert "row 2500 m, column 50 °C" in text
    assert "less favourable" in text
    assert "less favourable" not in reason(motor(ambient=35, altitude=1500), "motor.site_factor")


@pytest.mark.parametrize(
    ("site", "limit"), [({"altitude": 4001}, "4000 m"), ({"ambient": 61}, "60 °C")]
)
def test_past_the_site_table_no_factor_is_invented(site, limit):
    solution = motor(**site)
    assert not {"motor.site_factor", "motor.permitted_power"} & set(solution.values)
    assert limit in said(solution, "error")
    assert motor(**site, site_factor=0.8).status == "solved"


@pytest.mark.parametrize(
    ("conditions", "rated"),
    [
        ({}, 5.5),
        ({"duty": {"type": "S2", "minutes": 30}}, 4),
        ({"altitude": 4000}, 7.5),
        ({"duty_factor": 1.2}, 4),
    ],
)
def test_the_factors_decide_which_motor_is_chosen(conditions, rated):
    solution = solved({"catalog": "4A", "synchronous_speed": 1500, **conditions}, output(power=4.7))
    assert solution.values["motor.rated_power"] == rated


def test_the_permitted_power_is_there_on_the_rated_basis_too():
    keys = {"speed": 1450, "rated_power": 4, "ambient": 50}
    solution = solved(keys, output(), conventions={"power_basis": "rated"})
    assert solution.values["motor.permitted_power"] == pytest.approx(3.68)


def test_a_given_permitted_power_gives_the_rated_one():
    solution = solved({"speed": 1450, "permitted_power": 3.68, "ambient": 50}, output(power=3))
    assert solution.values["motor.rated_power"] == pytest.approx(4)


def test_with_no_motor_named_the_least_catalog_power_is_found():
    solution = solved({"speed": 1450, "ambient": 50}, output(power=4.6))
    assert solution.values["motor.least_rated_power"] == pytest.approx(5)
