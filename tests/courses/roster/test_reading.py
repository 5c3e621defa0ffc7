import io
import json

import pytest
import xlsxwriter
from django.core.management import CommandError, call_command
from hypothesis import given
from hypothesis import strategies as st

from catalogs import tables
from courses.roster.names import sort_key
from courses.roster.reading import read_roster


@pytest.fixture
def read(tmp_path):
    def dry_run(content, *options):
        path = tmp_path / "list"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        output = io.StringIO()
        call_command("import_roster", path, "--dry-run", *options, stdout=output)
        lines = [json.loads(line) for line in output.getvalue().splitlines()]
        assert all(list(line) == ["first_name", "last_name", "student_id"] for line in lines)
        return [tuple(line.values()) for line in lines]

    return dry_run


# Placeholder names, as forms in each language print them.
SERBIAN = ("Petar", "Petrović", "0042/2025")
RUSSIAN = ("Иван Иванович", "Иванов", "007")


@pytest.mark.parametrize(
    ("content", "student"),
    [
        ("First name,Surname,ID number,Email address\nPetar,Petrović,0042/2025,p@x.test", SERBIAN),
        ("username,firstname,lastname,idnumber\npp,Petar,Petrović,0042/2025", SERBIAN),
        ("Name,Surname,Student ID\nPetar,Petrović,0042/2025", SERBIAN),
        (
            "Spisak\n\nR.br.;Broj indeksa;PREZIME;Ime\n1;0042/2025;Petrović;Petar".encode("cp1250"),
            SERBIAN,
        ),
        ("Презиме и име\tИндекс\nPetrović (Marko) Petar\t0042/2025".encode("utf-16"), SERBIAN),
        ("Ime i prezime;Indeks\nPetar  Petrović;0042/2025\nUkupno: 1", SERBIAN),
        ("Student;Indeks\nPetrović Petar;0042/2025", SERBIAN),
        ('Full name,ID\n"Petrović, Petar",0042/2025', SERBIAN),
        ("Petar\tPetrović\t0042/2025", SERBIAN),
        ("1. Petrović Petar 0042/2025", SERBIAN),
        ("№;Ф.И.О.;№ зачётной книжки\n1;Иванов Иван Иванович;007".encode("cp1251"), RUSSIAN),
        ("Студент;Номер зачетки\nИван Иванович Иванов;007", RUSSIAN),
        ("Фамилия,Имя,Индивидуальный номер\nИванов,Иван,007", ("Иван", "Иванов", "007")),
        ("Иванов Иван Иванович", ("Иван Иванович", "Иванов", "")),
        ("Name\nJan van Dam", ("Jan", "van Dam", "")),
        ("Student\t01\t0001/2025\nStudent\t01\t0001-2025", ("Student", "01", "0001/2025")),
        ("Name,First name,Index broj\nPetrović,Petar,0042/2025\n-----,---,", SERBIAN),
        ("Студенты\n1;Иванов Иван Иванович;007\n2;Иванов Иван Иванович;007", RUSSIAN),
        ("ФИО;Номер зач. книжки\nИванов Иван Иванович;007", RUSSIAN),
        ("Student 01", ("Student", "01", "")),
    ],
)
def test_a_list_reads_the_same_however_it_is_laid_out(read, content, student):
    assert read(content) == [student]


def test_ids_stay_text_in_a_workbook(read):
    file = io.BytesIO()
    with xlsxwriter.Workbook(file) as book:
        sheet = book.add_worksheet()
        for place, row in enumerate([["Last name", "ID"], ["A", "007"], ["B", 20250042]]):
            sheet.write_row(place, 0, row)
    assert read(file.getvalue()) == [("", "A", "007"), ("", "B", "20250042")]


def test_a_running_number_is_no_id(read):
    assert read("1;Student;A\n2;Student;B")[1] == ("Student", "B", "")


def test_the_order_of_names_can_be_stated(read):
    assert read("Name\nDoe Jane", "--name-order=last-first") == [("Jane", "Doe", "")]


def test_a_repeated_row_is_one_student_and_namesakes_are_two(read):
    assert len(read("Name;ID\nJane Doe;1\nJane Doe;1\nJane Doe;2")) == 2


@pytest.mark.parametrize(
    ("content", "reason"),
    [
        ("Name;ID\nJane Doe;1\nJohn Doe;1", "Row 3.*row 2"),
        ("Name;ID\nJane Doe;1\n;2", "Row 3.*missing"),
        (f"Name;ID\nJane Doe;{'1' * 65}", "Row 2.*64"),
        ("ID;Email\n1;a@x.test", "No names"),
        ("1;2\n3;4", "No names"),
        ("---", "No names"),
        ("", "empty"),
    ],
)
def test_a_faulty_list_is_refused_with_the_reason(read, content, reason):
    with pytest.raises(CommandError, match=reason):
        read(content)


@pytest.mark.parametrize(
    "names", ["Cvet Čas Ćup Dan Đak zec Žir", "Дан Ђак Еж Ёж Жук Јеж Кит Ћуп Ухо"]
)
def test_names_sort_in_their_own_alphabet(names):
    assert sorted(set(names.split()), key=lambda name: sort_key("", name)) == names.split()


CELLS = st.sampled_from(
    ["", "Name", "Surname", "ID", "Student", "1", "2.", "007", "A B", "a@b", "(", ","]
)


@given(st.lists(st.lists(CELLS, max_size=4).map(";".join), max_size=4).map("\n".join))
def test_any_text_is_refused_or_gives_named_students_that_the_preview_carries_on(text):
    try:
        roster = read_roster(tables.read_text(text))
    except tables.TableError as error:
        assert error.messages
    else:
        assert all(student.last_name for student in roster.students)
        assert read_roster(tables.read_text(roster.text), roster.order).students == roster.students
