import io
import json

import pytest
import xlsxwriter
from django.core.management import CommandError, call_command
from hypothesis import given
from hypothesis import strategies as st

from catalogs import spreadsheets
from courses.names import sort_key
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
        ("Smer;Broj indeksa;Godina upisa;Prezime;Ime\n;0042;2025;Petrović;Petar", SERBIAN),
        ("Prezime;Ime;Indeks;\nPetrović;Petar;0042;2025", SERBIAN),
        ("Last name;Petrović\nFirst name;Petar\nStudent ID;0042/2025", SERBIAN),
        ("<table><tr><td>ФИО<td>Шифр<tr><td>Иванов Иван Иванович<td>007</table>", RUSSIAN),
        (
            "ФИО;№ зач. кн.;Год поступления\nИванов Иван Иванович;210417;2021",
            (*RUSSIAN[:2], "210417"),
        ),
        ('Name\n"Lake, Jr., Owen"', ("Owen", "Lake Jr.", "")),
        ("Студенты\n1;Иванов Иван Иванович;007\n2;Иванов Иван Иванович;007", RUSSIAN),
        ("ФИО;Номер зач. книжки\nИванов Иван Иванович;007", RUSSIAN),
        ("Student 01", ("Student", "01", "")),
    ],
)
def test_a_list_reads_the_same_however_it_is_laid_out(read, content, student):
    assert read(content) == [student]


@pytest.mark.parametrize(
    "content",
    [
        "Student Name (Last, First);Student #\nPetrović, Petar;0042/2025",
        "Prezime i ime kandidata;Broj dosijea\nPetrović Petar;0042/2025",
        "Prezime;Ime roditelja;Ime;Br indexa\nPetrović;Marko;Petar;0042/2025",
        "ID;Surname(s);Given name(s);Reg. No.\n1;Petrović;Petar;0042/2025",
        "Student;Name\n0042/2025;Petar Petrović",
        "Rb;Lice;Oznaka\n1;Petrović Petar;0042/2025",
        "Имя пользователя,Полное имя пользователя,ID\npp,Petar Petrović,0042/2025",
        "Mašinski elementi 1\nPetar Petrović 0042/2025",
        "Lice;Indeks\nPetrović Petar;0042/2025",
        "RB;Student;;Indeks\n;Prezime;Ime;\n1;Petrović;Petar;0042/2025",
        "RB;Prezime i ime;;Indeks\n1;Petrović;Petar;0042/2025",
        "Name,ID\nPetrović, Petar,0042/2025",
        "Student\nPetrović Petar (0042/2025)",
        "1 0042/2025 Petar Petrović <p@x.test>",
        "Predmet:;Mašinski elementi\n1;Petrović Petar;0042/2025",
        "Ime i prezime;Indeks\nPetrović Petar;'0042/2025",
    ],
)
def test_columns_are_found_by_the_words_of_their_headings_or_by_their_look(read, content):
    assert read(content) == [SERBIAN]


@pytest.mark.parametrize(
    "note",
    ["1;2;3", ";Группа МС-22;", ";Староста: Петров П.П.;", ";Декан ____;", ";Итого;25", "2;;"],
)
def test_totals_signatures_and_empty_lines_of_a_form_are_no_students(read, note):
    assert read(f"№;ФИО;№ з/к\n{note}\n1;Иванов Иван Иванович;007\n{note}") == [RUSSIAN]


def test_moodles_average_and_its_own_numbers_are_left_out(read):
    content = "Identifier,Surname,First name\nParticipant 12,Doe,Jane\n,Overall average,"
    assert read(content) == [("Jane", "Doe", "")]


@pytest.mark.parametrize(
    ("names", "surnames"),
    [
        ("Doe John|Roe Mary|Okoro Chidi", "Doe Roe Okoro"),
        ("OKORO Chidi|TAN Wei", "OKORO TAN"),
        ("Abe Yui|Bello Tunde|Okoro Chidi|Tan Wei", "Abe Bello Okoro Tan"),
        ("Ильин Олег|Ким Ен", "Ильин Ким"),
        ("П. П. Петров|И.И. Ким", "Петров Ким"),
        ("Петровић Петар|Марко Марковић|Јовић Јован", "Петровић Марковић Јовић"),
        ("John Doe|Mary Roe|Madison James", "Doe Roe James"),
    ],
)
def test_the_names_themselves_tell_which_is_the_surname(read, names, surnames):
    students = read("Student\n" + names.replace("|", "\n"))
    assert [last_name for _first, last_name, _id in students] == surnames.split()


HOLT_AND_BERG = [("Mira", "Holt"), ("Tomas", "Berg")]
EXPORTS = {
    "Canvas": "Student,ID,SIS User ID,Section,Drive (5501)\n,,,,Manual Posting\n"
    '  Points Possible,,,,100.00\n"Holt, Mira",31,0417,A,88\n"Berg, Tomas",32,0418,A,\n'
    '"Student, Test",39,,A,',
    "Blackboard": "Last Name\tFirst Name\tUsername\tStudent ID\tLast Access\tAvailability\n"
    "Holt\tMira\tmh\t\t2026-10-01\tYes\nBerg\tTomas\ttb\t\t\tYes\n"
    "Roe_PreviewUser\tMary\tmr_previewuser\t\t\tYes",
    "Classroom": "Last Name,Preferred/First Name,Email Address,Drive\nDate,,,12 Oct\nPoints,,,100\n"
    "Holt,Mira,m@x.test,88\nBerg,Tomas,t@x.test,",
    "Classroom sheet": "Drives,,,12 Oct\n,,,Drive 1\nOPEN CLASSROOM,,,100\nClass average,,,88\n"
    "Holt,Mira,m@x.test,88\nBerg,Tomas,t@x.test,",
    "Teams": "1. Summary\nMeeting title\tDrives\nAttended participants\t3\n\n2. Participants\n"
    "Name\tFirst Join\tLast Leave\tIn-Meeting Duration\tEmail\tParticipant ID (UPN)\tRole\n"
    "Mary Roe\t9:00\t9:50\t50m\tr@x.test\tr@x.test\tOrganizer\n"
    "Mira Holt\t9:00\t9:50\t50m\tm@x.test\tm@x.test\tPresenter\n"
    "Tomas Berg (Unverified)\t9:00\t9:50\t45m\t\t\tAttendee\n\n3. In-Meeting Activities\n"
    "Name\tJoin Time\tLeave Time\tDuration\tEmail\tRole\n"
    "Mary Roe\t9:00\t9:50\t50m\tr@x.test\tOrganizer\n"
    "Mira Holt\t9:00\t9:50\t50m\tm@x.test\tPresenter\n"
    "Tomas Berg (Unverified)\t9:00\t9:20\t20m\t\tAttendee\n\n4. Meeting Engagement\n"
    "Name\tEngagement Type\tTime\nMira Holt\tUnmuted\t9:05\nMary Roe\tUnmuted\t9:06",
    "Teams log": "Full Name\tUser Action\tTimestamp\nMira Holt\tJoined\t9:00\n"
    "Tomas Berg\tJoined\t9:01\nMira Holt\tLeft\t9:30",
    "Zoom": "Name (Original Name),User Email,Duration (Minutes),Guest\nMary Roe (Host),,50,No\n"
    "Mira Holt,,20,Yes\nTomas Berg,,50,Yes\nMira Holt,,25,Yes",
    "Moodle attendance": "Course;Drives\nGroup;All participants\n\n"
    "Last name;First name;Student ID;Email address;1 Oct\nHolt;Mira;7;m@x.test;P\n"
    "Berg;Tomas;9;t@x.test;A",
    "two groups": "Group A;;;;Group B\nNo;Name;ID;;No;Name;ID\n1;Mira Holt;41;;1;Tomas Berg;42\n"
    ";Total: 1;;;;Total: 1",
    "two groups, no header": "МС-21;МС-22\nMira Holt;Tomas Berg",
    "two groups, each with IDs": "Mira Holt;12/2025;Tomas Berg;14/2025",
    "two groups, named in headings": "Name (A);Name (B)\nMira Holt;Tomas Berg",
    "two groups, names in parts": "Group A;;;Group B\nMira;Holt;;Tomas;Berg",
    "attendance": "№;Name;1.09\n1;Mira Holt;+\n2;Tomas Berg;\n;Present;1\n;Topic of the day;a",
    "exam sheet": "№;Name;ID\n1;Mira Holt;41\n2;Tomas Berg;42\nStudents who came;;2\n;Absent;",
    "one group under another": "Name;ID\nMira Holt;41\nМС-22\nID;Name\n42;Tomas Berg",
}


@pytest.mark.parametrize("source", EXPORTS)
def test_an_export_gives_its_students_once_and_nobody_else(read, source):
    assert [student[:2] for student in read(EXPORTS[source])] == HOLT_AND_BERG


def test_a_column_of_tutors_is_no_second_group(read):
    assert [each[:2] for each in read("Mira Holt;Mary Roe\nTomas Berg;John Doe")] == HOLT_AND_BERG


@pytest.mark.parametrize(
    "header",
    [
        "Smer;Broj indeksa;Godina upisa;Student",
        "Indeks;;;Student\nSmer;Broj;Godina;Ime i prezime",
        "Indeks;;;Student",
        "",
    ],
)
def test_an_index_in_three_columns_is_put_together(read, header):
    students = read(f"{header}\nMM;12;2025;Ana Ilić\nMM;12;2024;Ivan Ilić\nMP;12;2025;Jovan Ilić")
    assert [each[2] for each in students] == ["MM 12/2025", "MM 12/2024", "MP 12/2025"]


def test_two_rows_of_one_list_are_two_people(read):
    assert len(read("Name\nMira Holt\nTomas Berg\nMira Holt")) == 3
    students = read(
        "Фамилия;Имя;Отчество\nСоснин;Пётр;Ильич\nСоснин;Пётр;Львович\nКим;Анна;Львовна"
    )
    assert [each[0] for each in students] == ["Пётр Ильич", "Пётр Львович", "Анна"]


def test_an_encoding_can_be_named(read):
    assert read("Name\nAyşe Yılmaz".encode("cp1254"), "--encoding=cp1254") == [
        ("Ayşe", "Yılmaz", "")
    ]


def test_a_dash_is_no_id_and_a_group_is_none_either(read):
    assert read("Name;ID\nJane Doe;-\nJohn Doe;n/a") == [("Jane", "Doe", ""), ("John", "Doe", "")]
    rows = "1;Иванов;Иван;Иванович;МС-2021;007\n2;Петров;Пётр;Петрович;МС-2021;008"
    assert read(rows) == [("Иван", "Иванов", "007"), ("Пётр", "Петров", "008")]


def test_ids_stay_text_in_a_workbook(read):
    file = io.BytesIO()
    with xlsxwriter.Workbook(file) as book:
        sheet = book.add_worksheet()
        for place, row in enumerate([["Last name", "ID"], ["A", "007"], ["B", 20250042]]):
            sheet.write_row(place, 0, row)
    assert read(file.getvalue()) == [("", "A", "007"), ("", "B", "20250042")]


def test_an_id_keeps_the_zeros_that_its_cell_shows(read):
    file = io.BytesIO()
    with xlsxwriter.Workbook(file) as book:
        book.add_worksheet("Notes").write("A1", "Autumn term")
        sheet = book.add_worksheet()
        sheet.write_row("B2", ["Last name", "ID"])
        sheet.write_row("B3", ["A", 7], book.add_format({"num_format": "000"}))
    assert read(file.getvalue()) == [("", "A", "007")]


def test_a_running_number_is_no_id(read):
    assert read("1;Student;A\n2;Student;B")[1] == ("Student", "B", "")


def test_the_order_of_names_can_be_stated(read):
    assert read("Name\nOkoro Chidi", "--name-order=last-first") == [("Chidi", "Okoro", "")]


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
def test_any_text_is_refused_or_gives_named_students(text):
    try:
        roster = read_roster(spreadsheets.read_text(text), spreadsheets.Corrections())
        roster.understanding.check()
    except spreadsheets.TableError as error:
        assert error.messages
    else:
        assert all(student.last_name for student in roster.students)
