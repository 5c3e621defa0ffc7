import io

import lxml.html
import pytest
from django.core.management import call_command

from accounts.models import User
from courses.classes import create_course
from courses.roster.enrolling import import_students
from courses.roster.reading import Listed
from tests.courses.homework import RIGHT, correct, form_of, text_of, url

LIST = "Name\tID\nStudent 01\t0001/2025\nStudent 10\t0010/2025\nStudent 11\t"
TENTH = Listed("Student", "10", "0010/2025")


def test_a_list_is_previewed_first_and_importing_it_twice_adds_nobody_twice(course, office):
    preview = office.post(url("import", course), {"text": LIST})
    assert "Students read: 3. New to the class: 2." in text_of(preview)
    assert course.students().count() == 2
    for _twice in range(2):
        office.post(url("import", course), form_of(preview) | {"confirm": ""})
    assert [each.last_name for each in course.students()] == ["01", "02", "10", "11"]


def test_names_can_be_swapped_in_the_preview(course, office):
    preview = office.post(url("import", course), {"text": "Okoro Chidi"})
    correct(office, correct(office, preview, **{"set-names": "swapped"}), confirm="")
    assert course.students().filter(first_name="Chidi", last_name="Okoro").exists()


def test_a_list_over_the_limit_adds_nobody(course, office, settings):
    settings.MAX_STUDENTS_PER_CLASS = 3
    response = office.post(url("import", course), {"text": LIST, "confirm": ""})
    assert "at most 3 students" in text_of(response)
    assert course.students().count() == 2


def test_the_command_adds_students_to_the_class_with_the_code(course, tmp_path):
    (tmp_path / "list.csv").write_text(LIST)
    output = io.StringIO()
    call_command(
        "import_roster", tmp_path / "list.csv", "--class", course.spaced_code, stdout=output
    )
    assert output.getvalue() == "Added 2; already in the class: 1.\n"


def test_a_student_keeps_one_account_across_one_teachers_classes_only(teacher, other_teacher):
    for owner in (teacher, teacher, other_teacher):
        import_students(create_course(owner, "Class"), owner, [TENTH])
    assert User.objects.filter(student_id=TENTH.student_id).count() == 2


def test_a_slip_from_the_sheet_signs_its_student_in(course, teacher, office, client, password):
    import_students(course, teacher, [TENTH])
    sheet = office.post(url("sign_in_sheet", course))
    [link] = lxml.html.fromstring(sheet.text).xpath("//p[@class='slip-code']/a/@href")
    fields = lxml.html.fromstring(client.get(link).text).xpath("//input[@type='password']/@name")
    client.post(link, dict.fromkeys(fields, password))
    assert course.name in text_of(client.get(url("index")))


def test_a_teacher_resets_only_accounts_made_through_their_own_class(
    course, teacher, other_teacher, student, office
):
    elsewhere = create_course(other_teacher, "Elsewhere")
    import_students(elsewhere, other_teacher, [Listed("Student", "20", "20")])
    visitor = course.enrolments.create(user=elsewhere.enrolments.get().user, last_name="20")
    import_students(course, teacher, [TENTH])
    lines = [course.enrolments.get(user=student), visitor, course.enrolments.get(last_name="10")]
    assert [office.post(url("reset_link", each)).status_code for each in lines] == [403, 403, 200]

    User.objects.filter(pk=lines[2].user_id).update(is_teacher=True)
    assert office.post(url("reset_link", lines[2])).status_code == 403


@pytest.fixture
def join(course, client_of, outsider):
    def as_outsider(last_name="03", student_id=""):
        data = {"first_name": "Student", "last_name": last_name, "student_id": student_id}
        return client_of(outsider).post(url("join", course.join_code), data)

    return as_outsider


def test_a_code_is_found_however_it_is_typed(course, client_of, outsider):
    course.join_code = "ACEHKMP3"
    course.save()
    response = client_of(outsider).post(url("enter_code"), {"code": " асен-kmp3 "})
    assert response["Location"] == url("join", "ACEHKMP3")


def test_a_late_joiner_gets_the_assignment(assignment, join, outsider):
    join()
    assert assignment.work.get(enrolment__user=outsider).variant.number == 3


@pytest.mark.parametrize("action", ["close", "renew"])
def test_a_closed_or_changed_code_lets_nobody_in(course, office, join, action):
    office.post(url("invitation", course), {"action": action})
    assert join().status_code == 404


def test_a_listed_student_who_joins_by_code_takes_their_own_place(course, teacher, join, outsider):
    import_students(course, teacher, [TENTH])
    join("10", "0010-2025")
    assert course.students().get(last_name="10").user == outsider
    assert not course.enrolments.filter(made_account=True).exists()


def test_nobody_takes_the_place_of_a_student_who_has_an_account(course, join, outsider):
    assert "already has a student with this ID" in text_of(join("01", "0001/2025"))
    assert not outsider.enrolments.exists()


def test_a_removed_student_loses_access_but_not_their_work(desk, office):
    desk.submit(RIGHT)
    enrolment, course = desk.work.enrolment, desk.assignment.course
    office.post(url("membership", enrolment), {"action": "remove"})
    desk.client.post(url("join", course.join_code), {"last_name": "01"})
    assert desk.page().status_code == 404
    assert "0001/2025" not in office.get(url("gradebook", course)).text
    office.post(url("membership", enrolment), {"action": "restore"})
    assert "100 %" in text_of(desk.page())


def test_a_corrected_id_must_not_be_anothers(course, office):
    address = url("student", course.students()[0])
    response = office.post(address, {"last_name": "01", "student_id": "0002/2025"})
    assert list(response.context["form"].errors) == ["student_id"]
