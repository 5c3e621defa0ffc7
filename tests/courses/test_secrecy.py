"""Before its release, nothing gives a student an asked value."""

import json
import re

import pytest
from django.core.serializers.json import DjangoJSONEncoder

from accounts import personal_data
from courses import assignments, tasks
from courses.models import Feedback, HintDepth, Release
from courses.variants.variation import Variation
from drives import gallery
from tests.courses.homework import BELT_SLIP, RIGHT, Desk, change, hours_from_now, text_of, url

RIGHT_DIGITS = re.compile(r"(?<![\d.])(267[.,][89]|4[.,]93|6[.,]26|6[.,]52)")


def readable(response):
    """The page, without the coordinates of its drawing."""
    return re.sub(r'\s(d|points|transform|viewBox|c?[xyr]\d?)="[^"]*"', "", response.text)


def test_the_task_its_hints_and_its_feedback_hold_no_asked_value(desk):
    change(desk.assignment, hints=HintDepth.NUMBERS)
    for name in [*RIGHT] * 5:
        desk.submit({"hint": name})
    assert set(desk.work.hints.values()) == {HintDepth.NUMBERS}
    pages = [desk.page()]
    desk.submit({"K.speed": "2100", "motor.power": "6,013"})
    pages += [desk.page(), desk.client.get(url("index")), desk.solution()]
    assert [RIGHT_DIGITS.findall(readable(page)) for page in pages] == [[]] * 4


def test_no_hint_is_given_where_the_teacher_allows_none(desk):
    change(desk.assignment, hints=HintDepth.NONE)
    desk.submit({"hint": "K.speed"})
    assert not any(desk.work.hints.values())
    assert 'name="hint"' not in desk.page().text


@pytest.mark.parametrize("feedback", Feedback)
def test_feedback_goes_no_further_than_the_teacher_set(desk, feedback):
    change(desk.assignment, feedback=feedback)
    desk.submit(BELT_SLIP)
    page = text_of(desk.page())
    download = json.dumps(personal_data.export(desk.student), cls=DjangoJSONEncoder)
    assert ("60 %" in page) == ('"60.0"' in download) == (feedback >= Feedback.SCORE)
    assert ("60 %" in text_of(desk.client.get(url("index")))) == (feedback >= Feedback.SCORE)
    assert ("Wrong" in page) == ('"wrong"' in download) == (feedback >= Feedback.LINES)
    assert ("divide" in page) == (feedback >= Feedback.DIAGNOSIS)


def test_without_feedback_a_right_sheet_does_not_betray_itself_by_ending_the_work(desk):
    change(desk.assignment, feedback=Feedback.NOTHING)
    desk.submit(RIGHT)
    assert desk.submit(BELT_SLIP).status_code == 302


@pytest.mark.parametrize(
    ("release", "hours", "late_days", "is_finished", "is_open"),
    [
        (Release.CLOSED, 1, 0, True, False),
        (Release.CLOSED, -1, 0, False, True),
        (Release.CLOSED, -1, 1, True, False),
        (Release.CLOSED, None, 0, False, False),
        (Release.CLOSED, None, 0, True, True),
        (Release.FINISHED, 1, 0, False, False),
        (Release.FINISHED, 1, 0, True, True),
        (Release.NEVER, -1, 0, True, False),
    ],
)
def test_the_solution_opens_when_the_rule_says(
    desk, release, hours, late_days, is_finished, is_open
):
    if is_finished:
        desk.submit(RIGHT)
    due_at = hours and hours_from_now(hours)
    change(desk.assignment, release=release, due_at=due_at, late_days=late_days)
    assert ("6.525" in desk.solution().text) == is_open == desk.work.solution_seen


def test_an_unpublished_assignment_does_not_exist_for_students(unpublished, client_of, student):
    client = client_of(student)
    assert client.get(url("task", unpublished)).status_code == 404
    assert unpublished.title not in client.get(url("index")).text


@pytest.mark.parametrize(
    "slug", ["stepped-load-worm", "pump-at-altitude", "two-stage-tooth-layout"]
)
def test_no_result_or_choice_of_a_design_task_is_on_its_page_with_every_hint_open(
    slug, course, student, client_of
):
    assignment = assignments.create_assignment(course, gallery.find(slug).document)
    assignments.redraw(assignment, Variation())
    task = tasks.solve_task(assignment)
    assignment.questions = [(name, 1) for name in tasks.askable(task)]
    assignment.hints = HintDepth.NUMBERS
    assignments.publish(assignment)
    assignment.work.update(hints=dict.fromkeys(assignment.asked, HintDepth.NUMBERS))
    page = readable(Desk(client_of(student), student, assignment).page())
    givens = {line.value for line in tasks.lines_of(task, task.givens)}
    telling = {line.value for line in tasks.lines_of(task, assignment.asked) if len(line.value) > 4}
    assert telling
    assert [value for value in telling - givens if value in page] == []
