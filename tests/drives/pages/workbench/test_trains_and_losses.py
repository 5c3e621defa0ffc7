"""Epicyclic forms from pictures, load cycles, "No losses" and the two overloads."""

from tests.drives.pages.workbench.test_offers import remedies


def chosen_form(user):
    return user.page.xpath("//*[contains(@class, 'train-forms')]/*[@aria-pressed='true']/@value")


def test_a_trains_form_is_picked_from_pictures_and_keeps_its_teeth(empty):
    empty.press("append:epicyclic", speed="1000")
    assert chosen_form(empty) == ["train:ring-held"]
    empty.press("train:sun-held", first_teeth="20", second_teeth="80")
    assert chosen_form(empty) == ["train:sun-held"]
    assert "800" in empty.text("results")
    empty.press("train:reverse")
    assert chosen_form(empty) == ["train:sun-held"]
    assert "1250" in empty.text("results")


def test_a_new_form_drops_what_it_has_no_place_for(empty):
    empty.press("append:epicyclic").press(second_planet_teeth="30", second_speed="-100")
    empty.press("train:carrier-held")
    assert not {"second_planet_teeth", "second_speed"} & empty.elements[0].keys()
    assert chosen_form(empty) == ["train:carrier-held"]


def test_one_member_cannot_both_drive_and_be_driven(empty):
    empty.press("append:epicyclic").press(input="second", output="second")
    assert "must be different" in empty.notes("output")


def test_a_load_cycle_is_typed_in_torques(empty):
    empty.press("append:output", speed="1000")
    empty.press(**{"load_steps-0-torque": "40", "load_steps-0-time": "3"})
    assert empty.elements[0]["load_steps"] == [{"torque": 40, "time": 3}]
    assert "load_steps-1-power" not in empty.values({})
    empty.press(**{"load_steps-1-torque": "20"})
    assert "whole row" in empty.notes("load_steps-1-time")


def test_no_losses_is_one_click(empty):
    empty.press("append:spur", speed="1000").press("append:output", ratio="4").press(power="3")
    empty.press(remedies(empty)["No losses"])
    assert empty.scheme.document["conventions"]["lossless"] is True
    assert "28.648" in empty.text("results")
    assert not remedies(empty)


def test_a_large_allowed_overload_is_offered_as_the_machines(exercise):
    exercise.press("open:conventions").press(overload="30 %")
    assert "raises no torque" in exercise.notes("overload")
    exercise.press(remedies(exercise)["Use an application factor of 1.3"])
    assert exercise.scheme.document["drive"] == {"application_factor": 1.3}
    assert "overload" not in exercise.scheme.document["conventions"]
