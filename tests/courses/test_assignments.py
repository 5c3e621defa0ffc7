import re
from datetime import UTC, datetime

import pytest
from django.apps import apps
from django.core.files.uploadedfile import SimpleUploadedFile

from courses import assignments, tasks
from courses.classes import create_course
from courses.models import Assignment, Attempt
from courses.roster.enrolling import import_students
from courses.roster.reading import Listed
from drives import gallery, service
from drives.models import Scheme
from tests.courses.homework import BELT_SLIP, EXERCISE, Desk, correct, form_of, text_of, url


def givens(assignment, name):
    return [variant.givens[name] for variant in assignment.current_variants()]


@pytest.fixture
def vary(unpublished, office):
    """Post the numbers form with only these fields."""
    return lambda **parts: office.post(
        url("numbers", unpublished),
        {"vary-S1.torque": "on"} | {f"{part}-S1.torque": text for part, text in parts.items()},
        follow=True,
    )


@pytest.fixture
def upload(unpublished, office):
    def post(content):
        file = SimpleUploadedFile(
            "table", content if isinstance(content, bytes) else content.encode()
        )
        preview = office.post(url("numbers", unpublished), {"upload": "", "file": file})
        return correct(office, preview, confirm="")

    return post


@pytest.mark.parametrize(
    "slug", ["chain-conveyor", "hoist-with-catalog-reducer", "two-stage-tooth-layout"]
)
def test_a_design_or_reducer_task_can_be_set_and_its_printed_answers_earn_the_full_mark(
    slug, course, office, client_of, student
):
    address = office.post(url("new_assignment", course), {"source": slug})["Location"]
    office.post(address, form_of(office.get(address)))
    desk = Desk(client_of(student), student, course.assignments.get())
    solution = tasks.solve_variant(desk.assignment, desk.work.variant)
    lines = tasks.lines_of(solution, desk.assignment.asked)
    desk.submit({line.id: line.value for line in lines}, desk.tab())
    assert desk.work.score == 100


def test_the_teacher_is_told_of_variants_that_earn_a_warning(course, office):
    document = gallery.find("two-stage-tooth-layout").document
    assignment = assignments.create_assignment(course, document)
    # A spur pinion of fewer than 17 teeth is undercut.
    assignments.use_table(assignment, [{"Z34.driver_teeth": teeth} for teeth in (23, 12, 13)])
    page = text_of(office.get(url("assignment", assignment)))
    assert re.search(r"Variants with a warning: 2\. Variant 2 ?: [^.]*undercut", page)
    assert "Every variant is solvable" not in page


def test_a_number_of_the_statement_cannot_be_asked(course, office):
    hoist = gallery.find("hoist-with-catalog-reducer").document
    page = office.get(url("questions", assignments.create_assignment(course, hoist))).text
    assert "ask-motor.required_power" in page
    assert "ask-drive.gravity" not in page


def test_a_contradictory_scheme_is_refused_and_anothers_is_not_found(
    course, office, teacher, student
):
    def post(owner):
        document = EXERCISE | {"motor": {"speed": 750, "power": 1}}
        scheme = Scheme.objects.create(
            owner=owner, document=document, catalog=service.snapshot_catalog()
        )
        return office.post(url("new_assignment", course), {"source": scheme.pk})

    assert "Mend it in the builder" in text_of(post(teacher))
    assert post(student).status_code == 404
    assert not Assignment.objects.exists()


def test_a_scheme_with_no_speed_is_set_for_what_can_be_found(course):
    assignment = assignments.create_assignment(course, EXERCISE | {"motor": {}})
    assert "motor.torque" in assignment.asked
    assert "motor.power" not in assignment.asked


def test_a_direction_of_rotation_can_be_asked(course, client_of, student, office):
    # An open belt keeps the direction, and one external gear pair reverses it.
    turning = EXERCISE | {"motor": {"speed": 750, "direction": "cw"}}
    assignment = assignments.create_assignment(course, turning)
    assignment.questions = [("S1.direction", 1), ("S2.direction", 3)]
    assignments.publish(assignment)
    desk = Desk(client_of(student), student, assignment)
    desk.submit({"S2.direction": "cw"}, desk.tab())
    assert desk.work.score == 75
    assert "— anticlockwise" in text_of(office.get(url("work", desk.work)))
    assert office.get(url("assignment", assignment)).status_code == 200


def test_a_title_does_not_name_the_motor_that_is_asked(course):
    document = gallery.find("chain-conveyor").document | {"title": "Conveyor, 4A90L4"}
    assert assignments.create_assignment(course, document).title == "Conveyor"


def test_the_teacher_sees_a_variant_for_every_student_before_publishing(
    unpublished, teacher, office
):
    import_students(unpublished.course, teacher, [Listed("Student", f"{n}") for n in range(10, 50)])
    seen = office.get(url("assignment", unpublished)).context["review"]
    assignments.publish(unpublished)
    handed_out = set(unpublished.work.values_list("variant__number", flat=True))
    assert (len(handed_out), seen.alike) == (42, 0)
    assert handed_out <= set(seen.numbers)


def test_a_due_time_is_typed_on_the_classs_clock(unpublished, office):
    office.post(url("assignment", unpublished), {"title": "T", "due_at": "2099-01-15T23:59"})
    assert Assignment.objects.get().due_at == datetime(2099, 1, 15, 22, 59, tzinfo=UTC)
    assert form_of(office.get(url("rules", unpublished)))["due_at"] == "2099-01-15T23:59"


@pytest.mark.parametrize("due", ["2001-01-01T00:00", "2027-03-28T02:30", "9999-12-31T23:59", "x"])
def test_a_past_or_impossible_due_time_publishes_nothing(unpublished, office, due):
    response = office.post(url("assignment", unpublished), {"title": "T", "due_at": due})
    assert list(response.context["form"].errors) == ["due_at"]


@pytest.mark.parametrize(
    ("parts", "values"),
    [
        ({"low": "0,4 kNm", "high": "500", "step": "50"}, [400, 450, 500]),
        ({"list": "400; 450,5; 0.5 kN·m"}, [400, 450.5, 500]),
        ({"list": "400, 450 500"}, [400, 450, 500]),
    ],
)
def test_a_given_varies_over_a_range_or_a_list(vary, unpublished, parts, values):
    vary(**parts)
    assert sorted(givens(unpublished, "S1.torque")) == values
    assert set(givens(unpublished, "S2.torque")) == {210}


@pytest.mark.parametrize(
    ("parts", "field"),
    [
        ({"low": "500", "high": "400", "step": "10"}, "high"),
        ({"low": "400", "high": "500", "step": "0"}, "step"),
        ({"low": "1", "high": "1e9", "step": "1"}, "step"),
        ({"high": "500", "step": "10"}, "low"),
        ({"list": "400; many"}, "list"),
    ],
)
def test_a_faulty_range_is_refused_at_its_field(vary, parts, field):
    assert list(vary(**parts).context["form"].errors) == [f"{field}-S1.torque"]


def test_the_teacher_is_told_when_the_ranges_are_too_narrow(vary):
    assert "within the tolerance of another's: 2." in text_of(vary(list="440; 441"))
    assert "repeat another's numbers: 1." in text_of(vary(list="440"))


def test_values_that_no_variant_survives_keep_the_old_variants(course, office):
    assignment = assignments.create_assignment(course, gallery.find("chain-conveyor").document)
    response = office.post(
        url("numbers", assignment), {"vary-S.power": "on", "list-S.power": "5000"}
    )
    assert "No variant can be solved" in text_of(response)
    assert assignment.current_variants().count() == 30


@pytest.mark.parametrize(
    "table",
    [
        "Variant,S1.torque,motor.speed,For\n1,400.5,750,Student 01\n2,500,1500,",
        "Варијанте\nВаријанта;T_S1, kNm;n_em\n1;0,4005;750\n2;0,5;1500 min-1".encode("cp1251"),
    ],
)
def test_a_table_gives_its_rows_in_order(upload, unpublished, table):
    upload(table)
    assert givens(unpublished, "S1.torque") == [400.5, 500]
    assert givens(unpublished, "motor.speed") == [750, 1500]


def test_the_downloaded_variants_upload_unchanged(upload, unpublished, office):
    before = givens(unpublished, "K.ratio"), givens(unpublished, "S1.torque")
    assert upload(office.get(url("variant_workbook", unpublished)).content).redirect_chain
    assert (givens(unpublished, "K.ratio"), givens(unpublished, "S1.torque")) == before


@pytest.mark.parametrize(
    ("table", "reason"),
    [
        ("colour\n1", "No heading names a given"),
        ("S1.torque;K.efficiency\n400;0,9\n400;1,2", "Row 3, column “K.efficiency”"),
        ("S1.torque;K.ratio\n400;", "Row 2, column “K.ratio”: the value is missing"),
    ],
)
def test_a_faulty_table_is_refused_with_its_place(upload, unpublished, table, reason):
    assert reason in text_of(upload(table))
    assert unpublished.current_variants().count() == 30


def test_the_teacher_chooses_what_is_asked_and_its_weight(unpublished, office):
    address = url("questions", unpublished)
    assert "Tick at least one" in text_of(office.post(address, {"weight-K.speed": "1"}))
    office.post(
        address, {"ask-motor.power": "on", "weight-motor.power": "2,5", "ask-K.speed": "on"}
    )
    assert Assignment.objects.get().questions == [["K.speed", 1], ["motor.power", 2.5]]


def test_a_preview_marks_answers_and_stores_none(assignment, office):
    number = assignment.current_variants()[0].number
    assert "It earns 60 %" in text_of(office.post(url("preview", assignment, number), BELT_SLIP))
    assert not Attempt.objects.exists()


def test_a_copy_goes_unpublished_to_a_class_of_ones_own(assignment, office, teacher, other_teacher):
    for owner in (other_teacher, teacher):
        office.post(url("copy", assignment), {"course": create_course(owner, "Other").pk})
    copy = Assignment.objects.exclude(pk=assignment.pk).get()
    assert (copy.course.teachers.get(), copy.published_at, copy.due_at) == (teacher, None, None)
    assert (copy.asked, givens(copy, "S1.torque")) == (assignment.asked, [440, 600, 800])


def test_a_later_catalog_edit_changes_no_variant(catalogs, course):
    assignment = assignments.create_assignment(course, gallery.find("chain-conveyor").document)
    assignments.use_table(assignment, [{"motor.synchronous_speed": 1500.0}])
    for motor in apps.get_model("catalogs", "Motor").objects.filter(designation="4A90L4"):
        motor.delete()
    solution = tasks.solve_variant(Assignment.objects.get(), assignment.variants.get())
    assert solution.choices == {"motor": "4A90L4"}
    assert service.solve_document(assignment.document).choices != solution.choices


@pytest.mark.parametrize(("name", "pages"), [("task_sheets", 2), ("key", 1)])
def test_the_paper_test_has_a_sheet_for_each_student_and_one_key(assignment, office, name, pages):
    content = office.get(url(name, assignment)).content
    assert len(re.findall(rb"/Type\s*/Page\b", content)) == pages
