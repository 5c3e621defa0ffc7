import pytest

from courses import assignments
from courses.models import Enrolment
from drives import gallery
from tests.drives.pages.test_course_conventions import (
    conventions_of_the_next_scheme,
    set_conventions,
)

pytestmark = pytest.mark.usefixtures("catalogs")

TYPED = {
    "working": "by_shaft",
    "torque_constant": "9550",
    "overload": "5 %",
    "symbols-0-usual": "_тр",
    "symbols-0-own": "_треб",
}
SET = {
    "working": "by_shaft",
    "torque_constant": "9550",
    "overload": 0.05,
    "symbols": [{"usual": "_тр", "own": "_треб"}],
}


@pytest.fixture
def page_url(course):
    return f"/classes/{course.pk}/conventions/"


def test_a_classs_conventions_start_its_students_schemes_and_no_one_elses(
    course, office, page_url, student, outsider, client_of
):
    line, _made = Enrolment.objects.get_or_create(course=course, user=student)
    own = client_of(student)
    set_conventions(own, torque_constant="9549", power_symbol="N")
    assert office.post(page_url, TYPED).status_code == 302
    assert conventions_of_the_next_scheme(own) == SET | {"power_symbol": "N"}
    assert conventions_of_the_next_scheme(client_of(outsider)) == {}
    Enrolment.objects.filter(pk=line.pk).update(removed=True)
    assert conventions_of_the_next_scheme(own) == {"torque_constant": "9549", "power_symbol": "N"}


def test_a_new_assignment_takes_the_notation_and_asks_for_the_shafts_loads(course):
    course.conventions = SET
    made = assignments.create_assignment(course, gallery.find("worm-from-input").document)
    assert made.document["conventions"] == {key: SET[key] for key in ("working", "symbols")}
    asked = {name for name, _weight in made.questions}
    assert {"B1.power", "B1.torque", "B2.power", "B2.torque"} <= asked
    assert asked.isdisjoint({"M.power", "W.power", "W.power_in"})


@pytest.mark.parametrize(
    ("own", "message"), [("", "Fill in the whole row."), ("<b>", "Write a letter")]
)
def test_a_faulty_symbol_is_refused_and_nothing_typed_is_lost(
    course, office, page_url, own, message
):
    response = office.post(page_url, TYPED | {"symbols-0-own": own})
    assert (response.status_code, message in response.text) == (422, True)
    assert 'value="_тр"' in response.text
    course.refresh_from_db()
    assert course.conventions == {}
