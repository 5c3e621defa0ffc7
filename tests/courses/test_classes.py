from accounts import personal_data
from courses.classes import create_course
from courses.models import Attempt, Course, Variant
from tests.courses.homework import BELT_SLIP, text_of, url


def test_a_co_teacher_shares_the_class_and_the_last_teacher_cannot_leave(
    course, office, teacher, other_teacher, student, client_of
):
    for user in (student, other_teacher):
        office.post(url("add_teacher", course), {"teacher": user.pk})
    colleague = client_of(other_teacher)
    for user in (teacher, other_teacher):
        colleague.post(url("remove_teacher", course, user))
    assert list(course.teachers.all()) == [other_teacher]


def test_an_unknown_time_zone_is_refused(office):
    response = office.post(url("create"), {"name": "Class", "time_zone": "../../etc"})
    assert list(response.context["form"].errors) == ["time_zone"]


def test_deleting_a_class_says_what_goes_with_it(desk, office):
    desk.submit(BELT_SLIP)
    address = url("delete", desk.assignment.course)
    assert "with their marks: 1." in text_of(office.get(address))
    office.post(address)
    assert not Variant.objects.exists()


def test_a_student_downloads_their_answers_and_deletes_them_with_the_account(desk, student):
    desk.submit(BELT_SLIP)
    [work] = personal_data.export(student)["classes"]["attended"][0]["assignments"]
    assert (work["mark"], work["attempts"][0]["answers"]) == (60, BELT_SLIP)
    personal_data.delete_account(student)
    assert not Attempt.objects.exists()


def test_the_only_teacher_of_students_cannot_delete_their_account(course, teacher, other_teacher):
    create_course(teacher, "Empty")
    assert course.name in personal_data.objections(teacher)[0]
    course.teachers.add(other_teacher)
    assert personal_data.objections(teacher) == []
    personal_data.delete_account(teacher)
    assert list(Course.objects.all()) == [course]
