import pytest

from tests.drives.calc.sizing.drives_to_solve import reason, said, with_reducer

TABLE = {
    1: [0.8, 0.9, 1, 0.9, 1, 1.1, 1, 1.1, 1.2, 1.2, 1.3, 1.5],
    2: [1, 1.1, 1.3, 1.1, 1.2, 1.3, 1.2, 1.4, 1.5, 1.4, 1.5, 1.6],
    3: [1.3, 1.4, 1.5, 1.4, 1.5, 1.6, 1.5, 1.6, 1.7, 1.6, 1.7, 1.8],
}


def in_service(load_class=2, hours=8, starts=50, **keys):
    return with_reducer(load_class=load_class, hours_per_day=hours, starts_per_hour=starts, **keys)


@pytest.mark.parametrize("load_class", TABLE)
@pytest.mark.parametrize(
    ("hours", "starts"), [((4, 8, 16, 24), (0, 10, 201)), ((0.5, 4.1, 10, 16.5), (9.9, 200, 1000))]
)
def test_every_cell_is_read_at_and_between_the_columns(load_class, hours, starts):
    found = [in_service(load_class, h, z).values["R.service_factor"] for h in hours for z in starts]
    assert found == TABLE[load_class]


def test_the_three_factors_multiply_and_raise_the_torque():
    values = in_service(duty_cycle_factor=0.9, ambient_factor=1.25, minutes_per_hour=24).values
    assert values["R.service_factor"] == pytest.approx(1.35)
    assert values["R.design_torque"] == pytest.approx(540)
    assert values["R.effective_duty"] == pytest.approx(40)


def test_the_lines_name_the_cell_and_the_factors_that_were_not_entered():
    solution = in_service(hours=10)
    assert "class II, moderate shocks; column 16 h a day; starts an hour 10 to 200" in reason(
        solution, "R.operating_factor"
    )
    assert "taken as 1" in reason(solution, "R.ambient_factor")


def test_the_seven_factors_multiply():
    solution = with_reducer(
        machine_factor=1.25, hours_factor=1.2, ambient_factor=1.1, life_factor=2
    )
    assert solution.values["R.service_factor"] == pytest.approx(3.3)


def test_the_class_may_come_from_the_list_of_machines():
    assert in_service(None, application="press").values["R.service_factor"] == 1.5
    assert "press" in said(in_service(None, application="pres"))


@pytest.mark.parametrize(
    ("keys", "limit"),
    [({"hours": 25}, "24 h"), ({"load_class": 4}, "1 to 3"), ({"minutes_per_hour": 61}, "60 min")],
)
def test_a_value_past_the_table_names_the_limit(keys, limit):
    assert limit in said(in_service(**keys), "error")


def test_what_the_table_still_needs_is_asked_for():
    solution = with_reducer(hours_per_day=8)
    assert (solution.lacking, set(solution.missing)) == (2, {"R.load_class", "R.starts_per_hour"})


def test_a_given_design_torque_gives_the_service_factor():
    assert with_reducer(design_torque=600).values["R.service_factor"] == pytest.approx(1.5)
