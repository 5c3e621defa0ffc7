"""Choosing an assignment, and fetching the class list."""

import html
import re
from urllib.parse import parse_qsl, urlsplit

import jwt
import pytest
from django.test import Client
from django.urls import reverse

from courses.models import Course
from lti.protocol import services
from tests.courses.homework import form_of, text_of, url
from tests.lti.moodle import CLAIM, CLIENT, DEPLOYMENT, INSTRUCTOR, LEARNER, Moodle, Visitor


def member(subject, role=LEARNER, **more):
    return {"user_id": subject, "roles": [role], "name": f"Person {subject}", **more}


@pytest.fixture
def fetch(instructor, custom, course, moodle):
    instructor.launch(custom=custom)
    moodle.members = [member(3, "Instructor"), *map(member, range(11, 16))]
    return lambda: instructor.client.post(reverse("lti:fetch", args=[course.pk]), follow=True)


def test_the_course_becomes_a_class_and_the_platform_gets_a_new_assignment(
    instructor, learner, moodle, catalogs
):
    asked = instructor.launch(choosing=True)
    assert form_of(asked)["name"] == "Machine elements"
    choice = instructor.fill(asked, name="МЕ 2", time_zone="Europe/Belgrade")
    answer = instructor.fill(choice, source="step-up-belts")
    course = Course.objects.get()
    assignment = course.assignments.get()
    assert (course.name, course.time_zone, course.joining_open) == (
        "МЕ 2",
        "Europe/Belgrade",
        False,
    )
    assert f'action="{moodle.url}/return"' in answer.text
    [item] = moodle.config.validate_deeplinking_resp(form_of(answer))
    assert item == {
        "type": "ltiResourceLink",
        "title": assignment.title,
        "url": "http://testserver/lti/launch/",
        "custom": {"shaftwise_assignment": str(assignment.pk)},
        "window": {"targetName": "_blank"},
        "lineItem": {"scoreMaximum": 100},
    }
    claims = jwt.decode(form_of(answer)["JWT"], options={"verify_signature": False})
    assert (claims["iss"], claims["aud"]) == (CLIENT, [moodle.url])
    assert claims[CLAIM + "deployment_id"] == DEPLOYMENT
    assert claims["https://purl.imsglobal.org/spec/lti-dl/claim/data"] == "opaque"
    assert "has not published" in learner.launch(custom=item["custom"]).text


def test_a_student_can_neither_make_a_class_nor_choose(learner):
    learner.fill(learner.launch(), name="Mine", time_zone="UTC")
    assert learner.launch(choosing=True).status_code == 403
    assert not Course.objects.exists()


@pytest.mark.parametrize(("site", "status"), [("same-origin", 200), ("cross-site", 204)])
def test_only_the_frame_that_opened_the_window_gets_the_choice(
    instructor, moodle, assignment, site, status
):
    frame = Client().get(moodle.login_address("3", INSTRUCTOR, choosing=True))
    link = html.unescape(re.search(r'href="(/lti/login/[^"]+)"', frame.text)[1])
    sent_on = instructor.client.get(link, headers={"Sec-Fetch-Site": site})["Location"]
    choice = instructor.post(moodle.authorise(dict(parse_qsl(urlsplit(sent_on).query))))
    assert Client().post("/lti/answer/", form_of(frame)).status_code == 204
    instructor.fill(choice, assignment=assignment.pk)
    assert Client().post("/lti/answer/", form_of(frame)).status_code == status
    assert Client().post("/lti/answer/", {"secret": link[-64:]}).status_code == 204


def test_a_copied_course_gets_its_own_class_and_a_copy_of_the_assignment(
    instructor, learner, custom, assignment
):
    instructor.launch(custom=custom)
    visit = {"custom": custom, "course": "9", "resource": "5"}
    choice = instructor.fill(instructor.launch(**visit), name="Next year", time_zone="UTC")
    overview = instructor.fill(choice, copy="yes")
    instructor.fill(overview, title="Again")
    copy = Course.objects.get(name="Next year").assignments.get()
    assert learner.launch(**visit).request["PATH_INFO"] == url("task", copy)
    assert not assignment.work.exists()


@pytest.mark.parametrize("link", ['<{}>; rel="next"', "<x>; rel=first, <{}>; a=b; rel=next"])
def test_every_page_of_the_class_list_is_read(fetch, moodle, course, custom, link):
    moodle.next_link = link
    moodle.members += [member(16, status="Inactive"), member(17, INSTRUCTOR), member(11)]
    assert "Students added: 5." in text_of(fetch())
    assert "Students added: 0." in text_of(fetch())
    assert course.teachers.count() == 2
    user = Visitor(moodle, Client(), "15").launch(custom=custom).context["user"]
    assert course.students().get(user=user).last_name == "Person 15"


def test_the_list_names_students_who_left_and_withdraws_instructors(fetch, moodle, course, custom):
    colleague = Visitor(moodle, Client(), "4", INSTRUCTOR)
    colleague.launch(custom=custom)
    fetch()
    moodle.members.pop()
    assert "no longer students of the Moodle course: Person 15" in text_of(fetch())
    assert colleague.client.get(url("course", course)).status_code == 403


def test_requests_go_only_to_the_platforms_own_addresses(fetch, moodle, course):
    other = Moodle()
    try:
        moodle.next_link = f'<{other.url}/members>; rel="next"'
        assert "not one of those registered" in text_of(fetch())
        moodle.faults["members"] = (302, "", {"Location": f"{other.url}/members"})
        assert "HTTP 302" in text_of(fetch())
    finally:
        other.stop()
    assert other.requests == []
    assert not course.enrolments.exists()


def test_a_list_without_an_end_changes_nothing(fetch, moodle, course, monkeypatch):
    monkeypatch.setattr(services, "MOST_PAGES", 3)
    moodle.next_link = f'<{moodle.url}/members>; rel="next"'
    assert "too many pages" in text_of(fetch())
    assert not course.enrolments.exists()


def test_a_disconnected_class_keeps_its_students_but_not_the_platforms_teachers(
    fetch, course, teacher, client_of
):
    fetch()
    client_of(teacher).post(reverse("lti:disconnect", args=[course.pk]))
    assert (course.teachers.get(), course.students().count()) == (teacher, 5)
    assert not hasattr(Course.objects.get(), "lti_link")
