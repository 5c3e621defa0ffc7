"""A change that closes a task, opens solutions or moves a deadline is asked about first."""

from datetime import UTC, datetime

import pytest

from courses.models import Assignment, Release
from tests.courses.homework import (
    BELT_SLIP,
    change,
    confirm,
    form_of,
    hours_from_now,
    text_of,
    url,
)

WINTER = datetime(2099, 1, 15, 22, 59, tzinfo=UTC)  # 23:59 in Belgrade, 01:59 in Moscow


def propose(office, address, **fields):
    return office.post(address, form_of(office.get(address)) | fields)


def test_a_due_time_in_the_past_is_saved_only_when_confirmed(desk, office):
    question = propose(office, url("rules", desk.assignment), due_at="2020-01-01T12:00")
    assert "The assignment closes at once for 2 students." in text_of(question)
    assert "The solution opens at once for 2 students." in text_of(question)
    assert desk.solution().status_code == 302
    confirm(office, question)
    assert desk.solution().status_code == 200


@pytest.mark.parametrize(
    ("before", "fields", "warning"),
    [
        ({}, {"due_at": "2099-01-01T12:00"}, "→ 1 January 2099, 12:00"),
        ({}, {"due_at": ""}, "→ not set"),
        ({}, {"late_days": "2"}, "Closes:"),
        ({}, {"attempts": "1"}, "closes at once for 1 student."),
        ({"attempts": 1}, {"release": "finished"}, "solution opens at once for 1 student."),
        ({"due_at": -1, "late_days": 2}, {"late_days": "0"}, "closes at once for 2"),
        ({"due_at": -1, "release": "never"}, {"release": "closed"}, "solution opens at once"),
        ({"late_days": 365}, {"due_at": -1}, "Attempts become late for 2 students."),
        ({}, {"opens_at": 1}, "closes at once for 2"),
        ({"opens_at": 1}, {"opens_at": ""}, "The task opens at once for 2"),
    ],
)
def test_every_rule_with_such_an_effect_is_asked_about(desk, office, before, fields, warning):
    def times(values, write):
        return {
            name: write(hours_from_now(value)) if name.endswith("_at") and value else value
            for name, value in values.items()
            if not isinstance(value, str)
        }

    zone = desk.assignment.course.zone
    desk.submit(BELT_SLIP)
    change(desk.assignment, **before | times(before, lambda when: when))
    stored = Assignment.objects.values().get()
    typed = fields | times(fields, lambda when: f"{when.astimezone(zone):%Y-%m-%dT%H:%M}")
    assert warning in text_of(propose(office, url("rules", desk.assignment), **typed))
    assert Assignment.objects.values().get() == stored


def test_a_harmless_change_and_an_unpublished_assignment_ask_nothing(
    assignment, unpublished, office
):
    assert propose(office, url("rules", assignment), title="New", attempts="5").status_code == 302
    assert propose(office, url("rules", unpublished), due_at="2099-01-01T12:00").status_code == 302


def test_a_confirmation_holds_only_for_what_was_shown(assignment, office):
    question = propose(office, url("rules", assignment), due_at="2099-01-01T12:00")
    assert "closes at once" in text_of(confirm(office, question, due_at="2020-01-01T12:00"))
    assert Assignment.objects.get().due_at == assignment.due_at


def test_taking_an_extension_back_is_asked_about(desk, office):
    change(desk.assignment, due_at=hours_from_now(-1))
    desk.assignment.work.update(extended_to=WINTER)
    question = office.post(url("work", desk.work), {"action": "allow", "extra_attempts": 0})
    assert "The solution opens at once for 1 student." in text_of(question)
    assert desk.work.extended_to == WINTER
    confirm(office, question)
    assert desk.work.extended_to is None


def test_a_re_mark_says_whose_solution_it_opens(desk, office):
    desk.submit(BELT_SLIP)
    change(desk.assignment, tolerance=10, release=Release.FINISHED)  # the slip is 7.8 %
    page = text_of(office.get(url("remark", desk.assignment)))
    assert "The solution opens at once for 1 student." in page


@pytest.mark.parametrize(("times", "hour"), [("clock", 20), ("moment", 22)])
def test_a_new_time_zone_asks_what_becomes_of_the_deadlines(desk, office, times, hour):
    course = desk.assignment.course
    change(desk.assignment, due_at=WINTER)
    desk.assignment.work.update(extended_to=WINTER.replace(day=20))
    question = propose(office, url("settings", course), time_zone="Europe/Moscow")
    assert "16 January 2099, 01:59" in text_of(question)
    course.refresh_from_db()
    assert course.time_zone == "Europe/Belgrade"

    confirm(office, question, times=times)
    course.refresh_from_db()
    assert course.time_zone == "Europe/Moscow"
    assert Assignment.objects.get().due_at == WINTER.replace(hour=hour)
    assert desk.work.extended_to == WINTER.replace(day=20, hour=hour)


def test_a_new_time_zone_says_when_it_would_close_a_task(assignment, office):
    change(assignment, due_at=hours_from_now(2))
    question = propose(office, url("settings", assignment.course), time_zone="Asia/Tokyo")
    assert "closes at once for 2 students." in text_of(question)


def test_a_new_time_zone_leaves_past_deadlines_alone(assignment, office):
    change(assignment, due_at=hours_from_now(-1))
    address = url("settings", assignment.course)
    assert propose(office, address, time_zone="America/Lima").status_code == 302
    assert Assignment.objects.get().due_at == assignment.due_at
