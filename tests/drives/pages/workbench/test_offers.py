import pytest

from tests.drives.pages.workbench.bench_user import BenchUser


def remedies(user):
    buttons = user.page.xpath("//*[@id='results']//button[@class='remedy']")
    return {" ".join(each.text_content().split()): each.get("value") for each in buttons}


def conveyor(client, **start):
    """It needs 3200 · 1.1 / 0.96 = 3667 W."""
    user = BenchUser(client, **start).press("append:v_belt", speed="1432", power="5,5")
    user.press("append:output", efficiency="0,96").press(machine="conveyor")
    return user.press(force="3200", velocity="1,1", diameter="315")


@pytest.mark.parametrize("hidden", ["0", "1"])
def test_a_motors_power_beside_a_load_becomes_its_rated_power_in_one_click(db, client, hidden):
    user = conveyor(client, hide_solution=hidden)
    assert "most likely the motor's rated power" in user.text("open-offers")
    assert ("3.667" in user.text("content")) == (hidden == "0")
    user.press(remedies(user)["Take 5.5 kW as the rated power"])
    assert user.scheme.document["motor"] == {"speed": 1432, "rated_power": 5.5}
    assert not remedies(user)
    assert user.press("undo").scheme.document["motor"]["power"] == 5.5


def test_a_remedy_for_values_that_have_since_changed_is_refused(db, client):
    user = conveyor(client).open("motor")
    user.press(remedies(user)["Take 5.5 kW as the rated power"], power="7,5")
    assert "no longer applies" in user.text("alerts")
    assert user.scheme.document["motor"] == {"speed": 1432, "power": 7.5}


def test_a_force_in_kilonewtons_is_questioned_under_its_box(empty):
    empty.press("append:output").press(machine="conveyor").press(force="3,2", velocity="1,1")
    assert "Did you mean 3.2 kN?" in empty.notes("force")
    empty.press("take:force:3.2 kN")
    assert (empty.box("force"), empty.notes("force")) == ("3.2", "Read as 3200 N")
    assert empty.values({})["force-unit"] == ["kN"]
    assert not remedies(empty)


@pytest.mark.parametrize(
    ("text", "unit", "read"),
    [("0,44", "kN·m", "440 N·m"), ("440 Nm", "kN·m", "440 N·m"), ("440", "kg", "440 N·m")],
)
def test_a_unit_is_chosen_in_the_box_unless_one_is_typed(empty, text, unit, read):
    empty.press("append:output").press(torque=text, **{"torque-unit": unit})
    assert empty.notes("torque") == f"Read as {read}"
    version = empty.scheme.version
    assert empty.press().scheme.version == version
