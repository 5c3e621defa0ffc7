import json

import pytest

from drives.calc.schema.scheme import InvalidSchemeError
from drives.calc.schema.scheme_reader import read_scheme
from drives.calc.scheme_file import load_document
from tests.drives.calc.solving import changed, drive, exercise_one, solved


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        ({"K.efficency": 0.9}, "K.efficency: “efficency” is unknown. Did you mean “efficiency”?"),
        ({"motor.sped": 1}, "motor.sped: “sped” is unknown. Did you mean “speed”?"),
        ({"K.type": "flatbelt"}, "K.type: “flatbelt” is unknown. Did you mean “flat_belt”?"),
        ({"K.efficiency": 1.2}, "K.efficiency: It cannot be over 1."),
        ({"K.ratio": 0}, "K.ratio: It must be over 0."),
        ({"K.ratio": True}, "K.ratio: A number is needed here."),
        ({"S1.torque": -1}, "S1.torque: It cannot be less than 0 N·m."),
        ({"S1.torque": "4 kW"}, "S1.torque: "),
        ({"Z12.driver_teeth": 17.5}, "Z12.driver_teeth: It must be a whole number."),
        ({"K.sun_teeth": 12}, "K.sun_teeth: This key belongs to these types only: planetary."),
        ({"S1.mass": 12}, "S1.mass: This key needs one of these machines: hoist"),
        ({"S1.ratio": 2}, "S1.ratio: This element's ratio is always 1."),
        ({"Z34.after": "Z21"}, "Z34.after: “Z21” is unknown."),
        ({"Z34.after": "S1"}, "Z34.after: S1 is an output, which drives nothing."),
        ({"K.after": "Z34"}, "K.after: These elements drive each other in a circle"),
        ({"S2.id": "S1"}, "S1.id: The id “S1” is already taken."),
        ({"S2.id": "motor"}, "motor.id: The id “motor” is already taken."),
        ({"R.elements": ["K", "Z34"]}, "R.elements: A group's elements must follow one another"),
        ({"motor.catalog": "5A"}, "motor.catalog: “5A” is unknown."),
        ({"motor.designation": "4A90L5"}, "motor.designation: “4A90L5” is unknown. Did you mean"),
        ({"drive.ratio": 5}, "drive.ratio: A drive has one total ratio only if it has one output."),
        ({"conventions.torque_constant": 9000}, "conventions.torque_constant: “9000” is unknown."),
    ],
)
def test_a_fault_is_named_at_its_key(changes, said):
    result = solved(changed(exercise_one(), changes))
    assert result["status"] == "invalid"
    assert result["messages"][0].startswith(said)


def test_every_fault_is_named_at_once():
    result = solved(changed(exercise_one(), {"K.ratio": "x", "S2.torque": "y", "motor.z": 1}))
    assert [each.split(":")[0] for each in result["messages"]] == [
        "motor.z",
        "K.ratio",
        "S2.torque",
    ]


def test_a_later_format_is_refused():
    assert "format" in solved({"format": 2})["messages"][0]


def test_text_is_read_as_a_person_types_it():
    typed = {"motor.speed": "750 o/min", "K.efficiency": "96 %", "S1.torque": "0,44 kNm"}
    assert read_scheme(changed(exercise_one(), typed)).givens() == pytest.approx(
        read_scheme(exercise_one()).givens()
    )


def test_a_number_that_may_mean_a_thousand_is_questioned():
    result = solved(changed(exercise_one(), {"motor.speed": "1,500"}))
    assert result["values"]["motor.speed"] == 1.5
    assert "1500" in result["messages"][0]


def test_an_element_may_follow_one_that_is_listed_later():
    document = drive(
        {"speed": 100},
        ("S", "output", {"after": "Z"}),
        ("Z", "spur", {"after": "motor", "ratio": 4}),
    )
    assert solved(document)["values"]["S.speed"] == 25


def test_more_than_two_hundred_elements_are_refused():
    result = solved(drive({}, *((f"B{n}", "bearings", {}) for n in range(201))))
    assert result["messages"] == ["elements: There are 201, and the limit is 200."]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
def test_a_file_opens_in_any_unicode_encoding(encoding):
    document = {"format": 1, "title": "Редуктор č"}
    assert load_document(json.dumps(document, ensure_ascii=False).encode(encoding)) == document


@pytest.mark.parametrize(
    ("content", "said"),
    [
        pytest.param(b" " * (1024 * 1024 + 1), "1 MB", id="large"),
        pytest.param(b"[" * 500_000, "nested too deeply", id="deep"),
        (b'{"format": 1,\n}', "line {line}"),
        (b"", "not valid JSON"),
        (b"[1]", "one JSON object"),
        (b'{"format": 1, "format": 2}', "twice"),
        ('{"title": "Привод"}'.encode("cp1251"), "UTF-8"),
    ],
)
def test_a_broken_file_is_refused_with_its_cause(content, said):
    with pytest.raises(InvalidSchemeError) as caught:
        load_document(content)
    assert said in caught.value.problems[0].text.template
