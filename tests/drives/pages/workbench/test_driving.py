"""What drives an element, the palette, and bearings on every shaft."""

import pytest

from drives import service
from drives.calc.schema.element_types import ELEMENT_TYPES
from tests.drives.pages.workbench.test_shaping import drivers


def question(user):
    """The choices, if the page asks outright what drives the open element."""
    return user.page.xpath("//details[@class='part-sources'][@open]/button/text()")


def efficiencies(user):
    return [each.get("efficiency") for each in user.elements if each["type"] == "bearings"]


def test_the_second_exercise_is_entered_by_answering_what_drives_the_second_pair(empty):
    empty.press("append:friction", speed="1000")
    assert not question(empty)
    empty.press("append:coupling", ratio="2", efficiency="0,96").press("output")
    empty.press("append:spur", power="2").press("append:output", ratio="2,75", efficiency="0,98")
    empty.press("append:spur", power="2,2")
    assert question(empty) == [
        "The motor's shaft",
        "Shaft II (f2)",
        "In mesh with Z1",
        "Shaft III (Z2)",
        "In mesh with Z2",
    ]
    empty.press("wheel:Z1").press("append:output", ratio="2,25", efficiency="0,98")
    empty.press(power="2,5")
    assert drivers(empty).items() >= {"S1": "F", "Z12": "F", "Z13": "F", "S3": "Z13"}.items()
    values = service.solve_document(empty.scheme.document).values
    assert values["S3.speed"] == pytest.approx(222.22, abs=0.01)
    assert values["motor.power"] == pytest.approx(7.079, abs=0.001)


def test_an_answer_can_be_changed_for_any_other(empty):
    empty.press("append:spur").press("append:spur")
    for action, name, after in [
        ("wheel:Z1", "Z13", "motor"),
        ("wheel:Z2", "Z23", "Z12"),
        ("shaft:motor", "Z34", "motor"),
        ("shaft:Z12", "Z34", "Z12"),
    ]:
        assert drivers(empty.press(action))[name] == after
        assert empty.page.xpath("//*[@id='open']//*[@aria-pressed='true']/@value") == [action]


def test_the_first_of_two_pairs_can_leave_their_shared_pinion(empty):
    empty.press("append:spur").press("append:spur").press("wheel:Z1")
    empty.open("Z12").press("shaft:motor")
    assert len({each["driver"] for each in empty.elements}) == 2


def test_bearings_added_after_an_output_sit_on_its_shaft_and_can_be_moved(empty):
    empty.press("append:chain").press("append:output").press("append:bearings")
    assert drivers(empty) == {"L": "motor", "B1": "L", "S1": "B1"}
    assert drivers(empty.press("shaft:motor")) == {"B1": "motor", "L": "B1", "S1": "L"}


def test_one_click_and_one_value_put_bearings_on_every_shaft(empty):
    for kind in ("v_belt", "helical", "coupling", "output"):
        empty.press(f"append:{kind}")
    empty.press("bearings")
    assert list(drivers(empty)) == ["K", "B1", "Z12", "B2", "M", "B3", "S1"]
    assert empty.type(efficiency="0,99").text.count("</i> = 0.99") == 2  # the other two rows
    assert efficiencies(empty) == [0.99] * 3
    empty.visit().press("append:chain").press("bearings")
    assert efficiencies(empty) == [0.99] * 4
    empty.open("B2").press(efficiency="0,98", for_all=[])
    assert efficiencies(empty) == [0.99, 0.98, 0.99, 0.99]
    assert efficiencies(empty.press(for_all="on")) == [0.98] * 4


def test_every_type_has_a_symbol_of_its_own_in_the_palette(empty):
    buttons = empty.page.xpath("//button[starts-with(@value, 'append:')]")
    symbols = {tuple(each.xpath(".//svg//*/@d | .//svg//*/@class")) for each in buttons}
    assert len(symbols - {()}) == len(ELEMENT_TYPES)
