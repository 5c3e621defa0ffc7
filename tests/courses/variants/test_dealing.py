"""Who gets which variant."""

import pytest

from courses import assignments
from courses.classes import create_course
from courses.roster.enrolling import import_students
from courses.roster.reading import Listed
from tests.courses.homework import BELT_SLIP, EXERCISE, RIGHT, confirm, form_of, text_of, url


@pytest.fixture
def deal(teacher, office):
    """Publish a table with these numbers to these students, and give each one's number."""

    def publish(rule, numbers, students, by_hand=None):
        course = create_course(teacher, "Class")
        listed = [Listed("", f"{place}", *each) for place, each in enumerate(students)]
        import_students(course, teacher, listed)
        made = assignments.create_assignment(course, EXERCISE)
        assignments.use_table(made, [{"S1.torque": 400.0 + each} for each in numbers], numbers)
        boxes = {f"variant-{course.students()[at].pk}": n for at, n in (by_hand or {}).items()}
        page = office.post(url("dealing", made), {"rule": rule, **boxes}, follow=True)
        assignments.publish(made)
        given = list(
            made.work.order_by("enrolment__sort_key").values_list("variant__number", flat=True)
        )
        promised = [each.number for each in page.context["form"].deals]
        assert all(shown in (None, real) for shown, real in zip(promised, given, strict=True))
        return given

    return publish


@pytest.mark.parametrize(
    ("rule", "numbers", "ids", "expected"),
    [
        ("order", [0, 1, 2], ["5", "6", "7", "8"], [0, 1, 2, 0]),
        ("digit", range(10), ["021030", "021037"], [0, 7]),
        (
            "digit",
            range(1, 11),
            ["021030", "MM 12/2025", "2025/0043", "14/25", "21-М-057"],
            [10, 2, 3, 4, 7],
        ),
        ("digits", range(1, 31), ["210417", "210431", "210460", "210400", "5"], [17, 1, 30, 10, 5]),
    ],
)
def test_variants_go_by_the_list_or_by_the_id(deal, rule, numbers, ids, expected):
    assert deal(rule, list(numbers), [(each,) for each in ids]) == expected


def test_a_student_with_no_usable_variant_in_the_list_gets_a_free_one(deal):
    assert deal("column", [1, 2, 3], [("", "", 3), ("", "", 99), ("", "", 1)]) == [3, 2, 1]


def test_a_variant_set_by_hand_moves_nobody_else(deal):
    assert deal("order", [1, 2, 3, 4], [()] * 3, by_hand={0: 4}) == [4, 2, 3]


def numbers(assignment):
    return list(assignment.work.order_by("pk").values_list("variant__number", flat=True))


def test_a_new_rule_is_confirmed_and_spares_those_who_have_begun(desk, office, teacher):
    assignment = desk.assignment
    assignment.course.enrolments.update(listed_variant=3)
    desk.page()
    question = office.post(url("dealing", assignment), {"rule": "column"})
    assert "get another variant: 1." in text_of(question)
    assert numbers(assignment) == [1, 2]
    assert "The rule gives 3" in text_of(confirm(office, question))
    import_students(assignment.course, teacher, [Listed("Late", "Comer", variant=3)])
    assert numbers(assignment) == [1, 3, 3]
    import_students(assignment.course, teacher, [Listed("Late", "Comer", variant=2)])
    assert numbers(assignment) == [1, 3, 2]


def test_a_corrected_variant_keeps_earlier_attempts_and_saved_answers(desk, office):
    desk.submit(BELT_SLIP)
    desk.autosave(RIGHT)
    old_page = desk.tab()
    question = office.post(url("work", desk.work), {"action": "variant", "number": "3"})
    assert "has begun variant 1, and gets variant 3" in text_of(question)
    assert desk.work.variant.number == 1
    confirm(office, question)
    work = desk.work
    assert (work.variant.number, work.score, work.attempts.get().variant.number) == (3, 60, 1)
    assert work.drafts.get().answers == RIGHT
    assert desk.submit({"K.speed": "1"}, old_page).status_code == 409
    assert "Your numbers changed" in text_of(desk.page())


def test_a_number_that_no_variant_has_is_refused_at_its_box(desk, office):
    box = f"variant-{desk.work.enrolment_id}"
    data = form_of(office.get(url("dealing", desk.assignment))) | {box: "9"}
    assert list(office.post(url("dealing", desk.assignment), data).context["form"].errors) == [box]
