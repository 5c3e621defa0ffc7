"""What a teacher does once answers are in."""

from courses import assignments
from courses.class_picture import picture_of
from courses.models import Mark, Release
from courses.variants.variation import Listing, Variation
from tests.courses.homework import (
    BELT_SLIP,
    CARRIED,
    RIGHT,
    Desk,
    change,
    confirm,
    form_of,
    hours_from_now,
    text_of,
    url,
)

NEARLY = RIGHT | {"K.speed": "272"}  # 1.5 % over


def set_rules(office, assignment, **fields):
    address = url("rules", assignment)
    return office.post(address, form_of(office.get(address)) | fields, follow=True)


def allow(office, desk, hours=None, attempts=0):
    zone = desk.assignment.course.zone
    when = f"{hours_from_now(hours).astimezone(zone):%Y-%m-%dT%H:%M}" if hours else ""
    data = {"action": "allow", "extended_to": when, "extra_attempts": attempts, "reason": "Ill"}
    return office.post(url("work", desk.work), data, follow=True)


def test_an_attempt_is_shown_beside_the_right_values(desk, office):
    desk.submit(BELT_SLIP)
    assert "6,013 Wrong 6.525" in text_of(office.get(url("work", desk.work)))


def test_the_class_picture_counts_first_and_last_attempts_and_each_mistake_once_a_student(
    desk, client_of, classmate
):
    assignments.use_table(desk.assignment, [{"S1.torque": 440.0}])
    desk.submit(BELT_SLIP)
    desk.submit(BELT_SLIP | {"motor.power": "6,01"})
    desk.submit(RIGHT)
    Desk(client_of(classmate), classmate, desk.assignment).submit(CARRIED)
    picture = picture_of(desk.assignment)
    shares = [(each.right, each.carried, each.right_at_last) for each in picture.shares]
    assert shares == [(100, 0, 100), (100, 0, 100), (50, 0, 50), (0, 50, 50)]
    [belt] = [each for each in picture.mistakes if each.lines[0].id == "motor.power"]
    assert belt.students == 1


def test_a_changed_tolerance_is_previewed_and_then_supersedes_the_marks(desk, office):
    desk.submit(NEARLY)
    before = desk.work.score
    preview = set_rules(office, desk.assignment, tolerance="2,0")
    assert "100 %" in text_of(preview)
    assert desk.work.score == before < 100

    for _twice in range(2):
        office.post(url("remark", desk.assignment), form_of(preview))
    old, new = Mark.objects.order_by("pk")
    assert (old.score, new.score, new.supersedes, desk.work.score) == (before, 100, old, 100)


def test_a_preview_of_other_rules_is_not_applied(desk, office):
    desk.submit(NEARLY)
    preview = set_rules(office, desk.assignment, tolerance="2")
    set_rules(office, desk.assignment, tolerance="0.1")
    office.post(url("remark", desk.assignment), form_of(preview))
    assert Mark.objects.count() == 1


def test_a_re_mark_holds_no_attempt_to_a_later_question_or_an_earlier_due_time(desk, office):
    desk.submit(RIGHT)
    questions = [*desk.assignment.questions, ("S2.power", 5)]
    change(
        desk.assignment, questions=questions, due_at=hours_from_now(-5), late_days=1, tolerance=2
    )
    address = url("remark", desk.assignment)
    office.post(address, form_of(office.get(address)))
    assert (Mark.objects.count(), desk.work.score) == (2, 100)


def test_an_override_outranks_every_attempt_until_it_is_withdrawn(desk, office):
    desk.submit(BELT_SLIP)
    address = url("work", desk.work)
    office.post(address, {"action": "override", "score": "0", "comment": "See me <today>"})
    desk.submit(RIGHT)
    assert desk.work.score == 0
    assert "See me <today>" in text_of(desk.page())
    office.post(address, {"action": "withdraw"})
    assert (desk.work.score, Mark.objects.count()) == (100, 4)


def test_an_override_needs_a_comment_and_a_percentage(desk, office):
    response = office.post(url("work", desk.work), {"action": "override", "score": "101"})
    assert set(response.context["override_form"].errors) == {"score", "comment"}


def test_an_extension_reopens_the_work_of_one_student(desk, office, client_of, classmate):
    change(desk.assignment, due_at=hours_from_now(-1))
    allow(office, desk, hours=5)
    assert desk.solution().status_code == 302
    desk.submit(RIGHT)
    other = Desk(client_of(classmate), classmate, desk.assignment)
    assert (desk.work.score, other.submit(RIGHT).status_code) == (100, 409)
    assert desk.work.allowances.get().reason == "Ill"


def test_an_extension_lifts_a_late_penalty(desk, office):
    change(desk.assignment, due_at=hours_from_now(-1), late_days=3)
    desk.submit(RIGHT)
    allow(office, desk, hours=5)
    assert [mark.score for mark in Mark.objects.order_by("pk")] == [80, 100]
    assert desk.work.score == 100


def test_an_extra_attempt_after_the_solution_comes_with_new_numbers(desk, office):
    change(desk.assignment, attempts=1, release=Release.FINISHED)
    desk.submit(BELT_SLIP)
    desk.solution()
    allow(office, desk, attempts=1)
    assert desk.work.variant.givens["S1.torque"] == 800
    assert (desk.tab()["K.speed"], desk.solution().status_code) == ("", 302)
    assert desk.work.attempts.get().variant.givens["S1.torque"] == 440


def test_an_extra_attempt_before_the_solution_keeps_the_numbers(desk, office):
    change(desk.assignment, attempts=1)
    desk.submit(BELT_SLIP)
    allow(office, desk, attempts=1)
    desk.submit(RIGHT)
    assert desk.work.score == 100


def test_moving_the_due_time_gives_new_numbers_to_those_who_saw_the_solution(desk, office):
    change(desk.assignment, due_at=hours_from_now(-1))
    desk.solution()
    question = set_rules(office, desk.assignment, due_at="2099-01-01T12:00")
    assert "1 student has seen the solution and gets new numbers." in text_of(question)
    confirm(office, question)
    assert desk.work.variant.givens["S1.torque"] == 800


def test_new_variants_leave_an_opened_task_and_its_attempts_as_they_were(desk, classmate):
    desk.submit(BELT_SLIP)
    assignments.redraw(desk.assignment, Variation({"S1.torque": Listing((100.0, 200.0))}))
    other = desk.assignment.work.get(enrolment__user=classmate)
    assert other.variant.givens["S1.torque"] in (100, 200)
    desk.submit(RIGHT)
    assert [mark.score for mark in Mark.objects.order_by("pk")] == [60, 100]
