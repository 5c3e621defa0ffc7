"""Whose account a launch opens, and what a platform's instructor may do."""

import pytest
from django.test import Client
from django.urls import reverse

from accounts import links
from accounts.models import User
from courses import assignments
from courses.classes import create_course
from courses.models import Course
from courses.roster.enrolling import import_students, join
from courses.roster.lines import Listed
from courses.roster.resetting import may_reset
from lti.marks.delivering import deliver_due
from lti.models import Identity, Platform
from tests.courses.homework import BELT_SLIP, EXERCISE, RIGHT, Desk, text_of, url
from tests.lti.moodle import CLAIM, INSTRUCTOR, LEARNER, Moodle, Visitor

JOIN = reverse("lti:join")


def sign_in_to(visitor, user, password):
    return visitor.client.post(JOIN, {"username": user.username, "password": password})


def test_a_matching_name_id_or_email_opens_no_account_and_takes_no_place(
    learner, course, teacher, custom, assignment
):
    import_students(course, teacher, [Listed("Person", "11", "42/25", "a@example.edu")])
    place = course.enrolments.get()
    claims = {"email": "a@example.edu", CLAIM + "lis": {"person_sourcedid": "42/25"}}
    asked = learner.launch(custom=custom, claims=claims)
    assert asked.request["PATH_INFO"] == JOIN
    page = learner.client.get(asked.context["next"], follow=True)
    assert page.request["PATH_INFO"] == url("task", assignment)
    own = course.enrolments.exclude(pk=place.pk).get()
    assert (own.user, own.student_id) == (Identity.objects.get().user, "")
    assert course.enrolments.get(pk=place.pk).user == place.user != own.user
    assert not may_reset(own.user, teacher)


def test_the_same_subject_of_another_platform_is_another_person(desk):
    other = Moodle()
    try:
        Platform.objects.create(**other.settings())
        assert Visitor(other, Client(), "11").launch().context["user"] != desk.student
    finally:
        other.stop()


def test_a_browser_that_is_signed_in_is_not_joined_by_that(learner, student, custom):
    learner.client.force_login(student)
    assert learner.launch(custom=custom).context["user"] != student


def test_joining_needs_the_password_and_keeps_the_work_of_both(
    desk, learner, student, password, client_of, custom, moodle
):
    course = desk.assignment.course
    desk.submit(BELT_SLIP)
    join(course, student, Listed("Student", "01"))
    Desk(client_of(student), student, desk.assignment).submit(RIGHT)
    assert "do not match" in sign_in_to(learner, student, "wrong").text
    assert sign_in_to(learner, student, password).status_code == 302
    work = desk.assignment.work.get()
    assert (work.enrolment.user, work.attempts_used, work.score) == (student, 2, 100)
    assert not User.objects.filter(pk=desk.student.pk).exists()
    assert Visitor(moodle, Client(), "11").launch(custom=custom).context["user"] == student
    deliver_due()
    assert moodle.grades == {("1", "11"): 100}
    second = Visitor(moodle, Client(), "12")
    second.launch(custom=custom)
    assert "another Moodle user" in sign_in_to(second, student, password).text


def test_joining_does_not_confirm_a_claim(desk, learner, student, teacher, password):
    course, listed = desk.assignment.course, Listed("Student", "01", "0001/2025")
    import_students(course, teacher, [listed])
    join(course, student, listed)
    assert "yet to confirm" in sign_in_to(learner, student, password).text
    assert course.claims().count() == 1


def test_an_open_browser_cannot_take_over_an_account_that_has_no_password(
    desk, learner, student, password, wait
):
    wait(minutes=11)
    new = {"new_password1": password, "new_password2": password}
    for page in (
        sign_in_to(learner, student, password),
        learner.client.post(reverse("accounts:change_password"), new),
    ):
        assert "To show that it is you" in page.text
    learner.launch()
    assert learner.client.post(reverse("accounts:change_password"), new).status_code == 302


def test_deleting_the_account_gives_no_new_attempts(desk, learner):
    delete = reverse("accounts:delete")
    data = learner.client.get(reverse("accounts:download_data")).json()
    assert data["moodle"] == [{"issuer": learner.moodle.url, "subject": "11"}]
    assert "Your marks go to Moodle" in learner.client.post(delete).text
    desk.student.enrolments.update(removed=True)
    assert "took you off" in learner.launch().text
    learner.client.post(delete)
    assert not Identity.objects.exists()


def test_a_platform_alone_does_not_open_an_account_with_rights_over_the_site(
    instructor, administrator, password, moodle
):
    own = create_course(administrator, "Own")
    instructor.launch()
    sign_in_to(instructor, administrator, password)
    instructor.fill(instructor.launch(), course=own.pk)
    assert Course.objects.get().lti_link.context_id == "2"
    elsewhere = Visitor(moodle, Client(), "3", INSTRUCTOR)
    assert elsewhere.launch().request["PATH_INFO"] == reverse("accounts:sign_in")
    assert "_auth_user_id" not in elsewhere.client.session
    elsewhere.launch(role=LEARNER)
    assert own.teachers.get() == administrator


def test_an_instructor_teaches_that_class_and_nothing_else(
    instructor, custom, assignment, other_teacher, desk
):
    user, course = instructor.launch(custom=custom).context["user"], assignment.course
    other = create_course(other_teacher, "Another class")
    other.teachers.add(user)  # as if they had been a teacher of the site once
    line = course.enrolments.get()
    for address in (
        *(url(name, course) for name in ("course", "students", "gradebook", "settings")),
        url("results", assignment),
        url("work", desk.work),
        url("student", line),
        reverse("lti:course", args=[course.pk]),
    ):
        page = instructor.client.get(address)
        assert page.status_code == 200
        assert other_teacher.username not in page.text
        assert url("import", course) not in page.text
    for address in (
        url("settings", other),
        url("create"),
        *(url(name, course) for name in ("import", "sign_in_sheet", "add_teacher")),
        url("remove_teacher", course, course.teachers.earliest("pk")),
        url("reset_link", line),
        reverse("lti:disconnect", args=[course.pk]),
        reverse("lti:platforms"),
        reverse("catalogs:import"),
    ):
        assert instructor.client.post(address).status_code == 403, address
    assert instructor.client.get("/admin/", follow=True).status_code == 403
    assert url("course", course) in instructor.client.get(url("index")).text


@pytest.mark.parametrize(
    "role",
    [
        LEARNER,
        "http://purl.imsglobal.org/vocab/lis/v2/institution/person#Instructor",
        "http://purl.imsglobal.org/vocab/lis/v2/system/person#Administrator",
        "http://purl.imsglobal.org/vocab/lis/v2/membership/Learner#Instructor",
    ],
)
def test_a_withdrawn_role_is_gone_in_every_browser(instructor, custom, course, moodle, role):
    earlier_launch = instructor.launch(custom=custom).redirect_chain[1][0]
    Visitor(moodle, Client(), "3", role).launch(custom=custom)
    assert instructor.client.get(earlier_launch).status_code == 403
    assert instructor.client.get(url("gradebook", course)).status_code == 403
    assert course.teachers.count() == 1


def test_a_role_lapses_unless_a_launch_confirms_it(instructor, custom, course, wait):
    instructor.launch(custom=custom)
    wait(days=8)
    page = instructor.client.get(url("course", course))
    assert (page.status_code, "in Moodle to go on" in page.text) == (403, True)
    instructor.launch(custom=custom)
    assert instructor.client.get(url("course", course)).status_code == 200


def test_a_teachers_reset_link_does_not_open_an_instructors_account(
    instructor, other_teacher, custom, password
):
    own = create_course(other_teacher, "Another class")
    import_students(own, other_teacher, [Listed("Student", "10")])
    listed = own.enrolments.get().user
    listed.set_password(password)
    listed.save()
    link = links.issue_reset_link(listed, other_teacher)
    instructor.launch(custom=custom)
    assert links.find(link.code)
    sign_in_to(instructor, listed, password)
    assert links.find(link.code) is None


def test_an_activity_opens_no_assignment_of_another_class(learner, course, other_teacher):
    foreign = assignments.create_assignment(create_course(other_teacher, "Other"), EXERCISE)
    assignments.publish(foreign)
    page = learner.launch(custom={"shaftwise_assignment": str(foreign.pk)})
    assert "has not published" in text_of(page)
    assert not foreign.work.exists()
