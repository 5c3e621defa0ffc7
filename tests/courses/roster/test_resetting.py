"""Whose password a teacher may reset, and for how long the link lasts."""

from importlib import import_module

import lxml.html
import pytest
from django.apps import apps
from django.db import connection
from django.test import Client
from django.utils import timezone

from accounts import links
from accounts.models import User
from courses import marks
from courses.classes import create_course
from courses.models import Enrolment
from courses.roster.enrolling import import_students, join
from courses.roster.reading import Listed
from tests.courses.homework import text_of, url

TENTH = Listed("Student", "10", "0010/2025")


def links_in(response):
    return lxml.html.fromstring(response.text).xpath("//p[@class='slip-code']/a/@href")


def works(link):
    return Client().get(link).status_code == 200


@pytest.fixture
def line(course, teacher):
    import_students(course, teacher, [TENTH])
    return course.enrolments.get(last_name="10")


def join_elsewhere(line, other_teacher):
    User.objects.filter(pk=line.user_id).update(last_login=timezone.now())
    join(create_course(other_teacher, "Elsewhere"), line.user, TENTH)


@pytest.mark.parametrize(
    "change",
    ["teacher leaves", "deactivated", "demoted", "taken off", "class deleted", "joins elsewhere"],
)
def test_a_link_dies_with_its_makers_right(course, line, office, teacher, other_teacher, change):
    course.teachers.add(other_teacher)
    [link] = links_in(office.post(url("reset_link", line)))
    assert works(link)
    maker = User.objects.filter(pk=teacher.pk)
    {
        "teacher leaves": lambda: office.post(url("remove_teacher", course, teacher)),
        "deactivated": lambda: maker.update(is_active=False),
        "demoted": lambda: maker.update(is_teacher=False),
        "taken off": lambda: office.post(url("membership", line), {"action": "remove"}),
        "class deleted": lambda: office.post(url("delete", course)),
        "joins elsewhere": lambda: join_elsewhere(line, other_teacher),
    }[change]()
    assert not works(link)


def test_a_student_who_was_taken_off_cannot_be_reset(line, office):
    office.post(url("membership", line), {"action": "remove"})
    assert office.post(url("reset_link", line)).status_code == 403
    assert "Put the student back" in text_of(office.get(url("student", line)))


def test_a_reset_never_opens_another_teachers_class(line, office, other_teacher):
    join_elsewhere(line, other_teacher)
    assert office.post(url("reset_link", line)).status_code == 403
    assert "a class that you do not teach" in text_of(office.get(url("student", line)))


def test_a_first_slip_works_until_another_teachers_class_holds_a_mark(
    course, assignment, line, teacher, other_teacher, client_of
):
    shared, colleague = create_course(teacher, "Shared"), client_of(other_teacher)
    shared.teachers.add(other_teacher)
    import_students(shared, teacher, [TENTH])
    [link] = links_in(colleague.post(url("sign_in_sheet", shared)))
    assert works(link)
    marks.override(line.work.get(), teacher, 80, "")
    assert not works(link)
    assert "whose slips you cannot make: 1" in text_of(colleague.get(url("students", shared)))


def test_a_list_in_two_classes_outlives_the_first(course, line, teacher, office, outsider):
    second = create_course(teacher, "Second")
    import_students(second, teacher, [TENTH])
    [earlier] = links_in(office.post(url("sign_in_sheet", course)))
    office.post(url("delete", course))
    assert works(earlier)
    for address in (url("sign_in_sheet", second), url("reset_link", second.enrolments.get())):
        assert [works(link) for link in links_in(office.post(address))] == [True]
    join(second, outsider, TENTH)
    assert second.enrolments.get().user == outsider


def test_a_listed_student_who_joined_the_teachers_next_class_can_be_reset_there(
    course, line, teacher, office
):
    second = create_course(teacher, "Second")
    join(second, line.user, TENTH)
    course.delete()
    assert office.post(url("reset_link", second.enrolments.get())).status_code == 200


def test_the_upgrade_finds_the_listed_accounts_of_later_classes(
    course, teacher, other_teacher, outsider
):
    """As 0.1.0 left them: only the class that made an account said so."""
    listed = [Listed("Student", number, number) for number in ("10", "11", "12")]
    course.teachers.add(other_teacher)
    import_students(course, teacher, listed)
    later = create_course(teacher, "Later")
    import_students(later, teacher, listed)
    first, second, third = (line.user for line in later.students())
    colleagues = create_course(other_teacher, "A co-teacher's")
    for user in (first, second):
        join(colleagues, user, Listed("Student", user.last_name))
    Enrolment.objects.exclude(course=course).update(made_account=False)
    course.enrolments.filter(user__in=(second, third)).delete()
    User.objects.exclude(pk=third.pk).update(last_login=timezone.now())
    User.objects.filter(pk=third.pk).update(made_by=None)
    of_no_class = links.issue_reset_link(outsider, teacher)
    slip = links.issue_reset_link(third, teacher)

    upgrade = import_module("courses.migrations.0003_listed_accounts")
    for operation in upgrade.Migration.operations:
        operation.code(apps, connection.schema_editor())

    def flags(each):
        return [line.made_account for line in each.students()]

    assert (flags(later), flags(colleagues)) == ([True, True, True], [True, False])
    assert flags(course) == [False, False, True]
    assert (works(slip.path), works(of_no_class.path)) == (True, False)
