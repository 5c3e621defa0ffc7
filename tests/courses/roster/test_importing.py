"""The preview of a class list, and importing into a class that has students."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from courses.classes import create_course
from courses.roster.enrolling import import_students, join
from courses.roster.reading import Listed
from tests.courses.homework import correct, form_of, text_of, url


@pytest.fixture
def course(teacher):
    return create_course(teacher, "Class")


@pytest.fixture
def preview(course, office):
    def post(content):
        data = content if isinstance(content, bytes) else content.encode()
        return office.post(url("import", course), {"file": SimpleUploadedFile("list", data)})

    return post


def lines(course):
    return [(str(each), each.student_id) for each in course.students()]


def answers(page, answer):
    return {each.key: answer for each in page.context["preview"].understanding.questions}


def test_a_column_is_matched_by_hand_and_a_row_unticked(course, office, preview):
    page = preview("Tutor;Pupil of ours;Card\nMary Roe;Mira Holt;A7\nJohn Doe;Guest Room;A8")
    page = correct(office, page, **{"column-1": "name", "column-2": "student_id"})
    assert not course.students()
    correct(office, page, "row-3-0", confirm="")
    assert lines(course) == [("Holt Mira", "A7")]


def test_a_change_that_was_not_shown_is_not_stored(course, office, preview):
    page = correct(office, preview("Name;Card\nMira Holt;A7"), confirm="", **{"column-1": "email"})
    assert "Check it, and confirm again" in text_of(page)
    assert not course.students()


def test_a_row_that_was_left_out_can_be_ticked(course, office, preview):
    correct(office, preview("Name\nMira Holt\nDekan Petar"), confirm="", **{"row-3-0": "on"})
    assert course.students().count() == 2


@pytest.mark.parametrize(
    ("name", "encoding", "choice"),
    [("Yılmaz, Ayşe", "cp1254", "cp1254"), ("张伟", "gbk", "gb18030")],
)
def test_the_teacher_picks_the_encoding_by_its_sample(
    course, office, preview, name, encoding, choice
):
    page = preview(f"Name;ID\n{name};7".encode(encoding))
    assert name.split()[-1] in text_of(page)
    correct(office, correct(office, page, encoding=choice), confirm="")
    assert lines(course) == [(name.replace(",", ""), "7")]


def test_namesakes_stay_two_however_often_they_are_imported(course, office, preview):
    for _twice in range(2):
        correct(office, preview("Name\nMira Holt\nMira Holt"), confirm="")
    assert course.students().count() == 2


@pytest.mark.parametrize(
    ("row", "same", "count_if_other"),
    [
        ("Соснин Пётр Ильич;21031", ("Соснин Пётр Ильич", "021031"), 2),
        ("Соснин Пётр Ильич;500", ("Соснин Пётр Ильич", "500"), 2),
        ("Соснин П. И.;", ("Соснин Пётр Ильич", "021031"), 2),
        ("Сосин Пётр Ильич;", ("Сосин Пётр Ильич", "021031"), 2),
        ("Речкина Анна Львовна;021031", ("Речкина Анна Львовна", "021031"), 1),
    ],
)
@pytest.mark.parametrize("answer", ["same", "other"])
def test_a_near_match_must_be_answered(
    course, teacher, office, preview, row, same, count_if_other, answer
):
    import_students(course, teacher, [Listed("Пётр Ильич", "Соснин", "021031")])
    page = correct(office, preview(f"ФИО;Шифр\n{row}"), confirm="")
    assert "whom the class has as Соснин Пётр Ильич (021031)?" in text_of(page)
    correct(office, page, confirm="", **answers(page, answer))
    if answer == "same":
        assert lines(course) == [same]
    else:
        assert ("Соснин Пётр Ильич", "021031") in lines(course)
        assert len(lines(course)) == count_if_other


def test_those_who_have_left_are_named_and_taken_off_only_if_ticked(
    course, teacher, office, preview
):
    names = ("Berg", "Holt", "Roe")
    import_students(course, teacher, [Listed("", name) for name in names])
    page = preview("Last name\nHolt")
    assert "not on this list: 2" in text_of(page)
    assert "leaving" not in form_of(page)
    correct(office, page, confirm="", leaving=[each.pk for each in course.students()[:2]])
    assert lines(course) == [("Holt", ""), ("Roe", "")]


@pytest.mark.parametrize("typed", [Listed("Mira", "Holt"), Listed("Any", "Body", "7")])
def test_whoever_joined_under_a_listed_name_or_id_does_not_get_that_line(
    course, office, preview, outsider, typed
):
    join(course, outsider, typed)
    for _twice in range(2):
        correct(office, preview("Name;ID;Email\nMira Holt;7;m@x.test"), confirm="")
    claim = course.claims().get()
    assert (claim.place.student_id, claim.place.is_unclaimed) == ("7", True)
    assert (claim.own_line.user, claim.own_line.student_id, claim.own_line.email) == (
        outsider,
        "",
        "",
    )
    assert course.students().count() == 2


def test_a_joiner_with_the_listed_name_and_id_is_checked_and_can_be_undone(
    course, office, preview, outsider
):
    join(course, outsider, Listed("Mira", "Holt", "7"))
    page = preview("Name;ID\nMira Holt;7")
    assert f"is Holt Mira (7) the account {outsider.username}" in text_of(page)
    correct(office, page, confirm="")
    office.post(url("claims", course), {"claim": course.claims().get().pk, "action": "reject"})
    assert course.students().get().is_unclaimed


def test_the_teacher_vouches_for_all_who_joined(course, office, preview, student, classmate):
    join(course, student, Listed("Mira", "Holt"))
    join(course, classmate, Listed("Tomas", "Berg"))
    text = "Name;ID\nMira Holt;7\nTomas Berg;8"
    correct(office, correct(office, preview(text), answer_all="joiner-:same"), confirm="")
    assert lines(course) == [("Berg Tomas", "8"), ("Holt Mira", "7")]
    assert not course.claims()
    assert "Questions for you" not in text_of(preview(text))
