import json
from dataclasses import replace

import pytest

from drives.calc import marking
from tests.drives.calc.marking.tasks import (
    CONVEYOR,
    KNOWN_INPUT,
    TWO_OUTPUTS,
    TWO_OUTPUTS_RIGHT,
    marked,
    solution_of,
    verdicts,
)
from tests.drives.calc.solving import CASES, case, changed, drive

CORRECT, CARRIED, WRONG = "correct", "carried", "wrong"


def test_the_lectures_own_rounded_lines_are_all_correct():
    result = marked(TWO_OUTPUTS, TWO_OUTPUTS_RIGHT)
    assert result.all_correct
    assert (result.first_wrong, result.mistakes) == (None, ())


@pytest.mark.parametrize("name", sorted(path.stem for path in CASES.glob("*.json")))
def test_published_values_are_never_wrong(name):
    published = case(name)
    tolerance = max(0.01, published["tolerance"])
    assert marked(published["scheme"], published["values"], tolerance).all_correct


@pytest.mark.parametrize(
    ("typed", "tolerance", "verdict"),
    [
        (505, 0.01, CORRECT),
        (495, 0.01, CORRECT),
        (505.01, 0.01, WRONG),
        (494.99, 0.01, WRONG),
        (524, 0.05, CORRECT),
        (500, 0, CORRECT),
        (500.001, 0, WRONG),
    ],
)
def test_the_tolerance_is_exactly_the_one_stated(typed, tolerance, verdict):
    assert verdicts(KNOWN_INPUT, {"K.speed": typed}, tolerance) == [verdict]


@pytest.mark.parametrize(
    ("typed", "verdict"),
    [
        ("9,5", CORRECT),
        ("9500 W", CORRECT),
        (" P = 9.5 кВт", CORRECT),
        (9.5, CORRECT),
        ("9500", WRONG),
        ("0", WRONG),
        ("-9,5", WRONG),
        ("9,5 Nm", "unreadable"),
        ("nine", "unreadable"),
        (float("nan"), "unreadable"),
        (True, "unreadable"),
        ([9.5], "unreadable"),
        ("", "blank"),
        ("  ", "blank"),
        (None, "blank"),
    ],
)
def test_an_answer_is_read_as_a_person_types_it(typed, verdict):
    result = marked(KNOWN_INPUT, {"K.power": typed})
    assert result.verdicts == {"K.power": verdict}
    assert ("K.power" in result.notes) == (verdict == "unreadable")


def test_an_efficiency_without_its_per_cent_sign_is_asked_about():
    assert verdicts(CONVEYOR, {"drive.efficiency": "92,15"}) == ["unreadable"]
    assert verdicts(CONVEYOR, {"drive.efficiency": "92,15 %"}) == [CORRECT]


def test_thousands_are_asked_about_only_where_they_alone_fit():
    asked = marked(KNOWN_INPUT, {"motor.speed": "1,500", "K.speed": "500"})
    assert asked.verdicts == {"motor.speed": "unreadable", "K.speed": CORRECT}
    assert (asked.questions, asked.mistakes) == (("motor.speed",), ())
    assert marked(KNOWN_INPUT, {"motor.speed": "1,700"}).questions == ()
    assert verdicts(KNOWN_INPUT, {"K.power": "9,500"}) == [CORRECT]


def test_nothing_is_asked_where_later_lines_go_on_from_the_small_reading():
    assert verdicts(KNOWN_INPUT, {"motor.speed": "1,500", "K.speed": "0,5"}) == [WRONG, CARRIED]


@pytest.mark.parametrize(
    "sheet",
    [
        pytest.param({"K.speed": 600, "W.speed": 150, "S.speed": 150}, id="line by line"),
        pytest.param({"K.speed": 600, "S.torque": 474.2}, id="through lines left out"),
        pytest.param({"K.speed": 600, "B1.speed": 600, "W.speed_in": 600}, id="other ids"),
        pytest.param({"drive.ratio": 7, "S.speed": 214.3}, id="by the total ratio"),
        pytest.param({"K.speed": 600, "W.speed": 150, "drive.ratio": 10}, id="total ratio last"),
        pytest.param({"motor.torque": 70, "K.torque": 199.5, "S.torque": 625.7}, id="by ratios"),
        pytest.param({"motor.torque": 70, "S.torque": 625.7}, id="by ratios, in one step"),
        pytest.param({"drive.efficiency": 0.7, "S.power": 7}, id="by the total efficiency"),
        pytest.param({"K.power": 9, "S.power_in": 7.057, "S.torque": 539.1}, id="forward"),
        pytest.param({"S.speed": 140, "S.torque": 508.1}, id="from the output's own speed"),
        pytest.param({"K.ratio": 2, "K.speed": 750}, id="from a miscopied given"),
    ],
)
@pytest.mark.parametrize("order", [list, reversed])
def test_one_slip_is_wrong_once_and_carried_by_any_route(sheet, order):
    first, *later = sheet
    result = marked(KNOWN_INPUT, dict(order(sheet.items())))
    assert result.verdicts == {first: WRONG, **dict.fromkeys(later, CARRIED)}
    assert result.first_wrong == first


def test_a_slip_is_carried_back_to_the_motor_both_ways():
    # (5.5 + 1.178 / 0.98) / 0.98 / 0.96 = 7.124
    sheet = {"S1.power": 5.5, "motor.power": 7.124, "motor.power_second_way": 7.124}
    assert verdicts(TWO_OUTPUTS, sheet) == [WRONG, CARRIED, CARRIED]


def test_two_lines_from_one_unwritten_slip_are_wrong_once():
    assert verdicts(TWO_OUTPUTS, {"S1.speed": 130, "S2.speed": 65}) == [WRONG, CARRIED]


def test_a_later_line_is_no_excuse_for_an_earlier_one():
    assert verdicts(KNOWN_INPUT, {"W.speed": 150, "K.speed": 600}) == [CARRIED, WRONG]


def test_a_line_that_follows_from_nothing_is_wrong_again():
    assert verdicts(KNOWN_INPUT, {"K.speed": 600, "W.speed": 171}) == [WRONG, WRONG]


def test_rounding_that_adds_up_past_the_tolerance_is_not_wrong():
    # 9.405 is written 9.48; 9.48 · 0.8 = 7.584 is written 7.61, which is 1.1 % over 7.524.
    assert verdicts(KNOWN_INPUT, {"B1.power": 9.48, "W.power": 7.61}) == [CORRECT, CARRIED]


def test_an_earlier_rounding_does_not_excuse_a_slip_just_over_the_tolerance():
    # The bearings are skipped. 7.526 is within 1 % of 7.528 · 0.99, but not of the right 7.449.
    assert verdicts(KNOWN_INPUT, {"W.power": 7.528, "B2.power": 7.526}) == [CORRECT, WRONG]


@pytest.mark.parametrize("filler", ["0", "1", "-5", "1e30"])
def test_nonsense_in_every_box_earns_nothing(filler):
    sheet = {line.id: filler for line in marking.lines_of(solution_of(KNOWN_INPUT))}
    assert set(verdicts(KNOWN_INPUT, sheet)) == {WRONG}


def test_teeth_are_matched_exactly():
    pair = {"ratio": 6, "driver_teeth": 25, "efficiency": 0.98}
    task = drive({"speed": 900, "power": 2}, ("Z", "spur", pair), ("S", "output", {}))
    assert verdicts(task, {"Z.driven_teeth": "150"}) == [CORRECT]
    assert verdicts(task, {"Z.driven_teeth": "151"}) == [WRONG]
    assert verdicts(task, {"Z.driven_teeth": "150,2"}) == [WRONG]


@pytest.mark.parametrize(
    ("typed", "verdict"),
    [
        ("4A132S6", CORRECT),
        ("4а 132 s6 У3", CORRECT),
        ("4A132M6", WRONG),
        ("4A999X9", WRONG),
        ("the big one", "unreadable"),
    ],
)
def test_a_motor_is_matched_in_either_alphabet(typed, verdict):
    assert verdicts(CONVEYOR, {"motor.designation": typed}) == [verdict]


@pytest.mark.parametrize("choice", [{"motor.designation": "4A112MB6"}, {"motor.rated_power": 4}])
def test_lines_after_a_wrong_motor_are_carried_from_it(choice):
    sheet = {**choice, "motor.speed": 950, "K.ratio": 3.979}
    assert verdicts(CONVEYOR, sheet) == [WRONG, CARRIED, CARRIED]


@pytest.mark.parametrize(
    "sheet",
    [
        {"motor.designation": "4A112MB6", "motor.speed": 950, "K.ratio": 3.979},
        {"motor.designation": "4A132S6", "motor.speed": 965, "K.ratio": 4.042},
        {"motor": "4A132S6", "K.ratio": 4.042},
        {"motor.rated_power": 5.5, "K.ratio": 4.042},
    ],
)
def test_an_allowed_overload_may_be_used_or_not(sheet):
    assert marked(changed(CONVEYOR, {"conventions.overload": 0.1}), sheet).all_correct


@pytest.mark.parametrize(("teeth", "ratio", "speed"), [(59, 3.105, 322.0), (60, 3.158, 316.7)])
def test_either_neighbouring_tooth_number_is_right_and_later_lines_follow_it(teeth, ratio, speed):
    pair = {"target_ratio": 3.13, "driver_teeth": 19, "efficiency": 0.98}
    task = drive({"speed": 1000, "power": 2}, ("Z", "spur", pair), ("S", "output", {}))
    assert marked(task, {"Z.driven_teeth": teeth, "Z.ratio": ratio, "S.speed": speed}).all_correct
    assert marked(task, {"S.speed": speed}).all_correct
    assert verdicts(task, {"Z.driven_teeth": 62, "S.speed": 306.5}) == [WRONG, CARRIED]


def test_a_reducer_chosen_for_ones_own_wrong_torque_is_carried():
    reducer = {"catalog": "dkm-worm", "ratio": 40, "service_factor": 1.25, "efficiency": 0.7}
    task = drive({"speed": 1400}, ("R", "reducer", reducer), ("S", "output", {"torque": 150}))
    lighter = solution_of(changed(task, {"S.torque": 40}))
    assert lighter.choices != solution_of(task).choices
    sheet = {"R.design_torque": 50, "R.designation": lighter.choices["R"]}
    assert verdicts(task, sheet) == [WRONG, CARRIED]


def test_directions_are_matched_exactly_and_carried():
    task = changed(TWO_OUTPUTS, {"motor.direction": "cw"})
    assert [line.id for line in marking.lines_of(solution_of(task))][-2:] == [
        "S1.direction",
        "S2.direction",
    ]
    right = {"S1.direction": "против часовой стрелки", "S2.direction": "Clockwise"}
    assert verdicts(task, right) == [CORRECT, CORRECT]
    assert verdicts(task, {"S1.direction": "cw", "S2.direction": "ccw"}) == [WRONG, CARRIED]
    assert verdicts(task, {"S1.direction": "up"}) == ["unreadable"]


def test_an_unknown_id_is_refused():
    with pytest.raises(marking.UnknownAnswerError):
        marked(KNOWN_INPUT, {"Q.speed": "1"})


def test_a_marking_survives_a_database_that_sorts_keys():
    result = marked(TWO_OUTPUTS, {"K.speed": "2100", "S1.power": "x", "S2.speed": "420"})
    stored = json.loads(json.dumps(marking.to_json(result), sort_keys=True))
    assert marking.from_json(stored) == replace(result, notes={})
    assert list(marking.from_json(stored).verdicts) == ["K.speed", "S2.speed", "S1.power"]
