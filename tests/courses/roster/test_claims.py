"""Joining by the class code under a name that is on the class list."""

import pytest
from django.test import Client

from accounts import links, personal_data
from accounts.models import User
from courses import allowances, drafts, marks
from courses.classes import create_course
from courses.models import Work
from courses.roster import enrolling
from courses.roster.enrolling import import_students
from courses.roster.reading import Listed
from tests.courses.homework import BELT_SLIP, Desk, form_of, text_of, url

TENTH = Listed("Student", "10", "0010/2025")
NEW_PASSWORD = {"new_password1": "worm-wheel-40", "new_password2": "worm-wheel-40"}


@pytest.fixture
def place(course, assignment, teacher):
    import_students(course, teacher, [TENTH])
    return course.enrolments.select_related("user").get(last_name="10")


@pytest.fixture
def marked(place, teacher):
    marks.override(place.work.get(), teacher, 80, "A private word")
    return place


@pytest.fixture
def newcomer(client_of, outsider, assignment):
    return Desk(client_of(outsider), outsider, assignment)


@pytest.fixture
def join(course, newcomer):
    def as_tenth(student_id=TENTH.student_id):
        data = {"first_name": "Student", "last_name": "10", "student_id": student_id}
        return newcomer.client.post(url("join", course.join_code), data, follow=True)

    return as_tenth


@pytest.fixture
def decide(course, office):
    def press(action):
        page = office.get(url("students", course))
        fields = form_of(page, f"//form[.//button[@value='{action}']]")
        return office.post(url("claims", course), fields | {"action": action}, follow=True)

    return press


def holder(place):
    return User.objects.get(enrolments=place)


def test_a_name_alone_takes_no_place(place, join, outsider):
    assert list(join("").context["form"].errors) == ["student_id"]
    assert holder(place) == place.user
    assert not outsider.enrolments.exists()


@pytest.mark.parametrize("typed", ["", "0099/2025"])
def test_a_place_with_no_id_waits_for_the_teacher(place, join, decide, outsider, typed):
    place.student_id = ""
    place.save()
    join(typed)
    assert holder(place) == place.user
    decide("confirm")
    assert (holder(place), outsider.enrolments.get().student_id) == (outsider, typed)


@pytest.mark.parametrize("content", ["mark", "comment", "extension", "draft"])
def test_a_place_that_holds_anything_is_not_taken_by_name_and_id(
    place, teacher, join, newcomer, outsider, content
):
    work = place.work.get()
    {
        "mark": lambda: marks.override(work, teacher, 0, ""),
        "comment": lambda: marks.override(work, teacher, None, "A private word"),
        "extension": lambda: allowances.grant(work, teacher, extra_attempts=1),
        "draft": lambda: place.work.update(draft={"K.speed": "1"}),
    }[content]()
    assert "Your teacher will confirm" in text_of(join())
    assert holder(place) == place.user
    assert "A private word" not in newcomer.page().text + str(personal_data.export(outsider))


def test_the_teacher_confirms_and_the_work_of_both_lines_is_kept(
    course, marked, join, newcomer, decide, office
):
    join()
    newcomer.submit(BELT_SLIP)
    assert "Please check them" in text_of(office.get(url("course", course)))
    assert "Please check them" not in text_of(decide("confirm"))
    work = newcomer.work
    assert (work.enrolment, work.score, work.attempts.get().answers) == (marked, 80, BELT_SLIP)
    assert course.enrolments.count() == 3


def test_the_teacher_keeps_namesakes_apart(course, marked, join, decide):
    join("0011/2025")
    decide("reject")
    assert holder(marked) == marked.user
    assert course.students().filter(last_name="10").count() == 2


def test_one_click_never_displaces_a_student_who_has_signed_in_meanwhile(
    course, marked, teacher, join, office
):
    join()
    stale = form_of(office.get(url("students", course)), "//form[.//button[@value='confirm']]")
    Client().post(links.issue_reset_link(marked.user, teacher).path, NEW_PASSWORD)
    office.post(url("claims", course), stale | {"action": "confirm"})
    assert holder(marked) == marked.user


def test_the_slips_code_brings_the_places_into_the_students_own_account(
    course, marked, teacher, join, newcomer, outsider, student, administrator
):
    second = create_course(teacher, "Second")
    import_students(second, teacher, [TENTH])
    join()
    address = url("join", course.join_code)
    for wrong in ("AAAA-AAAA-AAAA", links.issue_reset_link(student, administrator).code):
        assert "code" in newcomer.client.post(address, {"code": wrong}).context["form"].errors
    code = links.issue_reset_link(marked.user, teacher).code
    newcomer.client.post(address, {"code": code})
    assert (holder(marked), second.enrolments.get().user) == (outsider, outsider)
    assert newcomer.work.score == 80
    assert links.find(code) is None


def test_taking_an_empty_place_is_undone_and_nobodys_work_is_lost(
    course, place, teacher, join, newcomer, decide, outsider
):
    slip = links.issue_reset_link(place.user, teacher)
    join()
    assert holder(place) == outsider
    assert links.find(slip.code) is None
    newcomer.submit(BELT_SLIP)
    decide("reject")
    assert holder(place) == place.user
    assert links.find(slip.code)
    assert (place.work.get().attempts_used, place.work.get().score) == (0, None)
    assert newcomer.page().status_code == 404
    assert newcomer.work.attempts.get().answers == BELT_SLIP
    assert "took you off" in text_of(join())


def test_a_mark_given_for_paper_work_stays_with_the_place_after_an_undo(
    place, teacher, join, newcomer, decide
):
    variant = place.work.get().variant
    join()
    newcomer.autosave({"K.speed": "1"})
    marks.override(place.work.get(), teacher, 80, "On paper")
    decide("reject")
    work = place.work.get()
    assert (work.score, work.variant, work.draft) == (80, variant, {})
    assert (newcomer.work.score, newcomer.work.draft) == (None, {"K.speed": "1"})


def test_an_undo_joins_the_place_to_the_line_that_its_student_made_meanwhile(
    course, place, teacher, join, decide
):
    import_students(create_course(teacher, "Second"), teacher, [TENTH])
    join()
    enrolling.join(course, place.user, Listed("Student", "10"))
    decide("reject")
    assert course.students().get(last_name="10") == place
    assert holder(place) == place.user


def test_answers_kept_from_earlier_numbers_leave_with_whoever_typed_them(
    place, join, newcomer, decide
):
    join()
    newcomer.autosave({"K.speed": "1"})
    work = newcomer.work
    drafts.set_aside(work)
    work.save()
    decide("reject")
    assert (place.work.get().drafts.count(), newcomer.work.drafts.count()) == (0, 1)


def test_the_unused_account_goes_only_when_the_teacher_confirms(place, join, decide, outsider):
    join()
    assert User.objects.filter(pk=place.user_id).exists()
    decide("confirm")
    assert holder(place) == outsider
    assert not User.objects.filter(pk=place.user_id).exists()


def test_deleting_the_account_gives_an_unconfirmed_place_back(place, join, newcomer, outsider):
    join()
    newcomer.submit(BELT_SLIP)
    personal_data.delete_account(outsider)
    assert holder(place) == place.user
    assert not Work.objects.filter(attempts_used__gt=0).exists()


def test_another_teacher_cannot_decide(course, place, join, other_teacher, client_of, outsider):
    join()
    data = {"claim": [place.claims.get().pk, "9" * 30, "x"], "action": "reject"}
    client_of(other_teacher).post(url("claims", create_course(other_teacher, "Other")), data)
    assert holder(place) == outsider


@pytest.mark.parametrize("method", ["get", "post"])
def test_wrong_class_codes_are_limited_however_they_are_sent(course, client_of, outsider, method):
    client = client_of(outsider)
    for _ in range(61):
        assert client.get(url("join", course.join_code)).status_code == 200
    for _ in range(60):
        assert getattr(client, method)(url("join", "AAAAAAAA")).status_code == 404
    assert "too many codes" in client.get(url("join", course.join_code)).text
