"""Marks reach the platform's gradebook, whatever happens on the way."""

import threading
import time
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal

import pytest
from django.db import connection
from django.test import Client
from django.urls import reverse

from courses import assignments, marks
from courses.models import Feedback
from courses.roster.enrolling import join
from courses.roster.lines import Listed
from lti import keys
from lti.marks import delivering
from lti.marks.delivering import deliver_due
from lti.protocol import services, transport
from tests.courses.homework import (
    BELT_SLIP,
    CARRIED,
    RIGHT,
    Desk,
    form_of,
    hours_from_now,
    text_of,
    url,
)
from tests.lti.moodle import GRADES, Visitor


def set_rules(assignment, **rules):
    vars(assignment).update(rules)
    assignments.save_rules(assignment, list(rules))


@pytest.fixture
def grade(moodle):
    def after_sending():
        deliver_due()
        return moodle.grades.get(("1", "11"), "nothing")

    return after_sending


@pytest.fixture
def office(client_of, teacher):
    return client_of(teacher)


def test_each_attempt_and_override_is_sent_and_no_submission_waits(desk, grade, moodle, teacher):
    assert grade() == "nothing"
    moodle.requests.clear()
    desk.submit(BELT_SLIP)
    assert moodle.requests == []
    assert grade() == 60
    [score] = moodle.scores
    assert score | {"timestamp": ""} == {
        "userId": "11",
        "scoreGiven": 60,
        "scoreMaximum": 100,
        "activityProgress": "Completed",
        "gradingProgress": "FullyGraded",
        "timestamp": "",
    }
    desk.submit(RIGHT)
    assert grade() == 100
    marks.override(desk.work, teacher, Decimal("12.5"), "")
    assert grade() == grade() == 12.5
    assert moodle.requests == ["/token", *["/items/1/scores"] * 3]


def test_a_re_mark_is_sent(desk, grade, office):
    desk.submit(CARRIED)
    assert grade() == 60  # two weights right, and half of the two that were carried
    set_rules(desk.assignment, carried_credit=100)
    address = url("remark", desk.assignment)
    office.post(address, form_of(office.get(address)))
    assert grade() == 80


def test_a_withdrawn_mark_is_cleared(desk, grade, teacher):
    marks.override(desk.work, teacher, Decimal(70), "")
    assert grade() == 70
    marks.override(desk.work, teacher, None, "")
    assert grade() is None


def test_a_mark_that_the_student_may_not_see_waits_for_the_close(desk, grade, moodle, wait):
    set_rules(desk.assignment, feedback=Feedback.NOTHING)
    desk.submit(BELT_SLIP)
    assert grade() is None
    assert "scoreGiven" not in moodle.scores[0]
    wait(hours=25)
    assert grade() == 60


@pytest.mark.parametrize(("submits_drafts", "mark"), [(True, 60), (False, 0)])
def test_the_close_is_reported_with_nobody_on_the_site(desk, grade, wait, submits_drafts, mark):
    set_rules(desk.assignment, submits_drafts=submits_drafts)
    desk.autosave(desk.tab() | BELT_SLIP)
    assert grade() == "nothing"
    wait(hours=25)
    assert grade() == mark


def test_a_draft_follows_an_attempt_when_the_close_is_moved_back(desk, grade, wait):
    desk.submit(BELT_SLIP)
    desk.autosave(desk.tab() | RIGHT)
    assert grade() == 60
    wait(hours=2)
    set_rules(desk.assignment, submits_drafts=True, due_at=hours_from_now(-1))
    assert grade() == 100


def test_more_time_takes_the_zero_back(desk, grade):
    set_rules(desk.assignment, due_at=hours_from_now(-1))
    assert grade() == 0
    set_rules(desk.assignment, due_at=hours_from_now(1))
    assert grade() is None


def test_a_platform_that_is_down_is_tried_again_with_the_latest_mark(
    desk, grade, moodle, wait, custom
):
    other = Visitor(moodle, Client(), "12")
    Desk(other.client, other.launch(custom=custom).context["user"], desk.assignment).submit(RIGHT)
    desk.submit(BELT_SLIP)
    moodle.faults["items"] = (503, "", {})
    assert grade() == grade() == "nothing"
    assert moodle.requests.count("/items/1/scores") == 1
    desk.submit(RIGHT)
    moodle.faults.clear()
    wait(seconds=31)
    assert grade() == 100
    assert [score["scoreGiven"] for score in moodle.scores] == [100, 100]


def test_a_mark_whose_answer_timed_out_is_corrected(
    desk, grade, moodle, teacher, wait, monkeypatch
):
    desk.submit(BELT_SLIP)
    assert grade() == 60
    with monkeypatch.context() as slow:
        slow.setattr(transport, "WAIT_SECONDS", 0.05)
        moodle.faults["items"] = lambda: time.sleep(0.2)
        marks.override(desk.work, teacher, Decimal(5), "")
        deliver_due()
    while len(moodle.scores) < 2:
        time.sleep(0.01)
    moodle.faults.clear()
    marks.override(desk.work, teacher, None, "")
    wait(seconds=31)
    assert grade() == 60


def test_the_teacher_sees_what_has_not_arrived_and_sends_it_again(
    desk, grade, moodle, office, student, client_of, wait, monkeypatch
):
    course = desk.assignment.course
    page, send = (reverse(f"lti:{name}", args=[course.pk]) for name in ("course", "send"))
    join(course, student, Listed("Student", "01"))
    Desk(client_of(student), student, desk.assignment).submit(RIGHT)
    desk.submit(BELT_SLIP)
    assert "Waiting to be sent" in text_of(office.get(page))
    moodle.faults["items"] = (400, "", {})
    monkeypatch.setattr(delivering, "MOST_REFUSALS", 3)
    for _hour in range(5):
        deliver_due()
        wait(hours=1)
    assert moodle.requests.count("/items/1/scores") == 3
    assert "not reached Moodle: 1" in text_of(office.get(url("gradebook", course)))
    shown = text_of(office.get(page))
    assert "11 Person Moodle refused the request. (HTTP 400)" in shown
    assert "01 Student This student's account is not joined" in shown
    moodle.faults.clear()
    office.post(send)
    assert grade() == 60
    assert "Marks in Moodle: 1" in text_of(office.get(page))
    moodle.grades.clear()
    office.post(send, {"all": "yes"})
    assert grade() == 60


def test_a_process_killed_while_sending_loses_nothing(desk, grade, wait, monkeypatch):
    def die(*arguments):
        raise SystemExit

    desk.submit(RIGHT)
    with monkeypatch.context() as killed, pytest.raises(SystemExit):
        killed.setattr(services, "send_score", die)
        deliver_due()
    assert grade() == "nothing"
    wait(minutes=4)
    assert grade() == 100


def test_senders_share_the_queue_and_a_mark_made_meanwhile_follows(transactional_db, desk, moodle):
    def send():
        deliver_due()
        connection.close()

    has_arrived, may_answer = threading.Event(), threading.Event()
    moodle.faults["items"] = lambda: (has_arrived.set(), may_answer.wait(20), None)[-1]
    desk.submit(BELT_SLIP)
    with ThreadPoolExecutor(3) as pool:
        senders = [pool.submit(send) for _each in range(3)]
        assert has_arrived.wait(20)
        desk.submit(RIGHT)
        assert desk.work.score == 100
        may_answer.set()
        for each in senders:
            each.result()
    assert [score["scoreGiven"] for score in moodle.scores] == [60, 100]


def test_a_forgotten_access_token_is_replaced_and_signed_with_the_new_key(desk, grade, moodle):
    desk.submit(BELT_SLIP)
    grade()
    keys.rotate()
    moodle.tool_keys = {"keys": keys.published()[:1]}
    answers = [None, (401, "", {})]
    moodle.faults["items"] = answers.pop
    desk.submit(RIGHT)
    assert grade() == 100
    assert moodle.requests.count("/token") == 2


@pytest.mark.parametrize(("resource", "column"), [("3", "c"), ("4", "made")])
def test_a_column_is_looked_for_on_every_page(
    learner, custom, assignment, moodle, resource, column
):
    moodle.columns = [
        {"id": f"{moodle.url}/items/{name}?type_id=7", "resourceLinkId": str(number)}
        for number, name in enumerate("abc", start=1)
    ]
    grades = {"scope": [services.SCORE, services.COLUMNS], "lineitems": f"{moodle.url}/items"}
    page = learner.launch(custom=custom, resource=resource, claims={GRADES: grades})
    Desk(learner.client, page.context["user"], assignment).submit(RIGHT)
    deliver_due()
    assert moodle.grades == {(column, "11"): 100}
