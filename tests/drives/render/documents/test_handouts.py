import re

from drives.render.documents import Byline, Handout, answer_key_pdf, solution_pdf, task_sheets_pdf
from drives.render.voice import Voice
from tests.drives.calc.solving import case, changed, exercise_one
from tests.drives.render.documents.samples import (
    MARKUP,
    long_drive,
    pdf_pages,
    pdf_text,
    pdf_text_edges,
    solution_of,
)

ASKED = ["K.speed", "S1.direction"]


def tasks(count):
    """The belt's ratio is 2.8, so the first student's pulley turns at 100 rpm, the next at 200."""
    return [
        Handout(
            solution_of(changed(exercise_one(), {"motor.speed": 280 * number})),
            ASKED,
            Byline(f"Student {number:02}", variant=str(number)),
            note="Due on Friday",
        )
        for number in range(1, count + 1)
    ]


def test_each_student_gets_one_page_with_their_own_numbers_and_no_result():
    pages = pdf_pages(task_sheets_pdf(tasks(3), Voice(), MARKUP))
    assert len(pages) == 3
    for number, page in enumerate(pages, 1):
        for part in (MARKUP, "Due on Friday", f"Student 0{number}", f"{280 * number} rpm"):
            assert part in page
        assert "Direction of rotation" in page
        assert f"{number}00" not in page
        assert "anticlockwise" not in page


def test_a_whole_class_goes_into_one_file():
    pages = pdf_pages(task_sheets_pdf(tasks(25), Voice(), "Homework"))
    assert len(pages) == 25
    assert "Student 25" in pages[-1]


def test_the_key_has_a_row_of_answers_for_each_student():
    [page] = pdf_pages(answer_key_pdf(tasks(3), Voice(), "Homework"))
    assert re.findall(r"Student 0(\d) (\d) (\S+) anticlockwise", page) == [
        ("1", "1", "100.00"),
        ("2", "2", "200.00"),
        ("3", "3", "300.00"),
    ]


def test_the_key_names_the_chosen_motor_and_the_sheet_does_not():
    conveyor = case("chain-conveyor-750")
    task, motor = Handout(solution_of(conveyor["scheme"])), conveyor["choices"]["motor"]
    assert motor in pdf_text(answer_key_pdf([task], Voice(), "Homework"))
    assert motor not in pdf_text(task_sheets_pdf([task], Voice(), "Homework"))


def test_a_key_of_many_answers_goes_on_in_further_tables():
    solution = solution_of(long_drive(30))
    asked = [step.id for step in solution.steps]
    content = answer_key_pdf([Handout(solution, asked, Byline("Student 01"))], Voice(), "Homework")
    assert pdf_text(content).count("Student 01") > 3
    assert min(pdf_text_edges(content)) > 14


def test_a_class_with_no_students_still_gets_its_files():
    assert "Homework" in pdf_text(answer_key_pdf([], Voice(), "Homework"))
    assert task_sheets_pdf([], Voice(), "Homework").startswith(b"%PDF")


def test_a_worked_solution_answers_what_was_asked():
    content = solution_pdf(solution_of(exercise_one()), Voice(), title="Homework", asked=ASKED)
    answer = pdf_text(content).partition("Answer")[2]
    assert "267.86 rpm" in answer
    assert "anticlockwise" in answer
    assert "6.525" not in answer
