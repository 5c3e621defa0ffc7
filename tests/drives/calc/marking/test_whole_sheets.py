"""Real sheets, repeated slips, and sheets that fit another scheme."""

import pytest

from benchmarks.classroom import real_work
from benchmarks.classroom.course_project import course_projects
from drives.calc import marking
from tests.drives.calc.marking.tasks import KNOWN_INPUT, PROJECT, codes, marked, sentences
from tests.drives.calc.solving import changed, drive

# One pinion drives two gears, which turn at 500 and 250 rpm. The motor gives 5.102 kW.
IN_PARALLEL = drive(
    {"speed": 1000},
    ("A", "spur", {"ratio": 2, "efficiency": 0.98}),
    ("S1", "output", {"torque": 38.2}),
    ("C", "spur", {"ratio": 4, "efficiency": 0.98, "after": "motor"}),
    ("S2", "output", {"torque": 114.6}),
)
IN_SERIES = changed(IN_PARALLEL, {"C.after": "A"})


@pytest.mark.parametrize("working", ["by_element", "by_shaft"])
def test_real_sheets_have_every_slip_named_and_no_sound_line_accused(working):
    sheets = real_work.stored_sheets("real")
    for sheet in sheets:
        sheet["scheme"]["conventions"] = {"working": working}
        marked(sheet["scheme"], sheet["answers"])
    found = real_work.score(sheets)
    assert (found.accused, found.unnamed, found.misjudged, found.slips) == ([], [], [], 16)


def test_the_later_real_sheets_are_marked_as_well_as_the_manual_says():
    found = real_work.score(real_work.stored_sheets("later_real"))
    assert (found.accused, found.misjudged, found.slips) == ([], [], 10)
    assert len(found.unnamed) <= 1


def test_the_invented_sheets_are_marked_as_well_as_the_manual_says():
    found = real_work.score(real_work.stored_sheets("invented"))
    assert found.slips == 158
    assert len(found.accused) <= 4
    assert len(found.unnamed) <= 19
    # The allowances above are for the later sheets, and must not hide a fault in the first 24.
    assert [place for place, _ in found.accused if place < 24] == []
    assert sum(place < 24 for place, _ in found.unnamed) <= 2


def test_a_cause_that_cannot_be_told_is_not_claimed():
    sheet = real_work.stored_sheets("real")[0]
    assert real_work.marked(sheet).needs_working == ("drive.efficiency",)


def test_the_untidy_student_is_marked_as_well_as_the_manual_says():
    assert real_work.score(course_projects(40, seed=2026, slips=0)).accused == []
    found = real_work.score(course_projects(40, seed=2026, slips=1))
    assert len(found.unnamed) <= 4
    assert len(found.accused) <= 2


@pytest.mark.parametrize(
    ("sheet", "code"),
    [
        ({"B1.power": "4,182", "B2.power": "4,355", "B3.power": "4,489"}, "efficiency_inverted"),
        ({"K.speed": "6149", "Z.speed": "30745"}, "ratio_inverted"),
        ({"B1.power": "3,935", "B2.power": "3,896", "B3.power": "3,857"}, "efficiency_skipped"),
        ({"S.power": "4,48", "S.speed": "84,88"}, "miscopied"),  # 1.4 m/s for 1.1
    ],
)
def test_a_slip_that_is_repeated_down_the_sheet_is_one_mistake(sheet, code):
    first, *later = sheet
    found = marked(PROJECT, sheet)
    assert codes(found) == {first: code}
    assert found.verdicts == {first: "wrong", **dict.fromkeys(later, "carried")}


def test_the_same_slip_twice_among_sound_lines_is_two_mistakes():
    sheet = {"K.power": "10,0", "B1.power": "9,9", "W.power": "9,9", "B2.power": "9,801"}
    assert list(codes(marked(KNOWN_INPUT, sheet))) == ["K.power", "W.power"]


def test_every_mistake_has_a_hint_of_its_own_kind():
    (mistake,) = marked(KNOWN_INPUT, {"K.speed": "4500"}).mistakes
    assert "slow the shaft down" in mistake.hint.template


@pytest.mark.parametrize(
    "sheet", [{"motor.power": "5,102"}, {"S1.speed": "500", "S2.speed": "250", "S2.power": "3,0"}]
)
def test_a_sheet_that_fits_another_connection_puts_the_scheme_in_question(sheet):
    found = marked(IN_SERIES, sheet)
    assert "pair C driven by Motor" in sentences(IN_SERIES, found)[-1]
    assert marked(IN_SERIES, sheet, strict=True).scheme_question is None
    assert marked(IN_PARALLEL, sheet).scheme_question is None


def test_stages_in_another_order_put_the_scheme_in_question():
    found = marked(KNOWN_INPUT, {"W.speed": "375", "K.speed": "125", "W.power": "8"})
    assert "changing places" in sentences(KNOWN_INPUT, found)[-1]


def test_a_slip_that_fits_no_connection_leaves_the_scheme_alone():
    assert marked(IN_SERIES, {"S2.speed": "250", "S2.power": "7"}).scheme_question is None


def test_a_mark_stored_before_remarks_existed_still_reads():
    stored = marking.to_json(marked(KNOWN_INPUT, {"K.speed": "4500"}))
    for key in ("remarks", "scheme_question", "needs_working"):
        del stored[key]
    del stored["mistakes"][0]["factor"]
    assert marking.from_json(stored).mistakes[0].code == "ratio_inverted"


def test_bearings_that_no_shaft_counts_are_one_mistake_and_no_convention():
    # 3.975 · 0.96 = 3.816, · 0.97 = 3.702, · 0.98 = 3.627
    sheet = {"B1.power": "3,816", "B2.power": "3,702", "B3.power": "3,627"}
    found = marked(PROJECT, {"motor.required_power": "3,975", **sheet})
    assert (codes(found), found.remarks) == ({"B1.power": "bearings_miscounted"}, ())


def test_an_efficiency_left_out_of_a_shafts_power_and_of_its_torque_is_one_mistake():
    # 3.778 · 0.99 = 3.74, and 108 · 5 · 0.99 = 535
    sheet = {"B1.power": "3,78", "B2.power": "3,74", "B1.torque": "108", "B2.torque": "535"}
    assert codes(marked(PROJECT, sheet)) == {"B2.power": "efficiency_skipped"}


def test_a_picked_ratio_is_blamed_and_not_the_speeds_that_follow_from_it():
    sheet = {"drive.efficiency": "0,903", "K.ratio": "5,6", "K.speed": "256", "Z.speed": "51,1"}
    assert codes(marked(PROJECT, sheet)) == {
        "drive.efficiency": "bearings_miscounted",
        "K.ratio": "ratios_do_not_multiply",
    }


def test_a_mistyped_9550_is_one_mistake():
    # 9950 · 7.5 / 1500 = 49.75, and 9950 · 7.054 / 500 = 140.4
    task = changed(KNOWN_INPUT, {"motor.power": 7.5})
    found = marked(task, {"motor.torque": "49,75", "B1.torque": "140,4"})
    assert codes(found) == {"motor.torque": "miscopied"}
    assert "9950 stands where 9550 belongs" in sentences(task, found)[0]


def test_a_ratio_left_out_of_torques_that_are_handed_on_is_not_another_shafts_speed():
    # 179.6 · 0.8 = 143.7, · 0.99 = 142.3
    sheet = {"B1.torque": "179,6", "W.torque": "143,7", "B2.torque": "142,3"}
    assert codes(marked(KNOWN_INPUT, sheet)) == {"W.torque": "ratio_skipped"}


def test_digits_may_have_been_swapped_in_the_line_that_an_answer_is_copied_from():
    (mistake,) = marked(KNOWN_INPUT, {"S.power": "7,494"}).mistakes[:1]
    assert (mistake.code, mistake.elements) == ("digits_swapped", ("S", "B2"))
