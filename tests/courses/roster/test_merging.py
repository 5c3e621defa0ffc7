"""One person with two lines: here, the student's and the classmate's."""

import pytest

from courses import allowances, assignments, drafts, marks
from courses.classes import create_course
from courses.standing import Standing
from tests.courses.homework import BELT_SLIP, RIGHT, Desk, change, hours_from_now, text_of, url


@pytest.fixture
def second(client_of, classmate, assignment):
    return Desk(client_of(classmate), classmate, assignment)


@pytest.fixture
def merge(desk, second, office):
    address = f"{url('merge', desk.work.enrolment)}?other={second.work.enrolment_id}"
    return lambda account: office.post(address, {"account": account.pk} if account else {})


def test_all_attempts_are_kept_in_their_order_and_the_best_counts(desk, second, merge, office):
    desk.submit(BELT_SLIP, desk.tab())
    second.submit({"K.speed": "267,86"}, second.tab())
    desk.submit(RIGHT, desk.tab())
    merge(second.student)
    work = second.work
    attempts = work.attempts.order_by("number").values_list("number", "marks__score")
    # The belt's speed is one weight of five, and does not depend on the varied torque.
    assert list(attempts) == [(1, 60), (2, 20), (3, 100)]
    assert (work.score, work.attempts_used, work.enrolment.student_id) == (100, 3, "0001/2025")
    assert work.assignment.course.enrolments.count() == 1
    assert (desk.page().status_code, second.page().status_code) == (404, 200)
    assert "Attempt 3" in text_of(office.get(work.get_absolute_url()))


def test_the_later_teachers_mark_stands_and_the_allowances_are_kept(desk, second, merge, teacher):
    later = hours_from_now(48)
    for work, score in ((second.work, 10), (desk.work, 50), (second.work, 70)):
        marks.override(work, teacher, score, "")
    allowances.grant(desk.work, teacher, extra_attempts=2)
    allowances.grant(second.work, teacher, extended_to=later)
    merge(desk.student)
    work = desk.work
    assert (work.score, work.extra_attempts, work.extended_to) == (70, 2, later)
    assert (work.marks.count(), work.allowances.count()) == (3, 2)
    marks.override(work, teacher, None, "")
    assert desk.work.score is None


def test_the_numbers_that_were_begun_are_kept(desk, second, merge):
    second.autosave({"K.speed": "268"})
    begun = second.work.variant
    merge(desk.student)
    assert (desk.work.variant, desk.work.draft) == (begun, {"K.speed": "268"})


def test_two_drafts_for_different_numbers_are_both_kept(desk, second, merge):
    desk.autosave({"K.speed": "1"})
    second.autosave({"K.speed": "2"})
    merge(desk.student)
    assert desk.work.draft == {"K.speed": "1"}
    assert desk.work.drafts.get().answers == {"K.speed": "2"}


def test_kept_and_marked_drafts_survive_a_merge(desk, second, merge, teacher):
    desk.autosave({"K.speed": "1"})
    for torque in (610.0, 620.0):
        second.autosave({"K.speed": str(torque)})
        assignments.use_table(
            desk.assignment, [{"S1.torque": each} for each in (440.0, torque, torque + 1)]
        )
        assignments.pass_on_corrections(desk.assignment)
    drafts.mark(second.work, second.work.drafts.earliest("pk").key, teacher)
    merge(desk.student)
    assert desk.work.drafts.get().answers == {"K.speed": "620.0"}
    assert (desk.work.attempts_used, Standing(desk.work).attempts_left) == (1, 3)


def test_drafts_that_the_close_submits_count_on_both_lines(desk, second, merge):
    desk.autosave({"K.speed": "1"})
    second.autosave({"K.speed": "267,86"})
    desk.assignment.work.update(draft_saved_at=hours_from_now(-2))
    change(desk.assignment, submits_drafts=True, due_at=hours_from_now(-1))
    merge(desk.student)
    assert (desk.work.attempts_used, desk.work.score) == (2, 20)


def test_only_lines_of_one_class_merge_and_only_into_their_own_account(
    course, desk, merge, office, outsider, teacher
):
    for account in (None, outsider):
        assert list(merge(account).context["form"].errors) == ["account"]
    line = desk.work.enrolment
    foreign = create_course(teacher, "Other").enrolments.create(user=outsider, last_name="03")
    for other in (foreign.pk, line.pk, "9" * 30):
        page = office.post(f"{url('merge', line)}?other={other}", {"account": line.user_id})
        assert list(page.context["choice"].errors) == ["other"]
    assert course.enrolments.count() == 2
